//! Integers from their residues, eight at a time, through digits in mixed radix (Garner 1959).

use smallvec::SmallVec;

use crate::dense::residue::transform_primes;
use crate::number::{Integer, PrimeField};
use crate::simd::{self, Block, Kernel, LANES, Lanes};

pub(super) struct Basis {
    pub fields: Vec<PrimeField>,
    /// Digit `i` is the dot product of row `i` with the digits before it and residue `i`.
    rows: Vec<Vec<u64>>,
}

impl Basis {
    /// How many primes signed integers below `2^bits` need. They are so close to 2^50 that
    /// together they lose less than one bit, and two more bits let the top digit tell the sign.
    pub fn size(bits: u64) -> usize {
        (bits + 3).div_ceil(50) as usize
    }

    pub fn new(bits: u64) -> Basis {
        let fields: Vec<PrimeField> =
            transform_primes().take(Basis::size(bits)).map(PrimeField::new).collect();
        let row = |(index, field): (usize, &PrimeField)| {
            let mut weights = vec![1];
            for earlier in &fields[..index] {
                weights.push(
                    field.mul(weights[weights.len() - 1], earlier.modulus() % field.modulus()),
                );
            }
            let scale = field.inverse(weights[index]).expect("the primes are distinct");
            weights[..index]
                .iter()
                .map(|&weight| field.neg(field.mul(weight, scale)))
                .chain([scale])
                .collect()
        };
        Basis { rows: fields.iter().enumerate().map(row).collect(), fields }
    }

    /// Replaces the blocks of residues by blocks of digits. `blocks` has those of one prime after
    /// those of another.
    pub fn to_digits(&self, blocks: &mut [Block]) {
        simd::dispatch(Digits { basis: self, blocks });
    }

    /// The integer in one lane of one of the `count` blocks that each prime has, unless it is zero.
    #[inline]
    pub fn integer(
        &self,
        digits: &[Block],
        [block, count]: [usize; 2],
        lane: usize,
    ) -> Option<Integer> {
        let mut digits = self
            .fields
            .iter()
            .enumerate()
            .rev()
            .map(|(index, field)| (digits[index * count + block].0[lane], field.modulus()));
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
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let count = self.blocks.len() / self.basis.fields.len();
        for (index, (field, weights)) in
            self.basis.fields.iter().zip(&self.basis.rows).enumerate().skip(1)
        {
            let reducer = lanes.reducer(field);
            for block in 0..count {
                for lane in (0..LANES).step_by(L::WIDTH) {
                    let mut sum = lanes.start(lanes.splat(0));
                    for (earlier, &weight) in weights.iter().enumerate() {
                        let digit = lanes.load(&self.blocks[earlier * count + block].0[lane..]);
                        sum = lanes.accumulate(sum, digit, lanes.splat(weight), &reducer);
                    }
                    lanes.store(
                        &mut self.blocks[index * count + block].0[lane..],
                        lanes.finish(sum, &reducer),
                    );
                }
            }
        }
    }
}
