//! Correctly rounded decimals. A rational is rounded exactly. Any other number is on no boundary
//! between roundings, so the precision rises until its ball is on none either.

use std::borrow::Cow;
use std::f64::consts::LOG10_2;

use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Constant, Expr, Node};
use nf_core::{Budget, Error, ErrorKind, Result};

use super::Point;
use crate::ball::{Ball, Complex};
use crate::limits::{DECIMAL_DIGITS, PRECISION};
use crate::quotient::{Conjugation, Quotient};

/// A constant with `digits` significant digits in its real part and in its imaginary part.
pub(crate) fn decimal(value: &Quotient, digits: u64, budget: &Budget) -> Result<Expr> {
    if digits == 0 {
        return Err(Error::undefined("`decimal` needs at least one digit"));
    }
    if digits > DECIMAL_DIGITS {
        return Err(Error::limit(format!("`decimal` passes the limit of {DECIMAL_DIGITS} digits")));
    }
    let value =
        if value.has_variables() { value.to_canonical(budget)? } else { Cow::Borrowed(value) };
    if value.has_variables() {
        return Err(Error::unsupported(
            "`decimal` needs a constant; `subs` gives a variable a value",
        ));
    }
    let mut terms = Vec::new();
    for (k, part) in Conjugation::new(budget)
        .parts(&value)?
        .iter()
        .enumerate()
        .filter(|(_, part)| !part.is_zero())
    {
        let (mantissa, exponent) = match part.as_rational() {
            Some(q) => round_rational(&q, digits, budget)?,
            None => round_real(part, digits, budget)?,
        };
        let numeral = Node::Decimal(mantissa.abs(), exponent).into();
        let term = if k == 0 {
            numeral
        } else {
            Expr::product(vec![numeral, Node::Constant(Constant::I).into()])
        };
        terms.push(if mantissa.is_negative() { term.negated() } else { term });
    }
    Ok(Expr::sum(terms))
}

/// Finds the least exponent at which `rounded` gives no more than `digits` digits, from an
/// estimate of the binary logarithm. It fails if `rounded` does.
fn with_digits(
    digits: u64,
    log2: i64,
    rounded: impl Fn(i64) -> Result<Option<Integer>>,
) -> Result<Option<(Integer, i64)>> {
    let bound = Integer::from(10).pow(digits);
    let estimate = log2 as f64 * LOG10_2;
    let mut exponent = (estimate - estimate.abs() * 1e-15) as i64 - digits as i64 - 2;
    loop {
        let Some(mantissa) = rounded(exponent)? else { return Ok(None) };
        if mantissa.abs() < bound {
            return Ok(Some((mantissa, exponent)));
        }
        exponent += 1;
    }
}

/// A tie goes to the even digit.
fn round_rational(q: &Rational, digits: u64, budget: &Budget) -> Result<(Integer, i64)> {
    let log2 = q.numerator().bits() as i64 - q.denominator().bits() as i64;
    let rounded = with_digits(digits, log2, |exponent| {
        let power = Integer::from(10).pow(exponent.unsigned_abs());
        let (above, below) = match exponent < 0 {
            true => (q.numerator() * power, q.denominator().clone()),
            false => (q.numerator().clone(), q.denominator() * power),
        };
        budget.charge(above.words() * below.words())?;
        let (floor, remainder) = above.div_mod_floor(&below);
        let rounds_up = (remainder << 1, floor.is_odd()) > (below, false);
        Ok(Some(floor + Integer::from(i32::from(rounds_up))))
    })?;
    Ok(rounded.expect("exact rounding does not fail"))
}

fn round_real(value: &Quotient, digits: u64, budget: &Budget) -> Result<(Integer, i64)> {
    let least = digits * 10 / 3 + 64;
    for bits in (0..).map(|k| least << k).take_while(|&bits| bits <= PRECISION) {
        let mut point = Point::new([], bits, budget)?;
        let (ball, precision) = match point.value(value) {
            Ok(Complex { real, .. }) if real.excludes_zero() => (real, point.precision),
            Err(error) if error.kind() != ErrorKind::Undefined => return Err(error),
            _ => continue,
        };
        let rounded = with_digits(digits, ball.magnitude() - 3, |exponent| {
            let power = Complex::from(Ball::exact(10))
                .pow(&exponent.unsigned_abs().into(), precision)?
                .real;
            let scaled = if exponent < 0 {
                ball.mul(&power, precision)?
            } else {
                ball.div(&power, precision)?
            };
            let [low, high] = scaled.rounded_ends();
            Ok((low == high).then_some(low))
        })?;
        if let Some(rounded) = rounded {
            return Ok(rounded);
        }
    }
    Err(Error::limit(format!(
        "the rounding is not certain within the limit of {PRECISION} bits of precision"
    )))
}
