//! Antiderivatives and definite integrals. Values at single points play no part.

use std::cmp::Ordering;

use nf_core::{Budget, Error, Result};

use super::Piecewise;
use crate::partition::{Builder, Joins, Part, Window};
use crate::{Polynomial, RealAlgebraic};

fn divergence() -> Error {
    Error::undefined("the integral diverges: the integrand is not zero towards an infinite bound")
}

impl Piecewise {
    /// The antiderivative that is continuous, and 0 at 0.
    pub fn antiderivative(&self, budget: &Budget) -> Result<Piecewise> {
        self.antiderivative_from(self.0.position(&RealAlgebraic::ZERO, budget)? / 2, budget)
    }

    /// The integral from minus infinity to the variable, or from plus infinity.
    pub(crate) fn antiderivative_from_infinity(
        &self,
        positive: bool,
        budget: &Budget,
    ) -> Result<Piecewise> {
        let anchor = if positive { self.0.len() } else { 0 };
        if self.0.piece(anchor).is_zero() {
            self.antiderivative_from(anchor, budget)
        } else {
            Err(divergence())
        }
    }

    /// The continuous antiderivative whose piece number `anchor` has no constant term.
    fn antiderivative_from(&self, anchor: usize, budget: &Budget) -> Result<Piecewise> {
        let mut pieces =
            self.pieces().map(|piece| piece.integral(budget)).collect::<Result<Vec<_>>>()?;
        let outwards =
            (anchor..self.0.len()).map(|k| (k, k + 1)).chain((0..anchor).rev().map(|k| (k + 1, k)));
        for (done, next) in outwards {
            let at = self.0.breakpoint(done.min(next)).at;
            let gap = pieces[done].sub(&pieces[next], budget)?.try_value_at(at, budget)?;
            pieces[next].add_assign(&Polynomial::constant(gap, budget)?, budget)?;
        }
        let (mut builder, mut points) = (Builder::new(budget), self.breakpoints());
        for piece in pieces {
            builder.piece(piece)?;
            points.next().map_or(Ok(()), |at| {
                builder.point(at.clone(), Joins::BOTH, || Ok(Polynomial::zero()))
            })?;
        }
        Ok(builder.finish().into())
    }

    /// The integral from `lower` to `upper`. A missing lower bound is minus infinity, and a missing
    /// upper bound is infinity. It is undefined if it diverges.
    pub fn integrate(
        &self,
        lower: Option<&RealAlgebraic>,
        upper: Option<&RealAlgebraic>,
        budget: &Budget,
    ) -> Result<RealAlgebraic> {
        if let (Some(a), Some(b)) = (lower, upper) {
            match a.try_cmp(b, budget)? {
                Ordering::Less => {}
                Ordering::Equal => return Ok(RealAlgebraic::ZERO),
                Ordering::Greater => {
                    return self.integrate(upper, lower, budget)?.try_neg(budget);
                }
            }
        }
        let mut terms = Vec::new();
        for part in self.0.parts_within(Window { lower, upper }, budget)? {
            match part {
                Part::Open(Window { lower: Some(a), upper: Some(b) }, piece) => {
                    let primitive = piece.integral(budget)?;
                    terms.push(
                        primitive
                            .try_value_at(b, budget)?
                            .try_sub(&primitive.try_value_at(a, budget)?, budget)?,
                    );
                }
                Part::Open(_, piece) if !piece.is_zero() => return Err(divergence()),
                _ => {}
            }
        }
        RealAlgebraic::sum(terms, budget)
    }
}
