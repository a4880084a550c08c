//! Piecewise polynomial functions: partitions of the line whose pieces are polynomials.

mod arithmetic;
mod cases;
mod compose;
mod convolve;
mod derivative;
mod express;
mod extrema;
mod integral;
mod jumps;
mod lattice;
mod operators;
mod sqrt;
mod steps;
#[cfg(test)]
mod tests;
mod witness;

use std::sync::Arc;

use nf_core::number::Rational;
use nf_core::{Budget, Result, unbudgeted};

pub(crate) use self::cases::Cases;
pub(crate) use self::derivative::Side;
use crate::partition::Partition;
use crate::{Polynomial, RealAlgebraic};

/// A function of one real variable that is a polynomial between finitely many breakpoints, and
/// has any value at each of them. It is cheap to clone.
///
/// No breakpoint is removable, so `==` and `Hash` are equality at every point. The variable has no
/// name: any one is read, and it prints as `x`.
///
/// ```
/// use nf_piecewise::{Budget, Piecewise};
///
/// let budget = Budget::default();
/// let unit: Piecewise = "piecewise(0 <= t < 1, 1)".parse()?;
/// let hat = unit.convolve(&unit, &budget)?;
/// assert_eq!(hat.to_string(), "piecewise(x <= 0, 0, x <= 1, x, x <= 2, -x + 2, 0)");
/// assert_eq!(hat.value_at(&"sqrt(2)".parse()?).to_string(), "-sqrt(2) + 2");
/// assert_eq!(hat.integrate(None, None, &budget)?, 1.into());
/// # Ok::<(), nf_piecewise::Error>(())
/// ```
#[derive(Clone)]
pub struct Piecewise(Arc<Partition<Polynomial>>);

impl Piecewise {
    /// The identity function.
    pub fn variable() -> Piecewise {
        Polynomial::variable().into()
    }

    pub(crate) fn rational(q: &Rational) -> Piecewise {
        Polynomial::rational(q).into()
    }

    pub(crate) fn constant(c: RealAlgebraic, budget: &Budget) -> Result<Piecewise> {
        Ok(Polynomial::constant(c, budget)?.into())
    }

    /// The breakpoints, in rising order.
    pub fn breakpoints(
        &self,
    ) -> impl DoubleEndedIterator<Item = &RealAlgebraic> + ExactSizeIterator {
        self.0.breakpoints().map(|point| point.at)
    }

    /// The polynomials on the open intervals, from left to right: one more than breakpoints.
    pub fn pieces(&self) -> impl DoubleEndedIterator<Item = &Polynomial> + ExactSizeIterator {
        (0..self.0.len() + 1).map(|k| self.0.piece(k))
    }

    /// The value at `point`, which may be a breakpoint.
    pub fn value_at(&self, point: &RealAlgebraic) -> RealAlgebraic {
        unbudgeted(|budget| self.try_value_at(point, budget))
    }

    /// [`Piecewise::value_at`] within a budget.
    pub fn try_value_at(&self, point: &RealAlgebraic, budget: &Budget) -> Result<RealAlgebraic> {
        self.0.at_position(self.0.position(point, budget)?).try_value_at(point, budget)
    }

    /// The value, if it is the same everywhere.
    pub fn as_constant(&self) -> Option<RealAlgebraic> {
        unbudgeted(|budget| self.try_as_constant(budget))
    }

    pub(crate) fn try_as_constant(&self, budget: &Budget) -> Result<Option<RealAlgebraic>> {
        self.as_polynomial()
            .filter(|p| p.is_constant())
            .map(|p| p.coefficient(0, budget))
            .transpose()
    }

    pub(crate) fn as_polynomial(&self) -> Option<&Polynomial> {
        self.0.as_whole()
    }

    /// `self == other`, within a budget.
    pub fn try_eq(&self, other: &Piecewise, budget: &Budget) -> Result<bool> {
        Ok(Arc::ptr_eq(&self.0, &other.0) || self.0.equals(&other.0, budget)?)
    }
}

impl From<Partition<Polynomial>> for Piecewise {
    fn from(partition: Partition<Polynomial>) -> Piecewise {
        Piecewise(Arc::new(partition))
    }
}

impl From<Polynomial> for Piecewise {
    fn from(polynomial: Polynomial) -> Piecewise {
        Partition::whole(polynomial).into()
    }
}
