//! The engine's functions, by name.

use std::cmp::Ordering;

use nf_core::lang::{Domain, Item, arguments, optional_arguments, unknown_function};
use nf_core::syntax::{Expr, Node};
use nf_core::{Budget, Error, ErrorKind, Name, Result};

use super::{Context, PiecewiseEngine, Value, Variable, binding, calculus, combine, conditions};
use crate::algebraic::Notation;
use crate::piecewise::Side;
use crate::{Piecewise, limits};

/// The significant digits of `decimal`, unless it is given others.
const DEFAULT_DIGITS: u64 = 20;

pub(super) fn call(cx: &mut Context<'_>, name: &Name, given: &[Expr]) -> Result<Item<Value>> {
    match &**name {
        "step" => pointwise(cx, name, given, Piecewise::step),
        "abs" => pointwise(cx, name, given, Piecewise::abs),
        "sign" => pointwise(cx, name, given, Piecewise::sign),
        "sqrt" => pointwise(cx, name, given, Piecewise::sqrt),
        "min" | "inf" => envelope(cx, name, given, Ordering::Less).map(Item::Value),
        "max" | "sup" => envelope(cx, name, given, Ordering::Greater).map(Item::Value),
        "piecewise" => conditions::piecewise(cx, given).map(Item::Value),
        "root" => root(cx, given).map(Item::Value),
        _ => cx.domain.needs_functions().and_then(|()| call_on_functions(cx, name, given)),
    }
}

/// The functions whose value at a point does not follow from their arguments' values there.
fn call_on_functions(cx: &mut Context<'_>, name: &Name, given: &[Expr]) -> Result<Item<Value>> {
    match &**name {
        "solve" => conditions::solve(cx, given).map(Item::Value),
        "steps" | "canonical_steps" => steps(cx, name, given),
        "decimal" => decimal(cx, given),
        "subs" => calculus::subs(cx, given),
        "diff" => calculus::diff(cx, name, given, Side::Both),
        "diff_left" => calculus::diff(cx, name, given, Side::Left),
        "diff_right" => calculus::diff(cx, name, given, Side::Right),
        "integrate" => calculus::integrate(cx, given),
        "convolve" => calculus::convolve(cx, given).map(Item::Value),
        "minimum" | "maximum" => calculus::extremum(cx, name, given),
        _ => Err(match unknown_function(PiecewiseEngine::NAME, name) {
            error if error.kind() == ErrorKind::Unsupported => Error::unsupported(format!(
                "{error} (the class is piecewise polynomials in one real variable)"
            )),
            error => error,
        }),
    }
}

fn pointwise(
    cx: &mut Context<'_>,
    name: &str,
    given: &[Expr],
    operation: fn(&Piecewise, &Budget) -> Result<Piecewise>,
) -> Result<Item<Value>> {
    let [operand] = arguments(name, given)?;
    let (operand, budget) = (cx.evaluate(operand)?, cx.budget);
    cx.map(operand, &mut |_, value| value.map(|f| operation(&f, budget)).map(Item::Value))
}

fn envelope(cx: &mut Context<'_>, name: &str, given: &[Expr], side: Ordering) -> Result<Value> {
    let mut operands = Vec::with_capacity(given.len());
    for operand in given {
        operands.append(&mut cx.values(operand)?);
    }
    combine(operands, |functions| {
        Piecewise::envelope(functions, side, cx.budget)?
            .ok_or_else(|| Error::syntax(format!("`{name}` takes at least one function")))
    })
}

fn root(cx: &mut Context<'_>, given: &[Expr]) -> Result<Value> {
    // `root(P, k, true)` counts with multiplicity, as `CRootOf` and `Root` do elsewhere.
    let repeats = matches!(given, [_, _, flag] if flag.node == Node::Truth(true));
    let [body, rank] = arguments("root", &given[..given.len() - usize::from(repeats)])?;
    let function = binding::root_polynomial(cx, body)?;
    let polynomial = function.as_polynomial().filter(|polynomial| !polynomial.is_constant());
    let polynomial = polynomial.ok_or_else(|| {
        Error::undefined("`root` needs a polynomial that is not constant, as in root(x^3 - 2, 1)")
            .at(body.span)
    })?;
    let (rank, mut roots) = (cx.integer(rank)?, polynomial.real_roots(cx.budget)?);
    if repeats {
        let slope = polynomial.derivative(cx.budget)?;
        for root in std::mem::take(&mut roots) {
            let mut derivative = slope.clone();
            while derivative.sign_at(&root, cx.budget)?.is_eq() {
                roots.push(root.clone());
                derivative = derivative.derivative(cx.budget)?;
            }
            roots.push(root);
        }
    }
    match rank.to_u64().filter(|k| (1..=roots.len() as u64).contains(k)) {
        Some(k) => Value::number(roots.swap_remove(k as usize - 1), cx.budget),
        None => Err(Error::undefined(match roots.len() {
            0 => "this polynomial has no real root".to_owned(),
            1 => "this polynomial has only one real root, whose number is 1".to_owned(),
            count => format!("this polynomial's real roots have the numbers 1 to {count}"),
        })),
    }
}

fn steps(cx: &mut Context<'_>, name: &str, given: &[Expr]) -> Result<Item<Value>> {
    let [operand] = arguments(name, given)?;
    let (operand, budget) = (cx.evaluate(operand)?, cx.budget);
    cx.map(operand, &mut |_, value| {
        let mut variable = Variable::default();
        let function = variable.function(value)?;
        let notation = Notation { variable: &variable.name(), digits: None, budget };
        function.steps(name == "canonical_steps", notation).map(Item::form)
    })
}

fn decimal(cx: &mut Context<'_>, given: &[Expr]) -> Result<Item<Value>> {
    let ([operand], rest) = optional_arguments("decimal", given, 1)?;
    let digits = rest.first().map_or(Ok(DEFAULT_DIGITS), |digits| match cx.count(digits)? {
        0 => Err(Error::undefined("`decimal` needs at least one digit").at(digits.span)),
        count => limits::check_decimal_digits(count).map(|()| count),
    })?;
    let (operand, budget) = (cx.evaluate(operand)?, cx.budget);
    cx.map(operand, &mut |_, value| value.express(Some(digits), budget).map(Item::form))
}
