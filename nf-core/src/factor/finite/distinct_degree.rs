//! Distinct-degree factoring by baby steps and giant steps (Kaltofen and Shoup 1998).
//!
//! An irreducible of degree `d` divides `x^(p^i) - x^(p^j)` exactly when `d` divides `i - j`.

use super::Pattern;
use crate::dense::residue::{Modulus, div_rem, gcd, sub};
use crate::number::PrimeField;
use crate::{Budget, Result};

/// Splits a monic square-free polynomial by the degrees of its factors.
pub(super) fn split(f: &[u64], field: PrimeField, budget: &Budget) -> Result<Pattern> {
    let modulus = Modulus::new(f, &field, budget)?;
    let stride = (modulus.degree() / 2).isqrt().max(1);
    let x = modulus.reduce(vec![0, 1])?;
    let frobenius = modulus.pow(&x, field.modulus())?;
    let (mut babies, mut giant) = (vec![x], frobenius.clone());
    if stride > 1 {
        let powers = modulus.powers(&frobenius, stride - 1)?;
        while babies.len() < stride {
            let next = modulus.compose(&giant, &powers)?;
            babies.push(std::mem::replace(&mut giant, next));
        }
    }
    let (mut rest, mut parts, mut powers) = (f.to_vec(), Vec::new(), None);
    // `rest` has no factor of degree `covered` or less, so it is irreducible once it is short.
    let mut covered = 0;
    while rest.len() > 2 * (covered + 1) {
        if covered > 0 {
            let powers = match &mut powers {
                Some(powers) => powers,
                empty => empty.insert(modulus.powers(&giant, rest.len() / 2 / stride)?),
            };
            giant = modulus.compose(&giant, powers)?;
        }
        let differences = || babies.iter().rev().map(|baby| sub(&giant, baby, &field));
        let interval = differences().try_fold(vec![1], |product, d| modulus.mul(&product, &d))?;
        let mut found = gcd(interval, rest.clone(), &field, budget)?;
        if found.len() > 1 {
            rest = div_rem(rest, &found, &field, budget)?.0;
        }
        for (degree, difference) in (covered + 1..).zip(differences()) {
            if found.len() <= 2 * degree {
                break;
            }
            let part = gcd(difference, found.clone(), &field, budget)?;
            if part.len() > 1 {
                found = div_rem(found, &part, &field, budget)?.0;
                parts.push((degree, part));
            }
        }
        if found.len() > 1 {
            parts.push((found.len() - 1, found));
        }
        covered += stride;
    }
    if rest.len() > 1 {
        parts.push((rest.len() - 1, rest));
    }
    Ok(Pattern { field, frobenius, parts })
}
