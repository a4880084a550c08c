//! The fixed limits. Past one, the answer is an error of kind `Limit`; time and memory are
//! limited by a [`Budget`](crate::Budget).

use crate::{Error, Result};

/// How deep brackets, calls and lists may nest.
pub const NESTING: usize = 5_000;

/// The size of one source text, in bytes.
pub const INPUT_BYTES: usize = 1 << 30;

/// The size of one printed result, in bytes.
pub const OUTPUT_BYTES: usize = 1 << 30;

/// The largest exponent of a variable.
pub const EXPONENT: u64 = i64::MAX as u64;

/// The degree of a gcd's dense images in one variable. Sparse inputs of higher degree still work
/// if they are coprime or one divides the other, and a few steps of Euclid's algorithm show it.
pub const GCD_DEGREE: u64 = 10_000_000;

/// The decimal digits of one integer. A single product of integers cannot be interrupted, so
/// this is what lets a deadline hold.
pub const DIGITS: u64 = 1_000_000;

/// Refuses an integer of `bits` bits if it would pass [`DIGITS`].
pub fn check_bits(bits: u64) -> Result<()> {
    if bits <= (DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1 {
        return Ok(());
    }
    Err(Error::limit(format!("a number would pass the limit of {DIGITS} digits")))
}

/// Refuses a printed result of `bytes` bytes if it would pass [`OUTPUT_BYTES`].
pub fn check_output(bytes: usize) -> Result<()> {
    if bytes <= OUTPUT_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!("the result passes the output limit of {} GiB", OUTPUT_BYTES >> 30)))
}

/// The error for an exponent past [`EXPONENT`].
pub fn exponent_error() -> Error {
    Error::limit("an exponent would pass the limit of 2^63 - 1")
}

/// The error for nesting past [`NESTING`].
pub fn nesting_error() -> Error {
    Error::limit(format!("the nesting passes the limit of {NESTING} levels"))
}
