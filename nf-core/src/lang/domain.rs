//! What the evaluator needs from a set of values.

use super::{Evaluator, Item, Size, vocabulary};
use crate::number::{Integer, Rational};
use crate::syntax::Expr;
use crate::{Budget, Error, Name, Result};

/// Values that expressions can be evaluated in: an engine's canonical forms, or the numbers that
/// it tests a witness with.
///
/// The methods that take an [`Evaluator`] get syntax that has not been evaluated; the domain is
/// its field `domain`.
pub trait Domain: Sized {
    /// The value of an expression.
    type Value: Clone;

    /// The engine that this is, or that it serves, as in `--engine`.
    const NAME: &'static str;

    /// The value of a number.
    fn number(&mut self, q: Rational) -> Self::Value;

    /// The number that `value` is, if it is one.
    fn as_number(&self, value: &Self::Value) -> Option<Rational>;

    /// [`Domain::as_number`] within a budget, for a domain where telling may take long.
    fn try_as_number(&self, value: &Self::Value, _budget: &Budget) -> Result<Option<Rational>> {
        Ok(self.as_number(value))
    }

    /// The sum of two or more terms.
    fn sum(&mut self, terms: Vec<Self::Value>, budget: &Budget) -> Result<Self::Value>;

    /// The product of two or more factors.
    fn product(&mut self, factors: Vec<Self::Value>, budget: &Budget) -> Result<Self::Value>;

    /// `-value`.
    fn negate(&mut self, value: Self::Value, budget: &Budget) -> Result<Self::Value>;

    /// `1/value`.
    fn invert(&mut self, value: Self::Value, budget: &Budget) -> Result<Self::Value>;

    /// `base^exponent` for an exponent that is not negative, with `0^0 = 1`.
    fn power(
        &mut self,
        base: Self::Value,
        exponent: &Integer,
        budget: &Budget,
    ) -> Result<Self::Value>;

    /// The meaning of a name that nothing binds.
    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<Self::Value>>;

    /// A call of a function that is neither defined nor common to all engines. For a name that
    /// the domain does not know, the error is [`unknown_function`](super::unknown_function).
    fn call(
        cx: &mut Evaluator<'_, Self>,
        name: &Name,
        arguments: &[Expr],
    ) -> Result<Item<Self::Value>>;

    /// `base^exponent` for an exponent that is not an integer.
    fn general_power(
        &mut self,
        _base: Self::Value,
        exponent: Self::Value,
        _budget: &Budget,
    ) -> Result<Self::Value> {
        Err(vocabulary::unsupported_exponent(Self::NAME, self.as_number(&exponent).is_some()))
    }

    /// The syntax that only some engines take: `@`, conditions, constants and jets.
    fn construct(_cx: &mut Evaluator<'_, Self>, expr: &Expr) -> Result<Item<Self::Value>> {
        Err(Self::unsupported(expr))
    }

    /// The error for a construct that the domain does not take.
    fn unsupported(expr: &Expr) -> Error {
        vocabulary::unsupported_construct(Self::NAME, expr)
    }

    /// What `terms` counts.
    fn terms(&mut self, _value: &Self::Value, _budget: &Budget) -> Result<usize> {
        Err(Error::unsupported("`terms` needs a canonical form"))
    }

    /// How large `value` is. A loop is refused early if its value is bound to pass a limit.
    fn size(&self, _value: &Self::Value) -> Size {
        Size::default()
    }

    /// Refuses a [`Size::extent`] that is past the domain's own limit, as on breakpoints.
    fn check_extent(_extent: u64) -> Result<()> {
        Ok(())
    }

    /// Where values are functions of one variable, that variable: the bare name of a defined
    /// function then stands for its value there.
    fn identity(&mut self) -> Option<Self::Value> {
        None
    }

    /// `outer(inner)`, where the name `outer` stands for a value.
    fn compose(
        &mut self,
        _outer: Self::Value,
        _inner: Self::Value,
        _budget: &Budget,
    ) -> Result<Self::Value> {
        Err(Error::syntax(
            "this name is a value, not a function: write `*` for a product, or define it with a parameter",
        ))
    }
}
