//! Factoring over the integers. Every factor is confirmed by exact arithmetic, and none is called
//! irreducible without a proof.

mod finite;
mod univariate;

use crate::number::Integer;

/// A polynomial as an integer times powers of distinct polynomials, each of which is primitive,
/// not constant, and has a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factors<P> {
    content: Integer,
    factors: Vec<(P, u64)>,
}

impl<P> Factors<P> {
    pub(crate) fn new(content: Integer, factors: Vec<(P, u64)>) -> Factors<P> {
        Factors { content, factors }
    }

    /// The integer, which carries the sign. It is 0 for the zero polynomial, which has no factors.
    pub fn content(&self) -> &Integer {
        &self.content
    }

    /// The factors with their multiplicities.
    pub fn factors(&self) -> &[(P, u64)] {
        &self.factors
    }

    /// The factors with their multiplicities.
    pub fn into_factors(self) -> Vec<(P, u64)> {
        self.factors
    }
}
