//! Convolution through truncated powers. A function is its first piece plus terms
//! `c * (x - a)^k / k!` that start at its breakpoints, and convolving with such a term integrates
//! `k + 1` times and translates by `a`.

use nf_core::{Budget, Error, Result};

use super::Piecewise;
use super::jumps::{Jump, sweep, total};
use crate::partition::{Joins, Piece};
use crate::{Polynomial, RealAlgebraic};

/// A breakpoint, and the change of the piece there as a polynomial in the distance from it.
type Onset<'a> = (&'a RealAlgebraic, Polynomial);

impl Piecewise {
    /// The integral of `self(t) * other(x - t)` over all `t`. It is undefined if that diverges.
    pub fn convolve(&self, other: &Piecewise, budget: &Budget) -> Result<Piecewise> {
        let [(f_left, f_right), (g_left, g_right)] =
            [self, other].map(|f| (!f.0.piece(0).is_zero(), !f.0.last().is_zero()));
        if f_left && g_right || f_right && g_left {
            return Err(Error::undefined(
                "the convolution diverges: one function is not zero towards -inf, and the other not towards inf",
            ));
        }
        if g_left && g_right {
            return other.convolve(self, budget);
        }
        let (f, g) = (self.onsets(budget)?, other.onsets(budget)?);
        budget.reserve(
            f.len().saturating_mul(g.len()),
            size_of::<Jump>() + 8 * self.0.last().words(),
        )?;
        let mut jumps = Vec::with_capacity(f.len() * g.len());
        for (a, p) in &f {
            for (b, q) in &g {
                budget.charge(256)?;
                let at = a.try_add(b, budget)?;
                let change = convolve_from_zero(p, q, budget)?.translated(&at, budget)?;
                jumps.push(Jump { at, change, joins: Joins::BOTH, offset: None });
            }
        }
        let first = if f_left && f_right {
            // The other has bounded support, so the constants of integration cancel.
            let terms = g.iter().map(|(b, q)| {
                convolve_from_zero(self.0.piece(0), q, budget)?.translated(b, budget)
            });
            total(terms.collect::<Result<Vec<_>>>()?.iter(), budget)?
        } else if f_left || g_left {
            // The result is zero far to the right.
            total(jumps.iter().map(|jump| &jump.change), budget)?.negated(budget)?
        } else {
            Polynomial::zero()
        };
        sweep(first, &jumps, budget)
    }

    fn onsets(&self, budget: &Budget) -> Result<Vec<Onset<'_>>> {
        let mut onsets = Vec::new();
        for point in self.0.breakpoints() {
            let change = point.right.sub(point.left, budget)?;
            if !change.is_zero() {
                onsets.push((point.at, change.translated(&point.at.try_neg(budget)?, budget)?));
            }
        }
        Ok(onsets)
    }
}

/// The integral of `p(t) * q(x - t)` for `t` from 0 to `x`, by repeated integration by parts.
fn convolve_from_zero(p: &Polynomial, q: &Polynomial, budget: &Budget) -> Result<Polynomial> {
    let (mut sum, mut integral, mut derivative) = (Polynomial::zero(), p.clone(), q.clone());
    while !derivative.is_zero() {
        integral = integral.integral(budget)?;
        sum.add_assign(&integral.scaled(derivative.coefficient(0, budget)?, budget)?, budget)?;
        derivative = derivative.derivative(budget)?;
    }
    Ok(sum)
}
