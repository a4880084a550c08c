//! Signs and values of integer polynomials at rational points.

use std::borrow::Cow;
use std::cmp::Ordering;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::Cell;
use crate::integers::{power, product, shifted};

/// `(v, w)` such that `v / 2^w` is `f(m * 2^exponent)` to `bits` significant bits, and `v` is zero
/// only at a root. Horner's rule is truncated, since the exact value is `degree` times as long.
pub(super) fn approximate(
    f: &[Integer],
    m: &Integer,
    exponent: i64,
    bits: u64,
    budget: &Budget,
) -> Result<(Integer, u64)> {
    let (m, scale) = (shifted(m, exponent.max(0)), exponent.min(0).unsigned_abs());
    let degree = f.len().saturating_sub(1) as u64;
    let exact = degree * scale;
    // Each step loses less than a unit, which the later steps multiply by the point.
    let growth = (m.log2() - scale as f64 + 1e-6).max(0.0) * degree as f64;
    let error_bits = growth as u64 + u64::from((degree + 1).ilog2()) + 3;
    let mut working = scale + bits + error_bits + 16;
    loop {
        working = working.min(exact);

        let (mut value, mut steps) = (Integer::ZERO, 0);
        for (k, c) in f.iter().enumerate().rev() {
            steps += 1;
            // Zeros are crossed with exact powers, each a part as long as the value.
            if c.is_zero() && k > 0 && 4 * steps * m.bits() < working.max(value.bits()) {
                continue;
            }
            budget.charge(8 + value.words())?;
            value = match std::mem::take(&mut steps) {
                1 => product(&value, &m, budget)? >> scale,
                n => product(&value, &power(&m, n, budget)?, budget)? >> (n * scale),
            };
            if !c.is_zero() {
                value += c << working;
            }
        }
        if working == exact || value.bits() > error_bits + bits {
            return Ok((value, working));
        }
        working *= 2;
    }
}

/// The sign of `f(m * 2^exponent)`.
pub(super) fn sign_at_dyadic(
    f: &[Integer],
    m: &Integer,
    exponent: i64,
    budget: &Budget,
) -> Result<Ordering> {
    Ok(approximate(f, m, exponent, 1, budget)?.0.cmp(&Integer::ZERO))
}

impl Cell {
    /// The sign of `f` at the lower end.
    pub(crate) fn lower_sign(&self, f: &[Integer], budget: &Budget) -> Result<Ordering> {
        sign_at_dyadic(f, &self.index, self.exponent, budget)
    }

    /// The signs of `f` at the two ends.
    pub(crate) fn signs(&self, f: &[Integer], budget: &Budget) -> Result<[Ordering; 2]> {
        let [lower, upper] = self.ends().map(|end| sign_at_dyadic(f, &end, self.exponent, budget));
        Ok([lower?, upper?])
    }
}

/// `f(point)` as a numerator and a positive denominator, which may share factors.
pub(crate) fn value_at(f: &[Integer], point: &Rational, budget: &Budget) -> Result<[Integer; 2]> {
    budget.charge(4 * f.len())?;
    let Some((top, lower)) = f.split_last() else { return Ok([Integer::ZERO, Integer::ONE]) };
    let (mut value, mut scale) = (top.clone(), Integer::ONE);
    // Zeros are crossed with one power.
    for run in lower.chunk_by(|_, higher| higher.is_zero()).rev() {
        let [above, below] = [point.numerator(), point.denominator()].map(|n| match run.len() {
            1 => Ok(Cow::Borrowed(n)),
            length => power(n, length as u64, budget).map(Cow::Owned),
        });
        scale = product(&scale, &*below?, budget)?;
        value = product(&value, &*above?, budget)? + product(&run[0], &scale, budget)?;
    }
    Ok([value, scale])
}

/// The sign of `f(point)`.
pub(crate) fn sign_at(f: &[Integer], point: &Rational, budget: &Budget) -> Result<Ordering> {
    Ok(value_at(f, point, budget)?[0].cmp(&Integer::ZERO))
}

#[cfg(test)]
mod tests {
    use nf_core::Random;

    use super::*;

    #[test]
    fn truncated_values_of_sparse_polynomials_have_their_bits() {
        let (mut random, budget) = (Random::new(1), Budget::default());
        for _ in 0..200 {
            let mut f = vec![Integer::ZERO; 300];
            for _ in 0..4 {
                f[random.below(300) as usize] = (random.below(19) as i64 - 9).into();
            }
            f.push(Integer::ONE);
            let (m, scale) = (Integer::from(random.below(101) as i64 - 50), random.below(7));
            let (value, working) = approximate(&f, &m, -(scale as i64), 40, &budget).unwrap();
            let point = Rational::new(m, Integer::ONE << scale).unwrap();
            let [above, below] = value_at(&f, &point, &budget).unwrap();
            let error = &value * &below - (&above << working);
            assert!(error.abs() << 39 <= (above << working).abs());
        }
    }
}
