//! Factoring over the integers. Every factor is confirmed by exact arithmetic, and none is called
//! irreducible without a proof.

mod finite;
mod multivariate;
mod univariate;

use crate::number::Integer;
use crate::{Error, Result};

/// The highest degree in one variable that the general methods take on. Contents, powers of the
/// variable and the like are taken out first, and have no such limit.
const DEGREE: u64 = 20_000;

fn check_degree(degree: u64) -> Result<()> {
    if degree <= DEGREE { Ok(()) } else { Err(degree_error()) }
}

fn degree_error() -> Error {
    Error::limit(format!("a polynomial to be factored passes the limit of degree {DEGREE}"))
}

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
