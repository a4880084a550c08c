//! The fixed limits of this engine, beside those of [`nf_core::limits`].

use nf_core::Error;

/// The largest prime whose roots of unity are all written out, as `sqrt(p)*exp(2*i*pi/p)` needs.
pub(crate) const EXPANDED_PRIME: u64 = 1_000_000;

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
