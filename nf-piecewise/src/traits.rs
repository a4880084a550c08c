//! What the public types' standard traits share.

use std::fmt;

use nf_core::syntax::Expr;
use nf_core::{Budget, Name, Result};

use crate::algebraic::Notation;

/// Writes the tree that `express` gives in the variable `x`, or its error if it passes a limit.
pub(crate) fn display(
    f: &mut fmt::Formatter<'_>,
    express: impl FnOnce(Notation<'_>) -> Result<Expr>,
) -> fmt::Result {
    let (variable, budget) = (&Name::from("x"), &Budget::unlimited());
    match express(Notation { variable, digits: None, budget }) {
        Ok(expr) => fmt::Display::fmt(&expr, f),
        Err(error) => write!(f, "<{error}>"),
    }
}

/// `+`, `-` and `*` from the `try_` methods, and `Debug` from `Display`.
macro_rules! ring_operators {
    ($type:ty) => {
        nf_core::panicking_operators!($type: Add, Sub, Mul);

        impl std::ops::Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                nf_core::unbudgeted(|budget| self.try_neg(budget))
            }
        }

        impl std::ops::Neg for $type {
            type Output = $type;

            fn neg(self) -> $type {
                -&self
            }
        }

        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}
pub(crate) use ring_operators;
