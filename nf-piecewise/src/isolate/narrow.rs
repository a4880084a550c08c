//! Narrowing an isolating cell by quadratic interval refinement (Abbott 2006): the secant names
//! one of `2^depth` parts, and the depth doubles each time that it is right.

use std::cmp::Ordering;

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use super::Cell;
use super::evaluate::{approximate, sign_at_dyadic};
use crate::integers::quotient;

impl Cell {
    /// A part of width at most `2^-precision` whose closure holds the root. The closure of this
    /// cell must hold just one root of `f`, to the left of which `f` has the sign `before`.
    pub(crate) fn narrow(
        &self,
        f: &[Integer],
        before: Ordering,
        precision: u64,
        budget: &Budget,
    ) -> Result<Cell> {
        // A cell that is narrow already was probably narrowed by a converging secant.
        let (mut cell, mut depth) = (self.clone(), (-self.exponent / 2).max(2) as u64);
        loop {
            let missing = cell.exponent + precision as i64;
            if missing <= 0 {
                return Ok(cell);
            }
            depth = depth.min(missing as u64);
            match cell.secant_part(f, before, depth, budget)? {
                Some(part) => (cell, depth) = (part, 2 * depth),
                None => depth /= 2,
            }
        }
    }

    /// The part where the secant crosses the axis, if it holds the root. At depth 1 this bisects.
    fn secant_part(
        &self,
        f: &[Integer],
        before: Ordering,
        depth: u64,
        budget: &Budget,
    ) -> Result<Option<Cell>> {
        let last = (Integer::ONE << depth) - Integer::ONE;
        let mut node = Integer::ONE;
        if depth > 1 {
            let [a, b] =
                self.ends().map(|end| approximate(f, &end, self.exponent, depth + 2, budget));
            let ((a, v), (b, w)) = (a?, b?);
            let (a, b) = (a.abs() << (v.max(w) - v), b.abs() << (v.max(w) - w));
            let excess = a.bits().max(b.bits()).saturating_sub(depth + 8);
            let (a, b) = (a >> excess, b >> excess);
            let twice = quotient(&(&a << (depth + 1)), &(a + b), budget)?;
            node = ((twice + Integer::ONE) >> 1).clamp(Integer::ONE, last.clone());
        }
        let sign = |node: &Integer| {
            let part = self.part(depth, node);
            sign_at_dyadic(f, &part.index, part.exponent, budget)
        };
        let (offset, holds) = if sign(&node)? == before {
            let holds = node == last || sign(&(&node + Integer::ONE))? != before;
            (node, holds)
        } else {
            let offset = node - Integer::ONE;
            let holds = offset.is_zero() || sign(&offset)? != before.reverse();
            (offset, holds)
        };
        Ok(holds.then(|| self.part(depth, &offset)))
    }
}
