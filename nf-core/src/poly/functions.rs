//! The functions of the poly engine. Those of one value also map over lists.

use super::{PolyEngine, RationalFunction, forms, relations};
use crate::lang::{Domain, Evaluator, Item, arguments, optional_arguments, unknown_function};
use crate::syntax::{Expr, Node};
use crate::{Error, Name, Result};

pub(super) type Context<'a> = Evaluator<'a, PolyEngine>;
pub(super) type Outcome = Result<Item<RationalFunction>>;

pub(super) fn call(cx: &mut Context<'_>, name: &str, given: &[Expr]) -> Outcome {
    match name {
        "numerator" => part(cx, name, given, |f| f.sibling(f.numerator().clone())),
        "denominator" => part(cx, name, given, |f| f.sibling(f.denominator().clone())),
        "gcd" => gcd(cx, given),
        "diff" => diff(cx, given),
        "subs" => subs(cx, given),
        "factor" => forms::factor(cx, given),
        "factors" => forms::factors(cx, given),
        "normal" => forms::normal(cx, given),
        "collect" => forms::collect(cx, given),
        "dismantle" => forms::dismantle(cx, given),
        "groebner" => relations::groebner(cx, given),
        "reduce" => relations::reduce(cx, given),
        _ => Err(unknown_function(PolyEngine::NAME, name)),
    }
}

/// The variable that `expr` stands for.
fn variable(cx: &mut Context<'_>, expr: &Expr) -> Result<Name> {
    as_variable(&cx.value(expr)?, expr)
}

/// The variables that `expr` stands for: those of a list, or its only one.
pub(super) fn variables(cx: &mut Context<'_>, expr: &Expr) -> Result<Vec<Name>> {
    cx.values(expr)?.iter().map(|value| as_variable(value, expr)).collect()
}

/// The meaning of `expr`, if it is one of `words`. No definition hides them.
pub(super) fn keyword<T: Copy>(expr: &Expr, words: &[(&str, T)]) -> Option<T> {
    let Node::Name(name) = &expr.node else { return None };
    words.iter().find(|word| *word.0 == **name).map(|word| word.1)
}

fn as_variable(value: &RationalFunction, expr: &Expr) -> Result<Name> {
    value
        .as_variable()
        .cloned()
        .ok_or_else(|| Error::syntax("a variable is needed here, not a value").at(expr.span))
}

fn part(
    cx: &mut Context<'_>,
    name: &str,
    given: &[Expr],
    part: fn(&RationalFunction) -> RationalFunction,
) -> Outcome {
    let [operand] = arguments(name, given)?;
    let operand = cx.evaluate(operand)?;
    cx.map(operand, &mut |_, value| Ok(Item::Value(part(&value))))
}

fn gcd(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    optional_arguments::<1>("gcd", given, usize::MAX)?;
    let mut gcd = RationalFunction::default();
    for operand in given {
        for value in cx.values(operand)? {
            gcd = gcd.gcd(&value, cx.budget)?;
        }
    }
    Ok(Item::Value(gcd))
}

fn diff(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let ([operand, x], order) = optional_arguments("diff", given, 1)?;
    let (operand, x, budget) = (cx.evaluate(operand)?, variable(cx, x)?, cx.budget);
    let order = order.first().map_or(Ok(1), |order| cx.count(order))?;
    cx.map(operand, &mut |_, value| value.nth_derivative(&x, order, budget).map(Item::Value))
}

/// `subs(E, x, value)`, or `subs(E, [x, y], [a, b])` for several at once.
fn subs(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let [operand, targets, values] = arguments("subs", given)?;
    let names = variables(cx, targets)?;
    let images = cx.values(values)?;
    let counts = (names.len(), images.len());
    let images: rustc_hash::FxHashMap<Name, RationalFunction> =
        names.into_iter().zip(images).collect();
    if counts != (images.len(), images.len()) {
        return Err(Error::syntax("`subs` needs distinct variables, and one value for each")
            .at(targets.span.to(values.span)));
    }
    let (earlier, budget) =
        (cx.domain.trace.as_ref().map_or(0, |trace| trace.divisors.len()), cx.budget);
    let substitute =
        |value: &RationalFunction| value.substitute(|name| images.get(name).cloned(), budget);
    let operand = cx.evaluate(operand)?;
    if let Some(trace) = &mut cx.domain.trace {
        let moved: Vec<_> = trace.divisors[earlier..]
            .iter()
            .filter_map(|divisor| {
                substitute(divisor).ok().filter(|moved| moved != divisor && !moved.is_zero())
            })
            .collect();
        trace.divisors.extend(moved);
    }
    cx.map(operand, &mut |_, value| substitute(&value).map(Item::Value))
}
