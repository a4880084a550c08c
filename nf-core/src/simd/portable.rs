//! One lane, for any processor and for the ends of vectors.

use super::Lanes;
use crate::number::PrimeField;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    const WIDTH: usize = 1;
    type Vector = u64;
    type Sum = u128;
    type Reducer = PrimeField;

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn repeat(self, words: &[u64], _count: usize) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: u64) {
        words[0] = a;
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a + b
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a - b
    }

    #[inline(always)]
    fn fold(self, a: u64, bound: u64) -> u64 {
        a.min(a.wrapping_sub(bound))
    }

    #[inline(always)]
    fn mul(self, a: u64, [factor, quotient]: [u64; 2], p: u64) -> u64 {
        let multiple = ((u128::from(a) * u128::from(quotient << 12)) >> 64) as u64;
        a.wrapping_mul(factor).wrapping_sub(multiple.wrapping_mul(p))
    }

    #[inline(always)]
    fn zip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn unzip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn reducer(self, field: &PrimeField) -> PrimeField {
        *field
    }

    #[inline(always)]
    fn start(self, a: u64) -> u128 {
        a.into()
    }

    #[inline(always)]
    fn accumulate(self, sum: u128, a: u64, b: u64, _field: &PrimeField) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }

    #[inline(always)]
    fn finish(self, sum: u128, field: &PrimeField) -> u64 {
        field.reduce_wide(sum)
    }
}
