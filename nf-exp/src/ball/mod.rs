//! Ball arithmetic. Each operation returns a ball that holds the exact result for every choice
//! of points in its operands; the comments give each bound.
//!
//! An operation that cannot bound its result, as a division by a ball that holds zero, fails with
//! an error of kind `Undefined`. A higher precision may succeed.

mod complex;
mod exp;
mod pi;
#[cfg(test)]
mod tests;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Error, Result};

pub(crate) use self::complex::Complex;
use crate::numeric::integer_root;

/// A radius keeps this many bits. The bits of the middle below them would be noise.
const RADIUS_BITS: u64 = 30;

/// Scales stay within this bound, so that sums of a few do not overflow.
const SCALE_BOUND: i64 = 1 << 60;

/// The bits that results are rounded to, and the budget that pays for them.
#[derive(Clone, Copy)]
pub(crate) struct Precision<'a> {
    pub bits: u64,
    pub budget: &'a Budget,
}

impl Precision<'_> {
    fn with_guard(self, bits: u64) -> Self {
        Precision { bits: self.bits + bits, ..self }
    }
}

/// The real numbers from `(middle - radius) * 2^scale` to `(middle + radius) * 2^scale`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ball {
    middle: Integer,
    radius: Integer,
    scale: i64,
}

impl Ball {
    pub fn exact(n: impl Into<Integer>) -> Ball {
        Ball { middle: n.into(), ..Ball::default() }
    }

    pub fn rational(q: &Rational, precision: Precision<'_>) -> Result<Ball> {
        let numerator = Ball::exact(q.numerator().clone()).rounded(precision)?;
        if q.denominator().is_one() {
            return Ok(numerator);
        }
        numerator.div(&Ball::exact(q.denominator().clone()).rounded(precision)?, precision)
    }

    /// The square root of a positive integer: it lies between the integer root and the next.
    pub fn sqrt(n: &Integer, precision: Precision<'_>) -> Result<Ball> {
        let middle = integer_root(&(n << (2 * precision.bits)), 2, precision.budget)?;
        Ball { middle, radius: Integer::ONE, scale: -(precision.bits as i64) }.rounded(precision)
    }

    pub fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    pub fn excludes_zero(&self) -> bool {
        self.middle.abs() > self.radius
    }

    /// An `n` such that all of the ball is below `2^n` in size.
    pub fn magnitude(&self) -> i64 {
        match self.middle.bits().max(self.radius.bits()) {
            0 => -2 * SCALE_BOUND,
            bits => self.scale + bits as i64 + 1,
        }
    }

    /// An `n` such that the radius is below `2^n`.
    pub fn error(&self) -> i64 {
        if self.radius.is_zero() {
            -2 * SCALE_BOUND
        } else {
            self.scale + self.radius.bits() as i64
        }
    }

    /// The integers nearest to the two ends, which must be of moderate size.
    pub fn rounded_ends(&self) -> [Integer; 2] {
        [&self.middle - &self.radius, &self.middle + &self.radius].map(|end| match self.scale {
            0.. => end << self.scale as u64,
            _ => ((end >> (self.scale.unsigned_abs() - 1)) + Integer::ONE) >> 1,
        })
    }

    /// The middle, as nearly as a float has it.
    pub fn to_f64(&self) -> f64 {
        let shift = self.middle.bits().saturating_sub(64);
        let scale = (self.scale + shift as i64).clamp(-2000, 2000) as i32;
        (&self.middle >> shift).to_f64() * 2f64.powi(scale / 2) * 2f64.powi(scale - scale / 2)
    }

    /// The same ball in units of `2^scale`. Each of the two truncations loses less than a unit.
    fn rescaled(&self, scale: i64) -> Ball {
        let shift = scale.abs_diff(self.scale);
        if self.is_zero() || scale <= self.scale {
            let shift = if self.is_zero() { 0 } else { shift };
            return Ball { middle: &self.middle << shift, radius: &self.radius << shift, scale };
        }
        let is_exact = self.radius.is_zero() && self.middle.trailing_zeros() >= Some(shift);
        let radius =
            if is_exact { Integer::ZERO } else { (&self.radius >> shift) + Integer::from(2) };
        Ball { middle: &self.middle >> shift, radius, scale }
    }

