//! Gcds modulo a prime in one variable, for images whose degree may be far above their length.

use std::collections::BTreeMap;

use crate::dense::residue::{self, Modulus};
use crate::number::PrimeField;
use crate::{Budget, Error, Result, limits};

/// Exponents in descending order, each with a residue that is not zero.
pub(super) type Image = Vec<(u64, u64)>;

/// The most terms of a quotient in a sparse step of Euclid's algorithm.
const SPARSE_STEPS: usize = 1024;

pub(super) fn degree(image: &Image) -> Option<u64> {
    image.first().map(|term| term.0)
}

/// The sum of any terms.
pub(super) fn collected(mut terms: Image, field: &PrimeField) -> Image {
    terms.sort_unstable_by_key(|term| std::cmp::Reverse(term.0));
    terms.dedup_by(|next, kept| {
        (next.0 == kept.0).then(|| kept.1 = field.add(kept.1, next.1)).is_some()
    });
    terms.retain(|term| term.1 != 0);
    terms
}

pub(super) fn evaluate(image: &Image, point: u64, field: &PrimeField) -> u64 {
    image
        .iter()
        .fold(0, |sum, &(exponent, c)| field.add(sum, field.mul(c, field.pow(point, exponent))))
}

/// A gcd, up to a constant.
pub(super) fn gcd(
    mut a: Image,
    mut b: Image,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Image> {
    loop {
        if degree(&a) < degree(&b) {
            std::mem::swap(&mut a, &mut b);
        }
        let (Some(high), Some(low @ 1..)) = (degree(&a), degree(&b)) else {
            return Ok(if b.is_empty() { a } else { b });
        };
        let is_sparse = high > 256 + 16 * a.len() as u64;
        if let Some(remainder) =
            if is_sparse { short_remainder(&a, &b, field, budget)? } else { None }
        {
            a = remainder;
        } else if is_sparse && low.saturating_mul(128 * a.len() as u64) < high {
            a = sparse(remainder_by_powers(&a, dense(&b, budget)?, field, budget)?);
        } else {
            return residue::gcd(dense(&a, budget)?, dense(&b, budget)?, field, budget).map(sparse);
        }
    }
}

/// The length of a dense image of this degree, if there may be one.
pub(super) fn dense_length(degree: u128, budget: &Budget) -> Result<usize> {
    if degree > limits::GCD_DEGREE.into() {
        return Err(Error::limit(format!(
            "a gcd would pass the limit of degree {}",
            limits::GCD_DEGREE
        )));
    }
    budget.reserve(degree as usize + 1, 64).map(|()| degree as usize + 1)
}

fn dense(image: &Image, budget: &Budget) -> Result<Vec<u64>> {
    let mut dense = vec![0; dense_length(degree(image).unwrap_or(0).into(), budget)?];
    image.iter().for_each(|&(exponent, c)| dense[exponent as usize] = c);
    Ok(dense)
}

fn sparse(dense: Vec<u64>) -> Image {
    dense
        .into_iter()
        .enumerate()
        .rev()
        .filter(|term| term.1 != 0)
        .map(|(exponent, c)| (exponent as u64, c))
        .collect()
}

/// The remainder by long division, if the quotient is short.
fn short_remainder(
    a: &Image,
    b: &Image,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Image>> {
    let mut remainder: BTreeMap<u64, u64> = a.iter().copied().collect();
    let inverse = field.inverse(b[0].1).expect("no term is zero");
    for _ in 0..SPARSE_STEPS {
        let Some(top) = remainder.last_entry().filter(|top| *top.key() >= b[0].0) else {
            return Ok(Some(collected(remainder.into_iter().collect(), field)));
        };
        budget.charge(32 * b.len())?;
        let (shift, factor) = (top.key() - b[0].0, field.mul(top.remove(), inverse));
        for &(exponent, c) in b[1..].iter().filter(|_| factor != 0) {
            let entry = remainder.entry(exponent + shift).or_default();
            *entry = field.sub(*entry, field.mul(factor, c));
        }
    }
    Ok(None)
}

/// The remainder by a short divisor, one term at a time.
fn remainder_by_powers(
    a: &Image,
    mut b: Vec<u64>,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<u64>> {
    residue::make_monic(&mut b, field);
    let (modulus, mut remainder) = (Modulus::new(&b, field, budget)?, vec![0; b.len()]);
    for &(exponent, c) in a {
        for (sum, power) in remainder.iter_mut().zip(modulus.pow(&[0, 1], exponent)?) {
            *sum = field.add(*sum, field.mul(c, power));
        }
    }
    Ok(remainder)
}
