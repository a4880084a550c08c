//! Integers from their residues, eight at a time, through digits in mixed radix (Garner 1959).

use smallvec::SmallVec;

use crate::number::{Integer, PrimeField, primes_below};
use crate::simd::{self, Block, Kernel, Lanes, Modulus, RADIX_BITS};

pub(super) struct Basis {
    pub moduli: Vec<Modulus>,
    /// Digit `i` is the dot product of row `i` with the digits before it and residue `i`.
    rows: Vec<Vec<u64>>,
}

impl Basis {
    /// Primes for signed integers below `2^bits`, so small that a sum of `length` products of
    /// their residues takes one reduction.
    pub fn new(bits: u64, length: usize) -> Basis {
        let length = length.max(bits as usize / 40 + 2);
        let prime_bits = RADIX_BITS - length.next_power_of_two().ilog2().max(2);
        // The primes are just below a power of two, so together they lose less than one bit. Two
        // more bits let the top digit tell the sign.
        let count = (bits + 3).div_ceil(prime_bits.into()) as usize;
        let moduli: Vec<Modulus> = primes_below(1 << prime_bits)
            .take(count)
            .map(|p| Modulus::new(PrimeField::new(p)))
            .collect();
        let row = |(index, Modulus { field, radix, .. }): (usize, &Modulus)| {
            let mut weights = vec![1];
            moduli[..index].iter().for_each(|earlier| {
                weights.push(
                    field
                        .mul(weights[weights.len() - 1], earlier.field.modulus() % field.modulus()),
                )
            });
            let scale =
                field.mul(*radix, field.inverse(weights[index]).expect("the primes are distinct"));
            weights[..index]
                .iter()
                .map(|&weight| field.neg(field.mul(weight, scale)))
                .chain([scale])
                .collect()
        };
        Basis { rows: moduli.iter().enumerate().map(row).collect(), moduli }
    }

    /// Replaces a block of residues for each prime by a block of digits.
    pub fn to_digits(&self, blocks: &mut [Block]) {
        simd::run(Digits { basis: self, blocks });
    }

    /// The integer in one lane of the digits, unless it is zero.
    #[inline]
    pub fn integer(&self, digits: &[Block], lane: usize) -> Option<Integer> {
        let mut digits = digits
            .iter()
            .zip(&self.moduli)
            .map(|(block, modulus)| (block.0[lane], modulus.field.modulus()))
            .rev();
        let (top, prime) = digits.next()?;
        let is_negative = top > prime / 2;
        // The complement of the digits of a negative number is one less than its magnitude.
        let magnitude =
            |digit: u64, prime: u64| if is_negative { prime - 1 - digit } else { digit };
        let mut small = i128::from(magnitude(top, prime));
        while small >> 76 == 0 {
            let Some((digit, prime)) = digits.next() else {
                return (is_negative || small != 0)
                    .then(|| if is_negative { !small } else { small }.into());
            };
            small = small * i128::from(prime) + i128::from(magnitude(digit, prime));
        }
        let mut limbs: SmallVec<[u64; 16]> =
            smallvec::smallvec![small as u64, (small >> 64) as u64];
        let steps = digits
            .map(|(digit, prime)| (magnitude(digit, prime), prime))
            .chain(is_negative.then_some((1, 1)));
        for (mut carry, prime) in steps {
            limbs.iter_mut().for_each(|limb| (*limb, carry) = limb.carrying_mul(prime, carry));
            limbs.extend((carry != 0).then_some(carry));
        }
        Some(Integer::from_limbs(is_negative, &limbs))
    }
}

struct Digits<'a> {
    basis: &'a Basis,
    blocks: &'a mut [Block],
}

impl Kernel for Digits<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        for index in 1..self.blocks.len() {
            let mut sum = lanes.zero();
            for (block, &weight) in self.blocks.iter().zip(&self.basis.rows[index]) {
                sum = lanes.mul_add(sum, lanes.load(block), lanes.splat(weight));
            }
            self.blocks[index] = lanes.store(lanes.reduce(sum, &self.basis.moduli[index]));
        }
    }
}
