//! The piecewise engine of the nf language.

mod binding;
mod calculus;
mod conditions;
mod functions;
#[cfg(test)]
mod tests;
mod value;
mod verdict;

use nf_core::lang::{Claim, Definitions, Domain, Engine, Evaluator, Item, Runner, Size, Verdict};
use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Constant, Expr, Node, Statement};
use nf_core::{Budget, Error, Name, Result};

pub use self::value::Value;
use self::value::{Body, Variable};
use crate::partition::Piece;
use crate::{Piecewise, limits};

/// The engine for piecewise polynomial functions, and for the sets that conditions on them define.
///
/// ```
/// use nf_core::lang::{Answer, Runner};
/// use nf_piecewise::{Budget, PiecewiseEngine};
///
/// let (mut runner, budget) = (Runner::<PiecewiseEngine>::new(), Budget::default());
/// let record = runner.run("solve(abs(t) < t^2)", &budget).next().unwrap();
/// assert!(matches!(record.answer?, Answer::Form(set) if set.to_string() == "t < -1 or t > 1"));
/// # Ok::<(), nf_piecewise::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct PiecewiseEngine {
    /// While a witness is sought by evaluation, the number that the variable stands for.
    probe: Option<verdict::Probe>,
}

type Context<'a> = Evaluator<'a, PiecewiseEngine>;

/// The value of the expression that ends `text`.
pub(crate) fn parse(text: &str) -> Result<Value> {
    Runner::<PiecewiseEngine>::new().value(text, &Budget::default())
}

fn outside_the_class(what: &str) -> Error {
    Error::unsupported(format!(
        "{what} is outside the class of the piecewise engine: piecewise polynomials in one real \
         variable, with real algebraic coefficients"
    ))
}

/// The image of functions of one variable under `operation`.
fn combine(
    operands: Vec<Value>,
    operation: impl FnOnce(Vec<Piecewise>) -> Result<Piecewise>,
) -> Result<Value> {
    let mut variable = Variable::default();
    let functions =
        operands.into_iter().map(|value| variable.function(value)).collect::<Result<_>>()?;
    Ok(variable.of(operation(functions)?))
}

impl Domain for PiecewiseEngine {
    type Value = Value;

    const NAME: &'static str = "piecewise";

    fn number(&mut self, q: Rational) -> Value {
        Variable::default().of(Piecewise::rational(&q))
    }

    fn as_number(&self, value: &Value) -> Option<Rational> {
        value.as_rational(&Budget::default()).ok()?
    }

    fn try_as_number(&self, value: &Value, budget: &Budget) -> Result<Option<Rational>> {
        value.as_rational(budget)
    }

    fn sum(&mut self, terms: Vec<Value>, budget: &Budget) -> Result<Value> {
        combine(terms, |terms| Piecewise::sum(terms, budget))
    }

    fn product(&mut self, factors: Vec<Value>, budget: &Budget) -> Result<Value> {
        combine(factors, |factors| Piecewise::product(factors, budget))
    }

    fn negate(&mut self, value: Value, budget: &Budget) -> Result<Value> {
        value.map(|f| f.negated(budget))
    }

    fn invert(&mut self, value: Value, budget: &Budget) -> Result<Value> {
        let constant = value.as_constant(budget)?;
        value.map(|_| {
            let constant = constant
                .ok_or_else(|| outside_the_class("division by a function that is not constant"))?;
            Piecewise::constant(constant.inverse(budget)?, budget)
        })
    }

    fn power(&mut self, base: Value, exponent: &Integer, budget: &Budget) -> Result<Value> {
        base.map(|f| f.power(exponent, budget))
    }

