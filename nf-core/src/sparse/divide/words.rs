//! Exact division where the divisor and the quotient have word-sized coefficients, so that the
//! remainder fits in two words.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::number::Integer;
use crate::ring::Ring;
use crate::sparse::Sparse;
use crate::{Budget, Result};

/// The integers, as far as a division needs them. It refuses a quotient that might overflow a sum.
struct Words {
    quotient_bits: u64,
    has_refused: AtomicBool,
}

impl Ring for Words {
    type Element = i128;

    fn integer(&self, n: &Integer) -> i128 {
        n.to_i128().expect("only zero and one are asked for")
    }

    fn zero(&self) -> i128 {
        0
    }

    fn is_zero(&self, a: &i128) -> bool {
        *a == 0
    }

    fn add(&self, a: &i128, b: &i128) -> i128 {
        a + b
    }

    fn neg(&self, a: &i128) -> i128 {
        -a
    }

    fn mul(&self, a: &i128, b: &i128) -> i128 {
        i128::from(*a as i64) * i128::from(*b as i64)
    }

    fn divide(&self, a: &i128, b: &i128) -> Option<i128> {
        let quotient = a.checked_div(*b).filter(|quotient| quotient * b == *a)?;
        if quotient.unsigned_abs() >> self.quotient_bits != 0 {
            self.has_refused.store(true, Relaxed);
            return None;
        }
        Some(quotient)
    }
}

/// The outcome of `a / b`, unless the numbers are too long for this method.
pub(super) fn divide(
    a: &Sparse<Integer>,
    b: &Sparse<Integer>,
    budget: &Budget,
) -> Result<Option<Option<Sparse<Integer>>>> {
    if b.len() < 8 || a.height() > 125 || b.height() > 63 {
        return Ok(None);
    }
    // A coefficient of the remainder is one of `a` and at most a product for each term of `b`.
    let quotient_bits = (125 - b.height() - u64::from(b.len().ilog2())).min(63);
    let ring = Words { quotient_bits, has_refused: AtomicBool::new(false) };
    let [a, b] = [a, b].map(|polynomial| polynomial.map_coefficients(Integer::to_i128));
    let quotient = a.divide_in(&b, &ring, budget)?;
    Ok((!ring.has_refused.into_inner())
        .then(|| quotient.map(|quotient| quotient.map_coefficients(|&c| Some(c.into())))))
}
