//! AVX2 multiplies 32 bits by 32, so each number is two digits of 26 bits.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Block, Kernel, Lanes, Modulus};

const DIGIT: u64 = (1 << 26) - 1;

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Avx2> {
        is_x86_feature_detected!("avx2").then_some(Avx2(()))
    }

    pub fn run(self, kernel: impl Kernel) {
        #[target_feature(enable = "avx2")]
        fn enabled(lanes: Avx2, kernel: impl Kernel) {
            kernel.run(lanes);
        }
        // SAFETY: `self` shows that the feature was detected.
        unsafe { enabled(self, kernel) }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn low(a: __m256i) -> __m256i {
    _mm256_and_si256(a, _mm256_set1_epi64x(DIGIT as i64))
}

#[inline]
#[target_feature(enable = "avx2")]
fn high(a: __m256i) -> __m256i {
    _mm256_srli_epi64::<26>(a)
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_product(sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
    _mm256_add_epi64(sum, _mm256_mul_epu32(a, b))
}

#[inline]
#[target_feature(enable = "avx2")]
fn mul_add(sum: [__m256i; 3], a: __m256i, b: __m256i) -> [__m256i; 3] {
    let middle = add_product(add_product(sum[1], low(a), high(b)), high(a), low(b));
    [add_product(sum[0], low(a), low(b)), middle, add_product(sum[2], high(a), high(b))]
}

#[inline]
#[target_feature(enable = "avx2")]
fn join(a: [__m256i; 3], b: [__m256i; 3]) -> [__m256i; 3] {
    [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1]), _mm256_add_epi64(a[2], b[2])]
}

/// Clears and drops one digit at a time.
#[inline]
#[target_feature(enable = "avx2")]
fn reduce(mut sum: [__m256i; 3], modulus: &Modulus) -> __m256i {
    let p = _mm256_set1_epi64x(modulus.field.modulus() as i64);
    let inverse = low(_mm256_set1_epi64x(modulus.inverse as i64));
    for digit in 0..2 {
        let multiple = low(_mm256_mul_epu32(sum[digit], inverse));
        let carry = high(add_product(sum[digit], multiple, low(p)));
        sum[digit + 1] = add_product(_mm256_add_epi64(sum[digit + 1], carry), multiple, high(p));
    }
    _mm256_sub_epi64(sum[2], _mm256_andnot_si256(_mm256_cmpgt_epi64(p, sum[2]), p))
}

impl Lanes for Avx2 {
    type Words = [__m256i; 2];
    /// For each half of the lanes, the sums at 2^0, 2^26 and 2^52.
    type Sum = [[__m256i; 3]; 2];

    #[inline(always)]
    fn load(self, block: &Block) -> Self::Words {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { std::mem::transmute(*block) }
    }

    #[inline(always)]
    fn store(self, words: Self::Words) -> Block {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { std::mem::transmute(words) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Words {
        // SAFETY: `self` shows that the feature was detected.
        [unsafe { _mm256_set1_epi64x(word as i64) }; 2]
    }

    #[inline(always)]
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words {
        // SAFETY: `self` shows that the feature was detected.
        unsafe { [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])] }
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [[self.splat(0)[0]; 3]; 2]
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, a: Self::Words, b: Self::Words) -> Self::Sum {
        // SAFETY: `self` shows that the feature was detected.
        unsafe { [mul_add(sum[0], a[0], b[0]), mul_add(sum[1], a[1], b[1])] }
    }

    #[inline(always)]
    fn join(self, a: Self::Sum, b: Self::Sum) -> Self::Sum {
        // SAFETY: `self` shows that the feature was detected.
        unsafe { [join(a[0], b[0]), join(a[1], b[1])] }
    }

    #[inline(always)]
    fn reduce(self, sum: Self::Sum, modulus: &Modulus) -> Self::Words {
        // SAFETY: `self` shows that the feature was detected.
        unsafe { [reduce(sum[0], modulus), reduce(sum[1], modulus)] }
    }
}
