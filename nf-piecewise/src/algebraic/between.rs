//! Rationals in an open interval.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::RealAlgebraic;
use crate::integers::{dyadic, product, quotient, ratio};
use crate::interval::refine;
use crate::partition::Window;

/// Some short rational strictly between `lower < upper`.
pub(crate) fn rational_between(
    lower: &RealAlgebraic,
    upper: &RealAlgebraic,
    budget: &Budget,
) -> Result<Rational> {
    if let (Some(a), Some(b)) = (lower.as_rational(), upper.as_rational()) {
        return a.try_add(b, budget)?.try_mul(&dyadic(&Integer::ONE, -1, budget)?, budget);
    }
    let (a, b) = (lower.interval().upper, upper.interval().lower);
    if (1e-100..1e100).contains(&(b - a)) {
        let exponent = ((b - a).to_bits() >> 52) as i32 - 1025;
        let unit = 2f64.powi(exponent);
        let count = (a.midpoint(b) / unit).round();
        if a < count * unit && count * unit < b {
            return dyadic(&(count as i64).into(), exponent.into(), budget);
        }
    }
    refine(|precision| {
        let (a, b) =
            (lower.bounds(precision, budget)?.upper, upper.bounds(precision, budget)?.lower);
        (a < b).then(|| dyadic(&(a + b), -(precision as i64) - 1, budget)).transpose()
    })
}

/// The rational in the window with the least denominator, and of those the nearest to zero.
pub(crate) fn simplest_between(window: Window<'_>, budget: &Budget) -> Result<Rational> {
    // The simplest in a wider interval is the answer if it is within. If not, it is a better end.
    let mut ends =
        [window.lower, window.upper].map(|end| end.and_then(RealAlgebraic::as_rational).cloned());
    refine(|precision| {
        for (side, end) in [window.lower, window.upper].into_iter().enumerate() {
            if let Some(end) = end.filter(|end| end.as_rational().is_none()) {
                let bounds = end.bounds(precision, budget)?;
                let outer = if side == 0 { bounds.lower } else { bounds.upper };
                let outer = dyadic(&outer, -(precision as i64), budget)?;
                let better = if side == 0 { Ord::max } else { Ord::min };
                ends[side] = ends[side].take().into_iter().chain([outer]).reduce(better);
            }
        }
        // Each end may have to be met once, if it is a rational in disguise.
        for _ in 0..3 {
            let candidate = simplest(ends[0].as_ref(), ends[1].as_ref(), budget)?;
            match window.locate(&candidate.clone().into(), budget)? {
                std::cmp::Ordering::Equal => return Ok(Some(candidate)),
                side => ends[usize::from(side.is_gt())] = Some(candidate),
            }
        }
        Ok(None)
    })
}

/// For rational ends: their continued fractions are followed for as long as they agree.
fn simplest(
    lower: Option<&Rational>,
    upper: Option<&Rational>,
    budget: &Budget,
) -> Result<Rational> {
    if let Some(upper) = upper.filter(|upper| upper.signum() <= 0) {
        return Ok(-simplest(Some(&-upper), lower.map(|lower| -lower).as_ref(), budget)?);
    }
    let Some(lower) = lower.filter(|lower| !lower.is_negative()) else { return Ok(Rational::ZERO) };
    let parts = |q: &Rational| [q.numerator().clone(), q.denominator().clone()];
    let ([mut a, mut b], [mut c, mut d]) =
        (parts(lower), upper.map_or([Integer::ONE, Integer::ZERO], parts));
    let (mut previous, mut current) =
        ([Integer::ZERO, Integer::ONE], [Integer::ONE, Integer::ZERO]);
    loop {
        budget.charge(32 + a.words() + c.words())?;
        let whole = quotient(&a, &b, budget)?;
        let (a_rest, c_rest) = (a - product(&whole, &b, budget)?, c - product(&whole, &d, budget)?);
        let is_last = c_rest > d;
        let digit = whole + Integer::from(i32::from(is_last));
        let next = [0, 1].map(|i| &digit * &current[i] + &previous[i]);
        if is_last {
            let [numerator, denominator] = next;
            return ratio(numerator, denominator, budget);
        }
        (previous, current) = (current, next);
        (a, b, c, d) = (d, c_rest, b, a_rest);
    }
}
