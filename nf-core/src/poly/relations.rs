//! `groebner` and `reduce`: their relations, and their options in either order.

use rustc_hash::FxHashSet;

use super::functions::{Context, Outcome, keyword, variables};
use crate::groebner::check_relation;
use crate::lang::{Item, optional_arguments};
use crate::syntax::{Expr, Node, Relation};
use crate::{Error, GroebnerBasis, MonomialOrder, Name, RationalFunction, Result};

const ORDERS: [(&str, MonomialOrder); 3] = [
    ("lex", MonomialOrder::Lex),
    ("grlex", MonomialOrder::GradedLex),
    ("grevlex", MonomialOrder::GradedReverseLex),
];

pub(super) fn groebner(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let ([relations], options) = optional_arguments("groebner", given, 2)?;
    let basis = basis(cx, relations, options)?;
    Ok(Item::List(basis.polynomials().iter().cloned().map(Item::Value).collect()))
}

pub(super) fn reduce(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let ([operand, relations], options) = optional_arguments("reduce", given, 2)?;
    let (item, basis, budget) = (cx.evaluate(operand)?, basis(cx, relations, options)?, cx.budget);
    cx.map(item, &mut |_, value| basis.reduce(&value, budget).map(Item::Value))
}

fn basis(cx: &mut Context<'_>, relations: &Expr, options: &[Expr]) -> Result<GroebnerBasis<Name>> {
    let (mut order, mut first) = (None, None);
    for option in options {
        let repeated = match keyword(option, &ORDERS) {
            Some(chosen) => order.replace(chosen).is_some(),
            None => first.replace(ranking(cx, option)?).is_some(),
        };
        if repeated {
            return Err(Error::syntax("only one order and one list of variables may be given")
                .at(option.span));
        }
    }
    let written = match &relations.node {
        Node::List(items) => items,
        _ => std::slice::from_ref(relations),
    };
    let mut all = Vec::new();
    for relation in written {
        for value in differences(cx, relation)? {
            check_relation(&value).map_err(|error| error.at(relation.span))?;
            all.push(value);
        }
    }
    GroebnerBasis::new(&all, order.unwrap_or_default(), &first.unwrap_or_default(), cx.budget)
}

/// A list of distinct variables. A bare one is refused, as it may be a misspelt order.
fn ranking(cx: &mut Context<'_>, option: &Expr) -> Result<Vec<Name>> {
    if !matches!(cx.evaluate(option)?, Item::List(_)) {
        let message = "`lex`, `grlex`, `grevlex` or a list of variables is needed here";
        return Err(Error::syntax(message).at(option.span));
    }
    let (names, mut seen) = (variables(cx, option)?, FxHashSet::default());
    match names.iter().find(|name| !seen.insert(*name)) {
        Some(name) => Err(Error::syntax(format!("`{name}` is listed twice")).at(option.span)),
        None => Ok(names),
    }
}

/// What a relation sets to zero: itself, each item of a list, or the differences in an equation.
fn differences(cx: &mut Context<'_>, relation: &Expr) -> Result<Vec<RationalFunction>> {
    let Node::Comparison(sides, signs) = &relation.node else { return cx.values(relation) };
    if signs.iter().any(|&sign| sign != Relation::Equal) {
        let message = "a relation must be an equation, not an inequality";
        return Err(Error::unsupported(message).at(relation.span));
    }
    let sides = sides.iter().map(|side| cx.value(side)).collect::<Result<Vec<_>>>()?;
    sides.windows(2).map(|pair| pair[0].try_sub(&pair[1], cx.budget)).collect()
}
