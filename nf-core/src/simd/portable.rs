//! The twin for any processor, on two-word integers.

use std::array::from_fn;

use super::{Block, LANES, Lanes, Modulus, RADIX_BITS};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Words = [u64; LANES];
    type Sum = [u128; LANES];

    #[inline(always)]
    fn load(self, block: &Block) -> Self::Words {
        block.0
    }

    #[inline(always)]
    fn store(self, words: Self::Words) -> Block {
        Block(words)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Words {
        [word; LANES]
    }

    #[inline(always)]
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words {
        from_fn(|lane| a[lane] + b[lane])
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [0; LANES]
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, a: Self::Words, b: Self::Words) -> Self::Sum {
        from_fn(|lane| sum[lane] + u128::from(a[lane]) * u128::from(b[lane]))
    }

    #[inline(always)]
    fn join(self, a: Self::Sum, b: Self::Sum) -> Self::Sum {
        from_fn(|lane| a[lane] + b[lane])
    }

    #[inline(always)]
    fn reduce(self, sum: Self::Sum, modulus: &Modulus) -> Self::Words {
        let p = modulus.field.modulus();
        sum.map(|sum| {
            let multiple = (sum as u64).wrapping_mul(modulus.inverse) % (1 << RADIX_BITS);
            let quotient = ((sum + u128::from(multiple) * u128::from(p)) >> RADIX_BITS) as u64;
            quotient.min(quotient.wrapping_sub(p))
        })
    }
}
