//! Ways to add up products of coefficients. Each sum takes a fixed number of cells, and none of
//! the ways for integers allocates before the sum is complete.

use std::ops::Range;

use smallvec::SmallVec;

use crate::number::Integer;
use crate::ring::Ring;
use crate::sparse::Sparse;
use crate::sparse::content::spilled_size;

/// The coefficients of two factors, ready to be multiplied by their indices.
pub(super) trait Sums: Sync {
    type Coefficient: Clone + Send + Sync;
    type Cell: Clone + Send;

    /// The cells of one sum.
    fn stride(&self) -> usize {
        1
    }

    /// The work of one product.
    fn cost(&self) -> usize;

    /// About the bytes that a coefficient of the product allocates.
    fn spilled_size(&self) -> usize;

    fn zero(&self) -> Self::Cell;

    /// Adds the product of coefficient `i` of the first factor and `j` of the second.
    fn add(&self, sum: &mut [Self::Cell], i: usize, j: usize);

    /// Adds the products of `i` and each of `js` to the sums at the matching `offsets`.
    #[inline(always)]
    fn add_row(&self, cells: &mut [Self::Cell], i: usize, js: Range<usize>, offsets: &[u32]) {
        for (j, &offset) in js.zip(offsets) {
            self.add(&mut cells[offset as usize * self.stride()..][..self.stride()], i, j);
        }
    }

    /// The sum, unless it is zero. It leaves the cells at zero.
    fn take(&self, sum: &mut [Self::Cell]) -> Option<Self::Coefficient>;
}

/// Sums in any ring.
pub(super) struct RingSums<'a, R: Ring> {
    ring: &'a R,
    factors: [&'a [R::Element]; 2],
    words: [usize; 2],
}

impl<'a, R: Ring> RingSums<'a, R> {
    pub fn new(a: &'a Sparse<R::Element>, b: &'a Sparse<R::Element>, ring: &'a R) -> Self {
        let factors = [a.coefficients(), b.coefficients()];
        let words = factors
            .map(|all| all.iter().map(|c| ring.words(c)).sum::<usize>().div_ceil(all.len().max(1)));
        RingSums { ring, factors, words }
    }
}

impl<R: Ring> Sums for RingSums<'_, R> {
    type Coefficient = R::Element;
    type Cell = R::Element;

    fn cost(&self) -> usize {
        8 + self.words[0] * self.words[1]
    }

    fn spilled_size(&self) -> usize {
        spilled_size(64 * (self.words[0] + self.words[1] - 1) as u64)
    }

    fn zero(&self) -> R::Element {
        self.ring.zero()
    }

    #[inline]
    fn add(&self, sum: &mut [R::Element], i: usize, j: usize) {
        self.ring.add_mul(&mut sum[0], &self.factors[0][i], &self.factors[1][j]);
    }

    fn take(&self, sum: &mut [R::Element]) -> Option<R::Element> {
        (!self.ring.is_zero(&sum[0])).then(|| std::mem::replace(&mut sum[0], self.ring.zero()))
    }
}

/// The bits that a sum of `count` numbers has beyond the largest of them.
fn carry_bits(count: usize) -> u64 {
    count.next_power_of_two().ilog2().into()
}

/// Sums of products of words that fit in two words.
pub(super) struct WordSums([SmallVec<[i64; 8]>; 2]);

impl WordSums {
    /// `a` is the shorter factor: a sum has at most one product for each of its terms.
    pub fn new(a: &Sparse<Integer>, b: &Sparse<Integer>, heights: [u64; 2]) -> Option<Self> {
        let fits =
            heights[0].max(heights[1]) < 64 && heights[0] + heights[1] + carry_bits(a.len()) < 128;
        fits.then(|| {
            WordSums(
                [a, b]
                    .map(|factor| factor.coefficients.iter().filter_map(Integer::to_i64).collect()),
            )
        })
    }
}

impl Sums for WordSums {
    type Coefficient = Integer;
    type Cell = i128;

    fn cost(&self) -> usize {
        1
    }

    fn spilled_size(&self) -> usize {
        0
    }

    fn zero(&self) -> i128 {
        0
    }

    #[inline(always)]
    fn add(&self, sum: &mut [i128], i: usize, j: usize) {
        sum[0] += i128::from(self.0[0][i]) * i128::from(self.0[1][j]);
    }

    #[inline(always)]
    fn add_row(&self, cells: &mut [i128], i: usize, js: Range<usize>, offsets: &[u32]) {
        let factor = i128::from(self.0[0][i]);
        for (&other, &offset) in self.0[1][js].iter().zip(offsets) {
            cells[offset as usize] += factor * i128::from(other);
        }
    }

    #[inline(always)]
    fn take(&self, sum: &mut [i128]) -> Option<Integer> {
        (sum[0] != 0).then(|| std::mem::take(&mut sum[0]).into())
    }
}

