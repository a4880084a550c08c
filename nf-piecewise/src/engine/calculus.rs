//! The arguments of `subs`, derivatives, integrals, convolution and extrema.

use nf_core::fold::fold_tree;
use nf_core::lang::{Item, arguments, optional_arguments};
use nf_core::syntax::Expr;
use nf_core::{Budget, Error, Name, Result};

use super::binding::{Bound, bound, variable_of, with_variable};
use super::{Context, Value, Variable, combine};
use crate::piecewise::Side;
use crate::{Piecewise, RealAlgebraic};

pub(super) fn subs(cx: &mut Context<'_>, given: &[Expr]) -> Result<Item<Value>> {
    let [body, name, replacement] = arguments("subs", given)?;
    let name = variable_of(name)?;
    let (body, replacement, budget) =
        (with_variable(cx, name, body)?, cx.value(replacement)?, cx.budget);
    cx.map(body, &mut |_, value| {
        let is_other = value.variable().is_some_and(|own| own != &**name);
        Ok(Item::Value(if is_other {
            value
        } else {
            value.compose(replacement.clone(), budget)?
        }))
    })
}

/// Applies `operation` to `body` as a function of `name`.
fn in_variable(
    cx: &mut Context<'_>,
    body: &Expr,
    name: &Name,
    operation: impl Fn(Piecewise) -> Result<Value>,
) -> Result<Item<Value>> {
    let item = with_variable(cx, name, body)?;
    cx.map(item, &mut |_, value| {
        let function =
            Variable(Some(name.clone())).function(value).map_err(|error| error.at(body.span))?;
        operation(function).map(Item::Value)
    })
}

/// The same for a result that is a function of `name`. If that is a parameter, the result is taken
/// at the argument: with `F(x) := diff(x^2, x)`, `F(3)` is 6.
fn transform(
    cx: &mut Context<'_>,
    body: &Expr,
    name: &Name,
    operation: impl Fn(Piecewise) -> Result<Piecewise>,
) -> Result<Item<Value>> {
    let (argument, budget) = (cx.lookup(name)?.map(|item| cx.scalar(item)).transpose()?, cx.budget);
    in_variable(cx, body, name, |function| {
        let result = Variable(Some(name.clone())).of(operation(function)?);
        match &argument {
            Some(argument) => result.compose(argument.clone(), budget),
            None => Ok(result),
        }
    })
}

pub(super) fn diff(
    cx: &mut Context<'_>,
    function: &str,
    given: &[Expr],
    side: Side,
) -> Result<Item<Value>> {
    let ([body], rest) = optional_arguments(function, given, 2)?;
    let (order, budget) = (rest.get(1).map_or(Ok(1), |order| cx.count(order))?, cx.budget);
    let differentiate = |mut f: Piecewise, name: &Name| {
        if order > 1 {
            f.pieces().try_for_each(|piece| piece.check_derivative(order))?;
        }
        for left in (1..=order).rev() {
            if f.as_polynomial().is_some_and(|p| p.length() as u64 <= left) {
                return Ok(Piecewise::default());
            }
            f = f.differentiate(side, name, budget)?;
        }
        Ok(f)
    };
    match rest.first().map(variable_of).transpose()? {
        Some(name) => transform(cx, body, name, |f| differentiate(f, name)),
        None => {
            let item = cx.evaluate(body)?;
            cx.map(item, &mut |_, value| {
                let name = value.variable.name();
                value.map(|f| differentiate(f, &name)).map(Item::Value)
            })
        }
    }
}

pub(super) fn integrate(cx: &mut Context<'_>, given: &[Expr]) -> Result<Item<Value>> {
    let budget = cx.budget;
    match given {
        [body, name] => transform(cx, body, variable_of(name)?, |f| f.antiderivative(budget)),
        [body, name, lower, upper] => {
            let mut variable = Variable::default();
            let (lower, upper) =
                (bound(cx, lower, &mut variable)?, bound(cx, upper, &mut variable)?);
            in_variable(cx, body, variable_of(name)?, |f| {
                Ok(variable.clone().of(integral(&f, &lower, &upper, budget)?))
            })
        }
        _ => Err(Error::syntax(format!(
            "`integrate` takes 2 or 4 arguments, not {}: integrate(E, x) or integrate(E, x, a, b)",
            given.len()
        ))),
    }
}

/// The integral between bounds that may be infinite, or functions of another variable.
fn integral(f: &Piecewise, lower: &Bound, upper: &Bound, budget: &Budget) -> Result<Piecewise> {
    if lower.infinity() > upper.infinity() {
        return integral(f, upper, lower, budget)?.negated(budget);
    }
    match (lower, upper, as_end(lower, budget)?, as_end(upper, budget)?) {
        (Bound::Infinite { positive: a }, Bound::Infinite { positive: b }, ..) if a == b => {
            Ok(Piecewise::default())
        }
        (.., Some(a), Some(b)) => {
            Piecewise::constant(f.integrate(a.as_ref(), b.as_ref(), budget)?, budget)
        }
        (Bound::Finite(a), Bound::Finite(b), ..) => {
            let primitive = f.antiderivative(budget)?;
            primitive.compose(b, budget)?.try_sub(&primitive.compose(a, budget)?, budget)
        }
        (Bound::Finite(a), ..) => {
            f.antiderivative_from_infinity(true, budget)?.compose(a, budget)?.negated(budget)
        }
        (_, Bound::Finite(b), ..) => {
            f.antiderivative_from_infinity(false, budget)?.compose(b, budget)
        }
        _ => unreachable!("infinite bounds are ends"),
    }
}

/// A constant bound as the end of an interval, which is missing if it is infinite.
fn as_end(bound: &Bound, budget: &Budget) -> Result<Option<Option<RealAlgebraic>>> {
    match bound {
        Bound::Finite(function) => Ok(function.try_as_constant(budget)?.map(Some)),
        Bound::Infinite { .. } => Ok(Some(None)),
    }
}

pub(super) fn convolve(cx: &mut Context<'_>, given: &[Expr]) -> Result<Value> {
    optional_arguments::<2>("convolve", given, usize::MAX)?;
    let operands = given.iter().map(|operand| cx.value(operand)).collect::<Result<_>>()?;
    combine(operands, |functions| {
        Ok(fold_tree(functions, |f, g| f.convolve(&g, cx.budget))?.unwrap_or_default())
    })
}

/// `minimum(E, a, b)` or `maximum(E, a, b)`.
pub(super) fn extremum(cx: &mut Context<'_>, name: &str, given: &[Expr]) -> Result<Item<Value>> {
    let [body, lower, upper] = arguments(name, given)?;
    let mut end = |expr: &Expr, outward: i32| {
        let bound = bound(cx, expr, &mut Variable::default())?;
        if bound.infinity() == -outward {
            return Err(Error::undefined(format!("there is no {name}: the interval is empty")));
        }
        as_end(&bound, cx.budget)?
            .ok_or_else(|| Error::unsupported("this bound must be a constant").at(expr.span))
    };
    let (lower, upper) = (end(lower, -1)?, end(upper, 1)?);
    let search = if name == "minimum" { Piecewise::minimum } else { Piecewise::maximum };
    let (item, budget) = (cx.evaluate(body)?, cx.budget);
    cx.map(item, &mut |_, value| {
        let best = search(&value.into_function()?, lower.as_ref(), upper.as_ref(), budget)?;
        Value::number(best, budget).map(Item::Value)
    })
}
