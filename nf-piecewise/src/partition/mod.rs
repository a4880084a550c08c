//! The real line cut at finitely many points, with a piece on each open interval and a value at
//! each point. The points rise and none is removable, so they are canonical. Nothing here knows
//! what a piece is: it may be a polynomial, a truth value or a sign.

mod builder;
mod overlay;
mod window;

use nf_core::{Budget, Result};

pub(crate) use self::builder::Builder;
pub(crate) use self::window::Window;
use crate::RealAlgebraic;
use crate::sequence::partition_point;

/// From this many breakpoints on, the two halves of a partition are worked on side by side.
const PARALLEL: usize = 4096;

/// A function on the whole line, of which a partition uses a stretch or a single value.
pub(crate) trait Piece: Clone + Send + Sync {
    fn equals(&self, other: &Self, budget: &Budget) -> Result<bool>;

    /// Whether the values at `point` are equal.
    fn agrees_at(&self, other: &Self, _point: &RealAlgebraic, budget: &Budget) -> Result<bool> {
        self.equals(other, budget)
    }

    /// A piece that agrees with this at `point`, and is cheap to keep.
    fn restricted(self, _point: &RealAlgebraic, _budget: &Budget) -> Result<Self> {
        Ok(self)
    }

    /// About how many words it holds.
    fn words(&self) -> usize {
        0
    }
}

macro_rules! constant_pieces {
    ($($type:ty),*) => {$(
        impl Piece for $type {
            fn equals(&self, other: &$type, _: &Budget) -> Result<bool> {
                Ok(self == other)
            }
        }
    )*};
}
constant_pieces!(bool, usize);

/// The pieces beside a point that are *known* to give the value there. Continuous operations pass
/// this on, so the value at an irrational breakpoint is seldom computed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Joins {
    pub(crate) left: bool,
    pub(crate) right: bool,
}

impl Joins {
    pub(crate) const NONE: Joins = Joins { left: false, right: false };
    pub(crate) const BOTH: Joins = Joins { left: true, right: true };

    #[inline]
    pub(crate) fn and(self, other: Joins) -> Joins {
        Joins { left: self.left && other.left, right: self.right && other.right }
    }
}

/// A breakpoint and the piece that follows it.
#[derive(Clone)]
struct Segment<T> {
    at: RealAlgebraic,
    joins: Joins,
    /// What gives the value at the point, if it joins neither side.
    own: Option<Box<T>>,
    right: T,
}

#[derive(Clone)]
pub(crate) struct Partition<T> {
    first: T,
    segments: Vec<Segment<T>>,
}

/// A breakpoint with all that surrounds it.
pub(crate) struct Breakpoint<'a, T> {
    pub(crate) at: &'a RealAlgebraic,
    pub(crate) joins: Joins,
    pub(crate) left: &'a T,
    /// A piece that has the right value at the point.
    pub(crate) value: &'a T,
    pub(crate) right: &'a T,
}

/// An open interval or a breakpoint, with what gives the values there.
pub(crate) enum Part<'a, P> {
    Open(Window<'a>, P),
    Point(&'a RealAlgebraic, Joins, P),
}

impl<T: Piece> Breakpoint<'_, T> {
    /// Whether the function is continuous from the left.
    pub(crate) fn joins_left(&self, budget: &Budget) -> Result<bool> {
        Ok(self.joins.left || self.left.agrees_at(self.value, self.at, budget)?)
    }

    /// Whether the function is continuous from the right.
    pub(crate) fn joins_right(&self, budget: &Budget) -> Result<bool> {
        Ok(self.joins.right || self.right.agrees_at(self.value, self.at, budget)?)
    }
}

impl<T: Piece> Partition<T> {
    pub(crate) fn whole(piece: T) -> Partition<T> {
        Partition { first: piece, segments: Vec::new() }
    }

    /// The only piece, if there is no breakpoint.
    pub(crate) fn as_whole(&self) -> Option<&T> {
        self.segments.is_empty().then_some(&self.first)
    }

    /// The number of breakpoints.
    pub(crate) fn len(&self) -> usize {
        self.segments.len()
    }

    /// The piece with `k` breakpoints before it.
    #[inline]
    pub(crate) fn piece(&self, k: usize) -> &T {
        k.checked_sub(1).map_or(&self.first, |k| &self.segments[k].right)
    }

    pub(crate) fn last(&self) -> &T {
        self.piece(self.len())
    }

