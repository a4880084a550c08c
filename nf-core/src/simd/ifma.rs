//! AVX-512 IFMA: one instruction adds the low or the high 52 bits of eight products.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Block, Kernel, Lanes, Modulus};

#[derive(Clone, Copy)]
pub(super) struct Ifma(());

impl Ifma {
    pub fn detect() -> Option<Ifma> {
        (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"))
            .then_some(Ifma(()))
    }

    pub fn run(self, kernel: impl Kernel) {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enabled(lanes: Ifma, kernel: impl Kernel) {
            kernel.run(lanes);
        }
        // SAFETY: `self` shows that the features were detected.
        unsafe { enabled(self, kernel) }
    }
}

impl Lanes for Ifma {
    type Words = __m512i;
    /// The sums of the low and of the high halves.
    type Sum = [__m512i; 2];

    #[inline(always)]
    fn load(self, block: &Block) -> __m512i {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { std::mem::transmute(*block) }
    }

    #[inline(always)]
    fn store(self, words: __m512i) -> Block {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { std::mem::transmute(words) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` shows that the features were detected.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` shows that the features were detected.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn mul_add(self, [low, high]: Self::Sum, a: __m512i, b: __m512i) -> Self::Sum {
        // SAFETY: `self` shows that the features were detected.
        unsafe { [_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)] }
    }

    #[inline(always)]
    fn join(self, a: Self::Sum, b: Self::Sum) -> Self::Sum {
        [self.add(a[0], b[0]), self.add(a[1], b[1])]
    }

    #[inline(always)]
    fn reduce(self, sum: Self::Sum, modulus: &Modulus) -> __m512i {
        let p = self.splat(modulus.field.modulus());
        // SAFETY: `self` shows that the features were detected.
        unsafe {
            let multiple =
                _mm512_madd52lo_epu64(self.splat(0), sum[0], self.splat(modulus.inverse));
            // Adding the multiple would round the low half up to a multiple of 2^52.
            let carry = _mm512_srli_epi64::<52>(self.add(sum[0], self.splat((1 << 52) - 1)));
            let quotient = _mm512_madd52hi_epu64(self.add(sum[1], carry), multiple, p);
            _mm512_min_epu64(quotient, _mm512_sub_epi64(quotient, p))
        }
    }
}
