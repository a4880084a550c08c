//! The fixed limits of this engine, beside those of [`nf_core::limits`].

use nf_core::{Error, Result};

/// The largest prime whose roots of unity are all written out, as `sqrt(p)*exp(2*i*pi/p)` needs.
pub(crate) const EXPANDED_PRIME: u64 = 1_000_000;

/// The digits of the order of a root of unity. The gcds in a sum of angles are not interrupted.
const ORDER_DIGITS: u64 = 100_000;

/// The degree of a field in which an inverse or a common factor is computed.
pub(crate) const FIELD_DEGREE: u64 = 20_000;

/// The bits of a number that must be factored, once its small factors are gone.
pub(crate) const FACTORED_BITS: u64 = 2048;

/// The significant digits of `decimal`.
pub(crate) const DECIMAL_DIGITS: u64 = 100_000;

/// The working precision of balls, in bits.
pub(crate) const PRECISION: u64 = 1 << 19;

/// The order of a derivative, unless it is of a polynomial.
pub(crate) const DERIVATIVE_ORDER: u64 = 1_000_000;

pub(crate) fn field_degree_error() -> Error {
    Error::limit(format!(
        "the roots in this quotient generate a field whose degree passes the limit of {FIELD_DEGREE}"
    ))
}

pub(crate) fn lattice_degree_error() -> Error {
    Error::limit("a degree in this quotient, or a ratio of frequencies, passes the limit of 2^62")
}

/// Refuses a root of unity whose order has this many bits, if they are too many.
pub(crate) fn check_order(bits: u64) -> Result<()> {
    if bits as f64 <= ORDER_DIGITS as f64 * std::f64::consts::LOG2_10 {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the order of a root of unity passes the limit of {ORDER_DIGITS} digits"
    )))
}
