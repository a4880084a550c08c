//! Trees to text. Whatever is printed reads back as the same value.

mod infix;
mod latex;
mod mathematica;
mod sympy;
mod text;
mod writer;

use std::borrow::Cow;
use std::fmt;

use self::writer::{Level, Writer};
use super::{Definition, Expr, Node};
use crate::{Budget, Error, Result};

/// The notations that results are printed in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// nf's own language.
    #[default]
    Text,
    /// LaTeX's math mode, with amsmath.
    Latex,
    /// What SymPy's `sympify` reads.
    Sympy,
    /// The Wolfram Language.
    Mathematica,
}

impl Expr {
    /// The expression in `format`, on one line.
    pub fn print(&self, format: Format, budget: &Budget) -> Result<String> {
        let mut writer = Writer::new(format, self, budget);
        writer.expr(self, Level::Or)?;
        writer.finish()
    }
}

impl Definition {
    /// The definition in `format`, on one line.
    pub fn print(&self, format: Format, budget: &Budget) -> Result<String> {
        let mut writer = Writer::new(format, &self.body, budget);
        writer.definition(self)?;
        writer.finish()
    }
}

/// The pairs of a condition and a value in `piecewise(...)`, and the value otherwise.
fn branches(arguments: &[Expr]) -> (&[[Expr; 2]], Cow<'_, Expr>) {
    let (pairs, rest) = arguments.as_chunks();
    (pairs, rest.first().map_or_else(|| Cow::Owned(Expr::integer(0)), Cow::Borrowed))
}

/// The `k` of `root(P, k)`. In a result P has no repeated root, so all systems count alike.
fn root_index(index: &Expr) -> Option<u64> {
    if let Node::Integer(k) = &index.node { k.to_u64().filter(|&k| k > 0) } else { None }
}

fn no_composition(system: &str) -> Error {
    Error::unsupported(format!("{system} has no operator like `@`: evaluate the expression first"))
}

/// An error from `Display` makes `to_string` panic, so a result past the limit prints as its error.
fn display(text: Result<String>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(&text.unwrap_or_else(|error| format!("<{error}>")))
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self.print(Format::Text, &Budget::unlimited()), f)
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self.print(Format::Text, &Budget::unlimited()), f)
    }
}
