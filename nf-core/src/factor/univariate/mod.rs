//! Factoring in one variable. Below the square-free decomposition every polynomial is primitive
//! and square-free, with a positive leading coefficient and a constant term.

mod cyclotomic;
mod deflation;
mod hensel;
mod integers;
mod knapsack;
mod lattice;
mod low_degree;
mod padic;
mod prime;
mod recombine;
#[cfg(test)]
pub(super) mod tests;

pub(super) use deflation::Inflated;

use super::{Factors, check_degree};
use crate::dense::Dense;
use crate::number::Integer;
use crate::ring::Integers;
use crate::{Budget, Result};

type Poly = Dense<Integer>;

impl Dense<Integer> {
    /// The irreducible factors over the integers, ordered by degree and then by coefficients.
    ///
    /// ```
    /// use nf_core::{Budget, dense::Dense};
    ///
    /// let factors = Dense::from_integers([2, 0, -2]).factor(&Budget::default())?;
    /// assert_eq!(factors.content().to_i64(), Some(-2));
    /// assert_eq!(factors.factors(), [-1, 1].map(|c| (Dense::from_integers([c, 1]), 1)));
    /// # Ok::<(), nf_core::Error>(())
    /// ```
    pub fn factor(&self, budget: &Budget) -> Result<Factors<Dense<Integer>>> {
        let (content, f) = self.split_content(budget)?;
        let zeros = f.coefficients().iter().take_while(|c| c.is_zero()).count();
        let mut factors = Vec::new();
        if zeros > 0 {
            factors.push((Dense::variable(&Integers), zeros as u64));
        }
        let f = Dense::from_integers(f.into_coefficients().split_off(zeros));
        match degree(&f) {
            0 => {}
            1 => factors.push((f, 1)),
            2 => factors.extend(low_degree::quadratic(f, budget)?),
            3 if low_degree::has_no_root(&f, budget)? => factors.push((f, 1)),
            _ => {
                for (g, multiplicity) in factor_inflated(Inflated::new(f, 1), budget)? {
                    factors.push((g.expand(budget)?, multiplicity));
                }
            }
        }
        factors.sort_by(|(a, _), (b, _)| {
            (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients()))
        });
        Ok(Factors::new(content, factors))
    }
}

/// The irreducible factors of a primitive polynomial with a constant term. The stride may be huge.
pub(super) fn factor_inflated(f: Inflated, budget: &Budget) -> Result<Vec<(Inflated, u64)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in f.core.square_free(budget)?.into_factors() {
        let Inflated { core, stride } = Inflated::new(part, f.stride);
        check_degree(degree(&core) as u64)?;
        let (orders, rest) = cyclotomic::extract(core, budget)?;
        let mut irreducibles = Vec::new();
        for order in orders {
            irreducibles.extend(cyclotomic::split_inflated(order, stride, budget)?);
        }
        for g in split(rest, budget)? {
            irreducibles.extend(deflation::split_inflated(g, stride, budget)?);
        }
        factors.extend(irreducibles.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(factors)
}

/// The irreducible factors, by the general method for the degree.
fn split(f: Poly, budget: &Budget) -> Result<Vec<Poly>> {
    match degree(&f) {
        0 => Ok(Vec::new()),
        1 => Ok(vec![f]),
        2 => Ok(low_degree::quadratic(f, budget)?.into_iter().map(|(g, _)| g).collect()),
        3 => low_degree::cubic(f, budget),
        _ => recombine::split(f, budget),
    }
}

fn degree(f: &Poly) -> usize {
    f.degree().unwrap_or(0)
}

/// The constant and the leading coefficient.
fn ends(f: &Poly) -> (&Integer, &Integer) {
    (&f.coefficients()[0], &f.coefficients()[degree(f)])
}
