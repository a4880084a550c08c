//! Products: a dispatcher over methods for each shape of input.

mod blocks;
mod estimate;
mod frame;
mod grid;
mod hash;
mod kronecker;
mod pieces;
mod sums;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use self::blocks::Blocks;
use self::frame::Frame;
use self::sums::{DigitSums, RingSums, Sums, WordSums};
use super::content::spilled_size;
use super::listed::{self, Narrowing};
use super::variables::largest;
use super::{Layout, Sparse};
use crate::number::Integer;
use crate::ring::{Integers, Ring};
use crate::{Budget, Result, limits};

/// Less work than this does not repay setting up a dense method.
const DENSE_WORK: f64 = 30_000.0;

impl<C: Clone + Send + Sync> Sparse<C> {
    /// `self * other`.
    pub fn mul_in<R: Ring<Element = C>>(
        &self,
        other: &Self,
        ring: &R,
        budget: &Budget,
    ) -> Result<Self> {
        let (a, b) = self.packed_for_product(other, budget)?;
        if a.layout.is_listed() {
            listed::multiply(&a, &b, ring, budget)
        } else if a.len() <= 1 {
            by_term(&a, &b, ring, budget)
        } else {
            term_by_term(&a, &b, &RingSums::new(&a, &b, ring), budget)
        }
    }

    /// Both factors, the shorter first, in a layout that holds their product.
    fn packed_for_product<'a>(
        &'a self,
        other: &'a Self,
        budget: &Budget,
    ) -> Result<(Cow<'a, Self>, Cow<'a, Self>)> {
        let (a, b) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let mut layout = a.layout.wider(b.layout);
        if layout.is_listed() {
            return Ok((Cow::Borrowed(a), Cow::Borrowed(b)));
        }
        let (top_a, top_b) = (a.highest(), b.highest());
        if a.layout != b.layout
            || top_a.iter().zip(&top_b).any(|(p, q)| (p + q) & layout.guards() != 0)
        {
            let degrees = a.layout.view(&top_a).exponents().zip(b.layout.view(&top_b).exponents());
            layout = Layout::new(a.variables(), largest(degrees.map(|(p, q)| p.checked_add(q)))?);
        }
        Ok((a.repacked_within(layout, budget)?, b.repacked_within(layout, budget)?))
    }
}

impl Sparse<Integer> {
    /// `self * other`. Large products run on rayon's threads.
    pub fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (a, b) = self.packed_for_product(other, budget)?;
        let heights = [a.height(), b.height()];
        limits::check_bits((heights[0] + heights[1]).saturating_sub(1))?;
        budget.reserve(b.len(), b.term_size() + spilled_size(heights[0]))?;
        if a.layout.is_listed() {
            return listed_product(&a, &b, heights, budget);
        }
        if a.len() <= 1 {
            return by_term(&a, &b, &Integers, budget);
        }
        // The dense methods take time in proportion to the monomials that the product might have.
        let words = heights.map(|height| height.div_ceil(63) as f64);
        let direct = a.len() as f64
            * b.len() as f64
            * if words == [1.0; 2] { 1.0 } else { 4.0 + words[0] * words[1] };
        if direct > DENSE_WORK
            && a.len() >= 16
            && let Some(frame) = Frame::new([&a, &b], direct / 16.0)
        {
            let bits = (norm_bits(&a, heights[0]) + norm_bits(&b, heights[1])) as u64 + 2;
            let (on_grid, through_one) = (grid::cost(&frame, bits), kronecker::cost(&frame, bits));
            if on_grid < direct.min(through_one) {
                return grid::multiply([&a, &b], &frame, bits, budget);
            } else if through_one < direct {
                return kronecker::multiply([&a, &b], &frame, budget);
            }
        }
        reserve_product(&a, &b, heights, budget)?;
        if let Some(sums) = WordSums::new(&a, &b, heights) {
            term_by_term(&a, &b, &sums, budget)
        } else if let Some(sums) = DigitSums::new(&a, &b, heights) {
            term_by_term(&a, &b, &sums, budget)
        } else {
            term_by_term(&a, &b, &RingSums::new(&a, &b, &Integers), budget)
        }
    }
}