    fn general_power(&mut self, base: Value, exponent: Value, budget: &Budget) -> Result<Value> {
        let exponent = exponent.as_rational(budget)?;
        let exponent = exponent
            .ok_or_else(|| outside_the_class("a power whose exponent is not a rational number"))?;
        let (constant, degree) =
            (base.as_constant(budget)?, exponent.denominator().to_u64().unwrap_or(u64::MAX));
        let root = base.map(|f| match (constant, degree) {
            (_, 1) => Ok(f),
            (_, 2) => f.sqrt(budget),
            (Some(constant), _) => Piecewise::constant(constant.nth_root(degree, budget)?, budget),
            _ => Err(outside_the_class("this root of a function that is not constant")),
        })?;
        let root = if exponent.is_negative() { self.invert(root, budget)? } else { root };
        self.power(root, &exponent.numerator().abs(), budget)
    }

    fn free_name(cx: &mut Context<'_>, name: &Name) -> Result<Item<Value>> {
        match (&**name, &mut cx.domain.probe) {
            ("inf", _) => Err(Self::unsupported(&Node::Constant(Constant::Infinity).into())),
            ("pi", _) => Err(outside_the_class("`pi`, which the exp engine takes,")),
            (_, Some(probe)) => probe.value(name).map(Item::Value),
            _ => Ok(Item::Value(Value::identity(name))),
        }
    }

    fn call(cx: &mut Context<'_>, name: &Name, arguments: &[Expr]) -> Result<Item<Value>> {
        functions::call(cx, name, arguments)
    }

    fn construct(cx: &mut Context<'_>, expr: &Expr) -> Result<Item<Value>> {
        match &expr.node {
            Node::Composition(outer, inner) => {
                cx.domain.needs_functions()?;
                cx.value(outer)?.compose(cx.value(inner)?, cx.budget).map(Item::Value)
            }
            _ => conditions::condition(cx, expr).map(Item::Value),
        }
    }

    fn terms(&mut self, value: &Value, budget: &Budget) -> Result<usize> {
        self.needs_functions()?;
        match &value.body {
            Body::Function(function) => function.printed_pieces(budget),
            Body::Set(set) => Ok(set.components().count()),
        }
    }

    fn size(&self, value: &Value) -> Size {
        match &value.body {
            Body::Function(function) => {
                let pieces = function.pieces().map(|p| Size::new(8 * p.words(), p.bits(), 0));
                pieces.fold(Size::new(0, 0, function.breakpoints().len()), Size::plus)
            }
            Body::Set(set) => Size::new(0, 0, set.0.len()),
        }
    }

    fn check_extent(breakpoints: u64) -> Result<()> {
        limits::check_breakpoints(breakpoints.try_into().unwrap_or(usize::MAX))
    }

    /// Its variable has no name, and takes that of whatever it meets.
    fn identity(&mut self) -> Option<Value> {
        self.probe.is_none().then(|| Variable::default().of(Piecewise::variable()))
    }

    fn compose(&mut self, outer: Value, inner: Value, budget: &Budget) -> Result<Value> {
        self.needs_functions()?;
        if outer.variable().is_none() && outer.as_constant(budget)?.is_some() {
            return Err(Error::syntax(
                "this name is a number, not a function: write `*` for a product",
            ));
        }
        outer.compose(inner, budget)
    }
}

impl Engine for PiecewiseEngine {
    const COMPOSES: bool = true;
    const PATIENCE: u64 = verdict::PATIENCE;

    fn express(&mut self, value: &Value, budget: &Budget) -> Result<Expr> {
        value.express(None, budget)
    }

    fn equal(&mut self, left: &Value, right: &Value, budget: &Budget) -> Result<bool> {
        verdict::equal(left, right, budget)
    }

    fn witness(
        cx: &mut Context<'_>,
        claim: &Claim<'_>,
        left: &Value,
        right: &Value,
    ) -> Result<Verdict> {
        verdict::witness(cx, claim, left, right)
    }

    fn refute(cx: &mut Context<'_>, claim: &Claim<'_>) -> Result<Option<Verdict>> {
        verdict::refute(cx, claim)
    }

    fn prepare(&mut self, statement: &mut Statement, _: &Definitions) -> Result<()> {
        binding::free_root_variables(statement);
        Ok(())
    }
}
