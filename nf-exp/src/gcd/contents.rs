//! The gcd when it is known to be free of some variables. It then divides each coefficient in
//! those, and the coefficients span smaller lattices: `sin(x + 0.123456789)` has a huge degree
//! beside `sin(x + 3.14159)`, but each of its coefficients in `exp(i*x)` is a unit.

use std::collections::BTreeMap;

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use super::{Common, gcd};
use crate::cyclotomic::Field;
use crate::lattice::{Image, Lattice, Purpose};
use crate::limits::lattice_degree_error;
use crate::sum::{Sum, Term};

/// The terms of both sums, in groups with the same degrees in the free variables, shortest first.
pub(super) fn coefficients(
    sums: [&Sum; 2],
    images: &[Image; 2],
    is_free: &[bool],
    budget: &Budget,
) -> Result<Vec<Sum>> {
    let mut groups: BTreeMap<(usize, Vec<u64>), Vec<Term>> = BTreeMap::new();
    for side in 0..2 {
        for (row, term) in images[side].rows().zip(sums[side].terms()) {
            budget.charge(128 + 16 * row.len())?;
            let degrees = row.iter().zip(is_free).filter(|pair| *pair.1).map(|pair| *pair.0);
            groups.entry((side, degrees.collect())).or_default().push(term.clone());
        }
    }
    let groups = groups.into_values().map(|terms| Sum::from_terms(terms, budget));
    let mut groups: Vec<Sum> = groups.collect::<Result<_>>()?;
    groups.sort_by_key(Sum::len);
    Ok(groups)
}

/// The common factor of all `coefficients`, which is that of the two sums.
pub(super) fn common(
    [a, b]: [&Sum; 2],
    coefficients: &[Sum],
    budget: &Budget,
) -> Result<Option<Common>> {
    let mut factor = coefficients[0].clone();
    for coefficient in &coefficients[1..] {
        let Some(common) = gcd([&factor, coefficient], budget)? else { return Ok(None) };
        factor = common.factor;
    }
    Ok(Some(Common {
        cofactors: [quotient(a, &factor, budget)?, quotient(b, &factor, budget)?],
        factor,
    }))
}

/// The quotient by a divisor.
fn quotient(dividend: &Sum, divisor: &Sum, budget: &Budget) -> Result<Sum> {
    let (lattice, [a, b]) = Lattice::embed([dividend, divisor], Purpose::Gcd, budget)?
        .ok_or_else(lattice_degree_error)?;
    let (above, below) = (a.polynomial(dividend, budget)?, b.polynomial(divisor, budget)?);
    let unit = below.coefficients()[0].inverse(budget)?;
    let quotient =
        Field::run(budget, |field| above.divide_in(&below.scale_in(&unit, field), field, budget))?;
    let (quotient, origin) =
        (quotient.expect("a gcd divides"), a.origin.plus(&Integer::from(-1), &b.origin));
    lattice.restore(&origin, &quotient, |_, c| c.mul(&unit, budget), budget)
}
