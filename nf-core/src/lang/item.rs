//! What an expression evaluates to.

use super::Verdict;
use crate::grow_stack;
use crate::syntax::{Expr, Node};

/// The result of evaluating an expression in a domain with values `V`.
#[derive(Debug)]
#[non_exhaustive]
pub enum Item<V> {
    /// One value.
    Value(V),
    /// A list, which may nest.
    List(Vec<Item<V>>),
    /// A tree that prints as it stands, as `factor` gives. Where it is used in a calculation it
    /// is evaluated, out of the reach of all definitions.
    Form(Box<Expr>),
    /// The outcome of a function such as `hereditary`.
    Verdict(Box<Verdict>),
}

impl<V> Item<V> {
    /// A tree that prints as it stands.
    pub fn form(expr: Expr) -> Item<V> {
        Item::Form(Box::new(expr))
    }

    /// Appends the values within, from left to right.
    pub(super) fn collect_values<'a>(&'a self, values: &mut Vec<&'a V>) {
        match self {
            Item::Value(value) => values.push(value),
            Item::List(items) => {
                grow_stack(|| items.iter().for_each(|item| item.collect_values(values)));
            }
            Item::Form(_) | Item::Verdict(_) => {}
        }
    }

    /// The item's tree, given those of its values.
    pub(super) fn to_expr(&self, trees: &mut impl Iterator<Item = Expr>) -> Expr {
        match self {
            Item::Value(_) => trees.next().expect("each value has a tree"),
            Item::List(items) => grow_stack(|| {
                Node::List(items.iter().map(|item| item.to_expr(trees)).collect()).into()
            }),
            Item::Form(expr) => (**expr).clone(),
            Item::Verdict(verdict) => Node::Truth(verdict.equal).into(),
        }
    }

    /// The number of items within, this one included, and how deep they nest.
    pub(crate) fn size_and_depth(&self) -> (usize, usize) {
        let Item::List(items) = self else { return (1, 0) };
        let parts = items.iter().map(|item| grow_stack(|| item.size_and_depth()));
        parts.fold((1, 1), |(size, depth), (more, below)| (size + more, depth.max(below + 1)))
    }
}

impl<V: Clone> Clone for Item<V> {
    fn clone(&self) -> Item<V> {
        match self {
            Item::Value(value) => Item::Value(value.clone()),
            Item::List(items) => Item::List(grow_stack(|| items.clone())),
            Item::Form(expr) => Item::Form(expr.clone()),
            Item::Verdict(verdict) => Item::Verdict(verdict.clone()),
        }
    }
}
