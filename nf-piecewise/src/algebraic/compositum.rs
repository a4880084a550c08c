//! Relations between generators. Two that together generate a field of a much smaller degree than
//! the product of theirs are both rewritten in a primitive element of that field.

use std::sync::Arc;

use nf_core::number::{Integer, Rational};
use nf_core::ring::Integers;
use nf_core::{Budget, Result};

use super::element::{Algebra, union};
use super::norm::{by_power_sums, to_elements};
use super::{RealAlgebraic, Repr, Root, real_roots};
use crate::polynomial::Polynomial;

/// No relation is sought among more generators than this, or in a pair of a larger degree.
const GENERATORS: usize = 64;
const PAIR_DEGREE: usize = 1024;

/// The same numbers in fewer generators, if a relation is found.
pub(super) fn simplify(
    numbers: &[RealAlgebraic],
    budget: &Budget,
) -> Result<Option<Vec<RealAlgebraic>>> {
    let mut simpler: Option<Vec<RealAlgebraic>> = None;
    // These are pairwise unrelated.
    let mut settled: Vec<Arc<Root>> = Vec::new();
    loop {
        let elements = to_elements(simpler.as_deref().unwrap_or(numbers), budget)?;
        let generators = union(elements.iter().map(|element| &**element));
        let is_in =
            |all: &[Arc<Root>], root: &Root| all.iter().any(|other| other.order(root).is_eq());
        settled.retain(|root| is_in(&generators, root));
        let next = generators
            .iter()
            .filter(|root| !is_in(&settled, root))
            .max_by_key(|root| root.degree());
        let Some(next) = next.filter(|_| generators.len() <= GENERATORS) else {
            return Ok(simpler);
        };
        let mut relations = settled
            .iter()
            .map(|other| Ok(join(other, next, budget)?.map(|images| (other, images))));
        let Some((other, images)) = relations.find_map(Result::transpose).transpose()? else {
            settled.push(next.clone());
            continue;
        };
        let image = |root: &Root| {
            [other, next].iter().position(|known| known.order(root).is_eq()).map(|k| &images[k])
        };
        let rewritten = elements.iter().map(|element| element.substitute(image, budget));
        simpler = Some(rewritten.collect::<Result<_>>()?);
    }
}

/// The two generators in terms of one, if that at least halves the degree.
fn join(a: &Arc<Root>, b: &Arc<Root>, budget: &Budget) -> Result<Option<[RealAlgebraic; 2]>> {
    let degree = a.degree() * b.degree();
    if degree > PAIR_DEGREE {
        return Ok(None);
    }
    let [a, b] = [a, b].map(|root| RealAlgebraic(Repr::Root(root.clone())));
    // All but finitely many multipliers make the sum a simple root, and so a primitive element.
    let mut multiplier = RealAlgebraic::ONE;
    loop {
        multiplier = multiplier.try_add(&RealAlgebraic::ONE, budget)?;
        let sum = a.try_add(&b.try_mul(&multiplier, budget)?, budget)?;
        let f = by_power_sums(&[sum.try_neg(budget)?], budget)?;
        let (roots, multiplicities): (Vec<_>, Vec<_>) =
            real_roots(f.coefficients(), sum.interval(), budget)?.into_iter().unzip();
        let position = sum.position_among(&roots, budget)?;
        if multiplicities[position] > 1 {
            continue;
        }
        let primitive = &roots[position];
        if 2 * primitive.minimal(budget)?.polynomial.degree().unwrap_or(0) > degree {
            return Ok(None);
        }
        let slope = Polynomial::from_integers(f.derivative(&Integers).into_coefficients());
        let b = weighted_cofactors(f.coefficients(), &sum, &b, budget)?
            .try_value_at(primitive, budget)?
            .try_div(&slope.try_value_at(primitive, budget)?, budget)?;
        return Ok(Some([primitive.try_sub(&b.try_mul(&multiplier, budget)?, budget)?, b]));
    }
}

/// The sum of `weight * f(x) / (x - root)` over all conjugates, where `f` is the norm of `x - root`.
/// At a simple root it is `weight * f'(root)` (Rouillier 1999).
fn weighted_cofactors(
    f: &[Integer],
    root: &RealAlgebraic,
    weight: &RealAlgebraic,
    budget: &Budget,
) -> Result<Polynomial> {
    let (algebra, degree) = (Algebra::new(&[root.to_element(budget)?], budget)?, f.len() - 1);
    let (mut traces, mut term) = (Vec::<Rational>::new(), weight.clone());
    for _ in 0..degree {
        traces.push(algebra.trace(&term, budget)?);
        term = term.try_mul(root, budget)?;
    }
    let series = Polynomial::new(traces.into_iter().rev().map(Into::into).collect(), budget)?;
    let product = series.mul(&Polynomial::from_integers(f.iter().cloned()), budget)?;
    Polynomial::new(
        (degree..2 * degree).map(|k| product.coefficient(k, budget)).collect::<Result<_>>()?,
        budget,
    )
}
