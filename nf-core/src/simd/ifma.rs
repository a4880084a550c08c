//! Eight lanes, with the 52-bit multipliers of AVX-512 IFMA.

#![expect(unsafe_code, reason = "vector instructions")]

use std::arch::x86_64::*;

use super::{Kernel, Lanes, quotient};
use crate::number::PrimeField;

const MASK: u64 = (1 << 52) - 1;

#[derive(Clone, Copy)]
pub(super) struct Ifma(());

/// Declares methods whose bodies use the unit's instructions.
macro_rules! instructions {
    ($(fn $name:ident($self:ident $(, $argument:tt: $type:ty)*) $(-> $output:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name($self $(, $argument: $type)*) $(-> $output)? {
            // SAFETY: `self` exists only if the processor has the instructions, and each pointer
            // is taken from a slice that has been cut to the length accessed.
            unsafe { $body }
        }
    )*};
}
pub(super) use instructions;

impl Ifma {
    #[inline]
    pub(super) fn detect() -> Option<Ifma> {
        let present =
            is_x86_feature_detected!("avx512ifma") && is_x86_feature_detected!("avx512dq");
        present.then_some(Ifma(()))
    }

    #[inline]
    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn run<K: Kernel>(unit: Ifma, kernel: K) -> K::Output {
            kernel.run(unit)
        }
        // SAFETY: `self` exists only if the processor has these features.
        unsafe { run(self, kernel) }
    }
}

impl Lanes for Ifma {
    const WIDTH: usize = 8;
    type Vector = __m512i;
    /// The sums of the low and of the high 52 bits of the products.
    type Sum = [__m512i; 2];
    /// The prime, and 1, 2^52 and 2^104 as factors.
    type Reducer = (__m512i, [[__m512i; 2]; 3]);

    instructions! {
        fn splat(self, word: u64) -> __m512i {
            _mm512_set1_epi64(word as i64)
        }

        fn load(self, words: &[u64]) -> __m512i {
            _mm512_loadu_si512(words[..8].as_ptr().cast())
        }

        fn repeat(self, words: &[u64], count: usize) -> __m512i {
            match count {
                2 => _mm512_broadcast_i64x2(_mm_loadu_si128(words[..2].as_ptr().cast())),
                4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(words[..4].as_ptr().cast())),
                _ => self.load(words),
            }
        }

        fn store(self, words: &mut [u64], a: __m512i) {
            _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), a)
        }

        fn add(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi64(a, b)
        }

        fn sub(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_sub_epi64(a, b)
        }

        fn fold(self, a: __m512i, bound: __m512i) -> __m512i {
            _mm512_min_epu64(a, self.sub(a, bound))
        }

        fn mul(self, a: __m512i, factor: [__m512i; 2], p: __m512i) -> __m512i {
            let zero = self.splat(0);
            let multiple = _mm512_madd52hi_epu64(zero, a, factor[1]);
            let low = _mm512_madd52lo_epu64(zero, a, factor[0]);
            let difference = _mm512_madd52lo_epu64(low, multiple, self.sub(zero, p));
            _mm512_and_si512(difference, self.splat(MASK))
        }

        fn zip(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
            let low = _mm512_permutex2var_epi64(a, self.load(&[0, 8, 1, 9, 2, 10, 3, 11]), b);
            (low, _mm512_permutex2var_epi64(a, self.load(&[4, 12, 5, 13, 6, 14, 7, 15]), b))
        }

        fn unzip(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
            let even = _mm512_permutex2var_epi64(a, self.load(&[0, 2, 4, 6, 8, 10, 12, 14]), b);
            (even, _mm512_permutex2var_epi64(a, self.load(&[1, 3, 5, 7, 9, 11, 13, 15]), b))
        }

        fn accumulate(self, sum: Self::Sum, a: __m512i, b: __m512i, _r: &Self::Reducer) -> Self::Sum {
            [_mm512_madd52lo_epu64(sum[0], a, b), _mm512_madd52hi_epu64(sum[1], a, b)]
        }

        fn finish(self, sum: Self::Sum, reducer: &Self::Reducer) -> __m512i {
            // The multipliers read only the low 52 bits of each digit.
            let (p, [one, radix, square]) = *reducer;
            let (high, twice) = (self.add(sum[1], _mm512_srli_epi64::<52>(sum[0])), self.add(p, p));
            let low = self.fold(self.add(self.mul(sum[0], one, p), self.mul(high, radix, p)), twice);
            let total = self.add(low, self.mul(_mm512_srli_epi64::<52>(high), square, p));
            self.fold(self.fold(total, twice), p)
        }
    }

    #[inline(always)]
    fn reducer(self, field: &PrimeField) -> Self::Reducer {
        let p = field.modulus();
        let radix = (1 << 52) % p;
        let square = field.mul(radix, radix);
        let one = [self.splat(1), self.splat(quotient(1, p))];
        let radix = [self.splat(radix), self.splat(quotient(radix, p))];
        (self.splat(p), [one, radix, [self.splat(square), self.splat(quotient(square, p))]])
    }

    #[inline(always)]
    fn start(self, a: __m512i) -> Self::Sum {
        [a, self.splat(0)]
    }
}
