//! Products, term by term in descending order from a heap (Johnson 1974).

use std::collections::BinaryHeap;

use super::{Row, merged};
use crate::ring::Ring;
use crate::sparse::{Sparse, Terms};
use crate::{Budget, Result, limits};

/// `a * b`. The heap holds a product for each term of `a`, which should be the shorter.
pub(in crate::sparse) fn multiply<R: Ring>(
    a: &Sparse<R::Element>,
    b: &Sparse<R::Element>,
    ring: &R,
    budget: &Budget,
) -> Result<Sparse<R::Element>> {
    let entry = |i: usize, j: usize| (merged(a.row(i), b.row(j), |p, q| p + q), i, j);
    let mut heap: BinaryHeap<(Row, usize, usize)> =
        (!a.is_zero() && !b.is_zero()).then(|| entry(0, 0)).into_iter().collect();
    let mut product = Terms::new(a.variables(), 0, 0);
    let (mut sum, mut words) = (ring.zero(), 0);
    while let Some((monomial, i, j)) = heap.pop() {
        let (p, q) = (&a.coefficients[i], &b.coefficients[j]);
        budget.charge(64 + 8 * monomial.len() + ring.words(p) * ring.words(q))?;
        heap.extend((j == 0 && i + 1 < a.len()).then(|| entry(i + 1, 0)));
        heap.extend((j + 1 < b.len()).then(|| entry(i, j + 1)));
        ring.add_mul(&mut sum, p, q);
        if heap.peek().is_some_and(|next| next.0 == monomial) || ring.is_zero(&sum) {
            continue;
        }
        if monomial.chunks_exact(2).any(|pair| pair[1] > limits::EXPONENT) {
            return Err(limits::exponent_error());
        }
        let before = words;
        words += 3 + monomial.len() + ring.words(&sum);
        if before >> 16 != words >> 16 {
            budget.reserve(words, 8)?;
        }
        product.push_row(&monomial, std::mem::replace(&mut sum, ring.zero()));
    }
    Ok(product.in_order())
}
