//! Modular arithmetic on eight residues at a time.
//!
//! A [`Kernel`] is written once, against [`Lanes`], and [`run`] picks the instruction set. All of
//! them compute the same words: sums of products of numbers below 2^50, and Montgomery's
//! reduction by 2^52.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod portable;

use crate::number::PrimeField;

/// The residues in a [`Block`].
pub(crate) const LANES: usize = 8;

/// Montgomery's radix is 2 to this power.
pub(crate) const RADIX_BITS: u32 = 52;

/// Eight words on one cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Block(pub [u64; LANES]);

/// An odd prime below 2^50, with what the reduction needs.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    pub field: PrimeField,
    /// `2^52` as a residue. A factor that carries it cancels the division in [`Lanes::reduce`].
    pub radix: u64,
    /// `-1/p` modulo 2^52.
    inverse: u64,
}

impl Modulus {
    pub fn new(field: PrimeField) -> Modulus {
        let p = field.modulus();
        assert!(p % 2 == 1 && p >> 50 == 0, "vector kernels need an odd prime below 2^50");
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        Modulus {
            field,
            radix: (1 << RADIX_BITS) % p,
            inverse: inverse.wrapping_neg() % (1 << RADIX_BITS),
        }
    }
}

/// An instruction set. To have a value of the type is proof that the processor has it.
pub(crate) trait Lanes: Copy {
    type Words: Copy;
    /// Sums of at most 1024 products.
    type Sum: Copy;

    fn load(self, block: &Block) -> Self::Words;
    fn store(self, words: Self::Words) -> Block;
    fn splat(self, word: u64) -> Self::Words;
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn zero(self) -> Self::Sum;
    fn mul_add(self, sum: Self::Sum, a: Self::Words, b: Self::Words) -> Self::Sum;
    fn join(self, a: Self::Sum, b: Self::Sum) -> Self::Sum;
    /// The residues of `sum / 2^52`, for sums below `p * 2^52`.
    fn reduce(self, sum: Self::Sum, modulus: &Modulus) -> Self::Words;
}

/// A loop for any instruction set. `run` must be `#[inline(always)]` and keep `lanes` out of
/// closures, or it is compiled for the baseline processor.
pub(crate) trait Kernel {
    fn run<L: Lanes>(self, lanes: L);
}

/// Runs `kernel` on the best instruction set that the processor has.
pub(crate) fn run(kernel: impl Kernel) {
    #[cfg(target_arch = "x86_64")]
    if let Some(lanes) = ifma::Ifma::detect() {
        return lanes.run(kernel);
    } else if let Some(lanes) = avx2::Avx2::detect() {
        return lanes.run(kernel);
    }
    kernel.run(portable::Portable);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    struct Dot<'a>(&'a [Block], &'a [Block], Modulus, &'a mut Block);

    impl Kernel for Dot<'_> {
        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) {
            let mut sum = lanes.zero();
            for (a, b) in self.0.iter().zip(self.1) {
                sum = lanes.join(lanes.mul_add(lanes.zero(), lanes.load(a), lanes.load(b)), sum);
            }
            *self.3 = lanes.store(lanes.add(lanes.reduce(sum, &self.2), lanes.splat(1)));
        }
    }

    #[test]
    fn every_instruction_set_agrees_with_the_field() {
        let mut random = Random::new(1);
        for (bits, length) in [(50, 1), (50, 4), (46, 64), (42, 1024), (5, 7)] {
            let field = PrimeField::new(crate::number::primes_below(1 << bits).next().unwrap());
            let (modulus, p) = (Modulus::new(field), field.modulus());
            let mut block = |_| {
                Block(std::array::from_fn(|lane| {
                    [0, p - 1].get(lane).copied().unwrap_or_else(|| random.below(p))
                }))
            };
            let [a, b] = [(); 2].map(|()| (0..length).map(&mut block).collect::<Vec<_>>());
            let expected = Block(std::array::from_fn(|lane| {
                let sum = a
                    .iter()
                    .zip(&b)
                    .fold(0, |sum, (a, b)| field.add(sum, field.mul(a.0[lane], b.0[lane])));
                field.mul(sum, field.inverse(modulus.radix).unwrap()) + 1
            }));
            let mut results = [expected; 3];
            Dot(&a, &b, modulus, &mut results[0]).run(portable::Portable);
            #[cfg(target_arch = "x86_64")]
            {
                avx2::Avx2::detect()
                    .inspect(|lanes| lanes.run(Dot(&a, &b, modulus, &mut results[1])));
                ifma::Ifma::detect()
                    .inspect(|lanes| lanes.run(Dot(&a, &b, modulus, &mut results[2])));
            }
            assert_eq!(results, [expected; 3]);
        }
    }
}
