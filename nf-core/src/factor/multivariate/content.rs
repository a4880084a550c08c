//! The factors that gcds find: those without the main variable, and the repeated ones.

use super::{Poly, Powers};
use crate::sparse::Gcd;
use crate::{Budget, Result};

/// The content and the primitive part with respect to `main`, unless the content is 1.
pub(super) fn split(f: &Poly, main: usize, budget: &Budget) -> Result<Option<Powers>> {
    let mut coefficients: Vec<Poly> =
        f.coefficients_within(&[main], budget)?.into_iter().map(|term| term.1).collect();
    coefficients.sort_by_key(Poly::len);
    let mut content = coefficients.remove(0);
    for coefficient in &coefficients {
        if content.len() > 1 {
            content = content.gcd(coefficient, budget)?.gcd;
        }
    }
    // `f` has no monomial factor, so a divisor of one term is a unit.
    if content.len() == 1 {
        return Ok(None);
    }
    let primitive = f.divide(&content, budget)?.expect("the content divides every coefficient");
    Ok(Some(vec![(primitive, 1), (content, 1)]))
}

/// The square-free decomposition of `f`, which is primitive with respect to `main`, unless `f` is
/// square-free itself (Yun 1976).
pub(super) fn square_free(f: &Poly, main: usize, budget: &Budget) -> Result<Option<Powers>> {
    let Gcd { gcd: repeated, mut cofactors } = f.gcd(&f.derivative(main), budget)?;
    if repeated.is_constant() {
        return Ok(None);
    }
    let mut parts = Vec::new();
    while !cofactors[0].is_constant() {
        let [rest, slope] = &cofactors;
        let next = rest.gcd(&slope.sub(&rest.derivative(main)), budget)?;
        parts.push((next.gcd, parts.len() as u64 + 1));
        cofactors = next.cofactors;
    }
    Ok(Some(parts))
}
