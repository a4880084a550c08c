//! Exact division, with the remainder in a search tree.

use std::collections::BTreeMap;

use super::{Row, merged};
use crate::ring::Ring;
use crate::sparse::{Sparse, Terms};
use crate::{Budget, Result};

/// `a / b` for polynomials that are not zero, if it is exact.
pub(in crate::sparse) fn divide<R: Ring>(
    a: &Sparse<R::Element>,
    b: &Sparse<R::Element>,
    ring: &R,
    budget: &Budget,
) -> Result<Option<Sparse<R::Element>>> {
    // An exact quotient has these degrees and this last term. A difference that wraps passes them.
    let degrees = a.degrees().into_iter().zip(b.degrees()).map(|(p, q)| p.checked_sub(q));
    let Some(degrees) = degrees.collect::<Option<Vec<u64>>>() else { return Ok(None) };
    let over = |above: &[u64], below: usize| {
        let row = merged(above, b.row(below), u64::wrapping_sub);
        let fits = a.layout.view(&row).powers().all(|(v, exponent)| exponent <= degrees[v]);
        fits.then_some(row)
    };
    let Some(last) = over(a.row(a.len() - 1), b.len() - 1) else { return Ok(None) };

    let entry_size = 2 * (size_of::<Row>() + a.term_size());
    budget.reserve(a.len(), entry_size)?;
    let mut remainder: BTreeMap<Row, R::Element> =
        (0..a.len()).rev().map(|i| (a.row(i).into(), a.coefficients[i].clone())).collect();
    let (mut quotient, mut terms) = (Terms::new(a.variables(), 0, 0), 0usize);
    while let Some((monomial, coefficient)) = remainder.pop_last() {
        budget.charge(64)?;
        if ring.is_zero(&coefficient) {
            continue;
        }
        let monomial = over(&monomial, 0).filter(|monomial| *monomial >= last);
        let coefficient = ring.divide(&coefficient, &b.coefficients[0]);
        let (Some(monomial), Some(coefficient)) = (monomial, coefficient) else { return Ok(None) };
        let opposite = ring.neg(&coefficient);
        for (j, factor) in b.coefficients.iter().enumerate().skip(1) {
            let product = merged(&monomial, b.row(j), |p, q| p + q);
            budget.charge(128 + 8 * product.len() + ring.words(&opposite) * ring.words(factor))?;
            ring.add_mul(
                remainder.entry(product).or_insert_with(|| ring.zero()),
                &opposite,
                factor,
            );
        }
        quotient.push_row(&monomial, coefficient);
        terms += 1;
        if terms % 1024 == 0 || b.len() > 1024 {
            budget.reserve(terms + remainder.len(), entry_size)?;
        }
    }
    Ok(Some(quotient.in_order()))
}
