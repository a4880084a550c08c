//! Trees to text. Whatever is printed reads back as the same value.

mod infix;
mod text;
mod writer;

use std::fmt;

use self::writer::{Level, Writer};
use super::{Definition, Expr};
use crate::{Budget, Result};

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
        let mut writer = Writer::new(format, budget);
        writer.expr(self, Level::Or)?;
        writer.finish()
    }
}

impl Definition {
    /// The definition in `format`, on one line.
    pub fn print(&self, format: Format, budget: &Budget) -> Result<String> {
        let mut writer = Writer::new(format, budget);
        writer.definition(self)?;
        writer.finish()
    }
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
