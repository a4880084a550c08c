//! The fixed limits of this engine. Past one, the answer is an error of kind `Limit`.

use nf_core::{Error, Result};

/// The degree of one piece. Pieces are stored densely.
const DEGREE: u64 = 1_000_000;

/// The degree of a polynomial whose roots are found by bisection, whose cost is cubic.
const ISOLATION_DEGREE: u64 = 10_000;

/// The breakpoints of one function or set.
const BREAKPOINTS: usize = 5_000_000;

/// The degree of the integer polynomial that eliminates the irrationals from a number or a piece.
const ALGEBRAIC_DEGREE: u64 = 4096;

/// The bits after the point to which a number is enclosed.
const PRECISION: u64 = 1 << 20;

/// The significant digits of `decimal`.
const DECIMAL_DIGITS: u64 = 100_000;

#[inline]
fn check(value: u64, limit: u64, what: &str, advice: &str) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::limit(format!("{what} would pass the limit of {limit}{advice}")))
}

pub(crate) fn check_degree(degree: u64) -> Result<()> {
    check(degree, DEGREE, "the degree of a piece", "")
}

pub(crate) fn check_isolation_degree(degree: usize) -> Result<()> {
    check(degree as u64, ISOLATION_DEGREE, "the degree of a polynomial whose roots are sought", "")
}

pub(crate) fn check_breakpoints(count: usize) -> Result<()> {
    check(count as u64, BREAKPOINTS as u64, "the number of breakpoints", "")
}

pub(crate) fn check_algebraic_degree(degree: u64) -> Result<()> {
    let advice = "; `decimal` prints a number without its minimal polynomial";
    check(degree, ALGEBRAIC_DEGREE, "the algebraic degree", advice)
}

pub(crate) fn check_precision(bits: u64) -> Result<()> {
    check(bits, PRECISION, "the precision that tells two numbers apart", " bits")
}

pub(crate) fn check_decimal_digits(digits: u64) -> Result<()> {
    check(digits, DECIMAL_DIGITS, "the digits of `decimal`", "")
}
