//! A `sum` or `product` over a range of integers.
//!
//! A pilot first joins the early operands in small steps, for a [`Forecast`]. It keeps the operands
//! and drops their total, since a domain orders the work best when it sees them all.

use super::forecast::Forecast;
use super::join::Join;
use super::{Domain, Evaluator, Item};
use crate::number::{Integer, Rational};
use crate::syntax::Expr;
use crate::{ErrorKind, Name, Result};

/// With fewer operands there is no pilot. A loop in the later rounds of another needs many more,
/// since it has been seen at work.
const SHORT: usize = 24;
const LONG: usize = 1 << 16;

/// The work for finding a zero among the factors of a product that would be refused.
const SEARCH_WORK: u64 = 1 << 27;

pub(super) struct Range<'e> {
    pub join: Join,
    pub body: &'e Expr,
    pub index: &'e Name,
    pub from: Integer,
    pub count: usize,
}

impl<D: Domain> Evaluator<'_, D> {
    /// Runs `job`, in which short loops get no pilot if they have been `seen` at work.
    pub(super) fn piloted<T>(&mut self, seen: bool, job: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.is_piloted;
        self.is_piloted |= seen;
        let result = job(self);
        self.is_piloted = before;
        result
    }
}

impl Range<'_> {
    pub fn evaluate<D: Domain>(&self, cx: &mut Evaluator<'_, D>) -> Result<Item<D::Value>> {
        if self.count < 2 {
            return self.finish(cx, Vec::new());
        }
        cx.keeping_invariants(self.body, self.index, |cx| {
            if self.count < if cx.is_piloted { LONG } else { SHORT } {
                return self.finish(cx, Vec::new());
            }
            let mut early = Vec::new();
            if let Err(error) = self.pilot(cx, &mut early)
                && !(error.kind() == ErrorKind::Limit && self.has_zero(cx, early.len())?)
            {
                return Err(error);
            }
            cx.piloted(true, |cx| self.finish(cx, early))
        })
    }

    fn operand<D: Domain>(&self, cx: &mut Evaluator<'_, D>, k: usize) -> Result<Item<D::Value>> {
        let k = cx.domain.number(Rational::from(&self.from + Integer::from(k)));
        cx.with_local(self.index, Item::Value(k), |cx| cx.evaluate(self.body))
    }

    fn join_all<D: Domain>(
        &self,
        cx: &mut Evaluator<'_, D>,
        count: usize,
        operand: impl FnMut(&mut Evaluator<'_, D>, usize) -> Result<Item<D::Value>>,
    ) -> Result<Item<D::Value>> {
        match self.join {
            Join::Sum => cx.add_all(count, operand),
            Join::Product => cx.multiply_all(count, operand),
        }
    }

    /// Joins all operands, of which the `early` ones are at hand.
    fn finish<D: Domain>(
        &self,
        cx: &mut Evaluator<'_, D>,
        early: Vec<Item<D::Value>>,
    ) -> Result<Item<D::Value>> {
        let mut early = early.into_iter();
        self.join_all(cx, self.count, |cx, k| early.next().map_or_else(|| self.operand(cx, k), Ok))
    }

    /// Refuses the loop if it is bound for a limit. The operands that it took are left in `early`.
    fn pilot<D: Domain>(
        &self,
        cx: &mut Evaluator<'_, D>,
        early: &mut Vec<Item<D::Value>>,
    ) -> Result<()> {
        early.push(self.operand(cx, 0)?);
        let first = early[0].clone();
        let step = |cx: &mut Evaluator<'_, D>, total, _| {
            let (start, mut total) = (early.len(), Some(total));
            for k in start..self.count.min(start + 1 + start / 4) {
                early.push(self.operand(cx, k)?);
            }
            let total = self.join_all(cx, 1 + early.len() - start, |_, k| {
                Ok(total.take().unwrap_or_else(|| early[start + k - 1].clone()))
            })?;
            Ok((total, early.len()))
        };
        Forecast::pilot(self.body, self.count).run(cx, first, step).map(drop)
    }

    /// Whether this is a product with a zero soon after `start`, so that no growth matters.
    fn has_zero<D: Domain>(&self, cx: &mut Evaluator<'_, D>, start: usize) -> Result<bool> {
        if self.join == Join::Sum {
            return Ok(false);
        }
        let found = cx.attempt(SEARCH_WORK, |cx| {
            for k in start..self.count {
                if let Item::Value(factor) = self.operand(cx, k)?
                    && cx.domain.try_as_number(&factor, cx.budget)?.is_some_and(|q| q.is_zero())
                {
                    return Ok(true);
                }
            }
            Ok(false)
        })?;
        Ok(found == Some(true))
    }
}
