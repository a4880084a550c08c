//! Equal-degree factoring by traces (von zur Gathen and Shoup 1992).
//!
//! The trace of a random element is a random constant modulo each irreducible factor, so its
//! quadratic character splits them into two groups.

use crate::dense::residue::{Modulus, add, div_rem, gcd, sub, trimmed};
use crate::number::PrimeField;
use crate::{Budget, Random, Result};

/// The irreducible factors of `f`, which all have this `degree`. `frobenius` is `x^p` modulo a
/// multiple of `f`.
pub(super) fn split(
    f: &[u64],
    degree: usize,
    frobenius: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<Vec<u64>>> {
    let (p, mut random) = (field.modulus(), Random::new(f.len() as u64));
    let (mut factors, mut pending) = (Vec::new(), vec![(f.to_vec(), Vec::new())]);
    while let Some((f, inherited)) = pending.pop() {
        if f.len() - 1 == degree {
            factors.push(f);
            continue;
        }
        let modulus = Modulus::new(&f, field, budget)?;
        // One trace serves with many shifts, until it is the same modulo all the factors left.
        let mut separator = modulus.reduce(inherited)?;
        while separator.len() <= 1 {
            let element = trimmed((1..f.len()).map(|_| random.below(p)).collect());
            separator =
                trace(element, degree, &modulus.reduce(frobenius.to_vec())?, &modulus, field)?;
        }
        let part = loop {
            let character = modulus.pow(&add(&separator, &[random.below(p)], field), p / 2)?;
            let part = gcd(sub(&character, &[1], field), f.clone(), field, budget)?;
            if 1 < part.len() && part.len() < f.len() {
                break part;
            }
        };
        pending.push((div_rem(f.clone(), &part, field, budget)?.0, separator.clone()));
        pending.push((part, separator));
    }
    Ok(factors)
}

/// `a + a^p + ... + a^(p^(degree - 1))`, doubling the number of terms with each composition.
fn trace(
    a: Vec<u64>,
    degree: usize,
    frobenius: &[u64],
    modulus: &Modulus,
    field: &PrimeField,
) -> Result<Vec<u64>> {
    // In round `i`, `block` is the sum of the first `2^i` terms and `step` is `x^(p^(2^i))`.
    let (mut sum, mut block, mut step) = (Vec::new(), a, frobenius.to_vec());
    let mut left = degree;
    while left > 1 || !sum.is_empty() && left == 1 {
        let powers = modulus.powers(&step, left.min(3))?;
        if left & 1 == 1 {
            sum = add(&block, &modulus.compose(&sum, &powers)?, field);
        }
        left /= 2;
        if left > 0 {
            block = add(&block, &modulus.compose(&block, &powers)?, field);
            step = modulus.compose(&step, &powers)?;
        }
    }
    Ok(if left == 1 { block } else { sum })
}
