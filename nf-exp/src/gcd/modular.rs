//! The gcd over a cyclotomic field, from its images at primes that split the field.
//!
//! An image that keeps the leading terms has a gcd whose leading monomial is at least that of the
//! true gcd. So a candidate with that leading monomial is the gcd if it divides both arguments,
//! and nothing is returned without that division.

use nf_core::number::Integer;
use nf_core::sparse::Sparse;
use nf_core::{Budget, Result};

use crate::cyclotomic::{Cyclotomic, Field, Lift, Splitting, Subfield};
use crate::limits::field_degree_error;

type Polynomial = Sparse<Cyclotomic>;

/// A gcd and the two cofactors.
type Factored = (Polynomial, [Polynomial; 2]);

/// The common factor, unless it is constant.
pub(super) fn gcd(
    arguments: &[Polynomial; 2],
    subfield: &Subfield,
    budget: &Budget,
) -> Result<Option<Factored>> {
    let mut splittings = subfield.splittings()?;
    let (mut lift, mut known_support) = (Lift::new(subfield), None);
    loop {
        let splitting = splittings.next(budget)?;
        if !splitting.suits_gcd() {
            return Err(field_degree_error());
        }
        let Some(first) = image(arguments, &splitting, 0, budget)? else { continue };
        if first.is_constant() {
            return Ok(None);
        }
        let support = first.map_coefficients(|_| Some(()));
        if known_support.as_ref() != Some(&support) {
            // Only finitely many primes give another support, so starting again ends.
            (lift, known_support) = (Lift::new(subfield), Some(support.clone()));
            if let Some(found) = from_one_image(arguments, &first, &splitting, budget)? {
                return Ok(Some(found));
            }
        }
        let degree = subfield.degree()?;
        budget.reserve(degree * first.len(), 16)?;
        let images = (0..degree).map(|index| {
            let image = if index == 0 {
                Some(first.clone())
            } else {
                image(arguments, &splitting, index, budget)?
            };
            let image = image.filter(|image| image.map_coefficients(|_| Some(())) == support);
            Ok(image.map(|image| image.coefficients().to_vec()))
        });
        let Some(images) = images.collect::<Result<_>>()? else { continue };
        if let Some(numbers) = lift.add(&splitting, images, budget)?
            && let Some(found) = confirmed(with_coefficients(&first, numbers), arguments, budget)?
        {
            return Ok(Some(found));
        }
    }
}

/// The monic gcd under one embedding, if that keeps the leading terms.
fn image(
    arguments: &[Polynomial; 2],
    splitting: &Splitting<'_>,
    index: usize,
    budget: &Budget,
) -> Result<Option<Sparse<u64>>> {
    let embedding = splitting.embedding(index, budget)?;
    let [a, b] = arguments.each_ref().map(|argument| super::reduce(argument, &embedding, budget));
    a?.zip(b?).map(|(a, b)| a.monic_gcd(&b, &splitting.field, budget)).transpose()
}

/// The gcd if it is one of the arguments or has small rational coefficients. The degree of the
/// field then does not matter.
fn from_one_image(
    arguments: &[Polynomial; 2],
    image: &Sparse<u64>,
    splitting: &Splitting<'_>,
    budget: &Budget,
) -> Result<Option<Factored>> {
    let prime = Integer::from(splitting.field.modulus());
    let rationals = image
        .coefficients()
        .iter()
        .map(|&c| Ok(Lift::rational(&c.into(), &prime, budget)?.map(Cyclotomic::from)));
    if let Some(numbers) = rationals.collect::<Result<_>>()?
        && let Some(found) = confirmed(with_coefficients(image, numbers), arguments, budget)?
    {
        return Ok(Some(found));
    }
    let Some(divisor) = arguments.iter().find(|argument| argument.monomial(0) == image.monomial(0))
    else {
        return Ok(None);
    };
    let inverse = divisor.coefficients()[0].inverse(budget)?;
    confirmed(Field::run(budget, |field| Ok(divisor.scale_in(&inverse, field)))?, arguments, budget)
}

fn with_coefficients(shape: &Sparse<u64>, numbers: Vec<Cyclotomic>) -> Polynomial {
    let mut numbers = numbers.into_iter();
    shape.map_coefficients(|_| numbers.next().filter(|number| !number.is_zero()))
}

fn confirmed(
    candidate: Polynomial,
    [a, b]: &[Polynomial; 2],
    budget: &Budget,
) -> Result<Option<Factored>> {
    let divide = |argument: &Polynomial| {
        Field::run(budget, |field| argument.divide_in(&candidate, field, budget))
    };
    let Some(p) = divide(a)? else { return Ok(None) };
    let Some(q) = divide(b)? else { return Ok(None) };
    Ok(Some((candidate, [p, q])))
}
