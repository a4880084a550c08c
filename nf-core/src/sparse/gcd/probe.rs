//! Bounds on the degrees of a gcd, from images in one variable.
//!
//! If the leading coefficient of one argument survives a substitution, so does that of the gcd,
//! whose image divides the gcd of the images. That makes the bounds certain.

use super::both;
use super::univariate::{self, Image};
use crate::number::PrimeField;
use crate::sparse::Sparse;
use crate::{Budget, Random, Result};

/// Two polynomials that no variable divides, near a random point modulo a prime.
pub(super) struct Probe<'a, C> {
    pub arguments: [&'a Sparse<C>; 2],
    pub degrees: [Vec<u64>; 2],
    pub field: PrimeField,
    /// No coordinate is zero.
    pub point: Vec<u64>,
    /// The value of each term at the point.
    pub values: [Vec<u64>; 2],
    /// For each variable, the gcd as a polynomial in a factor on that coordinate.
    pub images: Vec<Image>,
    /// The degrees of those images.
    pub bounds: Vec<u64>,
}

/// A random point without a zero coordinate.
pub(super) fn random_point(variables: usize, field: &PrimeField, random: &mut Random) -> Vec<u64> {
    (0..variables).map(|_| 1 + random.below(field.modulus() - 1)).collect()
}

impl<'a, C: Sync> Probe<'a, C> {
    /// `None` if the point or the prime is bad.
    pub fn new(
        arguments: [&'a Sparse<C>; 2],
        field: PrimeField,
        residue: impl Fn(&C) -> u64 + Sync,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (point, degrees) = (
            random_point(arguments[0].variables(), &field, random),
            arguments.map(Sparse::degrees),
        );
        let [(p, left), (q, right)] = both(arguments, |side, polynomial| {
            let values = polynomial.term_values(&point, &field, &residue, budget)?;
            let images = images(polynomial, &values, &degrees[side], &field);
            Ok((values, images))
        })?;
        let mut images = Vec::with_capacity(point.len());
        for (variable, (a, b)) in left.into_iter().zip(right).enumerate() {
            let wanted = [degrees[0][variable], degrees[1][variable]];
            if wanted.contains(&0) {
                images.push(vec![(0, 1)]);
            } else if [&a, &b]
                .iter()
                .zip(wanted)
                .any(|(image, degree)| univariate::degree(image) == Some(degree))
            {
                images.push(univariate::gcd(a, b, &field, budget)?);
            } else {
                return Ok(None);
            }
        }
        let bounds = images.iter().map(|image| univariate::degree(image).unwrap_or(0)).collect();
        Ok(Some(Probe { arguments, degrees, field, point, values: [p, q], images, bounds }))
    }
}

/// The images in all variables, from one pass over the terms.
fn images<C>(
    polynomial: &Sparse<C>,
    values: &[u64],
    degrees: &[u64],
    field: &PrimeField,
) -> Vec<Image> {
    let is_dense = |degree: u64| degree <= 16 + polynomial.len() as u64;
    let mut images: Vec<Image> = degrees
        .iter()
        .map(|&degree| {
            if is_dense(degree) {
                (1..=degree).map(|exponent| (exponent, 0)).collect()
            } else {
                Vec::new()
            }
        })
        .collect();
    for ((monomial, _), &value) in polynomial.terms().zip(values) {
        for (variable, exponent) in monomial.powers() {
            if is_dense(degrees[variable]) {
                let sum = &mut images[variable][exponent as usize - 1].1;
                *sum = field.add(*sum, value);
            } else {
                images[variable].push((exponent, value));
            }
        }
    }
    let total = values.iter().fold(0, |total, &value| field.add(total, value));
    let complete = |mut image: Image| {
        image.push((0, image.iter().fold(total, |rest, term| field.sub(rest, term.1))));
        univariate::collected(image, field)
    };
    images.into_iter().map(complete).collect()
}
