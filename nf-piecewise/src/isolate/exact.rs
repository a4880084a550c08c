//! The exact Bernstein coefficients of a polynomial on a cell.

use std::cmp::Ordering;

use nf_core::number::Integer;
use nf_core::{Budget, Result, limits};

use super::{Cell, variations};
use crate::integers::{quotient, words};

/// Coefficient `i` is a positive constant times `binomial(n, i)` times Bernstein's.
pub(super) struct Exact {
    pub(super) cell: Cell,
    pub(super) coefficients: Vec<Integer>,
}

impl Exact {
    pub(super) fn new(f: &[Integer], cell: Cell, budget: &Budget) -> Result<Exact> {
        let (n, step) = (f.len() - 1, cell.exponent.unsigned_abs());
        let growth = n as u64 * (step.max(cell.index.bits()) + 1);
        crate::limits::check_isolation_degree(n)?;
        limits::check_bits(growth)?;
        budget.reserve(words(f) + f.len() * (growth as usize / 64 + 4), 8)?;
        let stretch = |(i, c): (usize, &Integer)| {
            let stretched = c << (step * if cell.exponent >= 0 { i } else { n - i } as u64);
            budget.charge(stretched.words()).map(|()| stretched)
        };
        let mut coefficients = f.iter().enumerate().map(stretch).collect::<Result<Vec<_>>>()?;
        if !cell.index.is_zero() {
            taylor_shift(&mut coefficients, &cell.index, budget)?;
        }
        coefficients.reverse();
        taylor_shift(&mut coefficients, &Integer::ONE, budget)?;
        coefficients.reverse();
        Ok(Exact { cell, coefficients })
    }

    pub(super) fn variations(&self) -> usize {
        variations(self.coefficients.iter().map(|c| c.cmp(&Integer::ZERO)))
    }

    /// The signs at the ends of the cell.
    pub(super) fn ends(&self) -> [Ordering; 2] {
        [0, self.coefficients.len() - 1].map(|i| self.coefficients[i].cmp(&Integer::ZERO))
    }

    /// Closes in on a cluster of roots by Newton's method for a multiple root (Sagraloff 2012). A
    /// part with as many sign variations as the whole leaves none for the rest, so no root is lost.
    pub(super) fn zoom(mut self, f: &[Integer], budget: &Budget) -> Result<Exact> {
        let (count, mut depth) = (self.variations(), 4);
        while depth >= 4 && count >= 2 {
            let value = &self.coefficients[0];
            let slope = &self.coefficients[1] - value * Integer::from(f.len() - 1);
            if slope.is_zero() {
                break;
            }
            let offset = quotient(&(-(value * Integer::from(count)) << depth), &slope, budget)?;
            let offset = offset.clamp(Integer::ZERO, (Integer::ONE << depth) - Integer::ONE);
            let part = Exact::new(f, self.cell.part(depth, &offset), budget)?;
            if part.variations() == count {
                (self, depth) = (part, 2 * depth);
            } else {
                depth /= 4;
            }
        }
        Ok(self)
    }
}

/// Turns `f(x)` into `f(x + shift)`.
fn taylor_shift(f: &mut [Integer], shift: &Integer, budget: &Budget) -> Result<()> {
    for done in 0..f.len() - 1 {
        for i in (done..f.len() - 1).rev() {
            let (lower, upper) = f.split_at_mut(i + 1);
            if shift.is_one() {
                lower[i] += &upper[0];
            } else {
                budget.charge(upper[0].words() * shift.words())?;
                lower[i].add_mul(&upper[0], shift);
            }
        }
        budget.charge((f.len() - done) * (4 + f[done].words().max(f[f.len() / 2].words())))?;
    }
    Ok(())
}
