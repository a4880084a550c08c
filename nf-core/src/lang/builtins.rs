//! The functions that all engines have: `sum`, `product`, `iterate` and `terms`.

use super::forecast::Forecast;
use super::join::Join;
use super::range::Range;
use super::{Domain, Evaluator, Item, arguments};
use crate::number::Integer;
use crate::syntax::{Expr, Node};
use crate::{Error, Name, Result};

/// The most rounds of `sum`, `product` or `iterate`: hours of work, at the least.
const ROUNDS: u64 = 10_000_000_000;

impl<D: Domain> Evaluator<'_, D> {
    pub(super) fn builtin(&mut self, name: &str, given: &[Expr]) -> Option<Result<Item<D::Value>>> {
        Some(match name {
            "sum" => self.over_range(name, Join::Sum, given),
            "product" => self.over_range(name, Join::Product, given),
            "iterate" => self.iterate(given),
            "terms" => self.terms(given),
            _ => return None,
        })
    }

    fn over_range(&mut self, name: &str, join: Join, given: &[Expr]) -> Result<Item<D::Value>> {
        let [body, index, from, to] = arguments(name, given)?;
        let index = name_of(index, "the index must be a name")?;
        let (from, to) = (self.integer(from)?, self.integer(to)?);
        let count = rounds(&(to - &from + Integer::ONE).max(Integer::ZERO))?;
        Range { join, body, index, from, count }.evaluate(self)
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
        Forecast::new(&call, rounds).run(self, item, |cx, item, round| {
            let next = cx.piloted(round > 0, |cx| {
                if cx.parameters(name).is_some() {
                    cx.apply(name, vec![item], function.span)
                } else {
                    cx.with_local(&hidden, item, |cx| cx.evaluate(&call))
                }
            })?;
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
