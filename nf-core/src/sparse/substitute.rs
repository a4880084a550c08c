//! Substitution of quotients for variables, with the denominators cleared.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Sparse;
use crate::number::Integer;
use crate::{Budget, Result, grow_stack};

type Polynomial = Sparse<Integer>;

/// A variable that becomes `parts[0] / parts[1]`.
struct Image<'a> {
    parts: [&'a Polynomial; 2],
    /// The power of the denominator that every result is multiplied by.
    degree: u64,
}

struct Substitution<'a> {
    images: Vec<Image<'a>>,
    powers: FxHashMap<(usize, usize, u64), Polynomial>,
    budget: &'a Budget,
}

impl Sparse<Integer> {
    /// Replaces each variable of `images` by its `[numerator, denominator]`, all at once, in each
    /// of `polynomials`. The results are multiplied by the same powers of the denominators.
    pub(crate) fn substitute(
        polynomials: [&Self; 2],
        images: &[(usize, [&Self; 2])],
        budget: &Budget,
    ) -> Result<[Self; 2]> {
        let main: Vec<usize> = images.iter().map(|image| image.0).collect();
        let degrees = polynomials.map(Sparse::degrees);
        let image = |&(variable, parts): &(usize, _)| Image {
            parts,
            degree: degrees.iter().map(|degrees| degrees[variable]).max().unwrap_or(0),
        };
        let mut substitution = Substitution {
            images: images.iter().map(image).collect(),
            powers: FxHashMap::default(),
            budget,
        };
        let [first, second] = polynomials.map(|polynomial| {
            if polynomial.is_zero() {
                Ok(polynomial.clone())
            } else {
                substitution.whole(&polynomial.coefficients_within(&main, budget)?, 0)
            }
        });
        Ok([first?, second?])
    }
}

impl Substitution<'_> {
    /// The sum of `terms`, with the images from `level` on put in.
    fn whole(&mut self, terms: &[(Vec<u64>, Polynomial)], level: usize) -> Result<Polynomial> {
        self.budget.charge(64)?;
        let Some(image) = self.images.get(level) else { return Ok(terms[0].1.clone()) };
        let (degree, highest, lowest) =
            (image.degree, terms[0].0[level], terms[terms.len() - 1].0[level]);
        let middle = grow_stack(|| self.span(terms, level))?;
        let product = self.times_power(middle, level, 0, lowest)?;
        self.times_power(product, level, 1, degree - highest)
    }

    /// As `whole`, without the powers of the image at `level` that all terms share. Halving the
    /// terms keeps products balanced, where Horner's rule would be quadratic.
    fn span(&mut self, terms: &[(Vec<u64>, Polynomial)], level: usize) -> Result<Polynomial> {
        let exponent = |index: usize| terms[index].0[level];
        let (highest, lowest) = (exponent(0), exponent(terms.len() - 1));
        if highest == lowest {
            return self.whole(terms, level + 1);
        }
        let pivot = exponent(terms.len() / 2).min(highest - 1);
        let cut = terms.partition_point(|term| term.0[level] > pivot);
        let exponents = [exponent(cut - 1) - lowest, highest - exponent(cut)];
        // The highest powers come first, so that one that cannot fit is refused at the start.
        self.power(level, 0, exponents[0])?;
        self.power(level, 1, exponents[1])?;
        let (upper, lower) = (self.span(&terms[..cut], level)?, self.span(&terms[cut..], level)?);
        let upper = self.times_power(upper, level, 0, exponents[0])?;
        Ok(upper.add(&self.times_power(lower, level, 1, exponents[1])?))
    }

    fn times_power(
        &mut self,
        factor: Polynomial,
        level: usize,
        part: usize,
        exponent: u64,
    ) -> Result<Polynomial> {
        let budget = self.budget;
        match self.power(level, part, exponent)? {
            Some(power) => factor.mul(power, budget),
            None => Ok(factor),
        }
    }

    /// The power of one part of an image, unless it is 1.
    fn power(&mut self, level: usize, part: usize, exponent: u64) -> Result<Option<&Polynomial>> {
        let base = self.images[level].parts[part];
        if exponent == 0 || base.is_one() {
            return Ok(None);
        }
        Ok(Some(match self.powers.entry((level, part, exponent)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(base.pow(exponent, self.budget)?),
        }))
    }
}
