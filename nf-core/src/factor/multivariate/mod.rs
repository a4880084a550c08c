//! Factoring in any number of variables. Below the first step every polynomial has no integer and
//! no monomial factor. Signs are left as they fall until the last.

mod bivariate;
mod content;
mod homogeneous;
mod image;
mod lift;
mod line;
mod shift;
mod stages;
#[cfg(test)]
mod tests;
mod vandermonde;

use super::Factors;
use crate::number::Integer;
use crate::sparse::Sparse;
use crate::{Budget, Result};

type Poly = Sparse<Integer>;

/// Polynomials with their multiplicities.
type Powers = Vec<(Poly, u64)>;

impl Sparse<Integer> {
    /// The irreducible factors over the integers, ordered by total degree and then term by term.
    ///
    /// ```
    /// use nf_core::{Budget, sparse::Sparse};
    ///
    /// let (budget, [x, y]) = (Budget::default(), [0, 1].map(|index| Sparse::variable(2, index)));
    /// let factors = y.pow(2, &budget)?.sub(&x.pow(2, &budget)?).factor(&budget)?;
    /// assert_eq!(factors.content().to_i64(), Some(-1));
    /// assert_eq!(factors.factors(), [(x.sub(&y), 1), (x.add(&y), 1)]);
    /// # Ok::<(), nf_core::Error>(())
    /// ```
    pub fn factor(&self, budget: &Budget) -> Result<Factors<Sparse<Integer>>> {
        let content = self.content(budget)?;
        if self.is_constant() {
            return Ok(Factors::new(content, Vec::new()));
        }
        let lowest = self.lowest_degrees();
        let f = self.div_monomial(&lowest).div_integer(&content, budget)?;
        let mut factors: Powers = Vec::new();
        for (variable, &exponent) in lowest.iter().enumerate().filter(|power| *power.1 > 0) {
            budget.charge(self.variables())?;
            factors.push((Sparse::variable(self.variables(), variable), exponent));
        }
        for (g, multiplicity) in split(f, true, budget)? {
            factors.push((
                if g.leading_coefficient().is_negative() { g.negated() } else { g },
                multiplicity,
            ));
        }
        let mut ranked: Vec<_> =
            factors.into_iter().map(|power| (power.0.total_degree(), power)).collect();
        ranked.sort_by(|(m, (a, _)), (n, (b, _))| m.cmp(n).then_with(|| a.terms().cmp(b.terms())));
        Ok(Factors::new(content, ranked.into_iter().map(|(_, power)| power).collect()))
    }
}

/// What one step makes of a polynomial.
enum Step {
    Irreducible(Powers),
    /// Coprime factors that may split further.
    Parts(Powers),
}

/// The irreducible factors. `deflate` is off for a polynomial whose deflation is irreducible.
fn split(f: Poly, deflate: bool, budget: &Budget) -> Result<Powers> {
    let (mut factors, mut pending) = (Vec::new(), vec![(f, 1)]);
    while let Some((f, outer)) = pending.pop() {
        budget.charge(f.len() * f.variables())?;
        let (list, powers) = match step(f, deflate, budget)? {
            Step::Irreducible(powers) => (&mut factors, powers),
            Step::Parts(powers) => (&mut pending, powers),
        };
        list.extend(powers.into_iter().map(|(g, inner)| (g, outer * inner)));
    }
    Ok(factors)
}

/// Tries the cheap reductions in turn, and then the general method.
fn step(f: Poly, deflate: bool, budget: &Budget) -> Result<Step> {
    let degrees = f.degrees();
    // A low degree keeps the images short, and degree 1 ends the work.
    let Some(main) = (0..degrees.len()).filter(|&v| degrees[v] > 0).min_by_key(|&v| degrees[v])
    else {
        return Ok(Step::Parts(Vec::new()));
    };
    if let Some(factors) = line::split(&f, budget)? {
        return Ok(Step::Irreducible(factors));
    }
    if let Some(parts) = content::split(&f, main, budget)? {
        return Ok(Step::Parts(parts));
    }
    if degrees[main] == 1 {
        return Ok(Step::Irreducible(vec![(f, 1)]));
    }
    let strides = f.strides();
    if deflate && strides.iter().any(|&stride| stride > 1) {
        let mut factors = Vec::new();
        for (g, multiplicity) in split(f.deflated(&strides), true, budget)? {
            let parts = split(g.inflated(&strides)?, false, budget)?;
            factors.extend(parts.into_iter().map(|(h, _)| (h, multiplicity)));
        }
        return Ok(Step::Irreducible(factors));
    }
    match homogeneous::split(&f, budget)? {
        Some(factors) => Ok(Step::Irreducible(factors)),
        None => lift::split(f, main, budget),
    }
}
