//! Integer roots, in steps that a deadline can interrupt.

use nf_core::number::Integer;
use nf_core::{Budget, Result};

/// The greatest `r` with `r^degree <= n`, for a positive `n` and a degree of at least 2.
pub(crate) fn integer_root(n: &Integer, degree: u64, budget: &Budget) -> Result<Integer> {
    if degree == 2
        && n.bits() < 120
        && let Some(root) = n.sqrt_floor()
    {
        return Ok(root);
    }
    let bits = n.bits().div_ceil(degree);
    if bits <= 32 {
        let mut root = Integer::ZERO;
        for bit in (0..bits).rev() {
            budget.charge(64 + n.words().pow(2))?;
            let candidate = &root + (Integer::ONE << bit);
            if candidate.pow(degree) <= *n {
                root = candidate;
            }
        }
        return Ok(root);
    }
    // Newton's method falls to the root from above, and the upper half of the bits starts it.
    let shift = bits / 2;
    let mut root =
        (integer_root(&(n >> (shift * degree)), degree, budget)? + Integer::ONE) << shift;
    loop {
        budget.charge(64 + n.words().pow(2))?;
        let quotient = n.div_mod_floor(&root.pow(degree - 1)).0;
        let next = (&root * Integer::from(degree - 1) + quotient).div_mod_floor(&degree.into()).0;
        if next >= root {
            return Ok(root);
        }
        root = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_are_exact_at_powers_and_beside_them() {
        for degree in [2, 3, 7, 40] {
            for root in [2.into(), 65_537.into(), Integer::from(3).pow(200)] {
                let of = |n: Integer| integer_root(&n, degree, &Budget::default()).unwrap();
                let power: Integer = Integer::pow(&root, degree);
                assert_eq!(of(&power + Integer::ONE), root);
                assert_eq!(of(&power - Integer::ONE), &root - Integer::ONE);
                assert_eq!(of(power), root);
            }
        }
    }
}