/// Sums of integers cut into signed digits, which are so short that carries can wait to the end.
pub(super) struct DigitSums {
    bits: u32,
    lengths: [usize; 2],
    digits: [Vec<i64>; 2],
}

impl DigitSums {
    /// Past this many products of digits, `BigInt` is faster for all its allocating.
    const MAX_COST: usize = 256;

    pub fn new(a: &Sparse<Integer>, b: &Sparse<Integer>, heights: [u64; 2]) -> Option<Self> {
        // A cell gets a product for each term of `a` and each digit of the smaller coefficient.
        let bits = (126 - carry_bits(a.len() * Self::MAX_COST.isqrt())) / 2;
        let lengths = heights.map(|height| height.div_ceil(bits) as usize);
        let cut = |factor: &Sparse<Integer>, length: usize| {
            let mut digits = Vec::with_capacity(factor.len() * length);
            for coefficient in factor.coefficients() {
                let (mut limbs, sign) = (coefficient.limbs(), i64::from(coefficient.signum()));
                let (mut window, mut held) = (0u128, 0);
                for _ in 0..length {
                    if held < bits {
                        (window, held) =
                            (window | u128::from(limbs.next().unwrap_or(0)) << held, held + 64);
                    }
                    digits.push(sign * (window as i64 & ((1 << bits) - 1)));
                    (window, held) = (window >> bits, held - bits);
                }
            }
            digits
        };
        // One long coefficient among many short ones would have them all padded.
        let is_even = |factor: &Sparse<Integer>, length: usize| {
            let words = || factor.coefficients().iter().map(Integer::words).sum::<usize>();
            factor.len() * length <= 1 << 20 || factor.len() * length <= 8 * words()
        };
        (lengths[0] * lengths[1] <= Self::MAX_COST
            && is_even(a, lengths[0])
            && is_even(b, lengths[1]))
        .then(|| DigitSums {
            bits: bits as u32,
            lengths,
            digits: [cut(a, lengths[0]), cut(b, lengths[1])],
        })
    }

    #[inline(always)]
    fn digits(&self, factor: usize, index: usize) -> &[i64] {
        &self.digits[factor][index * self.lengths[factor]..][..self.lengths[factor]]
    }
}

impl Sums for DigitSums {
    type Coefficient = Integer;
    type Cell = i128;

    #[inline(always)]
    fn stride(&self) -> usize {
        self.lengths[0] + self.lengths[1] - 1
    }

    fn cost(&self) -> usize {
        2 + self.lengths[0] * self.lengths[1]
    }

    fn spilled_size(&self) -> usize {
        spilled_size(u64::from(self.bits) * self.stride() as u64)
    }

    fn zero(&self) -> i128 {
        0
    }

    #[inline(always)]
    fn add(&self, sum: &mut [i128], i: usize, j: usize) {
        for (shift, &p) in self.digits(0, i).iter().enumerate() {
            for (cell, &q) in sum[shift..].iter_mut().zip(self.digits(1, j)) {
                *cell += i128::from(p) * i128::from(q);
            }
        }
    }

    #[inline(always)]
    fn add_row(&self, cells: &mut [i128], i: usize, js: Range<usize>, offsets: &[u32]) {
        // The long loop goes inside, since those over digits are too short to run well.
        let (length, stride) = (self.lengths[1], self.stride());
        let others = &self.digits[1][js.start * length..js.end * length];
        for (shift, &p) in self.digits(0, i).iter().enumerate().filter(|digit| *digit.1 != 0) {
            for (other, &offset) in others.chunks_exact(length).zip(offsets) {
                for (cell, &q) in
                    cells[offset as usize * stride + shift..][..length].iter_mut().zip(other)
                {
                    *cell += i128::from(p) * i128::from(q);
                }
            }
        }
    }

    fn take(&self, sum: &mut [i128]) -> Option<Integer> {
        // Two's complement limbs, from the digits with their carries and three more for the rest.
        let mut limbs: SmallVec<[u64; 16]> = SmallVec::new();
        let (mut carry, mut window, mut held) = (0i128, 0u128, 0);
        for cell in sum.iter_mut().map(std::mem::take).chain([0; 3]) {
            carry += cell;
            window |= (carry as u128 & ((1 << self.bits) - 1)) << held;
            (carry, held) = (carry >> self.bits, held + self.bits);
            if held >= 64 {
                limbs.push(window as u64);
                (window, held) = (window >> 64, held - 64);
            }
        }
        limbs.push(window as u64 | (carry as u64) << held);
        if carry < 0 {
            let mut borrow = true;
            limbs
                .iter_mut()
                .for_each(|limb| (*limb, borrow) = (!*limb).overflowing_add(borrow.into()));
        }
        Some(Integer::from_limbs(carry < 0, &limbs)).filter(|sum| !sum.is_zero())
    }
}
