//! The functions that choose how a value is written. All of them map over lists.

use super::functions::{Context, Outcome, keyword, variables};
use super::written::{map, products};
use super::{Product, Shape};
use crate::lang::{Item, arguments, optional_arguments};
use crate::syntax::Expr;
use crate::{Error, RationalFunction};

const SHAPES: [(&str, Shape); 3] =
    [("expanded", Shape::Expanded), ("products", Shape::Products), ("factored", Shape::Factored)];

pub(super) fn factor(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let [operand] = arguments("factor", given)?;
    let budget = cx.budget;
    map(products(cx, operand)?, &|product| product.factor(budget)?.to_expr(budget).map(Item::form))
}

pub(super) fn factors(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let [operand] = arguments("factors", given)?;
    let budget = cx.budget;
    let pair = |(factor, exponent): (&RationalFunction, i64)| {
        Item::List(vec![Item::Value(factor.clone()), Item::Value(exponent.into())])
    };
    map(products(cx, operand)?, &|product: Product| match product.constant().is_zero() {
        true => Err(Error::undefined("0 has no list of factors").at(operand.span)),
        false => Ok(Item::List(product.factor(budget)?.factors().map(pair).collect())),
    })
}

/// `normal(E, NUM, DEN)`. One shape serves for both, and none means `expanded`.
pub(super) fn normal(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let ([operand], words) = optional_arguments("normal", given, 2)?;
    let shape = |word: Option<&Expr>| match word {
        None => Ok(Shape::Expanded),
        Some(word) => keyword(word, &SHAPES).ok_or_else(|| {
            Error::syntax("`expanded`, `products` or `factored` is needed here").at(word.span)
        }),
    };
    let (above, below, budget) = (shape(words.first())?, shape(words.last())?, cx.budget);
    if [above, below] == [Shape::Expanded; 2] {
        let operand = cx.evaluate(operand)?;
        return cx.map(operand, &mut |_, value| Ok(Item::Value(value)));
    }
    map(products(cx, operand)?, &|product| product.normal(above, below, budget).map(Item::form))
}

/// `collect(E, x, y)` or `collect(E, [x, y])`.
pub(super) fn collect(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let ([operand, _], _) = optional_arguments("collect", given, usize::MAX)?;
    let (operand, mut names, budget) = (cx.evaluate(operand)?, Vec::new(), cx.budget);
    for argument in &given[1..] {
        names.extend(variables(cx, argument)?);
    }
    cx.map(operand, &mut |_, value| value.collect(&names, budget).map(Item::form))
}

pub(super) fn dismantle(cx: &mut Context<'_>, given: &[Expr]) -> Outcome {
    let [operand] = arguments("dismantle", given)?;
    let (operand, budget) = (cx.evaluate(operand)?, cx.budget);
    cx.map(operand, &mut |_, value| value.dismantle(budget).map(Item::form))
}
