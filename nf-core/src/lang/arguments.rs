//! Reading the arguments of a function: their number, and values of the kind that it needs.

use super::{Domain, Evaluator, Item};
use crate::number::Integer;
use crate::syntax::Expr;
use crate::{Error, Result, grow_stack};

/// The arguments of `name`, which takes exactly `N`.
pub fn arguments<'a, const N: usize>(name: &str, given: &'a [Expr]) -> Result<&'a [Expr; N]> {
    given.try_into().map_err(|_| wrong_count(name, N, N, given.len()))
}

/// The `N` arguments that `name` needs, and the rest, of which it takes up to `optional`.
pub fn optional_arguments<'a, const N: usize>(
    name: &str,
    given: &'a [Expr],
    optional: usize,
) -> Result<(&'a [Expr; N], &'a [Expr])> {
    let split = given.split_first_chunk().filter(|(_, rest)| rest.len() <= optional);
    split.ok_or_else(|| wrong_count(name, N, N.saturating_add(optional), given.len()))
}

pub(super) fn wrong_count(name: &str, least: usize, most: usize, given: usize) -> Error {
    let noun = if most == 1 || (least, most) == (1, usize::MAX) { "argument" } else { "arguments" };
    let wanted = match most {
        usize::MAX => format!("at least {least}"),
        _ if most == least => least.to_string(),
        _ if most == least + 1 => format!("{least} or {most}"),
        _ => format!("{least} to {most}"),
    };
    Error::syntax(format!("`{name}` takes {wanted} {noun}, not {given}"))
}

impl<D: Domain> Evaluator<'_, D> {
    /// The value of `expr`, which must not be a list.
    pub fn value(&mut self, expr: &Expr) -> Result<D::Value> {
        let item = self.evaluate(expr)?;
        self.scalar(item).map_err(|error| error.at(expr.span))
    }

    /// The values of `expr`: those of a flat list, or its only one.
    pub fn values(&mut self, expr: &Expr) -> Result<Vec<D::Value>> {
        let item = self.evaluate(expr)?;
        self.scalars(item).map_err(|error| error.at(expr.span))
    }

    /// The value of `expr`, which must be an integer.
    pub fn integer(&mut self, expr: &Expr) -> Result<Integer> {
        let value = self.value(expr)?;
        let number = self.domain.try_as_number(&value, self.budget).map_err(|e| e.at(expr.span))?;
        let integer = number.and_then(|q| q.as_integer().cloned());
        integer.ok_or_else(|| Error::unsupported("an integer is needed here").at(expr.span))
    }

    /// The value of `expr`, which must be an integer that is not negative.
    pub fn count(&mut self, expr: &Expr) -> Result<u64> {
        let n = self.integer(expr)?;
        if n.is_negative() {
            return Err(Error::undefined("this count is negative").at(expr.span));
        }
        n.to_u64()
            .ok_or_else(|| Error::limit("this count passes the limit of 2^64 - 1").at(expr.span))
    }

    /// The value of an item that must not be a list.
    pub fn scalar(&mut self, item: Item<D::Value>) -> Result<D::Value> {
        match self.plain(item)? {
            Item::Value(value) => Ok(value),
            _ => Err(Error::unsupported("a single value is needed here, not a list")),
        }
    }

    /// The values of a flat list, or the only one of another item.
    pub fn scalars(&mut self, item: Item<D::Value>) -> Result<Vec<D::Value>> {
        match self.plain(item)? {
            Item::List(items) => items.into_iter().map(|item| self.scalar(item)).collect(),
            item => Ok(vec![self.scalar(item)?]),
        }
    }

    /// Applies `function` to a value, or to each one in a list.
    pub fn map(
        &mut self,
        item: Item<D::Value>,
        function: &mut impl FnMut(&mut D, D::Value) -> Result<Item<D::Value>>,
    ) -> Result<Item<D::Value>> {
        match self.plain(item)? {
            Item::Value(value) => function(self.domain, value),
            Item::List(items) => grow_stack(|| {
                items
                    .into_iter()
                    .map(|item| self.map(item, function))
                    .collect::<Result<_>>()
                    .map(Item::List)
            }),
            item => Ok(item),
        }
    }

    /// The item as a value or a list.
    #[inline]
    pub(super) fn plain(&mut self, item: Item<D::Value>) -> Result<Item<D::Value>> {
        match item {
            Item::Form(expr) => self
                .in_scope(0, Vec::new(), |cx| cx.evaluate(&expr).and_then(|item| cx.plain(item))),
            Item::Verdict(_) => Err(Error::unsupported("a verdict cannot be used as a value")),
            item => Ok(item),
        }
    }
}