fn listed_product(
    a: &Sparse<Integer>,
    b: &Sparse<Integer>,
    heights: [u64; 2],
    budget: &Budget,
) -> Result<Sparse<Integer>> {
    if a.is_one() {
        return budget.charge(b.len() * b.term_size()).map(|()| b.clone());
    }
    if a.len() >= 16
        && let Some((narrowing, [a, b])) = Narrowing::of([a, b])
    {
        return narrowing.undo(&a.mul(&b, budget)?, budget);
    }
    reserve_product(a, b, heights, budget)?;
    listed::multiply(a, b, &Integers, budget)
}

/// Refuses a product that cannot fit. The estimate is made only if the worst case would not.
fn reserve_product(
    a: &Sparse<Integer>,
    b: &Sparse<Integer>,
    heights: [u64; 2],
    budget: &Budget,
) -> Result<()> {
    let size = a.term_size().max(b.term_size()) + spilled_size((heights[0] + heights[1]) / 2);
    if a.len() < 128 || budget.reserve(a.len().saturating_mul(b.len()), size).is_ok() {
        return Ok(());
    }
    budget.reserve(estimate::terms(a, b, budget)? as usize, size)
}

/// The logarithm of a bound on the Euclidean norm, to within rounding. By Cauchy and Schwarz, the
/// norms of the factors bound every coefficient of the product.
fn norm_bits(factor: &Sparse<Integer>, height: u64) -> f64 {
    let squares =
        factor.coefficients.iter().map(|c| 1u128 << (64 - 2 * (height - c.bits()).min(32)));
    height as f64 + (squares.sum::<u128>() as f64).log2() / 2.0 - 32.0
}

/// The product where `a` has at most one term.
fn by_term<R: Ring>(
    a: &Sparse<R::Element>,
    b: &Sparse<R::Element>,
    ring: &R,
    budget: &Budget,
) -> Result<Sparse<R::Element>> {
    let Some(factor) = a.coefficients.first() else { return Ok(a.clone()) };
    let mut product = Sparse::with_capacity(b.layout, b.len());
    product
        .exponents
        .extend(b.exponents.iter().zip(a.exponents.iter().cycle()).map(|(p, q)| p + q));
    for run in b.coefficients.chunks((4096 / ring.words(factor)).max(1).isqrt()) {
        budget.charge(
            run.iter()
                .map(|coefficient| ring.words(coefficient) * ring.words(factor) + b.layout.words())
                .sum(),
        )?;
        product.coefficients.extend(run.iter().map(|coefficient| ring.mul(coefficient, factor)));
    }
    Ok(product)
}

/// Forms every product of two terms. Adding them up in an array costs a third of what a hash
/// table and a sort do, but needs runs of terms that differ only in a few small exponents.
fn term_by_term<S: Sums>(
    a: &Sparse<S::Coefficient>,
    b: &Sparse<S::Coefficient>,
    sums: &S,
    budget: &Budget,
) -> Result<Sparse<S::Coefficient>> {
    match Blocks::plan(a, b, sums.stride() * size_of::<S::Cell>()) {
        Some(blocks) => blocks.multiply(sums, budget),
        None => hash::multiply(a, b, sums, budget),
    }
}

/// A bound on the monomials within these degrees and this total degree.
pub(super) fn monomials_within(degrees: &[u64], total: u128) -> f64 {
    let occurring = degrees.iter().filter(|&&degree| degree > 0);
    let in_box: f64 = occurring.clone().map(|&degree| degree as f64 + 1.0).product();
    in_box.min((1..=occurring.count()).map(|k| 1.0 + total as f64 / k as f64).product())
}
