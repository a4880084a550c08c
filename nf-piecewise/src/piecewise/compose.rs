//! Composition. Each inner piece is cut where it meets a breakpoint of the outer function, and
//! only the breakpoints within its range are tried.

use std::ops::Range;

use nf_core::{Budget, Result};

use super::Piecewise;
use crate::partition::{Builder, Joins, Part, Partition, Window};
use crate::sequence::sorted_order;
use crate::{Polynomial, RealAlgebraic};

/// With this few breakpoints, trying them all is cheaper than finding the range of a piece.
const FEW: usize = 2;

impl Piecewise {
    /// The function `x -> self(inner(x))`.
    pub fn compose(&self, inner: &Piecewise, budget: &Budget) -> Result<Piecewise> {
        let mut composer = Composer { outer: &self.0, builder: Builder::new(budget), budget };
        for part in inner.0.parts() {
            match part {
                Part::Open(window, piece) => composer.open(piece, window)?,
                Part::Point(at, joins, value) => composer.point(value, at, joins)?,
            }
        }
        Ok(composer.builder.finish().into())
    }
}

struct Composer<'a> {
    outer: &'a Partition<Polynomial>,
    builder: Builder<'a, Polynomial>,
    budget: &'a Budget,
}

/// A point where an inner piece equals the outer breakpoint number `level`.
struct Crossing {
    at: RealAlgebraic,
    level: usize,
    /// Whether the piece is above the level afterwards.
    is_above: bool,
}

impl Composer<'_> {
    /// The position of `inner(point)` among the parts of the outer function.
    fn position(&self, inner: &Polynomial, point: &RealAlgebraic) -> Result<usize> {
        let budget = self.budget;
        if point.as_rational().is_some() || inner.is_constant() {
            return self.outer.position(&inner.try_value_at(point, budget)?, budget);
        }
        self.outer.position_by(|level| self.excess(inner, level)?.sign_at(point, budget))
    }

    fn excess(&self, inner: &Polynomial, level: &RealAlgebraic) -> Result<Polynomial> {
        inner.sub(&Polynomial::constant(level.clone(), self.budget)?, self.budget)
    }

    fn point(&mut self, inner: &Polynomial, at: &RealAlgebraic, joins: Joins) -> Result<()> {
        let (joins, outer) = match self.outer.part(self.position(inner, at)?) {
            Part::Open(_, piece) | Part::Point(_, Joins::BOTH, piece) => (joins, piece),
            Part::Point(_, _, value) => (Joins::NONE, value),
        };
        self.builder.point(at.clone(), joins, || outer.compose(inner, self.budget))
    }

    fn open(&mut self, inner: &Polynomial, window: Window<'_>) -> Result<()> {
        let (outer, budget) = (self.outer, self.budget);
        if inner.is_constant() {
            let piece = outer.at_position(self.position(inner, &RealAlgebraic::ZERO)?);
            return self.builder.piece(piece.compose(inner, budget)?);
        }
        let (levels, mut crossings) = (self.levels(inner, window)?, Vec::new());
        let mut index = levels.start;
        for level in levels {
            budget.charge(64)?;
            let signs = self.excess(inner, outer.breakpoint(level).at)?.signs(window, budget)?;
            index += usize::from(signs.first.is_gt());
            let roots = signs.roots.into_iter();
            crossings.extend(roots.map(|(at, after)| Crossing {
                at,
                level,
                is_above: after.is_gt(),
            }));
        }
        self.builder.piece(outer.piece(index).compose(inner, budget)?)?;
        for k in sorted_order(&crossings, |a, b| a.at.try_cmp(&b.at, budget))? {
            let Crossing { at, level, is_above } = &crossings[k];
            let (point, next) = (outer.breakpoint(*level), level + usize::from(*is_above));
            let joins =
                |index: usize| if index > *level { point.joins.right } else { point.joins.left };
            let joins = Joins { left: joins(index), right: joins(next) };
            let value =
                || Polynomial::constant(point.value.try_value_at(point.at, budget)?, budget);
            self.builder.point(at.clone(), joins, value)?;
            self.builder.piece(outer.piece(next).compose(inner, budget)?)?;
            index = next;
        }
        Ok(())
    }

    /// The outer breakpoints that `inner` may meet on the window. It stays above the earlier ones
    /// and below the later ones.
    fn levels(&self, inner: &Polynomial, window: Window<'_>) -> Result<Range<usize>> {
        let (count, budget) = (self.outer.len(), self.budget);
        if count <= FEW {
            return Ok(0..count);
        }
        let mut positions = Vec::new();
        for (end, is_upper) in [(window.lower, false), (window.upper, true)] {
            positions.push(match end {
                Some(end) => self.position(inner, end)?,
                None => 2 * count * usize::from(inner.sign_at_infinity(is_upper, budget)?.is_gt()),
            });
        }
        for (turn, _) in inner.derivative(budget)?.signs(window, budget)?.roots {
            positions.push(self.position(inner, &turn)?);
        }
        let (lowest, highest) = (positions.iter().min(), positions.iter().max());
        Ok(lowest.map_or(0, |position| position / 2)
            ..highest.map_or(0, |position| position.div_ceil(2)))
    }
}
