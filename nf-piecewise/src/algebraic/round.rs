//! Floors, floats and correctly rounded decimals.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::{RealAlgebraic, Repr};
use crate::integers::{dyadic, power, ratio};
use crate::interval::refine;

impl RealAlgebraic {
    /// The floor of `scale * self` for a positive scale, and whether that is its value.
    pub(super) fn scaled_floor(
        &self,
        scale: &Rational,
        budget: &Budget,
    ) -> Result<(Integer, bool)> {
        if let Some(q) = self.as_rational() {
            let scaled = q.try_mul(scale, budget)?;
            return Ok((scaled.floor(), scaled.as_integer().is_some()));
        }
        if self.long_denominator().is_some() && !scale.is_one() {
            return self
                .try_mul(&scale.clone().into(), budget)?
                .scaled_floor(&Rational::ONE, budget);
        }
        refine(|precision| {
            let bounds = self.bounds(precision, budget)?.scale(scale.numerator(), budget)?;
            let bounds = bounds.over(scale.denominator(), budget)?;
            let floor = &bounds.upper >> precision;
            if bounds.lower > &floor << precision {
                return Ok(Some((floor, false)));
            }
            if bounds.width().bits() + 16 > precision {
                return Ok(None);
            }
            let candidate =
                RealAlgebraic::from(floor.clone()).try_div(&scale.clone().into(), budget)?;
            let order = self.try_cmp(&candidate, budget)?;
            Ok(Some((floor - Integer::from(i32::from(order.is_lt())), order.is_eq())))
        })
    }

    /// Precision counts from the point, so such a denominator is best cancelled exactly.
    fn long_denominator(&self) -> Option<&Integer> {
        let Repr::Element(element) = &self.0 else { return None };
        Some(element.denominator()).filter(|denominator| denominator.words() > 16)
    }

    /// A rational with a relative error below `2^-60`.
    fn approximation(&self, budget: &Budget) -> Result<Rational> {
        if let Some(q) = self.as_rational() {
            return Ok(q.clone());
        }
        if self.sign(budget)?.is_eq() {
            return Ok(Rational::ZERO);
        }
        if let Some(denominator) = self.long_denominator() {
            let above = self.try_mul(&denominator.clone().into(), budget)?.approximation(budget)?;
            return above.try_mul(&ratio(Integer::ONE, denominator.clone(), budget)?, budget);
        }
        refine(|precision| {
            let bounds = self.bounds(precision, budget)?;
            let excess = bounds.lower.bits().saturating_sub(64);
            let exponent = excess as i64 - precision as i64;
            let is_tight = bounds.lower.bits() > bounds.width().bits() + 64;
            is_tight.then(|| dyadic(&(bounds.lower >> excess), exponent, budget)).transpose()
        })
    }

    /// An approximation, good to a few units in the last place. It is NaN only past a fixed limit.
    pub fn to_f64(&self) -> f64 {
        self.approximation(&Budget::unlimited()).map_or(f64::NAN, |q| q.to_f64())
    }

    /// `(m, e)` such that `m * 10^e` is the nearest number with `digits` significant digits. A tie
    /// goes to the even `m`.
    pub(super) fn round_decimal(&self, digits: u64, budget: &Budget) -> Result<(Integer, i64)> {
        let estimate = self.approximation(budget)?;
        if estimate.is_zero() {
            return Ok((Integer::ZERO, 0));
        }
        let magnitude = (estimate.numerator().log2() - estimate.denominator().log2())
            * std::f64::consts::LOG10_2;
        // One place too many may be tried first, but never one too few.
        let mut exponent = (magnitude - 1e-6).floor() as i64 + 1 - digits as i64;
        let too_long = power(&10.into(), digits, budget)?;
        loop {
            let scale = Rational::from(10).try_pow(-exponent)?.try_mul(&2.into(), budget)?;
            let (twice, is_exact) = self.scaled_floor(&scale, budget)?;
            let floor = &twice >> 1;
            let rounds_up = twice.is_odd() && (!is_exact || floor.is_odd());
            let rounded = floor + Integer::from(i32::from(rounds_up));
            if rounded.abs() < too_long {
                return Ok((rounded, exponent));
            }
            exponent += 1;
        }
    }
}
