//! Intervals in fixed point, at any precision.

use std::cmp::Ordering;

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use crate::integers::{product, quotient, square_root};
use crate::limits;

/// The closed interval from `lower / 2^precision` to `upper / 2^precision`. The caller keeps the
/// precision.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub(crate) lower: Integer,
    pub(crate) upper: Integer,
}

/// Doubles the precision until `attempt` succeeds.
pub(crate) fn refine<T>(mut attempt: impl FnMut(u64) -> Result<Option<T>>) -> Result<T> {
    let mut precision = 32;
    loop {
        if let Some(result) = attempt(precision)? {
            return Ok(result);
        }
        precision *= 2;
        limits::check_precision(precision)?;
    }
}

impl Bounds {
    pub(crate) fn integer(n: &Integer, precision: u64) -> Bounds {
        let lower = n << precision;
        Bounds { upper: lower.clone(), lower }
    }

    /// The square root of `n >= 0`.
    pub(crate) fn sqrt(n: &Integer, precision: u64, budget: &Budget) -> Result<Bounds> {
        if n.is_one() {
            return Ok(Bounds::integer(n, precision));
        }
        let lower = square_root(&(n << (2 * precision)), budget)?;
        Ok(Bounds { upper: &lower + Integer::ONE, lower })
    }

    pub(crate) fn add(&self, other: &Bounds) -> Bounds {
        Bounds { lower: &self.lower + &other.lower, upper: &self.upper + &other.upper }
    }

    /// In terms of midpoints and radii, only one product is long.
    pub(crate) fn mul(&self, other: &Bounds, precision: u64, budget: &Budget) -> Result<Bounds> {
        budget.charge(64 + self.upper.words() + other.upper.words())?;
        let [(a, r), (b, s)] = [self, other].map(|x| (&x.upper + &x.lower, x.width()));
        let middle = product(&a, &b, budget)?;
        let radius = product(&a.abs(), &s, budget)? + product(&r, &(b.abs() + &s), budget)?;
        let shift = precision + 2;
        Ok(Bounds { lower: (&middle - &radius) >> shift, upper: -(-(middle + radius) >> shift) })
    }

    pub(crate) fn scale(&self, factor: &Integer, budget: &Budget) -> Result<Bounds> {
        let (a, b) = (product(&self.lower, factor, budget)?, product(&self.upper, factor, budget)?);
        Ok(if a <= b { Bounds { lower: a, upper: b } } else { Bounds { lower: b, upper: a } })
    }

    /// The quotient by a positive integer.
    pub(crate) fn over(&self, divisor: &Integer, budget: &Budget) -> Result<Bounds> {
        let lower = quotient(&self.lower, divisor, budget)?;
        Ok(Bounds { lower, upper: -quotient(&-&self.upper, divisor, budget)? })
    }

    pub(crate) fn width(&self) -> Integer {
        &self.upper - &self.lower
    }

    /// The sign of every number within, if they agree and it is not zero.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        self.compare(&Bounds::integer(&Integer::ZERO, 0))
    }

    /// The order, if the intervals are apart.
    pub(crate) fn compare(&self, other: &Bounds) -> Option<Ordering> {
        if self.upper < other.lower {
            Some(Ordering::Less)
        } else {
            (self.lower > other.upper).then_some(Ordering::Greater)
        }
    }
}
