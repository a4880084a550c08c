//! Proofs in float intervals that a polynomial has no root on a stretch of the line.

use std::cmp::Ordering;

use nf_core::{Budget, Result};
use smallvec::SmallVec;

use super::{Polynomial, Repr};
use crate::RealAlgebraic;
use crate::interval::Interval;
use crate::partition::{Piece, Window};

/// Up to this length, a Taylor shift in floats is cheap next to isolating roots.
const LENGTH: usize = 64;

/// How often a stretch is halved in the hope of saving a norm.
const HALVINGS: u32 = 6;

/// Highest first.
type Intervals = SmallVec<[Interval; 8]>;

impl Polynomial {
    /// The coefficients of a positive multiple.
    pub(super) fn intervals(&self) -> Intervals {
        match &self.0 {
            Repr::Rational(f) => f.numerators().iter().rev().map(Interval::integer).collect(),
            Repr::Algebraic(f) => f.iter().rev().map(RealAlgebraic::interval).collect(),
        }
    }

    /// The sign on the closure of the window, if a quick look shows that there is one.
    pub(super) fn sign_throughout(
        &self,
        window: Window<'_>,
        budget: &Budget,
    ) -> Result<Option<Ordering>> {
        if self.length() > LENGTH {
            return Ok(None);
        }
        budget.charge(self.words() + 4 * self.length().pow(2))?;
        Ok(sign_on(&self.intervals(), window.interval(), 0))
    }

    /// The same on the open window, with more effort. A piece of a continuous function often has
    /// roots at its ends, and those are found exactly and divided out.
    pub(super) fn sign_inside(
        &self,
        window: Window<'_>,
        budget: &Budget,
    ) -> Result<Option<Ordering>> {
        if self.length() > LENGTH {
            return Ok(None);
        }
        budget.charge(self.length().pow(2) << (HALVINGS + 3))?;
        let (mut f, mut is_reversed) = (self.intervals(), false);
        for (end, is_upper) in [(window.lower, false), (window.upper, true)] {
            let Some(end) = end else { continue };
            let mut derivative = self.clone();
            while derivative.sign_at(end, budget)?.is_eq() {
                divide(&mut f, end.interval());
                f.pop();
                is_reversed ^= is_upper;
                derivative = derivative.derivative(budget)?;
            }
        }
        let sign = sign_on(&f, window.interval(), HALVINGS);
        Ok(if is_reversed { sign.map(Ordering::reverse) } else { sign })
    }
}

/// Leaves the quotient by `x - point`, and then the remainder.
fn divide(f: &mut [Interval], point: Interval) {
    for i in 1..f.len() {
        f[i] = f[i] + f[i - 1] * point;
    }
}

fn sign_on(f: &[Interval], range: Interval, halvings: u32) -> Option<Ordering> {
    // About a point of the range, Horner's rule overestimates far less.
    let centre = [range.lower, range.upper]
        .into_iter()
        .filter(|end| end.is_finite())
        .reduce(f64::midpoint)?;
    let mut shifted = Intervals::from_slice(f);
    for length in (2..=f.len()).rev() {
        divide(&mut shifted[..length], Interval::point(centre));
    }
    if !range.is_finite() {
        // On a ray, all terms must have one sign.
        let mirrored = range.upper.is_finite();
        let signs = shifted.iter().rev().enumerate().map(|(k, c)| {
            c.sign().map(|sign| if mirrored && k % 2 == 1 { sign.reverse() } else { sign })
        });
        return signs.reduce(|a, b| a.filter(|_| a == b))?;
    }
    (range + Interval::point(-centre)).horner(shifted.into_iter()).sign().or_else(|| {
        // The halves share a point, so if both have a sign it is the same.
        let halvings = halvings.checked_sub(1)?;
        sign_on(f, Interval { upper: centre, ..range }, halvings)?;
        sign_on(f, Interval { lower: centre, ..range }, halvings)
    })
}
