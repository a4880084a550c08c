//! Homogeneous polynomials, which factor as they do with one variable set to 1.

use super::{Poly, Powers};
use crate::sparse::{Monomial, Terms};
use crate::{Budget, Result};

/// The irreducible factors of `f`, if it is homogeneous.
pub(super) fn split(f: &Poly, budget: &Budget) -> Result<Option<Powers>> {
    let total = f.monomial(0).degree();
    if f.terms().any(|(monomial, _)| monomial.degree() != total) {
        return Ok(None);
    }
    let degrees = f.degrees();
    let dropped = (0..degrees.len()).max_by_key(|&v| degrees[v]).unwrap_or(0);
    let with_exponent = |g: &Poly, exponent: &dyn Fn(Monomial) -> u64| {
        let mut terms = Terms::within(f.variables(), degrees[dropped], g.len(), budget)?;
        for (monomial, c) in g.terms() {
            let others = monomial.powers().filter(|power| power.0 != dropped);
            terms.push(others.chain([(dropped, exponent(monomial))]), c.clone());
        }
        Ok(terms.distinct())
    };
    let homogenise = |(g, multiplicity): (Poly, u64)| {
        let total = g.total_degree();
        Ok((with_exponent(&g, &|monomial| (total - monomial.degree()) as u64)?, multiplicity))
    };
    let factors = super::split(with_exponent(f, &|_| 0)?, true, budget)?;
    factors.into_iter().map(homogenise).collect::<Result<_>>().map(Some)
}
