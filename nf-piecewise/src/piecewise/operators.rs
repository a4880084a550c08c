//! The standard traits, which have no budget.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use nf_core::{Error, Result, unbudgeted};

use super::Piecewise;
use crate::traits::{display, ring_operators};
use crate::{Polynomial, RealAlgebraic, engine};

ring_operators!(Piecewise);

impl PartialEq for Piecewise {
    fn eq(&self, other: &Piecewise) -> bool {
        unbudgeted(|budget| self.try_eq(other, budget))
    }
}

impl Eq for Piecewise {}

impl Hash for Piecewise {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.pieces().for_each(|piece| piece.coefficients().hash(state));
        for point in self.0.breakpoints() {
            (point.at, point.value.value_at(point.at)).hash(state);
        }
    }
}

/// Zero.
impl Default for Piecewise {
    fn default() -> Piecewise {
        Polynomial::zero().into()
    }
}

impl From<RealAlgebraic> for Piecewise {
    fn from(constant: RealAlgebraic) -> Piecewise {
        unbudgeted(|budget| Piecewise::constant(constant, budget))
    }
}

/// Reads an expression of the piecewise engine, after any definitions.
impl FromStr for Piecewise {
    type Err = Error;

    fn from_str(text: &str) -> Result<Piecewise> {
        engine::parse(text)?.into_function()
    }
}

impl fmt::Display for Piecewise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |notation| self.express(notation))
    }
}
