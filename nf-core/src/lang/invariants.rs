//! The parts of a loop's body that do not depend on its index, which are evaluated once.
//!
//! The text only suggests them: an engine may read the index under another spelling, as `k_x`. A
//! value is kept if the index was in fact not read.

use rustc_hash::FxHashMap;

use super::{Domain, Evaluator, Item};
use crate::syntax::{Expr, Node};
use crate::{Name, Result, grow_stack};

/// The suggested parts of the loops under way, by their addresses, with the items that are known.
pub(super) type Invariants<V> = FxHashMap<usize, Option<Item<V>>>;

fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr).addr()
}

impl<D: Domain> Evaluator<'_, D> {
    /// Runs `job`, which evaluates `body` with `index` as the last local, for several of its values.
    pub(super) fn keeping_invariants<T>(
        &mut self,
        body: &Expr,
        index: &Name,
        job: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut parts = Vec::new();
        mentions(body, index, &mut parts);
        self.locals.invariants.extend(parts.iter().map(|&part| (part, None)));
        let result = job(self);
        for part in &parts {
            self.locals.invariants.remove(part);
        }
        result
    }

    #[inline]
    pub(super) fn may_be_invariant(&self, expr: &Expr) -> bool {
        self.locals.invariants.contains_key(&address(expr))
    }

    /// The item of a suggested part, which is kept if it can be.
    pub(super) fn invariant(&mut self, expr: &Expr) -> Result<Item<D::Value>> {
        if let Some(Some(item)) = self.locals.invariants.get(&address(expr)) {
            self.budget.charge(self.size_of_item(item)?.bytes as usize / 8)?;
            return Ok(item.clone());
        }
        let reads = self.locals.reads_of_last();
        let item = self.evaluate_node(expr)?;
        if reads == self.locals.reads_of_last() {
            self.locals.invariants.insert(address(expr), Some(item.clone()));
        }
        Ok(item)
    }
}

/// Whether `expr` names `index`. Appends the largest compound parts that do not, which may be
/// `expr` itself. It looks for none within a call, since that may bind names.
fn mentions(expr: &Expr, index: &Name, parts: &mut Vec<usize>) -> bool {
    let before = parts.len();
    let is_mentioned = match &expr.node {
        Node::Sum(_)
        | Node::Product(_)
        | Node::Power(..)
        | Node::Negation(_)
        | Node::Reciprocal(_) => expr
            .children()
            .fold(false, |found, child| grow_stack(|| mentions(child, index, parts)) | found),
        _ => expr.descendants().any(|part| match &part.node {
            Node::Name(name) | Node::Call(name, _) => name == index,
            _ => false,
        }),
    };
    if !is_mentioned && !matches!(expr.node, Node::Name(_) | Node::Integer(_)) {
        parts.truncate(before);
        parts.push(address(expr));
    }
    is_mentioned
}
