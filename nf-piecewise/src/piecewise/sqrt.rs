//! Square roots of functions whose pieces are squares.

use nf_core::{Budget, Error, Result};

use super::{Piecewise, lattice};
use crate::Polynomial;
use crate::partition::{Builder, Part};

impl Piecewise {
    /// The square root that is nowhere negative. Each piece must be the square of a polynomial.
    pub fn sqrt(&self, budget: &Budget) -> Result<Piecewise> {
        let mut builder = Builder::new(budget);
        for part in self.0.parts() {
            match part {
                Part::Open(window, piece) => {
                    let root = piece.sqrt(budget)?.ok_or_else(|| {
                        Error::unsupported(
                            "this square root is not piecewise polynomial: `sqrt` takes a constant, \
                             or a function whose pieces are squares",
                        )
                    })?;
                    lattice::absolute(&mut builder, Part::Open(window, &root), budget)?;
                }
                Part::Point(at, joins, value) => builder.point(at.clone(), joins, || {
                    Polynomial::constant(value.try_value_at(at, budget)?.try_sqrt(budget)?, budget)
                })?,
            }
        }
        Ok(builder.finish().into())
    }
}
