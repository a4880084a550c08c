//! A quick proof that two polynomials are coprime, which most are.
//!
//! Map the coefficients to a prime field, and all variables but one to numbers. If a polynomial
//! keeps its degree, so does each of its factors. Coprime images then show that the gcd is free
//! of that variable. An unlucky prime or point gives no proof, never a wrong one. Images in a
//! quadratic extension of the prime field are coprime if their norms are.

use std::collections::BTreeMap;

use nf_core::dense::Dense;
use nf_core::number::PrimeField;
use nf_core::sparse::Sparse;
use nf_core::{Budget, Random, Result};

use crate::cyclotomic::{Cyclotomic, Subfield};
use crate::terms;

/// One image must have at most this degree. The other is reduced modulo it, and may have any.
pub(super) const DENSE_DEGREE: u64 = 1 << 14;

/// A polynomial in one variable, as a map from degrees to coefficients.
type Univariate = BTreeMap<u64, u64>;

/// For each variable, whether the gcd is proved to be free of it.
pub(super) fn free_variables(
    polynomials: &[Sparse<Cyclotomic>; 2],
    subfield: &Subfield,
    budget: &Budget,
) -> Result<Vec<bool>> {
    let [m, n] = polynomials.each_ref().map(Sparse::degrees);
    let mut is_free: Vec<bool> = m.iter().zip(&n).map(|(&m, &n)| m == 0 || n == 0).collect();
    if !is_free.contains(&false) {
        return Ok(is_free);
    }
    let splitting = subfield.splittings()?.next_with_extension(budget)?;
    let (field, embedding) = (&splitting.field, splitting.embedding(0, budget)?);
    let mut random = Random::new(0);
    let point: Vec<u64> = m.iter().map(|_| random.below(field.modulus())).collect();
    let mut images = Vec::new();
    for polynomial in polynomials {
        let numbers = polynomial.coefficients().iter();
        let pairs = numbers.map(|number| embedding.image_in_extension(number, budget));
        let Some(pairs) = pairs.collect::<Result<Option<Vec<_>>>>()? else { return Ok(is_free) };
        let [a, b] = [0, 1].map(|part| {
            let mut parts = pairs.iter().map(|pair| pair[part]);
            let image = polynomial.map_coefficients(|_| parts.next().filter(|&c| c != 0));
            slices(&image, &point, field, budget)
        });
        images.push([a?, b?]);
    }
    let norm = |[a, b]: [Dense<u64>; 2]| -> Result<Dense<u64>> {
        if b.is_zero() {
            return Ok(a);
        }
        let scaled = b.mul(&Dense::constant(splitting.non_square, field), field, budget)?;
        Ok(a.mul(&a, field, budget)?.sub(&scaled.mul(&b, field, budget)?, field))
    };
    for (variable, is_free) in is_free.iter_mut().enumerate().filter(|entry| !*entry.1) {
        let parts = |side: usize| images[side].each_ref().map(|slices| &slices[variable]);
        let mut sides = [(m[variable], parts(0)), (n[variable], parts(1))];
        sides.sort_by_key(|side| side.0);
        let [(degree, low), (_, high)] = sides;
        let has_top = |part: &&Univariate| part.get(&degree).is_some_and(|&leading| leading != 0);
        if degree <= DENSE_DEGREE && low.iter().any(has_top) {
            let low = norm(low.map(|part| dense(part, field)))?;
            let [a, b] = high.map(|part| remainder(part, &low, field, budget));
            *is_free = low.monic_gcd(&norm([a?, b?])?, field, budget)?.is_constant();
        }
    }
    Ok(is_free)
}

/// For each variable, the polynomial in `t` with that variable at `t` times its coordinate of the
/// point, and the others at theirs.
fn slices(
    polynomial: &Sparse<u64>,
    point: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<Univariate>> {
    let (mut slices, mut total) = (vec![Univariate::new(); point.len()], 0);
    for (monomial, &coefficient) in polynomial.terms() {
        budget.charge(point.len() + 128 * monomial.powers().count())?;
        let value = monomial
            .powers()
            .fold(coefficient, |value, (v, k)| field.mul(value, field.pow(point[v], k)));
        total = field.add(total, value);
        for (variable, degree) in monomial.powers() {
            let entry = slices[variable].entry(degree).or_insert(0);
            *entry = field.add(*entry, value);
        }
    }
    for slice in &mut slices {
        slice.insert(0, slice.values().fold(total, |rest, &value| field.sub(rest, value)));
    }
    Ok(slices)
}

fn dense(polynomial: &Univariate, field: &PrimeField) -> Dense<u64> {
    let degree = polynomial.keys().next_back().copied().unwrap_or(0);
    Dense::new((0..=degree).map(|k| polynomial.get(&k).copied().unwrap_or(0)).collect(), field)
}

/// A polynomial with the remainder of `dividend`. Long gaps are crossed by repeated squaring.
fn remainder(
    dividend: &Univariate,
    divisor: &Dense<u64>,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Dense<u64>> {
    if dividend
        .keys()
        .next_back()
        .is_none_or(|&degree| degree <= DENSE_DEGREE.max(16 * dividend.len() as u64))
    {
        return Ok(dense(dividend, field));
    }
    let times = |a: &Dense<u64>, b: &Dense<u64>| {
        Ok(a.mul(b, field, budget)?.div_rem(divisor, field, budget)?.1)
    };
    let (mut sum, mut power, mut reached) = (Dense::constant(0, field), Dense::one(field), 0);
    for (&degree, coefficient) in dividend {
        if degree > reached {
            let gap = terms::power(&Dense::variable(field), &(degree - reached).into(), times)?;
            (power, reached) = (times(&power, &gap)?, degree);
        }
        sum = sum.add(&times(&power, &Dense::constant(*coefficient, field))?, field);
    }
    Ok(sum)
}
