//! `nijenhuis` and `hereditary`, and the evidence for a false verdict.

use nf_core::lang::{Claim, Evaluator, Item, Verdict};
use nf_core::syntax::{Expr, Node};
use nf_core::{Error, Name, Result};

use super::calls::Fields;
use super::{IntegralEngine, names, trial};
use crate::{Integral, Operator, witness};

type Context<'a> = Evaluator<'a, IntegralEngine>;

/// A tensor that takes more work than this to print is left out.
const TENSOR_WORK: u64 = 1 << 26;

/// The verdict for a `difference` other than zero, with a witness for every name in `roots`,
/// and for the `others`. Where the terms cancel too far for the search, running the `claim` on
/// exponentials may still be cheap.
pub(super) fn refute(
    cx: &mut Context<'_>,
    difference: &Integral,
    roots: &[&Expr],
    others: Vec<Name>,
    claim: Option<&Claim<'_>>,
) -> Result<Verdict> {
    let engine = &*cx.domain;
    let mut names = names::free_names(roots, cx.definitions(), cx.budget)?;
    // What was never met as a value is `x`, or a function of the language.
    names.retain(|name| engine.roles.contains_key(name));
    names.extend(others);
    names.extend(difference.used_symbols().map(|symbol| symbol.name.clone()));
    let symbols = names.into_iter().map(|name| engine.symbol(name)).collect();
    let (divisors, budget): (Vec<_>, _) = (engine.divisors.values().cloned().collect(), cx.budget);
    let shortcut = || {
        let verdict = claim.map(|claim| trial::refute(cx, claim)).transpose()?.flatten();
        Ok(verdict.and_then(|verdict| verdict.witness))
    };
    witness::find(difference, symbols, divisors.iter(), shortcut, budget).map(Verdict::refuted)
}

pub(super) fn nijenhuis(cx: &mut Context<'_>, given: &[Expr; 4]) -> Result<Item<Integral>> {
    let [name, fields, a, b] = given;
    let fields = Fields::read(cx, fields)?;
    let operator = read_operator(cx, name, &fields)?;
    let (a, b) = (fields.directions(cx, a)?, fields.directions(cx, b)?);
    operator.try_nijenhuis(&a, &b, cx.budget).map(|tensor| fields.shaped(tensor))
}

pub(super) fn hereditary(cx: &mut Context<'_>, given: &[Expr; 2]) -> Result<Item<Integral>> {
    let fields = Fields::read(cx, &given[1])?;
    let operator = read_operator(cx, &given[0], &fields)?;
    let mentioned = names::free_names(&given.each_ref(), cx.definitions(), cx.budget)?;
    let directions = operator.fresh_directions(|name| {
        mentioned.contains(name)
            || cx.definitions().get(name).is_some()
            || cx.domain.is_declared(name)
    });
    let [a, b] = directions.each_ref().map(|names| -> Vec<Integral> {
        names.iter().map(|name| Integral::function(name)).collect()
    });
    let tensor = operator.try_nijenhuis(&a, &b, cx.budget)?;
    let Some(component) = tensor.iter().find(|component| !component.is_zero()) else {
        return Ok(Item::Verdict(Box::new(Verdict::holds())));
    };
    let mut verdict = refute(cx, component, &given.each_ref(), directions.concat(), None)?;
    let tensor = fields.shaped(tensor);
    verdict.difference = cx.attempt(TENSOR_WORK, |cx| cx.express(&tensor))?;
    Ok(Item::Verdict(Box::new(verdict)))
}

/// Applies the function that `name` names to arguments that no text can mention.
fn read_operator(cx: &mut Context<'_>, name: &Expr, fields: &Fields) -> Result<Operator> {
    let function = match &name.node {
        Node::Name(f) if cx.parameters(f).is_some() || matches!(&**f, "D" | "I") => f,
        _ => {
            let message =
                "the name of an operator is needed here; define it as in R(v) := v_xx + u*v";
            return Err(Error::syntax(message).at(name.span));
        }
    };
    let level = cx.domain.operators;
    let arguments: Vec<String> = (0..fields.names.len()).map(|k| format!("#{level}.{k}")).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let values: Vec<Integral> = arguments.iter().map(|name| Integral::function(name)).collect();
    let item = match &values[..] {
        [value] => Item::Value(value.clone()),
        _ => fields.shaped(values),
    };
    let hidden = Name::from("#");
    let node = Node::Call(function.clone(), vec![Expr::name(hidden.clone())]);
    cx.domain.operators += 1;
    let images = cx.with_local(&hidden, item, |cx| cx.values(&Expr { node, span: name.span }));
    cx.domain.operators -= 1;
    Operator::new(&fields.borrowed(), &arguments, images?).map_err(|error| error.at(name.span))
}
