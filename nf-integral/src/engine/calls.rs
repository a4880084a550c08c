//! The functions of the engine. Those of one value act on each item of a list.

use nf_core::lang::{
    Domain, Evaluator, Item, arguments, is_known_function, optional_arguments, unknown_function,
};
use nf_core::syntax::{Expr, Node};
use nf_core::{Error, Name, Result};

use super::{IntegralEngine, names, verdicts};
use crate::Integral;
use crate::integral::check_fields;
use crate::limits::check_exponent;
use crate::monomial::Variable;

type Context<'a> = Evaluator<'a, IntegralEngine>;

pub(super) fn evaluate(
    cx: &mut Context<'_>,
    name: &Name,
    given: &[Expr],
) -> Result<Item<Integral>> {
    let budget = cx.budget;
    match &**name {
        "D" | "diff" => {
            let (operand, order) = derivative_arguments(cx, name, given)?;
            each(cx, operand, |_, value| value.try_derivative(order, budget))
        }
        "I" => {
            let [operand] = arguments(name, given)?;
            each(cx, operand, |_, value| value.try_antiderivative(budget))
        }
        "Int" | "Rest" => {
            cx.domain.check_symbolic()?;
            let [operand] = arguments(name, given)?;
            each(cx, operand, |engine, value| {
                let (int, rest) = engine.current(&value, budget)?.try_by_parts(budget)?;
                Ok(if &**name == "Int" { int } else { rest })
            })
        }
        "euler" => {
            let [operand, fields] = arguments(name, given)?;
            let (item, fields) = (cx.evaluate(operand)?, Fields::read(cx, fields)?);
            cx.map(item, &mut |_, value| {
                value.gradient(&fields.borrowed(), budget).map(|parts| fields.shaped(parts))
            })
        }
        "frechet" => {
            let [operand, fields, directions] = arguments(name, given)?;
            let fields = Fields::read(cx, fields)?;
            let (names, directions) = (fields.borrowed(), fields.directions(cx, directions)?);
            each(cx, operand, |_, value| value.try_frechet(&names, &directions, budget))
        }
        "nijenhuis" => verdicts::nijenhuis(cx, arguments(name, given)?),
        "hereditary" => verdicts::hereditary(cx, arguments(name, given)?),
        "exp" => {
            let [operand] = arguments(name, given)?;
            each(cx, operand, |_, value| exponential(&value))
        }
        _ => match given {
            [at] if !is_known_function(name) && cx.value(at).is_ok_and(|at| is_x(&at)) => {
                names::evaluate(cx, name)
            }
            _ => Err(unknown_function(IntegralEngine::NAME, name)),
        },
    }
}

pub(super) fn is_x(value: &Integral) -> bool {
    value.as_power() == Some(Variable::X.pow(1))
}

fn each(
    cx: &mut Context<'_>,
    operand: &Expr,
    mut function: impl FnMut(&IntegralEngine, Integral) -> Result<Integral>,
) -> Result<Item<Integral>> {
    let item = cx.evaluate(operand)?;
    cx.map(item, &mut |engine, value| function(engine, value).map(Item::Value))
}

/// Reads `D(E[, n])` and `diff(E, x[, n])`. `D` may name the variable too.
fn derivative_arguments<'e>(
    cx: &mut Context<'_>,
    name: &str,
    given: &'e [Expr],
) -> Result<(&'e Expr, u64)> {
    let names_x = |expr: &Expr| matches!(&expr.node, Node::Name(name) if &**name == "x");
    let (operand, order) = if name == "D" && !given.get(1).is_some_and(names_x) {
        optional_arguments(name, given, 1).map(|([operand], order)| (operand, order))?
    } else {
        let ([operand, variable], order) = optional_arguments(name, given, 1)?;
        if !is_x(&cx.value(variable)?) {
            return Err(Error::unsupported(
                "the integral engine differentiates by `x` alone; `frechet` and `euler` vary a function",
            )
            .at(variable.span));
        }
        (operand, order)
    };
    Ok((operand, order.first().map_or(Ok(1), |order| cx.count(order))?))
}

/// `exp(k*x)` for a natural number `k`: what it takes to run a witness.
fn exponential(argument: &Integral) -> Result<Integral> {
    if argument.is_zero() {
        return Ok(1.into());
    }
    let term = argument.numerator.as_term().filter(|_| argument.denominator.is_none());
    let linear = term.filter(|term| term.monomial == [Variable::X.pow(1)]);
    match linear.and_then(|term| term.coefficient.as_integer()).filter(|k| !k.is_negative()) {
        Some(rate) => Ok(Integral::power(Variable::EXP.pow(check_exponent(rate.to_u64())?))),
        None => Err(Error::unsupported(
            "the integral engine only takes `exp(k*x)` with a positive integer k, as in its \
             witnesses; the exp engine takes other exponentials",
        )),
    }
}

/// The functions that vary: one, or a list for a system.
pub(super) struct Fields {
    pub names: Vec<Name>,
    is_list: bool,
}

impl Fields {
    pub fn read(cx: &mut Context<'_>, expr: &Expr) -> Result<Fields> {
        let item = cx.evaluate(expr)?;
        let is_list = matches!(item, Item::List(_));
        let values = cx.scalars(item).map_err(|error| error.at(expr.span))?;
        let names: Option<Vec<Name>> = values.iter().map(|v| v.as_function().cloned()).collect();
        let names = names.filter(|names| !names.is_empty()).ok_or_else(|| {
            Error::unsupported("an unknown function, or a list of them, is needed here")
                .at(expr.span)
        })?;
        let fields = Fields { names, is_list };
        fields.check(values.len(), expr).map(|()| fields)
    }

    pub fn borrowed(&self) -> Vec<&str> {
        self.names.iter().map(|name| &**name).collect()
    }

    /// One value for each field.
    pub fn directions(&self, cx: &mut Context<'_>, expr: &Expr) -> Result<Vec<Integral>> {
        let values = cx.values(expr)?;
        self.check(values.len(), expr).map(|()| values)
    }

    fn check(&self, count: usize, expr: &Expr) -> Result<()> {
        check_fields(&self.borrowed(), count, "directions").map_err(|error| error.at(expr.span))
    }

    /// One value for each field, as a list if the fields were given as one.
    pub fn shaped(&self, values: Vec<Integral>) -> Item<Integral> {
        let mut items: Vec<Item<Integral>> = values.into_iter().map(Item::Value).collect();
        if self.is_list { Item::List(items) } else { items.swap_remove(0) }
    }
}
