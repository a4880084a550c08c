//! The standard traits, which have no budget.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use nf_core::number::Integer;
use nf_core::{Error, Result, panicking_operators, unbudgeted};

use super::RealAlgebraic;
use crate::Piecewise;
use crate::traits::{display, ring_operators};

ring_operators!(RealAlgebraic);

panicking_operators!(RealAlgebraic: Div);

impl Ord for RealAlgebraic {
    fn cmp(&self, other: &RealAlgebraic) -> Ordering {
        unbudgeted(|budget| self.try_cmp(other, budget))
    }
}

impl PartialOrd for RealAlgebraic {
    fn partial_cmp(&self, other: &RealAlgebraic) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RealAlgebraic {
    fn eq(&self, other: &RealAlgebraic) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RealAlgebraic {}

/// The leading bits depend on the value alone, and cost far less than a minimal polynomial.
impl Hash for RealAlgebraic {
    fn hash<H: Hasher>(&self, state: &mut H) {
        unbudgeted(|budget| self.scaled_floor(&(Integer::ONE << 96).into(), budget)).hash(state);
    }
}

impl Default for RealAlgebraic {
    fn default() -> RealAlgebraic {
        RealAlgebraic::ZERO
    }
}

/// Reads any constant expression of the piecewise engine.
impl FromStr for RealAlgebraic {
    type Err = Error;

    fn from_str(text: &str) -> Result<RealAlgebraic> {
        let constant = text.parse::<Piecewise>()?.as_constant();
        constant.ok_or_else(|| Error::unsupported("a constant is needed, not a function"))
    }
}

impl fmt::Display for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |notation| notation.number(self))
    }
}
