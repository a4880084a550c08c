//! Images in variable 0. If one keeps the degree of a polynomial that is primitive in that
//! variable, each factor of the polynomial has an image of its own degree that divides it.

use std::ops::Range;

use super::Poly;
use crate::dense::Dense;
use crate::factor::finite::Pattern;
use crate::number::{Integer, PrimeField, primes_below};
use crate::{Budget, Random, Result, grow_stack, limits};

/// `f` with every variable but the first set to its entry in `point`.
pub(super) fn at(f: &Poly, point: &[i64], budget: &Budget) -> Result<Dense<Integer>> {
    let mut coefficients = vec![Integer::ZERO; f.monomial(0).exponent(0) as usize + 1];
    for (exponent, terms) in runs(f, 0..f.len(), 0) {
        coefficients[exponent as usize] = horner(f, terms, 1, point, budget)?;
    }
    Ok(Dense::from_integers(coefficients))
}

/// The value of `terms`, which agree in the variables before `variable`, in those from it on.
fn horner(
    f: &Poly,
    terms: Range<usize>,
    variable: usize,
    point: &[i64],
    budget: &Budget,
) -> Result<Integer> {
    let times = |value: Integer, (variable, exponent): (usize, u64)| {
        let power = Integer::from(point[variable]).pow(exponent);
        limits::check_bits(value.bits() + power.bits())?;
        budget.charge((value.words() + power.words()) * power.words() + 8).map(|()| value * power)
    };
    if terms.len() == 1 {
        let mut powers = f.monomial(terms.start).powers().filter(|power| power.0 >= variable);
        return powers.try_fold(f.coefficients()[terms.start].clone(), times);
    }
    budget.charge(terms.len())?;
    let (mut value, mut above) = (Integer::ZERO, f.monomial(terms.start).exponent(variable));
    for (exponent, run) in runs(f, terms, variable) {
        value = times(value, (variable, above - exponent))?;
        value += grow_stack(|| horner(f, run, variable + 1, point, budget))?;
        above = exponent;
    }
    times(value, (variable, above))
}

/// The stretches of `terms` with the same exponent of `variable`.
fn runs(
    f: &Poly,
    mut terms: Range<usize>,
    variable: usize,
) -> impl Iterator<Item = (u64, Range<usize>)> {
    std::iter::from_fn(move || {
        let start = terms.next()?;
        let exponent = f.monomial(start).exponent(variable);
        terms.start = terms
            .clone()
            .find(|&i| f.monomial(i).exponent(variable) != exponent)
            .unwrap_or(terms.end);
        Some((exponent, start..terms.start))
    })
}

/// Whether the degrees of the factors of a few images modulo primes leave no degree for a proper
/// factor. The cost hardly depends on the degrees in the other variables.
pub(super) fn prove_irreducible(f: &Poly, tries: usize, budget: &Budget) -> Result<bool> {
    let degree = f.monomial(0).exponent(0) as usize;
    let (mut possible, mut random) = (vec![true; degree + 1], Random::new(1));
    for field in primes_below(1 << 17).take(tries).map(PrimeField::new) {
        let mut point: Vec<u64> =
            (0..f.variables()).map(|_| random.below(field.modulus())).collect();
        point[0] = 1;
        let values = f.term_values(&point, &field, |c| field.reduce(c), budget)?;
        let mut image = vec![0; degree + 1];
        for ((monomial, _), value) in f.terms().zip(values) {
            let total = &mut image[monomial.exponent(0) as usize];
            *total = field.add(*total, value);
        }
        if image[degree] != 0
            && let Some(pattern) = Pattern::new(image, field, budget)?
            && pattern.narrow(&mut possible)
            && !possible[1..degree].contains(&true)
        {
            return Ok(true);
        }
    }
    Ok(false)
}
