//! Bernstein coefficients in fixed point. De Casteljau's algorithm only takes averages, so one
//! absolute error bounds them all, and the words that they need get fewer as they shrink.

use std::cmp::Ordering;

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use super::exact::Exact;
use super::variations;
use crate::integers::{quotient, shifted};

/// Added to the top word of each coefficient. Averages keep it, and no word is then signed.
const BIAS: u64 = 1 << 62;

/// Coefficients of `width` words each, lowest first, and each within `error` of the truth.
pub(super) struct Bernstein {
    words: Vec<u64>,
    width: usize,
    error: u64,
}

impl Bernstein {
    /// Rounds so that the smallest coefficient other than zero keeps about `guard` bits.
    pub(super) fn new(exact: &Exact, guard: u64, budget: &Budget) -> Result<Bernstein> {
        let n = exact.coefficients.len() - 1;
        let mut binomials = vec![Integer::ONE];
        for i in 0..n {
            binomials.push((&binomials[i] * Integer::from(n - i)).div_exact(&(i + 1).into()));
        }
        let pairs = || exact.coefficients.iter().zip(&binomials);
        let sizes = pairs().filter(|(c, _)| !c.is_zero());
        let sizes = sizes.map(|(c, binomial)| c.bits() as i64 - binomial.bits() as i64);
        let shift = guard as i64 - sizes.clone().min().unwrap_or(0);
        let width = (sizes.max().unwrap_or(0) + shift + 4) as usize / 64 + 1;
        budget.reserve(n + 1, 16 * width)?;
        let bias = Integer::from(BIAS) << (64 * (width as u64 - 1));
        let mut words = Vec::with_capacity((n + 1) * width);
        for (c, binomial) in pairs() {
            words.extend((quotient(&shifted(c, shift), binomial, budget)? + &bias).limbs());
        }
        Ok(Bernstein { words, width, error: 2 })
    }

    /// The coefficients on the two halves of the cell.
    pub(super) fn halves(mut self, budget: &Budget) -> Result<[Bernstein; 2]> {
        let (width, n) = (self.width, self.words.len() / self.width - 1);
        let mut left = Vec::with_capacity(self.words.len());
        left.extend_from_slice(&self.words[..width]);
        for length in (2..=n + 1).rev() {
            budget.charge(length * width)?;
            let row = &mut self.words[..length * width];
            // With a constant width the inner loops unroll.
            match width {
                1 => average_neighbours(row, 1),
                2 => average_neighbours(row, 2),
                3 => average_neighbours(row, 3),
                4 => average_neighbours(row, 4),
                _ => average_neighbours(row, width),
            }
            left.extend_from_slice(&row[..width]);
        }
        let error = self.error + n as u64 / 2 + 1;
        Ok([left, self.words].map(|words| Bernstein { words, width, error }.trimmed()))
    }

    /// Drops the top words that only repeat a sign.
    fn trimmed(mut self) -> Bernstein {
        let is_spare = |c: &[u64]| {
            let (top, next) = (c[c.len() - 1].wrapping_sub(BIAS), c[c.len() - 2] as i64);
            top as i64 == next >> 61 && top as i64 == next >> 63
        };
        while self.width > 1 && self.words.chunks(self.width).all(is_spare) {
            let (width, count) = (self.width - 1, self.words.len() / self.width);
            for i in 0..count {
                self.words.copy_within(i * self.width..i * self.width + width, i * width);
                let top = &mut self.words[(i + 1) * width - 1];
                *top = top.wrapping_add(BIAS);
            }
            self.words.truncate(count * width);
            self.width = width;
        }
        self
    }

    /// The sign of a coefficient, unless the error hides it.
    fn sign(&self, c: &[u64]) -> Option<Ordering> {
        let (top, lower) = c.split_last()?;
        let negative = *top < BIAS;
        // The words of the absolute value, less one if it is negative.
        let flip = |word: u64| if negative { !word } else { word };
        let mut size = lower.iter().copied().chain([top.wrapping_sub(BIAS)]).map(flip);
        let is_clear = size.next()? > self.error || size.any(|word| word != 0);
        is_clear.then_some(if negative { Ordering::Less } else { Ordering::Greater })
    }

    /// The sign at the lower end of the cell, unless the error hides it.
    pub(super) fn first_sign(&self) -> Option<Ordering> {
        self.sign(&self.words[..self.width])
    }

    /// The number of sign variations, given the exact signs at the ends. If the error hides some
    /// it is only a lower bound, and then none is given unless it shows that the cell must split.
    pub(super) fn variations(&self, ends: [Ordering; 2]) -> Option<usize> {
        let mut is_exact = true;
        let inner = self.words[self.width..self.words.len() - self.width].chunks(self.width);
        let inner = inner.map(|c| self.sign(c)).inspect(|sign| is_exact &= sign.is_some());
        let count = variations([ends[0]].into_iter().chain(inner.flatten()).chain([ends[1]]));
        (is_exact || count >= 2).then_some(count)
    }
}

/// Replaces each number but the last by its average with the next, rounded down.
#[inline(always)]
fn average_neighbours(row: &mut [u64], width: usize) {
    for start in (0..row.len() / width - 1).map(|i| i * width) {
        let (a, b) = row[start..start + 2 * width].split_at_mut(width);
        let (mut low, mut carry) = a[0].overflowing_add(b[0]);
        for k in 1..width {
            let high;
            (high, carry) = a[k].carrying_add(b[k], carry);
            a[k - 1] = low >> 1 | high << 63;
            low = high;
        }
        a[width - 1] = low >> 1;
    }
}
