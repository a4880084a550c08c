//! The functions of the exp engine. Each also maps over a list.

use std::collections::BTreeSet;

use nf_core::lang::{Domain, Evaluator, Item, arguments, optional_arguments, unknown_function};
use nf_core::syntax::Expr;
use nf_core::{Error, Name, Result};

use super::ExpEngine;
use crate::cyclotomic::fraction;
use crate::numeric::decimal;
use crate::print::{Style, express};
use crate::quotient::{Quotient, Substitution, Trigonometric};

/// The significant digits of `decimal`, unless they are given.
const DIGITS: u64 = 20;

type Context<'a> = Evaluator<'a, ExpEngine>;
type Outcome = Result<Item<Quotient>>;

pub(super) fn call(cx: &mut Context<'_>, name: &str, given: &[Expr]) -> Outcome {
    let budget = cx.budget;
    let form = |value: Quotient, style: Style| {
        express(&*value.to_printable(budget)?, style, budget).map(Item::form)
    };
    match name {
        "exp" => unary(cx, name, given, |_, value| value.exp(budget).map(Item::Value)),
        "sqrt" => unary(cx, name, given, |_, value| {
            value.general_power(&Quotient::number(fraction(1, 2)), budget).map(Item::Value)
        }),
        "expform" => unary(cx, name, given, |_, value| form(value, Style::Exponential)),
        "trigform" => unary(cx, name, given, |_, value| form(value, Style::Trigonometric)),
        "decimal" => {
            let ([operand], digits) = optional_arguments(name, given, 1)?;
            let (operand, digits) =
                (cx.evaluate(operand)?, digits.first().map_or(Ok(DIGITS), |n| cx.count(n))?);
            cx.map(operand, &mut |_, value| decimal(&value, digits, budget).map(Item::form))
        }
        "diff" => {
            let ([operand, x], order) = optional_arguments(name, given, 1)?;
            let (operand, x) = (cx.evaluate(operand)?, variable(&cx.value(x)?, x)?);
            let order = order.first().map_or(Ok(1), |order| cx.count(order))?;
            cx.map(operand, &mut |_, value| value.derivative(&x, order, budget).map(Item::Value))
        }
        "subs" => subs(cx, given),
        _ => {
            let function = Trigonometric::named(name).ok_or_else(|| refusal(name))?;
            unary(cx, name, given, |engine, value| {
                let sums = function.sums(value, budget)?;
                engine.divides_by(&sums[1]);
                Quotient::trigonometric(sums, budget).map(Item::Value)
            })
        }
    }
}

fn unary(
    cx: &mut Context<'_>,
    name: &str,
    given: &[Expr],
    mut function: impl FnMut(&mut ExpEngine, Quotient) -> Outcome,
) -> Outcome {
    let [operand] = arguments(name, given)?;
    let operand = cx.evaluate(operand)?;
    cx.map(operand, &mut function)
}

fn variable(value: &Quotient, expr: &Expr) -> Result<Name> {
    value
        .as_variable()
        .cloned()
        .ok_or_else(|| Error::syntax("a variable is needed here, not a value").at(expr.span))
}

/// `subs(E, x, value)`, or `subs(E, [x, y], [a, b])` for several at once.
fn subs(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let [operand, targets, values] = arguments("subs", given)?;
    let names = cx
        .values(targets)?
        .iter()
        .map(|target| variable(target, targets))
        .collect::<Result<Vec<_>>>()?;
    let (images, budget) = (cx.values(values)?, cx.budget);
    if names.len() != images.len() || BTreeSet::from_iter(&names).len() != names.len() {
        let message = "`subs` needs distinct variables, and one value for each";
        return Err(Error::syntax(message).at(targets.span.to(values.span)));
    }
    let mut substitution = Substitution::new(names.into_iter().zip(images), budget);
    let earlier = cx.domain.trace.as_ref().map_or(0, |trace| trace.divisors.len());
    let operand = cx.evaluate(operand)?;
    if let Some(trace) = &mut cx.domain.trace {
        // The originals stay: a named value is evaluated once, and may be used again outside.
        for k in earlier..trace.divisors.len() {
            if let Ok(moved) = substitution.sum(&trace.divisors[k])
                && *moved.numerator() != trace.divisors[k]
            {
                trace.add_divisor(moved.numerator());
            }
        }
    }
    cx.map(operand, &mut |engine, value| {
        let image = substitution.value(&value.canonical(budget)?)?;
        engine.divides_by(image.denominator());
        Ok(Item::Value(image))
    })
}

fn refusal(name: &str) -> Error {
    let reason = match name {
        "abs" | "sign" | "step" | "min" | "max" | "piecewise" => {
            "together with sin and pi it makes equality undecidable (Richardson 1968); \
             the piecewise engine takes it for polynomials"
        }
        "log" | "ln" | "log2" | "log10" => {
            "a logarithm has branches, and no canonical form is known once it is admitted"
        }
        _ => return unknown_function(ExpEngine::NAME, name),
    };
    Error::unsupported(format!("`{name}` is outside the class of the exp engine: {reason}"))
}
