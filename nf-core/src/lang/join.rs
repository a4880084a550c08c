//! Sums and products of many operands, which may be lists.

use super::{Domain, Evaluator, Item};
use crate::number::Rational;
use crate::{Error, Result, grow_stack};

/// A long sum or product reaches the domain in groups of this many, which form a tree, so that
/// few operands are held at once.
const GROUP: usize = 4096;

/// The bytes of terms that are added up before their group is full, unless few are left.
const HELD: u64 = 1 << 24;
const FEW: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Join {
    Sum,
    Product,
}

impl<D: Domain> Evaluator<'_, D> {
    /// The sum of `count` operands. Lists add item by item.
    pub(super) fn add_all(
        &mut self,
        count: usize,
        operand: impl FnMut(&mut Self, usize) -> Result<Item<D::Value>>,
    ) -> Result<Item<D::Value>> {
        let (total, lists) = self.combine(count, operand, Join::Sum)?;
        let Some(length) = lists.first().map(Vec::len) else {
            return Ok(Item::Value(total.unwrap_or_else(|| self.domain.number(Rational::ZERO))));
        };
        if total.is_some() || lists.iter().any(|list| list.len() != length) {
            return Err(Error::undefined("a list can only be added to a list of the same length"));
        }
        let mut lists: Vec<_> = lists.into_iter().map(Vec::into_iter).collect();
        let sums = (0..length).map(|_| {
            let mut column = lists.iter_mut().filter_map(Iterator::next);
            let next: &mut dyn FnMut(&mut Self, usize) -> _ =
                &mut |_, _| Ok(column.next().expect("the lengths are equal"));
            grow_stack(|| self.add_all(count, next))
        });
        sums.collect::<Result<_>>().map(Item::List)
    }

    /// The product of `count` operands, of which one may be a list.
    pub(super) fn multiply_all(
        &mut self,
        count: usize,
        operand: impl FnMut(&mut Self, usize) -> Result<Item<D::Value>>,
    ) -> Result<Item<D::Value>> {
        let (total, mut lists) = self.combine(count, operand, Join::Product)?;
        if lists.len() > 1 {
            return Err(Error::unsupported("two lists cannot be multiplied"));
        }
        let budget = self.budget;
        match (total, lists.pop().map(Item::List)) {
            (Some(scale), Some(list)) => self.map(list, &mut |domain, value| {
                domain.product(vec![scale.clone(), value], budget).map(Item::Value)
            }),
            (total, list) => Ok(list
                .or(total.map(Item::Value))
                .unwrap_or_else(|| Item::Value(self.domain.number(Rational::ONE)))),
        }
    }

    /// Joins the operands that are values, and hands back those that are lists.
    #[expect(clippy::type_complexity)]
    fn combine(
        &mut self,
        count: usize,
        mut operand: impl FnMut(&mut Self, usize) -> Result<Item<D::Value>>,
        join: Join,
    ) -> Result<(Option<D::Value>, Vec<Vec<Item<D::Value>>>)> {
        let (mut values, mut lists, mut taken) =
            (Vec::with_capacity(count.min(GROUP)), Vec::new(), 0usize);
        let (mut held, mut room, mut due) = (0, HELD, 0);
        for k in 0..count {
            let item = operand(self, k)?;
            let value = match self.plain(item)? {
                Item::List(items) => {
                    lists.push(items);
                    continue;
                }
                item => self.scalar(item)?,
            };
            if join == Join::Sum && k >= due && count - k > FEW {
                let bytes = self.domain.size(&value).bytes;
                // Measuring every short term would slow a flat sum.
                (held, due) = (held + bytes, k + if bytes < HELD / GROUP as u64 { 16 } else { 1 });
            }
            values.push(value);
            taken += 1;
            // As when counting in base GROUP, each carry closes one group.
            for _ in 0..taken.trailing_zeros() / GROUP.ilog2() {
                self.join_last(GROUP, &mut values, join)?;
                held = 0;
            }
            // Long terms often share their monomials, and then their sum is no longer than one.
            if let open @ 2.. = taken % GROUP
                && held > room
            {
                self.join_last(open, &mut values, join)?;
                taken -= open - 1;
                held = values.last().map_or(0, |sum| self.domain.size(sum).bytes);
                room = HELD.max(4 * held);
            }
        }
        let total = if values.len() > 1 { Some(self.join(values, join)?) } else { values.pop() };
        Ok((total, lists))
    }

    /// Replaces the last `count` of `values` by their sum or product.
    fn join_last(&mut self, count: usize, values: &mut Vec<D::Value>, join: Join) -> Result<()> {
        let group = values.split_off(values.len() - count);
        self.join(group, join).map(|total| values.push(total))
    }

    fn join(&mut self, values: Vec<D::Value>, join: Join) -> Result<D::Value> {
        match join {
            Join::Sum => self.domain.sum(values, self.budget),
            Join::Product => self.domain.product(values, self.budget),
        }
    }
}
