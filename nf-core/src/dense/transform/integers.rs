//! Products of polynomials over the integers, from their images modulo several primes.
//!
//! Short coefficients are reduced whole. Long ones are cut into limbs, which are laid out as a
//! second variable (Kronecker substitution), so the cost stays nearly linear in their size.

use rayon::prelude::*;

use super::primes::{TABLED, tabled};
use super::{LONGEST, PARALLEL_WORDS, Plan, convolve, mixed_radix, padded, primes_for};
use crate::number::{Integer, PrimeField};
use crate::simd::combination;
use crate::{Budget, Result};

/// Numbers are cut into digits of this many bits, which vector units can multiply.
const DIGIT_BITS: usize = 48;

/// How a product is laid out in slots, each of which is recovered from its residues.
pub(crate) struct Packing {
    /// The bits of the coefficients of each factor.
    bits: [usize; 2],
    /// The slots of one coefficient of the product. With 1, coefficients are not cut.
    stride: usize,
    slots: usize,
    primes: usize,
}

/// The slots of one factor, as signs and a row for each digit.
struct Digits {
    negative: Vec<bool>,
    rows: Vec<Vec<u64>>,
}

impl Packing {
    /// The layout for factors with these lengths and coefficients of up to these bits.
    pub(crate) fn new(lengths: [usize; 2], bits: [u64; 2]) -> Packing {
        let (terms, length) = (lengths[0].min(lengths[1]), lengths[0] + lengths[1] - 1);
        let bits = bits.map(|bits| bits.max(1) as usize);
        // Two more bits than the largest slot has, so that the top digit shows the sign.
        let needed = |bits: usize, terms: usize| {
            primes_for((bits + terms.next_power_of_two().ilog2() as usize + 2) as u64)
        };
        let (whole, [m, n]) =
            (needed(bits[0] + bits[1], terms), bits.map(|bits| bits.div_ceil(64)));
        let (stride, primes) =
            if whole <= TABLED { (1, whole) } else { (m + n - 1, needed(128, terms * m.min(n))) };
        Packing { bits, stride, slots: length.saturating_mul(stride), primes }
    }

    /// The words that the transforms hold.
    pub(crate) fn words(&self) -> usize {
        self.slots.saturating_mul(self.primes)
    }

    /// Whether one transform can hold the product.
    pub(crate) fn fits(&self) -> bool {
        self.slots <= LONGEST && self.words() <= 4 * LONGEST
    }

    /// The product of the factors that the layout was made for.
    pub(crate) fn mul(
        &self,
        a: &[Integer],
        b: &[Integer],
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        budget.reserve(padded(self.slots), 8 * (3 * self.primes + 10))?;
        let x = self.digits(a, self.bits[0], budget)?;
        let y =
            if std::ptr::eq(a, b) { None } else { Some(self.digits(b, self.bits[1], budget)?) };
        let image = |index: usize| {
            let plan = Plan::new(tabled(index), padded(self.slots));
            let (x, y) = (x.residues(plan.field()), y.as_ref().map(|y| y.residues(plan.field())));
            convolve(&plan, &x, y.as_ref().unwrap_or(&x), budget)
        };
        let mut digits = map(self.words() >= PARALLEL_WORDS, self.primes, image)?;
        drop((x, y));
        mixed_radix(&mut digits);
        let length = self.slots / self.stride;
        let run = (PARALLEL_WORDS / 4 / (self.stride * self.primes)).max(1);
        let coefficients = |index: usize| {
            budget.charge(run * self.stride * self.primes.pow(2))?;
            let mut limbs = Vec::new();
            let places = index * run..length.min((index + 1) * run);
            Ok(places.map(|i| self.coefficient(&digits, i, &mut limbs)).collect::<Vec<Integer>>())
        };
        let mut product = Vec::with_capacity(length);
        map(self.words() >= PARALLEL_WORDS, length.div_ceil(run), coefficients)?
            .into_iter()
            .for_each(|run| product.extend(run));
        Ok(product)
    }

