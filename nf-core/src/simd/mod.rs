//! Arithmetic on vectors of residues below 2^50. A kernel is written once against [`Lanes`], and
//! runs on the widest vector unit that the processor has. Its result is the same on all of them.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod portable;
mod sums;

pub(crate) use portable::Portable;
pub(crate) use sums::{add_multiple, combination, sum_of_products};

use crate::number::PrimeField;

/// Vector code serves the primes below this.
pub(crate) const PRIME_BOUND: u64 = 1 << 50;

/// The most products that one [`Lanes::Sum`] holds.
const SUM_TERMS: usize = 4000;

/// The residues in a [`Block`]. Every unit's width divides it.
pub(crate) const LANES: usize = 8;

/// Residues that fill one cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Block(pub [u64; LANES]);

/// `floor(factor * 2^52 / p)`, which makes products by `factor` cheap (Harvey 2014).
#[inline]
pub(crate) fn quotient(factor: u64, p: u64) -> u64 {
    ((u128::from(factor) << 52) / u128::from(p)) as u64
}

/// A vector unit. Holding a value of such a type shows that the processor has it.
pub(crate) trait Lanes: Copy {
    /// The words in a vector.
    const WIDTH: usize;
    type Vector: Copy;
    /// A sum of products that has not been reduced.
    type Sum: Copy;
    /// What `finish` needs to know of a prime.
    type Reducer: Copy;

    fn splat(self, word: u64) -> Self::Vector;
    /// The first `WIDTH` words.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// The first `count` words over and over, for `count` a power of two in `2..=WIDTH`.
    fn repeat(self, words: &[u64], count: usize) -> Self::Vector;
    fn store(self, words: &mut [u64], a: Self::Vector);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a - bound` if that is not negative, and else `a`.
    fn fold(self, a: Self::Vector, bound: Self::Vector) -> Self::Vector;
    /// A number below `2p` that is congruent to `a * factor[0]`, for `a` below 2^52, `factor[0]`
    /// below `p`, and its [`quotient`] in `factor[1]`.
    fn mul(self, a: Self::Vector, factor: [Self::Vector; 2], p: Self::Vector) -> Self::Vector;
    /// The words of `a` and `b` in turn.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    /// The inverse of `zip`.
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);

    fn reducer(self, field: &PrimeField) -> Self::Reducer;
    /// The sum that holds just `a`, which is below `p`.
    fn start(self, a: Self::Vector) -> Self::Sum;
    /// `sum + a * b`, for `a` below 2^50 and `b` below `p`.
    fn accumulate(
        self,
        sum: Self::Sum,
        a: Self::Vector,
        b: Self::Vector,
        reducer: &Self::Reducer,
    ) -> Self::Sum;
    /// The least residue of a sum.
    fn finish(self, sum: Self::Sum, reducer: &Self::Reducer) -> Self::Vector;
}

/// Work for a vector unit. `run` and all that it calls must be `#[inline(always)]`, or they are
/// compiled without the unit's instructions.
pub(crate) trait Kernel {
    type Output;

    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// Runs `kernel` on the best unit.
#[inline]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    {
        if let Some(unit) = ifma::Ifma::detect() {
            return unit.run(kernel);
        }
        if let Some(unit) = avx2::Avx2::detect() {
            return unit.run(kernel);
        }
    }
    kernel.run(Portable)
}

/// Runs a copy of a kernel on every unit that the processor has, and checks that they agree.
#[cfg(test)]
pub(crate) fn on_every_unit<K: Kernel<Output: PartialEq + std::fmt::Debug> + Clone>(
    kernel: K,
) -> K::Output {
    let expected = kernel.clone().run(Portable);
    #[cfg(target_arch = "x86_64")]
    {
        let outputs = [
            ifma::Ifma::detect().map(|unit| unit.run(kernel.clone())),
            avx2::Avx2::detect().map(|unit| unit.run(kernel)),
        ];
        outputs.into_iter().flatten().for_each(|output| assert_eq!(output, expected));
    }
    expected
}
