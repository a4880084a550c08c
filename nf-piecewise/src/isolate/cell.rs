//! Dyadic intervals. Two of them are nested or disjoint.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use crate::integers::{dyadic, shifted};
use crate::interval::{Bounds, Interval};

/// The open interval from `index * 2^exponent` to `(index + 1) * 2^exponent`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell {
    pub(super) index: Integer,
    pub(super) exponent: i64,
}

impl Cell {
    /// The ends, in units of `2^exponent`.
    pub(super) fn ends(&self) -> [Integer; 2] {
        [self.index.clone(), &self.index + Integer::ONE]
    }

    pub(crate) fn lower(&self, budget: &Budget) -> Result<Rational> {
        dyadic(&self.index, self.exponent, budget)
    }

    pub(crate) fn upper(&self, budget: &Budget) -> Result<Rational> {
        dyadic(&(&self.index + Integer::ONE), self.exponent, budget)
    }

    /// Part number `offset` of `2^depth` equal ones.
    pub(super) fn part(&self, depth: u64, offset: &Integer) -> Cell {
        Cell { index: (&self.index << depth) + offset, exponent: self.exponent - depth as i64 }
    }

    /// Whether `other` lies within this.
    pub(crate) fn contains(&self, other: &Cell) -> bool {
        other.exponent <= self.exponent
            && shifted(&other.index, other.exponent - self.exponent) == self.index
    }

    pub(crate) fn interval(&self) -> Interval {
        let [lower, upper] = self.ends().map(|end| Interval::dyadic(&end, self.exponent));
        Interval { lower: lower.lower, upper: upper.upper }
    }

    /// Floats strictly between these ends are in the cell. There may be none.
    pub(crate) fn inner_interval(&self) -> Interval {
        let [lower, upper] = self.ends().map(|end| Interval::dyadic(&end, self.exponent));
        Interval { lower: lower.upper, upper: upper.lower }
    }

    pub(crate) fn bounds(&self, precision: u64) -> Bounds {
        let ([lower, upper], shift) = (self.ends(), self.exponent + precision as i64);
        Bounds { lower: shifted(&lower, shift), upper: -shifted(&-upper, shift) }
    }

    /// One or two cells of about its width whose closures cover `window`, if it is bounded.
    pub(super) fn covering(window: Interval) -> Option<impl Iterator<Item = Cell>> {
        let width = window.upper - window.lower;
        if !(1e-200..1e200).contains(&width) {
            return None;
        }
        let exponent = (width.to_bits() >> 52) as i64 - 1022;
        let unit = f64::from_bits((width.to_bits() >> 52 << 52) + (1 << 52));
        let [first, last] = [window.lower, window.upper].map(|end| (end / unit).floor() as i64);
        // A quotient that underflows must not lose its sign.
        let first = if window.lower < 0.0 { first.min(-1) } else { first };
        Some((first..=last).map(move |index| Cell { index: index.into(), exponent }))
    }
}
