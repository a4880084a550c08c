//! What in the text of a loop speaks against a forecast of its growth.

use rustc_hash::FxHashSet;

use super::{Domain, Evaluator, functions_of};
use crate::syntax::{Expr, Node};

/// Functions whose results stay small however their arguments grow.
const TRUNCATING: &[&str] = &["reduce", "groebner", "gcd", "decimal", "terms"];

/// The functions of an engine with conditions that have none in them.
const UNCONDITIONAL: &[&str] = &["sum", "product", "diff", "integrate", "convolve"];

/// What a loop can do to stop its own growth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Restraint {
    None,
    /// It can cap a number, as `min` does, or consult a counter.
    Conditions,
    Truncation,
}

/// The strongest restraint in `body`, and in the functions that it calls.
pub(super) fn restraint<D: Domain>(cx: &Evaluator<'_, D>, body: &Expr) -> Restraint {
    // There a named value can be called, and may hold any condition.
    let has_conditions = functions_of(D::NAME).contains(&"piecewise");
    let (mut pending, mut seen, mut strongest) =
        (vec![body], FxHashSet::default(), Restraint::None);
    while let Some(body) = pending.pop() {
        for expr in body.descendants() {
            let (name, is_call) = match &expr.node {
                Node::Name(name) => (&**name, false),
                Node::Call(name, _) | Node::Jet(name, _) => (&**name, true),
                Node::Composition(..) => ("@", true),
                _ => continue,
            };
            let name = name.trim_end_matches('\'');
            match cx.definitions.get(name).filter(|function| !function.parameters.is_empty()) {
                Some(function) => pending.extend(seen.insert(name).then_some(&function.body)),
                None if TRUNCATING.contains(&name) => return Restraint::Truncation,
                None if has_conditions && is_call && !UNCONDITIONAL.contains(&name) => {
                    strongest = Restraint::Conditions;
                }
                None => {}
            }
        }
    }
    strongest
}
