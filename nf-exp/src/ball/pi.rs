//! Pi, from the Chudnovskys' series by binary splitting.

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use super::{Ball, Precision, product_work};

impl Ball {
    /// `426880*sqrt(10005)/pi` is a series whose terms alternate, start below 2^24, and each
    /// shrink by more than 2^45. The first one left out bounds the error.
    pub fn pi(precision: Precision<'_>) -> Result<Ball> {
        let (terms, fine) = (precision.bits / 45 + 2, precision.with_guard(8));
        let [_, denominator, numerator] = split(0, terms, precision.budget)?;
        let sum = Ball::exact(numerator)
            .rounded(fine)?
            .div(&Ball::exact(denominator).rounded(fine)?, fine)?;
        let sum = sum.add(&Ball::exact(1).shifted(24 - 45 * terms as i64).symmetric(), fine)?;
        Ball::sqrt(&10_005.into(), fine)?.mul(&Ball::exact(426_880), fine)?.div(&sum, precision)
    }
}

/// `[p, q, t]` for the terms `from..to`: their ratios multiply to `p/q`, and they add up to `t/q`.
fn split(from: u64, to: u64, budget: &Budget) -> Result<[Integer; 3]> {
    if to - from > 1 {
        let middle = from.midpoint(to);
        let ([p, q, t], [r, s, u]) = (split(from, middle, budget)?, split(middle, to, budget)?);
        budget.charge(64 + 4 * product_work(&t, &s))?;
        return Ok([&p * r, q * &s, t * s + p * u]);
    }
    let k = i128::from(from);
    let (p, q) = match k {
        0 => (1, 1),
        _ => (-(6 * k - 5) * (2 * k - 1) * (6 * k - 1), k.pow(3) * (640_320i128.pow(3) / 24)),
    };
    Ok([p, q, p * (13_591_409 + 545_140_134 * k)].map(Integer::from))
}
