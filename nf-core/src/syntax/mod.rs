//! Text to syntax trees and back. Nothing here knows what an expression means.

mod build;
mod tree;

pub use tree::{Constant, Declaration, Definition, Expr, Node, Relation, Statement, StatementKind};
