//! What needs integer coefficients: contents, modular gcds, square-free parts and resultants.

mod content;
mod divide;
mod gcd;
mod multiply;
mod remainders;
mod resultant;
mod square_free;

pub(crate) use divide::deconvolve;
pub(crate) use multiply::{convolve, convolve_fractions};
pub(crate) use remainders::Remainders;

use super::{Dense, residue};
use crate::number::{Integer, PrimeField};
use crate::ring::Integers;
use crate::{Budget, Error, Result};

impl Dense<Integer> {
    /// The polynomial with these coefficients, lowest first.
    pub fn from_integers(coefficients: impl IntoIterator<Item: Into<Integer>>) -> Dense<Integer> {
        Dense::new(coefficients.into_iter().map(Into::into).collect(), &Integers)
    }

    /// The residues of the coefficients, without zeros at the top.
    pub(crate) fn residues(&self, field: &PrimeField, budget: &Budget) -> Result<Vec<u64>> {
        residue::reduce(&self.coefficients, field, budget)
    }

    /// An upper bound on `log2` of the Euclidean norm of the coefficients.
    pub(crate) fn norm_bits(&self) -> f64 {
        let top = max_bits(&self.coefficients);
        let shift = top.saturating_sub(100);
        let square = |c: &Integer| ((c >> shift).to_f64().abs() + f64::from(shift > 0)).powi(2);
        self.coefficients.iter().map(square).sum::<f64>().max(1.0).log2() / 2.0
            + shift as f64
            + 1e-6
    }
}

/// The bits of the largest coefficient.
pub(crate) fn max_bits(coefficients: &[Integer]) -> u64 {
    coefficients.iter().map(Integer::bits).max().unwrap_or(0)
}

/// The error for a modular method that has used every prime, which takes numbers far past the
/// limit on digits.
pub(crate) fn out_of_primes() -> Error {
    Error::limit("the numbers are too large for modular arithmetic")
}
