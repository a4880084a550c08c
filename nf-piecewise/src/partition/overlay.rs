//! The common refinement of two partitions, in one merge of their points.

use std::cmp::Ordering;

use nf_core::{Budget, Result};

use super::{Builder, Joins, Part, Partition, Piece, Window};

impl<T: Piece> Partition<T> {
    /// Visits the parts of the common refinement from left to right.
    pub(crate) fn overlay<'a, U: Piece>(
        &'a self,
        other: &'a Partition<U>,
        budget: &Budget,
        mut visit: impl FnMut(Part<'a, (&'a T, &'a U)>) -> Result<()>,
    ) -> Result<()> {
        let (mut i, mut j, mut lower) = (0, 0, None);
        loop {
            let pieces = (self.piece(i), other.piece(j));
            let (at, order) = match (self.window(i).upper, other.window(j).upper) {
                (None, None) => return visit(Part::Open(Window { lower, upper: None }, pieces)),
                (Some(a), None) => (a, Ordering::Less),
                (None, Some(b)) => (b, Ordering::Greater),
                (Some(a), Some(b)) => match a.try_cmp(b, budget)? {
                    // Of two spellings of one point, the one that needs no factoring is kept.
                    order if order.is_gt() || order.is_eq() && a.as_root().is_some() => (b, order),
                    order => (a, order),
                },
            };
            visit(Part::Open(Window { lower, upper: Some(at) }, pieces))?;
            let (mut joins, mut values) = (Joins::BOTH, pieces);
            if order.is_le() {
                let point = self.breakpoint(i);
                (joins, values.0, i) = (point.joins, point.value, i + 1);
            }
            if order.is_ge() {
                let point = other.breakpoint(j);
                (joins, values.1, j) = (joins.and(point.joins), point.value, j + 1);
            }
            visit(Part::Point(at, joins, values))?;
            lower = Some(at);
        }
    }

    /// The image of two functions under a continuous operation.
    pub(crate) fn zip<U: Piece, V: Piece>(
        &self,
        other: &Partition<U>,
        budget: &Budget,
        mut operation: impl FnMut(&T, &U) -> Result<V>,
    ) -> Result<Partition<V>> {
        let mut builder = Builder::new(budget);
        self.overlay(other, budget, |part| builder.part(part, |(a, b)| operation(a, b)))?;
        Ok(builder.finish())
    }
}
