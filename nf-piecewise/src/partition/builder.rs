//! Building a partition from left to right. Removable points are dropped on the way.

use nf_core::{Budget, Result};

use super::{Joins, Part, Partition, Piece, Segment};
use crate::{RealAlgebraic, limits};

/// Takes a piece, and then a point and a piece as often as needed.
pub(crate) struct Builder<'a, T> {
    partition: Option<Partition<T>>,
    point: Option<(RealAlgebraic, Joins, Option<T>)>,
    tally: Tally,
    budget: &'a Budget,
}

/// Charges for many small things in batches, and holds their total to the memory limit.
#[derive(Default)]
pub(super) struct Tally {
    words: usize,
    charged: usize,
    reserved: usize,
}

impl Tally {
    #[inline]
    pub(super) fn add(&mut self, words: usize, budget: &Budget) -> Result<()> {
        self.words += 16 + words;
        if self.words - self.charged < 1024 {
            return Ok(());
        }
        budget.charge(self.words - std::mem::replace(&mut self.charged, self.words))?;
        if self.words > self.reserved {
            self.reserved = self.words + self.words / 4;
            budget.reserve(self.reserved, 8)?;
        }
        Ok(())
    }
}

impl<'a, T: Piece> Builder<'a, T> {
    pub(crate) fn new(budget: &'a Budget) -> Builder<'a, T> {
        Builder { partition: None, point: None, tally: Tally::default(), budget }
    }

    /// A point. Its `value` is asked for only if it joins neither side.
    #[inline]
    pub(crate) fn point(
        &mut self,
        at: RealAlgebraic,
        joins: Joins,
        value: impl FnOnce() -> Result<T>,
    ) -> Result<()> {
        self.point = Some((at, joins, (joins == Joins::NONE).then(value).transpose()?));
        Ok(())
    }

    #[inline]
    pub(crate) fn piece(&mut self, right: T) -> Result<()> {
        let budget = self.budget;
        let (Some(partition), Some((at, mut joins, mut own))) =
            (&mut self.partition, self.point.take())
        else {
            debug_assert!(self.partition.is_none(), "a point must part two pieces");
            self.partition = Some(Partition::whole(right));
            return Ok(());
        };
        self.tally.add(right.words() + at.words(), budget)?;
        let left = partition.last();
        if let Some(value) = own.take() {
            joins =
                Joins { left: value.equals(left, budget)?, right: value.equals(&right, budget)? };
            own = (joins == Joins::NONE).then(|| value.restricted(&at, budget)).transpose()?;
        }
        if left.equals(&right, budget)?
            && own.as_ref().map_or(Ok(true), |own| own.agrees_at(left, &at, budget))?
        {
            return Ok(());
        }
        partition.segments.push(Segment { at, joins, own: own.map(Box::new), right });
        limits::check_breakpoints(partition.len())
    }

    /// The image of a part under a continuous operation.
    #[inline]
    pub(crate) fn part<P>(
        &mut self,
        part: Part<'_, P>,
        operation: impl FnOnce(P) -> Result<T>,
    ) -> Result<()> {
        match part {
            Part::Open(_, piece) => self.piece(operation(piece)?),
            Part::Point(at, joins, value) => self.point(at.clone(), joins, || operation(value)),
        }
    }

    /// Ends with all of `rest`, after a point.
    pub(super) fn finish_with(mut self, rest: Partition<T>) -> Result<Partition<T>> {
        self.piece(rest.first)?;
        let mut partition = self.finish();
        limits::check_breakpoints(partition.len() + rest.segments.len())?;
        partition.segments.extend(rest.segments);
        Ok(partition)
    }

    pub(crate) fn finish(self) -> Partition<T> {
        self.partition.expect("a partition has a piece")
    }
}
