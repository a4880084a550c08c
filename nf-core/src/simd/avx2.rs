//! Four lanes, with exact products from fused multiply-adds (van der Hoeven, Lecerf and Quintin
//! 2016).

#![expect(unsafe_code, reason = "vector instructions")]

use std::arch::x86_64::*;

use super::ifma::instructions;
use super::{Kernel, Lanes};
use crate::number::PrimeField;

/// Adding this rounds a smaller float to an integer, and leaves that in the low bits.
const MAGIC: f64 = (1u64 << 52) as f64;

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Avx2> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Avx2(()))
    }

    #[inline]
    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,fma")]
        fn run<K: Kernel>(unit: Avx2, kernel: K) -> K::Output {
            kernel.run(unit)
        }
        // SAFETY: `self` exists only if the processor has these features.
        unsafe { run(self, kernel) }
    }

    instructions! {
        fn float(self, a: __m256i) -> __m256d {
            let magic = _mm256_set1_pd(MAGIC);
            _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(a), magic), magic)
        }

        // `a * b - q * p`, plus `p` if that is negative, where `q` is the integer nearest to
        // `a * ratio`. Every step is exact, since the results are integers below 2^52.
        fn remainder(self, a: __m256d, b: __m256d, ratio: __m256d, p: __m256d) -> __m256i {
            let magic = _mm256_set1_pd(MAGIC);
            let multiple = _mm256_sub_pd(_mm256_fmadd_pd(a, ratio, magic), magic);
            let high = _mm256_mul_pd(a, b);
            let r = _mm256_add_pd(_mm256_fnmadd_pd(multiple, p, high), _mm256_fmsub_pd(a, b, high));
            let r = _mm256_blendv_pd(r, _mm256_add_pd(r, p), r);
            _mm256_castpd_si256(_mm256_xor_pd(_mm256_add_pd(r, magic), magic))
        }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Vector = __m256i;
    /// Kept reduced.
    type Sum = __m256i;
    /// The prime as an integer and as a float, and its reciprocal.
    type Reducer = (__m256i, __m256d, __m256d);

    instructions! {
        fn splat(self, word: u64) -> __m256i {
            _mm256_set1_epi64x(word as i64)
        }

        fn load(self, words: &[u64]) -> __m256i {
            _mm256_loadu_si256(words[..4].as_ptr().cast())
        }

        fn repeat(self, words: &[u64], count: usize) -> __m256i {
            match count {
                2 => _mm256_broadcastsi128_si256(_mm_loadu_si128(words[..2].as_ptr().cast())),
                _ => self.load(words),
            }
        }

        fn store(self, words: &mut [u64], a: __m256i) {
            _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), a)
        }

        fn add(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi64(a, b)
        }

        fn sub(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_sub_epi64(a, b)
        }

        fn fold(self, a: __m256i, bound: __m256i) -> __m256i {
            let difference = _mm256_castsi256_pd(self.sub(a, bound));
            _mm256_castpd_si256(_mm256_blendv_pd(difference, _mm256_castsi256_pd(a), difference))
        }

        fn mul(self, a: __m256i, factor: [__m256i; 2], p: __m256i) -> __m256i {
            let one = _mm256_set1_pd(1.0);
            let ratio = _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(factor[1]), one), one);
            self.remainder(self.float(a), self.float(factor[0]), ratio, self.float(p))
        }

        fn zip(self, a: __m256i, b: __m256i) -> (__m256i, __m256i) {
            let (even, odd) = (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            let low = _mm256_permute2x128_si256::<0x20>(even, odd);
            (low, _mm256_permute2x128_si256::<0x31>(even, odd))
        }

        fn unzip(self, a: __m256i, b: __m256i) -> (__m256i, __m256i) {
            let low = _mm256_permute2x128_si256::<0x20>(a, b);
            let high = _mm256_permute2x128_si256::<0x31>(a, b);
            (_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high))
        }

        fn reducer(self, field: &PrimeField) -> Self::Reducer {
            let p = field.modulus();
            (self.splat(p), _mm256_set1_pd(p as f64), _mm256_set1_pd(1.0 / p as f64))
        }

        fn accumulate(self, sum: __m256i, a: __m256i, b: __m256i, reducer: &Self::Reducer) -> __m256i {
            // The multiple is off by less than 3/4, so the remainder is below `p`.
            let (b, (p, float, reciprocal)) = (self.float(b), *reducer);
            let product = self.remainder(self.float(a), b, _mm256_mul_pd(b, reciprocal), float);
            self.fold(self.add(sum, product), p)
        }
    }

    #[inline(always)]
    fn start(self, a: __m256i) -> __m256i {
        a
    }

    #[inline(always)]
    fn finish(self, sum: __m256i, _reducer: &Self::Reducer) -> __m256i {
        sum
    }
}
