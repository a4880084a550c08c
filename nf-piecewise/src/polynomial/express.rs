//! The tree that a polynomial prints as.

use std::fmt;

use nf_core::Result;
use nf_core::syntax::Expr;

use super::Polynomial;
use crate::algebraic::Notation;
use crate::traits::display;

impl Polynomial {
    /// The terms other than zero, highest first.
    pub(crate) fn terms(&self, notation: Notation<'_>) -> Result<Vec<Expr>> {
        let mut terms = Vec::new();
        for (k, c) in self.numbers(notation.budget)?.iter().enumerate().rev() {
            if !c.is_plain_zero() {
                let power = (k > 0).then(|| notation.variable().power(k));
                terms.extend(notation.term(c, power.into_iter().collect())?);
            }
        }
        Ok(terms)
    }

    pub(crate) fn express(&self, notation: Notation<'_>) -> Result<Expr> {
        self.terms(notation).map(Expr::sum)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |notation| self.express(notation))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
