//! Text to syntax trees and back. Nothing here evaluates an expression.

mod build;
mod dialect;
mod lex;
mod parse;
mod print;
#[cfg(test)]
mod tests;
mod tree;
mod words;

pub use dialect::Dialect;
pub use parse::Parser;
pub use print::Format;
pub use tree::{Constant, Declaration, Definition, Expr, Node, Relation, Statement, StatementKind};
