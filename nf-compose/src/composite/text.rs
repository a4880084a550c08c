//! Values to text and back, and the names that text can hold.

use std::fmt;
use std::str::FromStr;

use nf_core::lang::{Runner, functions_of};
use nf_core::syntax::{Expr, Node};
use nf_core::{Budget, Error, Name, Result};

use super::{Composite, IDENTITY};
use crate::ComposeEngine;
use crate::graph::Graph;
use crate::symbol::Symbol;

impl Composite {
    /// The tree that the value prints as, for [`Expr::print`] in any format. A form that is too
    /// long to write out has named subexpressions.
    pub fn to_expr(&self, budget: &Budget) -> Result<Expr> {
        Graph::new([self], budget)?.express_root(&|_| false, budget)
    }
}

/// Reads an expression, after any definitions and declarations: `constants c; (c*x) @ g`.
impl FromStr for Composite {
    type Err = Error;

    fn from_str(text: &str) -> Result<Composite> {
        Runner::<ComposeEngine>::new().value(text, &Budget::default())
    }
}

impl fmt::Display for Composite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_expr(&Budget::unlimited()).map_err(|_| fmt::Error)?.fmt(f)
    }
}

impl fmt::Debug for Composite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// `text` as a name, if the parser reads it as just that.
fn name(text: &str) -> Result<Name> {
    match text.parse().map(Expr::into_node) {
        Ok(Node::Name(name)) if *name == *text => Ok(name),
        _ => Err(Error::syntax(format!("`{text}` is not a name"))),
    }
}

pub(super) fn variable_name(text: &str) -> Result<Name> {
    if text.ends_with('\'') {
        return Err(Error::syntax(format!("`{text}` is a derivative, not `x` or a constant")));
    }
    name(text)
}

pub(super) fn constant_name(text: &str) -> Result<Name> {
    if text == IDENTITY {
        return Err(Error::syntax("`x` is the identity, not a constant"));
    }
    variable_name(text)
}

pub(super) fn function_symbol(text: &str, arity: usize) -> Result<Symbol> {
    let symbol = Symbol::function(&name(text)?, arity)?;
    if &*symbol.name == IDENTITY || functions_of("compose").contains(&&*symbol.name) {
        return Err(Error::syntax(format!("`{}` cannot name an unknown function", symbol.name)));
    }
    Ok(symbol)
}