    fn digits(&self, a: &[Integer], bits: usize, budget: &Budget) -> Result<Digits> {
        let (slot_bits, last) = if self.stride == 1 { (bits, 1) } else { (64, bits.div_ceil(64)) };
        let slots = (a.len() - 1) * self.stride + last;
        let (mut negative, mut rows) =
            (vec![false; slots], vec![vec![0; slots]; slot_bits.div_ceil(DIGIT_BITS)]);
        let low = |n: u128| n as u64 & ((1 << DIGIT_BITS) - 1);
        budget.charge(slots * rows.len())?;
        for (c, slot) in a.iter().zip((0..).step_by(self.stride)) {
            negative[slot..slot + last].fill(c.is_negative());
            if self.stride > 1 {
                for (limb, slot) in c.limbs().zip(slot..) {
                    (rows[0][slot], rows[1][slot]) = (low(limb.into()), limb >> DIGIT_BITS);
                }
            } else if let Some(word) = c.to_i64().filter(|_| bits <= DIGIT_BITS) {
                rows[0][slot] = word.unsigned_abs();
            } else {
                let (mut limbs, mut window, mut held) = (c.limbs(), 0u128, 0);
                for row in &mut rows {
                    if held < DIGIT_BITS {
                        (window, held) =
                            (window | u128::from(limbs.next().unwrap_or(0)) << held, held + 64);
                    }
                    (row[slot], window, held) =
                        (low(window), window >> DIGIT_BITS, held - DIGIT_BITS);
                }
            }
        }
        Ok(Digits { negative, rows })
    }

    /// Coefficient `index` of the product, from the mixed-radix digits of its slots.
    fn coefficient(&self, digits: &[Vec<u64>], index: usize, limbs: &mut Vec<u64>) -> Integer {
        limbs.clear();
        if self.stride > 1 {
            let (mut low, mut high) = (0u128, 0i128);
            for slot in index * self.stride..(index + 1) * self.stride {
                let mut value = [0; 4];
                twos_complement(digits, slot, &mut value);
                let pair = |i: usize| u128::from(value[i]) | u128::from(value[i + 1]) << 64;
                let (sum, carry) = low.overflowing_add(pair(0));
                high += pair(2) as i128 + i128::from(carry);
                limbs.push(sum as u64);
                (low, high) = (sum >> 64 | (high as u128) << 64, high >> 64);
            }
            limbs.extend([low as u64, (low >> 64) as u64, high as u64]);
        } else if self.primes <= 2 {
            let mut value = [0; 2];
            twos_complement(digits, index, &mut value);
            return (i128::from(value[0]) | i128::from(value[1]) << 64).into();
        } else {
            limbs.resize((50 * self.primes).div_ceil(64), 0);
            twos_complement(digits, index, limbs);
        }
        let negative = limbs[limbs.len() - 1] >> 63 == 1;
        if negative {
            let mut carry = true;
            limbs
                .iter_mut()
                .for_each(|limb| (*limb, carry) = (!*limb).overflowing_add(carry.into()));
        }
        Integer::from_limbs(negative, limbs)
    }
}

impl Digits {
    fn residues(&self, field: &PrimeField) -> Vec<u64> {
        let powers =
            std::iter::successors(Some(1), |&power| Some(field.mul(power, 1 << DIGIT_BITS)));
        let weights: Vec<u64> = powers.skip(1).take(self.rows.len() - 1).collect();
        let mut residues = self.rows[0].clone();
        combination(&mut residues, &weights, |i| &self.rows[i + 1], field);
        for (r, &negative) in residues.iter_mut().zip(&self.negative) {
            *r = std::hint::select_unpredictable(negative, field.neg(*r), *r);
        }
        residues
    }
}

/// The signed value of a slot, by Horner's rule in its mixed radix.
#[inline(always)]
fn twos_complement(digits: &[Vec<u64>], slot: usize, limbs: &mut [u64]) {
    let last = digits.len() - 1;
    let (top, p) = (digits[last][slot] as i64, tabled(last) as i64);
    let top = std::hint::select_unpredictable(top > p / 2, top - p, top);
    limbs.fill((top >> 63) as u64);
    limbs[0] = top as u64;
    for i in (0..last).rev() {
        let mut carry = digits[i][slot];
        for limb in limbs.iter_mut() {
            (*limb, carry) = limb.carrying_mul(tabled(i), carry);
        }
    }
}

fn map<T: Send>(
    parallel: bool,
    count: usize,
    job: impl Fn(usize) -> Result<T> + Send + Sync,
) -> Result<Vec<T>> {
    if parallel {
        (0..count).into_par_iter().map(job).collect()
    } else {
        (0..count).map(job).collect()
    }
}
