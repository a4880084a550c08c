//! Derivatives. One exists only if it exists at every point.

use nf_core::{Budget, Error, Name, Result};

use super::Piecewise;
use super::express::describe;
use crate::partition::{Builder, Joins, Piece};

/// Where the difference quotient is taken.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Left,
    Right,
    Both,
}

impl Piecewise {
    /// The derivative. It is undefined if there is a kink or a jump, and the error names the point.
    pub fn derivative(&self, budget: &Budget) -> Result<Piecewise> {
        self.differentiate(Side::Both, &"x".into(), budget)
    }

    /// The derivative from the left, for a function that is continuous from the left.
    pub fn left_derivative(&self, budget: &Budget) -> Result<Piecewise> {
        self.differentiate(Side::Left, &"x".into(), budget)
    }

    /// The derivative from the right, for a function that is continuous from the right.
    pub fn right_derivative(&self, budget: &Budget) -> Result<Piecewise> {
        self.differentiate(Side::Right, &"x".into(), budget)
    }

    pub(crate) fn differentiate(
        &self,
        side: Side,
        variable: &Name,
        budget: &Budget,
    ) -> Result<Piecewise> {
        let joins = Joins { left: side != Side::Right, right: side != Side::Left };
        let (mut builder, mut left) = (Builder::new(budget), self.0.piece(0).derivative(budget)?);
        for point in self.0.breakpoints() {
            let right = point.right.derivative(budget)?;
            let jumps = joins.left && !point.joins_left(budget)?
                || joins.right && !point.joins_right(budget)?;
            let fault = match side {
                Side::Left if jumps => Some("is not continuous from the left"),
                Side::Right if jumps => Some("is not continuous from the right"),
                Side::Both if jumps => Some("is not continuous"),
                Side::Both if !left.agrees_at(&right, point.at, budget)? => {
                    Some("has a kink; `diff_left` and `diff_right` give the one-sided derivatives")
                }
                _ => None,
            };
            if let Some(fault) = fault {
                let place = describe(point.at, budget)?;
                return Err(Error::undefined(format!(
                    "there is no derivative at {variable} = {place}, where the function {fault}"
                )));
            }
            builder.piece(std::mem::replace(&mut left, right))?;
            builder.point(point.at.clone(), joins, || Ok(left.clone()))?;
        }
        builder.piece(left)?;
        Ok(builder.finish().into())
    }
}
