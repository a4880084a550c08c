//! What all engines have: sums and products, of lists too, `iterate` and `terms`.

use std::ops::Range;

use super::forecast::Forecast;
use super::{Domain, Evaluator, Item, arguments};
use crate::number::{Integer, Rational};
use crate::syntax::{Expr, Node};
use crate::{Budget, Error, ErrorKind, Name, Result, grow_stack};

/// A long sum or product reaches the domain in groups of this many, which form a tree, so that
/// few operands are held at once.
const GROUP: usize = 4096;

/// The most rounds of `sum`, `product` or `iterate`: hours of work, at the least.
const ROUNDS: u64 = 10_000_000_000;

/// A sum or product of this many operands starts in small steps, which show how it grows.
const LONG: usize = 1 << 16;

/// The most operands that those steps take in. They also take only one in 128, to cost little.
const TRIAL: usize = 1 << 15;

/// The work for finding a zero among the factors of a product that would be refused.
const SEARCH_WORK: u64 = 1 << 27;

type Combine<D> = fn(&mut D, Vec<<D as Domain>::Value>, &Budget) -> Result<<D as Domain>::Value>;

impl<D: Domain> Evaluator<'_, D> {
    pub(super) fn builtin(&mut self, name: &str, given: &[Expr]) -> Option<Result<Item<D::Value>>> {
        Some(match name {
            "sum" | "product" => self.over_range(name, given),
            "iterate" => self.iterate(given),
            "terms" => self.terms(given),
            _ => return None,
        })
    }

    fn over_range(&mut self, name: &str, given: &[Expr]) -> Result<Item<D::Value>> {
        let [body, index, from, to] = arguments(name, given)?;
        let index = name_of(index, "the index must be a name")?;
        let (from, to) = (self.integer(from)?, self.integer(to)?);
        let count = rounds(&(to - &from + Integer::ONE).max(Integer::ZERO))?;
        let operand = |cx: &mut Evaluator<'_, D>, k: usize| {
            let k = cx.domain.number(Rational::from(&from + Integer::from(k)));
            cx.with_local(index, Item::Value(k), |cx| cx.evaluate(body))
        };
        // The operands in `range`, joined with the `total` of those before.
        let extend = |cx: &mut Evaluator<'_, D>, mut total: Option<_>, range: Range<usize>| {
            let count = range.len() + usize::from(total.is_some());
            let next = |cx: &mut Evaluator<'_, D>, k: usize| {
                total.take_if(|_| k == range.len()).map_or_else(|| operand(cx, range.start + k), Ok)
            };
            if name == "sum" { cx.add_all(count, next) } else { cx.multiply_all(count, next) }
        };
        if count < LONG {
            return extend(self, None, 0..count);
        }
        let (first, mut done) = (operand(self, 0)?, 1);
        let step = |cx: &mut Evaluator<'_, D>, total, _| {
            let range = done..count.min(done + 1 + done / 4);
            done = range.end;
            Ok((extend(cx, Some(total), range)?, done))
        };
        let error = match Forecast::new(body, count).run(self, first, TRIAL.min(count / 128), step)
        {
            Ok(total) => return extend(self, Some(total), done..count),
            Err(error) if name == "product" && error.kind() == ErrorKind::Limit => error,
            Err(error) => return Err(error),
        };
        // No growth matters if a factor is zero.
        let has_zero = self.attempt(SEARCH_WORK, |cx| {
            for k in done..count {
                if let Item::Value(factor) = operand(cx, k)?
                    && cx.domain.try_as_number(&factor, cx.budget)?.is_some_and(|q| q.is_zero())
                {
                    return Ok(true);
                }
            }
            Ok(false)
        })?;
        if has_zero == Some(true) { extend(self, None, 0..count) } else { Err(error) }
    }

    fn iterate(&mut self, given: &[Expr]) -> Result<Item<D::Value>> {
        let [function, start, times] = arguments("iterate", given)?;
        let name = name_of(function, "`iterate` needs the name of a function here")?;
        let item = self.evaluate(start)?;
        let rounds = rounds(&self.count(times)?.into())?;
        // A built-in or unknown function takes syntax, so the item gets a name that no text has.
        let hidden = Name::from("#");
        let node = Node::Call(name.clone(), vec![Expr::name(hidden.clone())]);
        let call = Expr { node, span: function.span };
        Forecast::new(&call, rounds).run(self, item, rounds, |cx, item, round| {
            let next = if cx.parameters(name).is_some() {
                cx.apply(name, vec![item], function.span)?
            } else {
                cx.with_local(&hidden, item, |cx| cx.evaluate(&call))?
            };
            Ok((next, round + 1))
        })
    }

    fn terms(&mut self, given: &[Expr]) -> Result<Item<D::Value>> {
        let [operand] = arguments("terms", given)?;
        let item = self.evaluate(operand)?;
        let count = match self.plain(item)? {
            Item::List(items) => items.len(),
            item => self.scalar(item).and_then(|value| self.domain.terms(&value, self.budget))?,
        };
        Ok(Item::Value(self.domain.number(count.into())))
    }

    /// The sum of `count` operands. Lists add item by item.
    pub(super) fn add_all(
        &mut self,
        count: usize,
        operand: impl FnMut(&mut Self, usize) -> Result<Item<D::Value>>,
    ) -> Result<Item<D::Value>> {
        let (total, lists) = self.combine(count, operand, D::sum)?;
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
        let (total, mut lists) = self.combine(count, operand, D::product)?;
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

    /// Combines the operands that are values, and hands back those that are lists.
    #[expect(clippy::type_complexity)]
    fn combine(
        &mut self,
        count: usize,
        mut operand: impl FnMut(&mut Self, usize) -> Result<Item<D::Value>>,
        combine: Combine<D>,
    ) -> Result<(Option<D::Value>, Vec<Vec<Item<D::Value>>>)> {
        let (mut values, mut lists, mut taken) =
            (Vec::with_capacity(count.min(GROUP)), Vec::new(), 0usize);
        for k in 0..count {
            let item = operand(self, k)?;
            match self.plain(item)? {
                Item::List(items) => lists.push(items),
                item => {
                    values.push(self.scalar(item)?);
                    taken += 1;
                    // As when counting in base GROUP, each carry closes one group.
                    for _ in 0..taken.trailing_zeros() / GROUP.ilog2() {
                        let group = values.split_off(values.len() - GROUP);
                        values.push(combine(self.domain, group, self.budget)?);
                    }
                }
            }
        }
        let total = if values.len() > 1 {
            Some(combine(self.domain, values, self.budget)?)
        } else {
            values.pop()
        };
        Ok((total, lists))
    }
}

fn name_of<'e>(expr: &'e Expr, complaint: &str) -> Result<&'e Name> {
    match &expr.node {
        Node::Name(name) => Ok(name),
        _ => Err(Error::syntax(complaint).at(expr.span)),
    }
}

fn rounds(count: &Integer) -> Result<usize> {
    let rounds = count.to_u64().filter(|&n| n <= ROUNDS).and_then(|n| n.try_into().ok());
    rounds.ok_or_else(|| Error::limit(format!("the loop would pass the limit of {ROUNDS} rounds")))
}
