//! Conditions, which evaluate to sets, and `piecewise`.

use std::cmp::Ordering;

use nf_core::fold::fold_tree;
use nf_core::lang::{Domain, optional_arguments};
use nf_core::syntax::{Expr, Node, Relation};
use nf_core::{Budget, Result};

use super::binding::{Bound, bound, variable_of};
use super::{Context, PiecewiseEngine, Value, Variable};
use crate::piecewise::Cases;
use crate::{Piecewise, RealSet};

pub(super) fn condition(cx: &mut Context<'_>, expr: &Expr) -> Result<Value> {
    let (mut variable, budget) = (Variable::default(), cx.budget);
    let set = match &expr.node {
        Node::Truth(truth) => RealSet::constant(*truth),
        Node::Not(operand) => set(cx, operand, &mut variable)?.complement(budget)?,
        Node::And(operands) | Node::Or(operands) => {
            let sets = operands.iter().map(|operand| set(cx, operand, &mut variable));
            connect(sets.collect::<Result<_>>()?, matches!(expr.node, Node::And(_)), budget)?
        }
        Node::Comparison(operands, relations) => {
            let sides = operands.iter().map(|operand| bound(cx, operand, &mut variable));
            let sides = sides.collect::<Result<Vec<Bound>>>()?;
            let links = sides
                .windows(2)
                .zip(relations)
                .map(|(pair, &relation)| compare(&pair[0], relation, &pair[1], budget));
            connect(links.collect::<Result<_>>()?, true, budget)?
        }
        _ => return Err(PiecewiseEngine::unsupported(expr)),
    };
    Ok(variable.of_set(set))
}

fn set(cx: &mut Context<'_>, expr: &Expr, variable: &mut Variable) -> Result<RealSet> {
    variable.set(cx.value(expr)?).map_err(|error| error.at(expr.span))
}

/// The intersection of `all` the sets, or their union.
fn connect(sets: Vec<RealSet>, all: bool, budget: &Budget) -> Result<RealSet> {
    let join = if all { RealSet::intersection } else { RealSet::union };
    Ok(fold_tree(sets, |a, b| join(&a, &b, budget))?.unwrap_or_else(|| RealSet::constant(all)))
}

fn compare(left: &Bound, relation: Relation, right: &Bound, budget: &Budget) -> Result<RealSet> {
    let holds = match relation {
        Relation::Less => Ordering::is_lt,
        Relation::LessOrEqual => Ordering::is_le,
        Relation::Equal => Ordering::is_eq,
        Relation::NotEqual => Ordering::is_ne,
        Relation::GreaterOrEqual => Ordering::is_ge,
        Relation::Greater => Ordering::is_gt,
    };
    match (left, right) {
        (Bound::Finite(f), Bound::Finite(g)) => f.try_sub(g, budget)?.solve(holds, budget),
        _ => Ok(RealSet::constant(holds(left.infinity().cmp(&right.infinity())))),
    }
}

/// `solve(CONDITION)`. A list is a system, and the variable may be named.
pub(super) fn solve(cx: &mut Context<'_>, given: &[Expr]) -> Result<Value> {
    let ([system], unknown) = optional_arguments("solve", given, 1)?;
    let mut variable = Variable::default();
    let sets = cx
        .values(system)?
        .into_iter()
        .map(|value| variable.set(value).map_err(|error| error.at(system.span)));
    let set = connect(sets.collect::<Result<_>>()?, true, cx.budget)?;
    if let [unknown] = unknown {
        variable_of(unknown)?;
        variable.include(cx.value(unknown)?.variable).map_err(|error| error.at(unknown.span))?;
    }
    Ok(variable.of_set(set))
}

/// `piecewise(c1, E1, c2, E2, ...[, otherwise])`. What no point reaches is not evaluated.
pub(super) fn piecewise(cx: &mut Context<'_>, given: &[Expr]) -> Result<Value> {
    optional_arguments::<2>("piecewise", given, usize::MAX)?;
    let (mut variable, mut conditions, budget) = (Variable::default(), Vec::new(), cx.budget);
    let (pairs, otherwise) = given.as_chunks::<2>();
    for [condition, _] in pairs {
        conditions.push(set(cx, condition, &mut variable)?);
        if conditions[conditions.len() - 1].0.as_whole() == Some(&true) {
            break;
        }
    }
    let function = Cases::new(conditions.into_iter(), budget)?.select(budget, |k| {
        match pairs.get(k).map(|[_, branch]| branch).or(otherwise.first()) {
            Some(branch) => {
                variable.function(cx.value(branch)?).map_err(|error| error.at(branch.span))
            }
            None => Ok(Piecewise::default()),
        }
    })?;
    Ok(variable.of(function))
}
