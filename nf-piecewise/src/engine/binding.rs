//! Arguments that name a variable, and bounds that may be infinite.

use nf_core::lang::Item;
use nf_core::syntax::{Constant, Expr, Node, Statement, StatementKind};
use nf_core::{Error, Name, Result};

use super::{Context, Value, Variable};
use crate::Piecewise;

/// The end of an interval, or a side of a comparison.
pub(super) enum Bound {
    Finite(Piecewise),
    Infinite { positive: bool },
}

impl Bound {
    /// -1, 0 or 1, for minus infinity, anything finite and infinity.
    pub(super) fn infinity(&self) -> i32 {
        if let Bound::Infinite { positive } = *self { if positive { 1 } else { -1 } } else { 0 }
    }
}

pub(super) fn bound(cx: &mut Context<'_>, expr: &Expr, variable: &mut Variable) -> Result<Bound> {
    let (mut inner, mut positive) = (expr, true);
    while let Node::Negation(operand) = &inner.node {
        (inner, positive) = (operand, !positive);
    }
    match &inner.node {
        Node::Constant(Constant::Infinity) => Ok(Bound::Infinite { positive }),
        Node::Name(name) if &**name == "inf" && cx.lookup(name)?.is_none() => {
            Ok(Bound::Infinite { positive })
        }
        _ => variable
            .function(cx.value(expr)?)
            .map(Bound::Finite)
            .map_err(|error| error.at(expr.span)),
    }
}

pub(super) fn variable_of(expr: &Expr) -> Result<&Name> {
    match &expr.node {
        Node::Name(name) => Ok(name),
        _ => Err(Error::syntax("the name of the variable is needed here").at(expr.span)),
    }
}

/// The item of `body` with `name` as a variable, whatever it stands for outside.
pub(super) fn with_variable(cx: &mut Context<'_>, name: &Name, body: &Expr) -> Result<Item<Value>> {
    cx.with_local(name, Item::Value(Value::identity(name)), |cx| cx.evaluate(body))
}

/// The polynomial of `root`. In it `x` is the unknown unless some other name is free, so a printed
/// root means the same wherever it is pasted.
pub(super) fn root_polynomial(cx: &mut Context<'_>, body: &Expr) -> Result<Piecewise> {
    let mut names: Vec<&Name> = names_in(body).collect();
    names.sort();
    names.dedup();
    let mut unknown = names.iter().find(|&&name| &**name == "x");
    for name in &names {
        if cx.parameters(name).is_none() && cx.lookup(name)?.is_none() {
            unknown = Some(name);
        }
    }
    // A lone name that stands for a number, as after a witness `t := 0`, can only be the unknown.
    if let (None, [only]) = (unknown, &names[..])
        && !matches!(body.node, Node::Name(_))
        && let Some(Item::Value(value)) = cx.lookup(only)?
        && value.as_constant(cx.budget)?.is_some()
    {
        unknown = Some(only);
    }
    // Under a probe, any other name may stand for a function that has become a number.
    let is_call = |expr: &Expr| matches!(&expr.node, Node::Call(name, _) if &**name != "sqrt");
    if names.iter().any(|name| &***name != "x") || body.descendants().any(is_call) {
        cx.domain.needs_functions()?;
    }
    let item = match unknown {
        Some(name) => with_variable(cx, name, body)?,
        None => cx.evaluate(body)?,
    };
    cx.scalar(item)?.into_function()
}

fn names_in(expr: &Expr) -> impl Iterator<Item = &Name> {
    expr.descendants()
        .filter_map(|expr| if let Node::Name(name) = &expr.node { Some(name) } else { None })
}

/// In `F(t) := t - root(t^3 - 2, 1)` the root is a number that does not depend on the argument. So
/// where a parameter is the only name in a root's polynomial and is raised to a power, it becomes `x`.
pub(super) fn free_root_variables(statement: &mut Statement) {
    let StatementKind::Definition(definition) = &mut statement.kind else { return };
    let mut pending = vec![(&mut definition.body, false)];
    while let Some((expr, renames)) = pending.pop() {
        let is_root = !renames
            && matches!(&expr.node, Node::Call(name, arguments) if &**name == "root"
                && arguments.first().is_some_and(|p| is_polynomial_in_one_of(p, &definition.parameters)));
        if renames && matches!(expr.node, Node::Name(_)) {
            expr.node = Node::Name("x".into());
        }
        pending.extend(
            expr.children_mut().enumerate().map(|(k, child)| (child, renames || is_root && k == 0)),
        );
    }
}

fn is_polynomial_in_one_of(expr: &Expr, parameters: &[Name]) -> bool {
    let base = expr.descendants().find_map(|expr| match &expr.node {
        Node::Power(base, _) => names_in(base).next(),
        _ => None,
    });
    base.is_some_and(|base| parameters.contains(base) && names_in(expr).all(|name| name == base))
}
