//! Intervals with floats for ends: the filter that settles most comparisons in nanoseconds.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul};

use nf_core::number::{Integer, Rational};

/// A closed interval. No end is NaN, `lower` is never `inf`, and `upper` is never `-inf`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    pub(crate) lower: f64,
    pub(crate) upper: f64,
}

impl Interval {
    pub(crate) const WHOLE: Interval = Interval { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    /// A finite float.
    pub(crate) fn point(x: f64) -> Interval {
        Interval { lower: x, upper: x }
    }

    /// From ends that were rounded to the nearest float.
    #[inline]
    fn outward(lower: f64, upper: f64) -> Interval {
        Interval { lower: lower.next_down(), upper: upper.next_up() }
    }

    #[inline]
    pub(crate) fn integer(n: &Integer) -> Interval {
        match n.to_i64() {
            Some(n) if n.unsigned_abs() < 1 << 53 => Interval::point(n as f64),
            _ => Interval::dyadic(n, 0),
        }
    }

    /// Encloses `n * 2^exponent`.
    pub(crate) fn dyadic(n: &Integer, exponent: i64) -> Interval {
        if n.is_zero() {
            return Interval::point(0.0);
        }
        let dropped = n.bits().saturating_sub(52);
        let (top, exponent) = ((n >> dropped).to_f64(), exponent + dropped as i64);
        let leading = Interval { lower: top, upper: top + f64::from(dropped > 0) };
        match exponent {
            ..-960 => Interval { lower: -power_of_two(-900), upper: power_of_two(-900) },
            961.. if top > 0.0 => Interval { lower: power_of_two(960), upper: f64::INFINITY },
            961.. => Interval { lower: f64::NEG_INFINITY, upper: -power_of_two(960) },
            _ => {
                let scale = power_of_two(exponent);
                Interval { lower: leading.lower * scale, upper: leading.upper * scale }
            }
        }
    }

    /// Encloses `numerator / denominator`, for a positive denominator.
    #[inline]
    pub(crate) fn ratio(numerator: &Integer, denominator: &Integer) -> Interval {
        if denominator.is_one() {
            return Interval::integer(numerator);
        }
        let shift = -(denominator.bits() as i64);
        Interval::dyadic(numerator, shift) / Interval::dyadic(denominator, shift)
    }

    pub(crate) fn rational(q: &Rational) -> Interval {
        Interval::ratio(q.numerator(), q.denominator())
    }

    /// The square root of a number that is not negative.
    pub(crate) fn sqrt(self) -> Interval {
        Interval::outward(self.lower.max(0.0).sqrt(), self.upper.sqrt())
    }

    #[inline]
    pub(crate) fn is_finite(self) -> bool {
        self.lower.is_finite() && self.upper.is_finite()
    }

    /// The sign of every number within, if they agree and it is not zero.
    #[inline]
    pub(crate) fn sign(self) -> Option<Ordering> {
        self.compare(Interval::point(0.0))
    }

    /// The order, if the intervals are apart.
    #[inline]
    pub(crate) fn compare(self, other: Interval) -> Option<Ordering> {
        if self.upper < other.lower {
            Some(Ordering::Less)
        } else {
            (self.lower > other.upper).then_some(Ordering::Greater)
        }
    }

    /// The values on this interval of a polynomial, given with its highest coefficient first.
    #[inline]
    pub(crate) fn horner(self, mut coefficients: impl Iterator<Item = Interval>) -> Interval {
        let top = coefficients.next().unwrap_or(Interval::point(0.0));
        coefficients.fold(top, |value, c| value * self + c)
    }

    /// The hull of `operation` at the four corners.
    #[inline]
    fn corners(self, other: Interval, operation: impl Fn(f64, f64) -> f64) -> Interval {
        if !self.is_finite() || !other.is_finite() {
            return Interval::WHOLE;
        }
        let [a, b] = [other.lower, other.upper].map(|y| operation(self.lower, y));
        let [c, d] = [other.lower, other.upper].map(|y| operation(self.upper, y));
        Interval::outward(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }
}

/// `2^exponent`, in the range of normal floats.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Add for Interval {
    type Output = Interval;

    #[inline]
    fn add(self, other: Interval) -> Interval {
        Interval::outward(self.lower + other.lower, self.upper + other.upper)
    }
}

impl Mul for Interval {
    type Output = Interval;

    #[inline]
    fn mul(self, other: Interval) -> Interval {
        self.corners(other, |x, y| x * y)
    }
}

impl Div for Interval {
    type Output = Interval;

    #[inline]
    fn div(self, other: Interval) -> Interval {
        if other.sign().is_some() { self.corners(other, |x, y| x / y) } else { Interval::WHOLE }
    }
}