    fn rounded(self, precision: Precision<'_>) -> Result<Ball> {
        precision.budget.charge(48 + 4 * self.middle.words())?;
        if self.is_zero() {
            return Ok(Ball::default());
        }
        if self.scale.abs() > SCALE_BOUND {
            return Err(out_of_range());
        }
        let excess = self.middle.bits().saturating_sub(precision.bits);
        Ok(match excess.max(self.radius.bits().saturating_sub(RADIUS_BITS)) {
            0 => self,
            excess => self.rescaled(self.scale + excess as i64),
        })
    }

    pub fn negated(self) -> Ball {
        Ball { middle: -self.middle, ..self }
    }

    /// `self * 2^shift`, for a shift of moderate size.
    pub fn shifted(self, shift: i64) -> Ball {
        Ball { scale: self.scale + shift, ..self }
    }

    /// The ball about 0 that holds this one and its negative.
    fn symmetric(&self) -> Ball {
        Ball { middle: Integer::ZERO, radius: self.middle.abs() + &self.radius, scale: self.scale }
    }

    /// In common units, middles and radii add exactly.
    pub fn add(&self, other: &Ball, precision: Precision<'_>) -> Result<Ball> {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone().rounded(precision);
        }
        let finest = self.magnitude().max(other.magnitude()) - precision.bits as i64 - 4;
        let scale = self.scale.min(other.scale).max(finest);
        let (a, b) = (self.rescaled(scale), other.rescaled(scale));
        Ball { middle: a.middle + b.middle, radius: a.radius + b.radius, scale }.rounded(precision)
    }

    pub fn sub(&self, other: &Ball, precision: Precision<'_>) -> Result<Ball> {
        self.add(&other.clone().negated(), precision)
    }

    /// `(m + a)(n + b) - mn = mb + (n + b)a`.
    pub fn mul(&self, other: &Ball, precision: Precision<'_>) -> Result<Ball> {
        precision.budget.charge(product_work(&self.middle, &other.middle))?;
        let radius =
            self.middle.abs() * &other.radius + (other.middle.abs() + &other.radius) * &self.radius;
        Ball { middle: &self.middle * &other.middle, radius, scale: self.scale + other.scale }
            .rounded(precision)
    }

    /// `(m + a)/(n + b) - m/n = (a - (m/n)b)/(n + b)`. The quotient and the bound are each
    /// truncated by less than a unit.
    pub fn div(&self, other: &Ball, precision: Precision<'_>) -> Result<Ball> {
        if !other.excludes_zero() {
            return Err(too_wide());
        }
        precision.budget.charge((precision.bits as usize / 32 + 8) * other.middle.words())?;
        let shift = (precision.bits + other.middle.bits()).saturating_sub(self.middle.bits());
        let (middle, remainder) = (&self.middle << shift).div_mod_floor(&other.middle);
        let spread = (&self.radius << shift) + (middle.abs() + Integer::ONE) * &other.radius;
        let radius = match spread.is_zero() && remainder.is_zero() {
            true => Integer::ZERO,
            false => {
                spread.div_mod_floor(&(other.middle.abs() - &other.radius)).0 + Integer::from(2)
            }
        };
        Ball { middle, radius, scale: self.scale - other.scale - shift as i64 }.rounded(precision)
    }
}

/// Long products take Karatsuba's method or better.
fn product_work(a: &Integer, b: &Integer) -> usize {
    let (short, long) = (a.words().min(b.words()), a.words().max(b.words()));
    long * short.min(8 * short.isqrt())
}

fn too_wide() -> Error {
    Error::undefined("the value could not be bounded at this precision")
}

fn out_of_range() -> Error {
    Error::limit("a number is past the limit of floating point, which is about 10^(10^16)")
}
