//! The poly engine: rational functions of named variables over the rationals.

mod collect;
mod dismantle;
mod forms;
mod functions;
mod product;
mod relations;
mod witness;
mod written;

use std::fmt;
use std::str::FromStr;

use crate::lang::{Claim, Domain, Engine, Evaluator, Item, Runner, Size, Verdict};
use crate::number::{Integer, Rational};
use crate::syntax::Expr;
use crate::{Budget, Error, Fraction, Name, Result};
pub use product::{Product, Shape};

/// A rational function of named variables, in canonical form.
///
/// ```
/// use nf_core::RationalFunction;
///
/// let [x, y] = ["x", "y"].map(|name| RationalFunction::variable(name.into()));
/// let quotient = (&x * &x - &y * &y) / (&x - &y);
/// assert_eq!(quotient, "y + x".parse()?);
/// assert_eq!(quotient.to_string(), "x + y");
/// # Ok::<(), nf_core::Error>(())
/// ```
pub type RationalFunction = Fraction<Name>;

impl FromStr for RationalFunction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Runner::<PolyEngine>::new().value(text, &Budget::default())
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        express(self, &Budget::unlimited()).map_err(|_| fmt::Error)?.fmt(f)
    }
}

fn express(value: &RationalFunction, budget: &Budget) -> Result<Expr> {
    value.to_expr(|name| Expr::name(name.clone()), budget)
}

/// The engine for `.poly` files. Equality is that of the field, so `x/x == 1`.
#[derive(Debug, Default)]
pub struct PolyEngine {
    /// Kept only while a witness is sought.
    trace: Option<witness::Trace>,
}

impl Domain for PolyEngine {
    type Value = RationalFunction;

    const NAME: &'static str = "poly";

    fn number(&mut self, q: Rational) -> RationalFunction {
        q.into()
    }

    fn as_number(&self, value: &RationalFunction) -> Option<Rational> {
        value.as_rational()
    }

    fn sum(&mut self, terms: Vec<RationalFunction>, budget: &Budget) -> Result<RationalFunction> {
        Fraction::try_sum(terms, budget)
    }

    fn product(
        &mut self,
        factors: Vec<RationalFunction>,
        budget: &Budget,
    ) -> Result<RationalFunction> {
        Fraction::try_product(factors, budget)
    }

    fn negate(&mut self, value: RationalFunction, budget: &Budget) -> Result<RationalFunction> {
        budget.charge(value.numerator().len()).map(|()| -value)
    }

    fn invert(&mut self, value: RationalFunction, _: &Budget) -> Result<RationalFunction> {
        if let Some(trace) = &mut self.trace {
            trace.divisors.push(value.clone());
        }
        value.inverse()
    }

    fn power(
        &mut self,
        base: RationalFunction,
        exponent: &Integer,
        budget: &Budget,
    ) -> Result<RationalFunction> {
        base.try_pow(exponent.clone(), budget)
    }

    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<RationalFunction>> {
        if let Some(trace) = &mut cx.domain.trace {
            trace.names.insert(name.clone());
        }
        Ok(Item::Value(Fraction::variable(name.clone())))
    }

    fn call(
        cx: &mut Evaluator<'_, Self>,
        name: &Name,
        arguments: &[Expr],
    ) -> Result<Item<RationalFunction>> {
        functions::call(cx, name, arguments)
    }

    fn terms(&mut self, value: &RationalFunction, _: &Budget) -> Result<usize> {
        Ok(value.numerator().len())
    }

    fn size(&self, value: &RationalFunction) -> Size {
        value.into()
    }
}

impl Engine for PolyEngine {
    // A few milliseconds. One evaluation costs less than reading the input did.
    const PATIENCE: u64 = 1 << 22;

    fn express(&mut self, value: &RationalFunction, budget: &Budget) -> Result<Expr> {
        express(value, budget)
    }

    fn digits_of_power(
        &self,
        base: &RationalFunction,
        exponent: u64,
        budget: &Budget,
    ) -> Result<usize> {
        base.digits_of_power(exponent, budget)
    }

    fn equal(
        &mut self,
        left: &RationalFunction,
        right: &RationalFunction,
        _: &Budget,
    ) -> Result<bool> {
        Ok(left == right)
    }

    fn witness(
        cx: &mut Evaluator<'_, Self>,
        claim: &Claim<'_>,
        left: &RationalFunction,
        right: &RationalFunction,
    ) -> Result<Verdict> {
        witness::find(cx, claim, [left, right]).map(Verdict::refuted)
    }

    fn refute(cx: &mut Evaluator<'_, Self>, claim: &Claim<'_>) -> Result<Option<Verdict>> {
        Ok(witness::refute(cx, claim)?.map(Verdict::refuted))
    }
}