    /// The interval of piece `k`.
    #[inline]
    pub(crate) fn window(&self, k: usize) -> Window<'_> {
        let end = |k: usize| self.segments.get(k).map(|segment| &segment.at);
        Window { lower: k.checked_sub(1).and_then(end), upper: end(k) }
    }

    #[inline]
    pub(crate) fn breakpoint(&self, k: usize) -> Breakpoint<'_, T> {
        let (Segment { at, joins, own, right }, left) = (&self.segments[k], self.piece(k));
        let value = own.as_deref().unwrap_or(if joins.left { left } else { right });
        Breakpoint { at, joins: *joins, left, value, right }
    }

    pub(crate) fn breakpoints(
        &self,
    ) -> impl DoubleEndedIterator<Item = Breakpoint<'_, T>> + ExactSizeIterator {
        (0..self.len()).map(|k| self.breakpoint(k))
    }

    /// The intervals and the points, from left to right.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Part<'_, &T>> {
        (0..=2 * self.len()).map(|position| self.part(position))
    }

    /// Even positions are intervals, and odd ones are points.
    #[inline]
    pub(crate) fn part(&self, position: usize) -> Part<'_, &T> {
        if position.is_multiple_of(2) {
            return Part::Open(self.window(position / 2), self.piece(position / 2));
        }
        let Breakpoint { at, joins, value, .. } = self.breakpoint(position / 2);
        Part::Point(at, joins, value)
    }

    /// The position of the part that holds a point, given how it compares with others.
    pub(crate) fn position_by(
        &self,
        mut compare: impl FnMut(&RealAlgebraic) -> Result<std::cmp::Ordering>,
    ) -> Result<usize> {
        let mut is_breakpoint = false;
        let before = partition_point(&self.segments, |segment| {
            let order = compare(&segment.at)?;
            is_breakpoint |= order.is_eq();
            Ok(order.is_gt())
        })?;
        Ok(2 * before + usize::from(is_breakpoint))
    }

    pub(crate) fn position(&self, point: &RealAlgebraic, budget: &Budget) -> Result<usize> {
        self.position_by(|other| point.try_cmp(other, budget))
    }

    /// What gives the values on the part at `position`.
    pub(crate) fn at_position(&self, position: usize) -> &T {
        let (Part::Open(_, piece) | Part::Point(_, _, piece)) = self.part(position);
        piece
    }

    /// The parts that meet `window`, cut to it.
    pub(crate) fn parts_within<'a>(
        &'a self,
        window: Window<'a>,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Part<'a, &'a T>> + use<'a, T>> {
        let position =
            |end: Option<&RealAlgebraic>| end.map(|end| self.position(end, budget)).transpose();
        let first = position(window.lower)?.unwrap_or(0).next_multiple_of(2);
        let last = position(window.upper)?.unwrap_or(2 * self.len()) & !1;
        Ok((first..=last).map(move |position| match self.part(position) {
            Part::Open(own, piece) => {
                let lower = if position == first { window.lower } else { own.lower };
                let upper = if position == last { window.upper } else { own.upper };
                Part::Open(Window { lower, upper }, piece)
            }
            point => point,
        }))
    }

    /// Applies, in place, a continuous operation that keeps unequal values unequal.
    pub(crate) fn transform(
        &mut self,
        budget: &Budget,
        operation: impl Fn(&mut T) -> Result<()> + Sync,
    ) -> Result<()> {
        let apply = |segments: &mut [Segment<T>]| {
            let mut tally = builder::Tally::default();
            for segment in segments {
                segment.own.as_deref_mut().map_or(Ok(()), &operation)?;
                operation(&mut segment.right)?;
                tally.add(segment.right.words(), budget)?;
            }
            Ok(())
        };
        operation(&mut self.first)?;
        let middle = self.len() / 2;
        if self.len() < PARALLEL {
            return apply(&mut self.segments);
        }
        let (left, right) = self.segments.split_at_mut(middle);
        let (left, right) = rayon::join(|| apply(left), || apply(right));
        left.and(right)
    }

    /// The partition that `add` builds from each part in turn.
    pub(crate) fn rebuild<U: Piece>(
        &self,
        budget: &Budget,
        add: impl Fn(&mut Builder<'_, U>, Part<'_, &T>) -> Result<()> + Sync,
    ) -> Result<Partition<U>> {
        let build = |mut positions: std::ops::Range<usize>| {
            let mut builder = Builder::new(budget);
            positions
                .try_for_each(|position| add(&mut builder, self.part(position)))
                .map(|()| builder)
        };
        let (cut, end) = (self.len() / 2 * 2, 2 * self.len() + 1);
        if self.len() < PARALLEL {
            return Ok(build(0..end)?.finish());
        }
        let (left, right) = rayon::join(|| build(0..cut), || build(cut..end));
        left?.finish_with(right?.finish())
    }

    /// The image under a continuous operation.
    pub(crate) fn map<U: Piece>(
        &self,
        budget: &Budget,
        mut operation: impl FnMut(&T) -> Result<U>,
    ) -> Result<Partition<U>> {
        let mut builder = Builder::new(budget);
        self.parts().try_for_each(|part| builder.part(part, &mut operation))?;
        Ok(builder.finish())
    }

    /// Whether the functions are equal at every point.
    pub(crate) fn equals(&self, other: &Partition<T>, budget: &Budget) -> Result<bool> {
        if self.len() != other.len() || !self.first.equals(&other.first, budget)? {
            return Ok(false);
        }
        for (a, b) in self.breakpoints().zip(other.breakpoints()) {
            budget.charge(16 + a.right.words())?;
            let is_same = a.at.try_cmp(b.at, budget)?.is_eq()
                && a.right.equals(b.right, budget)?
                && (a.joins.and(b.joins) != Joins::NONE
                    || a.value.agrees_at(b.value, a.at, budget)?);
            if !is_same {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
