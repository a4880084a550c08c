//! Hilbert series, which prove that the rest of a degree reduces to zero (Traverso 1996).
//!
//! A *model* is a monomial ideal that in each degree is at least as large as the homogeneous ideal
//! in hand. Once the leading monomials found fill a degree as the model does, none is missing.

use std::collections::BTreeMap;

use super::monomial::Monomial;
use crate::number::Integer;
use crate::sparse::Sparse;
use crate::{Budget, Result, grow_stack};

/// A model for any ideal with generators of these degrees. Their multiples in a degree span the
/// most when they are generic, and then, given enough variables, they are a regular sequence.
pub(super) fn complete_intersection(degrees: impl Iterator<Item = u64>) -> Vec<Monomial> {
    (0..).zip(degrees).map(|(variable, degree)| Monomial::power(variable, degree)).collect()
}

/// By how many monomials of `degree` the ideal of `heads` falls short of `model`. `None` if they
/// differ in a lower degree already.
pub(super) fn shortfall(
    heads: Vec<Monomial>,
    model: &[Monomial],
    degree: u64,
    budget: &Budget,
) -> Result<Option<u64>> {
    let difference = numerator(heads, budget)?.sub(&numerator(model.to_vec(), budget)?);
    Ok(match difference.terms().next_back().map(|(power, count)| (power.exponent(0), count)) {
        Some((lowest, count)) if lowest <= degree => count.to_u64().filter(|_| lowest == degree),
        _ => Some(0),
    })
}

/// `(1 - t)^n` times the Hilbert series of the quotient by `generators`, which must be minimal.
/// It splits on a power of the commonest variable (Bigatti 1997).
pub(super) fn numerator(generators: Vec<Monomial>, budget: &Budget) -> Result<Sparse<Integer>> {
    let power = |exponent: u64| Sparse::term(1, &[(0, exponent)], Integer::ONE);
    let times_binomial = |series: Sparse<Integer>, exponent: u64| {
        Ok(series.sub(&series.mul(&power(exponent), budget)?))
    };
    let mut uses: BTreeMap<u32, (usize, u64)> = BTreeMap::new();
    for &(variable, exponent) in generators.iter().flat_map(Monomial::powers) {
        budget.charge(32)?;
        let (count, lowest) = uses.entry(variable).or_insert((0, exponent));
        (*count, *lowest) = (*count + 1, exponent.min(*lowest));
    }
    let commonest = uses.into_iter().max_by_key(|&(_, (count, _))| count);
    let Some((variable, (2.., exponent))) = commonest else {
        return generators.iter().map(Monomial::degree).try_fold(power(0), times_binomial);
    };
    let pivot = Monomial::power(variable, exponent);
    budget.charge(4 * generators.len() * generators.len())?;
    let (multiples, rest): (Vec<_>, Vec<_>) =
        generators.into_iter().partition(|generator| pivot.divides(generator));
    let mut quotient: Vec<Monomial> = multiples.iter().map(|m| m.without(&pivot)).collect();
    let kept: Vec<Monomial> =
        rest.iter().filter(|m| !quotient.iter().any(|q| q.divides(m))).cloned().collect();
    quotient.extend(kept);
    grow_stack(|| {
        let outside = times_binomial(numerator(rest, budget)?, exponent)?;
        Ok(outside.add(&numerator(quotient, budget)?.mul(&power(exponent), budget)?))
    })
}
