//! Polynomials whose exponents lie on a line, such as binomials and those in one variable. They
//! are a monomial times a polynomial in one quotient of monomials, and so are their factors.

use super::{Poly, Powers};
use crate::dense::Dense;
use crate::factor::univariate::{Inflated, factor_inflated};
use crate::factor::{DEGREE, degree_error};
use crate::number::Integer;
use crate::sparse::Terms;
use crate::{Budget, Result};

/// The irreducible factors of `f`, which is not constant, if its exponents lie on a line.
pub(super) fn split(f: &Poly, budget: &Budget) -> Result<Option<Powers>> {
    let origin = f.monomial(f.len() - 1);
    let offsets = |index: usize| {
        f.monomial(index)
            .exponents()
            .zip(origin.exponents())
            .map(|(a, b)| i128::from(a) - i128::from(b))
    };
    let length = offsets(0).fold(0, num_integer::gcd);
    let direction: Vec<i128> = offsets(0).map(|offset| offset / length).collect();
    // Terms descend, so the first step that is not zero is positive.
    let pivot = direction.iter().position(|&step| step != 0).unwrap_or(0);
    let mut places = Vec::new();
    for index in 0..f.len() {
        let place = offsets(index).nth(pivot).unwrap_or(0) / direction[pivot];
        if !offsets(index).zip(&direction).all(|(offset, step)| offset == place * step) {
            return Ok(None);
        }
        places.push(place as usize);
    }
    let stride = places.iter().copied().fold(0, num_integer::gcd);
    // Repeated factors may still bring the degree under the limit.
    if (places[0] / stride) as u64 > 10 * DEGREE {
        return Err(degree_error());
    }
    let mut core = vec![Integer::ZERO; places[0] / stride + 1];
    places.iter().zip(f.coefficients()).for_each(|(place, c)| core[place / stride] = c.clone());
    let core = Dense::from_integers(core);
    let factors = if stride == 1 {
        core.factor(budget)?
            .into_factors()
            .into_iter()
            .map(|(core, n)| (Inflated { core, stride }, n))
            .collect()
    } else {
        factor_inflated(Inflated { core, stride }, budget)?
    };
    let on_line = |(Inflated { core, stride }, multiplicity): (Inflated, u64)| {
        let core = core.into_coefficients();
        let mut terms = Terms::within(f.variables(), f.max_degree(), core.len(), budget)?;
        let top = core.len() - 1;
        for (i, c) in core.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let exponent = |&step: &i128| {
                (if step > 0 { i } else { top - i } * stride) as u64 * step.unsigned_abs() as u64
            };
            terms.push(direction.iter().map(exponent).enumerate(), c);
        }
        Ok((terms.in_order(), multiplicity))
    };
    factors.into_iter().map(on_line).collect::<Result<_>>().map(Some)
}
