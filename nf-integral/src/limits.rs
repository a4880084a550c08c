//! The fixed limits of this engine, beside those of [`nf_core::limits`].

use nf_core::{Error, Result, limits};

/// The highest order of a derivative.
pub(crate) const ORDER: u32 = 1_000_000;

/// Terms, factors and words are numbered in 32 bits, with room for what comes between two checks.
const COUNT: usize = 1 << 31;

pub(crate) fn check_order(order: u64) -> Result<u32> {
    let order = u32::try_from(order).ok().filter(|&order| order <= ORDER);
    order.ok_or_else(|| {
        Error::limit(format!("the order of a derivative would pass the limit of {ORDER}"))
    })
}

/// A deeper word could be printed but not read back.
pub(crate) fn check_depth(depth: usize) -> Result<()> {
    if depth <= limits::NESTING {
        return Ok(());
    }
    Err(Error::limit(format!(
        "antiderivatives would nest past the limit of {} levels",
        limits::NESTING
    )))
}

pub(crate) fn check_exponent(exponent: Option<u64>) -> Result<u64> {
    exponent.filter(|&n| n <= limits::EXPONENT).ok_or_else(limits::exponent_error)
}

pub(crate) fn check_count(count: usize) -> Result<()> {
    if count <= COUNT {
        return Ok(());
    }
    Err(Error::limit("a value would pass the limit of 2^31 terms or factors"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_on_terms_is_named() {
        assert!(check_count(1 << 31).is_ok());
        assert!(check_count((1 << 31) + 1).unwrap_err().message().contains("2^31 terms"));
    }
}
