//! What a name stands for: `x`, a constant, a function, or a derivative such as `u_xx`, `u_5x` or
//! `u'`, whose base may also be a parameter or a named value.

use nf_core::lang::{Definitions, Evaluator, Item};
use nf_core::syntax::{Expr, Node};
use nf_core::{Budget, Error, Name, Result, grow_stack};
use rustc_hash::FxHashSet;

use super::IntegralEngine;
use crate::Integral;
use crate::integral::Role;
use crate::limits::check_order;

type Context<'a> = Evaluator<'a, IntegralEngine>;

/// The name without its last mark of differentiation, and the order of that mark.
fn split_derivative(name: &str) -> Option<(&str, u64)> {
    let unprimed = name.trim_end_matches('\'');
    if unprimed.len() < name.len() {
        return Some((unprimed, (name.len() - unprimed.len()) as u64));
    }
    let (base, mark) = name.rsplit_once('_').filter(|(base, _)| !base.is_empty())?;
    let digits = mark.strip_suffix('x')?;
    if digits.bytes().all(|c| c == b'x') {
        Some((base, mark.len() as u64))
    } else {
        digits
            .bytes()
            .all(|c| c.is_ascii_digit())
            .then(|| (base, digits.parse().unwrap_or(u64::MAX)))
    }
}

/// The first of `name` and its bases that `is_bound` accepts, or else the last base, and how
/// often it is differentiated.
fn resolve(mut name: &str, mut is_bound: impl FnMut(&str) -> bool) -> (&str, u64) {
    let mut total = 0u64;
    while let Some((base, order)) = split_derivative(name).filter(|_| !is_bound(name)) {
        (name, total) = (base, total.saturating_add(order));
    }
    (name, total)
}

pub(super) fn check_declarable(name: &str) -> Result<()> {
    match split_derivative(name) {
        Some((base, _)) => Err(Error::syntax(format!(
            "`{name}` is a derivative of `{base}`, and cannot be declared"
        ))),
        None if name == "x" => {
            Err(Error::syntax("`x` is the independent variable, and cannot be declared"))
        }
        None => Ok(()),
    }
}

/// The item of a name that is not itself bound.
pub(super) fn evaluate(cx: &mut Context<'_>, name: &Name) -> Result<Item<Integral>> {
    let budget = cx.budget;
    let (base, order) = resolve(name, |base| {
        // A spent budget ends the search, and is reported below.
        budget.charge(base.len()).is_err()
            || base.len() < name.len()
                && (cx.parameters(base).is_some() || !matches!(cx.lookup(base), Ok(None)))
    });
    if base.len() == name.len() {
        return free(cx, name, 0).map(Item::Value);
    }
    derivative(cx, &base.into(), order)
}

/// The derivative of whatever `base` stands for.
pub(super) fn derivative(cx: &mut Context<'_>, base: &Name, order: u64) -> Result<Item<Integral>> {
    let item = match cx.lookup(base)? {
        Some(item) => item,
        None if cx.parameters(base).is_some() => cx.evaluate(&Expr::name(base.clone()))?,
        None => return free(cx, base, order).map(Item::Value),
    };
    let budget = cx.budget;
    cx.map(item, &mut |_, value| value.try_derivative(order, budget).map(Item::Value))
}

fn free(cx: &mut Context<'_>, name: &Name, order: u64) -> Result<Integral> {
    let (engine, budget) = (&mut *cx.domain, cx.budget);
    if &**name == "x" {
        return Integral::x().try_derivative(order, budget);
    }
    if !engine.roles.contains_key(name) {
        engine.roles.insert(name.clone(), Role::Function);
    }
    let symbol = engine.symbol(name.clone());
    match &mut engine.trial {
        Some(trial) => trial.value(symbol, budget)?.try_derivative(order, budget),
        None => Ok(Integral::symbol(symbol, check_order(order)?)),
    }
}

/// The unknown functions and constants that `roots` mention, also through definitions.
pub(super) fn free_names(
    roots: &[&Expr],
    definitions: &Definitions,
    budget: &Budget,
) -> Result<FxHashSet<Name>> {
    let mut search = Search {
        definitions,
        bound: Vec::new(),
        pending: roots.iter().map(|&root| (root, &[][..])).collect(),
        followed: FxHashSet::default(),
        free: FxHashSet::default(),
        budget,
    };
    while let Some((expr, parameters)) = search.pending.pop() {
        search.bound = parameters.iter().collect();
        search.visit(expr)?;
    }
    Ok(search.free)
}

struct Search<'a> {
    definitions: &'a Definitions,
    bound: Vec<&'a Name>,
    /// Expressions still to visit, each with its parameters.
    pending: Vec<(&'a Expr, &'a [Name])>,
    followed: FxHashSet<&'a Name>,
    free: FxHashSet<Name>,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn visit(&mut self, expr: &'a Expr) -> Result<()> {
        self.budget.charge(16 + self.bound.len())?;
        match &expr.node {
            Node::Call(name, arguments) if matches!(&**name, "sum" | "product") => {
                if let [body, Expr { node: Node::Name(index), .. }, from, to] = &arguments[..] {
                    self.bound.push(index);
                    grow_stack(|| self.visit(body))?;
                    self.bound.pop();
                    return [from, to]
                        .into_iter()
                        .try_for_each(|end| grow_stack(|| self.visit(end)));
                }
            }
            Node::Name(name) | Node::Jet(name, _) | Node::Call(name, _) => self.note(name),
            _ => {}
        }
        expr.children().try_for_each(|child| grow_stack(|| self.visit(child)))
    }

    fn note(&mut self, name: &str) {
        let is_local = |name: &str| self.bound.iter().any(|bound| ***bound == *name);
        let (base, _) =
            resolve(name, |base| is_local(base) || self.definitions.get(base).is_some());
        if is_local(base) {
            return;
        }
        match self.definitions.get(base) {
            Some(definition) if self.followed.insert(&definition.name) => {
                self.pending.push((&definition.body, &definition.parameters));
            }
            Some(_) => {}
            None => drop(self.free.insert(base.into())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_of_differentiation_add_up() {
        for (name, expected) in [
            ("u", ("u", 0)),
            ("u_xxx", ("u", 3)),
            ("u_12x", ("u", 12)),
            ("u_1_x", ("u_1", 1)),
            ("u_x_2x''", ("u", 5)),
            ("u_max", ("u_max", 0)),
            ("u_2xx", ("u_2xx", 0)),
            ("u_99999999999999999999x_x", ("u", u64::MAX)),
        ] {
            assert_eq!(resolve(name, |_| false), expected);
        }
    }
}
