//! Sums, by merging, and multiples.

use std::cmp::Ordering;

use super::layout::{for_width, width};
use super::{Sparse, Terms};
use crate::number::Integer;
use crate::ring::{Integers, Ring};

impl<C: Clone> Sparse<C> {
    /// `self + other`.
    pub fn add_in<R: Ring<Element = C>>(&self, other: &Self, ring: &R) -> Self {
        self.add_or_sub(other, false, ring)
    }

    /// `self - other`.
    pub fn sub_in<R: Ring<Element = C>>(&self, other: &Self, ring: &R) -> Self {
        self.add_or_sub(other, true, ring)
    }

    fn add_or_sub<R: Ring<Element = C>>(&self, other: &Self, subtract: bool, ring: &R) -> Self {
        let layout = self.layout.wider(other.layout);
        if !layout.is_listed() {
            let (a, b) = (self.repacked(layout), other.repacked(layout));
            return for_width!(layout, merge::<_, R>(&a, &b, subtract, ring));
        }
        let mut terms = Terms::in_layout(layout, self.len() + other.len());
        for (part, negate) in [(self, false), (other, subtract)] {
            for (index, c) in part.coefficients.iter().enumerate() {
                terms.push_row(part.row(index), if negate { ring.neg(c) } else { c.clone() });
            }
        }
        terms.sum_in(ring)
    }

    /// `factor * self`.
    pub fn scale_in<R: Ring<Element = C>>(&self, factor: &C, ring: &R) -> Self {
        self.map_coefficients(|coefficient| {
            (!ring.is_zero(factor)).then(|| ring.mul(coefficient, factor))
        })
    }
}

fn merge<const W: usize, R: Ring>(
    a: &Sparse<R::Element>,
    b: &Sparse<R::Element>,
    subtract: bool,
    ring: &R,
) -> Sparse<R::Element> {
    let words = width::<W>(a.layout.words());
    let mut result = Sparse::with_capacity(a.layout, a.len() + b.len());
    let mut left = a.exponents.chunks_exact(words).zip(a.coefficients()).peekable();
    for (monomial, q) in b.exponents.chunks_exact(words).zip(b.coefficients()) {
        let mut sum = None;
        while let Some(&(other, p)) = left.peek() {
            match other.cmp(monomial) {
                Ordering::Less => break,
                Ordering::Equal => {
                    sum = Some(if subtract { ring.sub(p, q) } else { ring.add(p, q) })
                }
                Ordering::Greater => result.push(other, p.clone()),
            }
            left.next();
        }
        let sum = sum.unwrap_or_else(|| if subtract { ring.neg(q) } else { q.clone() });
        if !ring.is_zero(&sum) {
            result.push(monomial, sum);
        }
    }
    left.for_each(|(monomial, p)| result.push(monomial, p.clone()));
    result
}

impl Sparse<Integer> {
    /// `self + other`.
    pub fn add(&self, other: &Self) -> Self {
        self.add_in(other, &Integers)
    }

    /// `self - other`.
    pub fn sub(&self, other: &Self) -> Self {
        self.sub_in(other, &Integers)
    }

    /// `factor * self`.
    pub fn scale(&self, factor: &Integer) -> Self {
        if factor.is_one() { self.clone() } else { self.scale_in(factor, &Integers) }
    }

    /// `-self`.
    pub fn negated(mut self) -> Self {
        self.coefficients
            .iter_mut()
            .for_each(|coefficient| *coefficient = -std::mem::take(coefficient));
        self
    }
}
