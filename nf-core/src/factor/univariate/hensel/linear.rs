//! Lifting one digit at a time (Monagan 2019). The cost is quadratic in the digits, but all of it
//! is vector arithmetic on words: the products of digits are exact modulo a transform prime.

use super::Pair;
use crate::dense::Dense;
use crate::dense::residue::{self, Modulus, trimmed};
use crate::dense::transform::{Plan, padded, tabled};
use crate::factor::univariate::Poly;
use crate::factor::univariate::padic::PrimePower;
use crate::number::{Integer, PrimeField};
use crate::simd::sum_of_products;
use crate::{Budget, Result};

/// Past this many digits, doubling the precision is faster. It also keeps the carries in a word.
const MOST_DIGITS: u64 = 4000;

/// A polynomial in base `p`: for each power of `p`, a digit of each coefficient.
pub(super) type Digits = Vec<Vec<u64>>;

/// Whether this method serves for a polynomial of this degree.
pub(super) fn suits(degree: usize, precision: &PrimePower) -> bool {
    precision.exponent <= MOST_DIGITS && exact_products(degree / 2, precision.field.modulus()) >= 2
}

/// How many products of rows of digits, one of this degree, add up to less than the transform prime.
fn exact_products(degree: usize, p: u64) -> usize {
    (tabled(0) / p / p) as usize / (degree + 1)
}

/// The two factors of the monic `f`.
pub(super) fn lift(
    f: &Digits,
    pair: Pair,
    field: &PrimeField,
    budget: &Budget,
) -> Result<[Digits; 2]> {
    let (degree, p) = (f[0].len() - 1, field.modulus() as i64);
    let Pair { factors, inverses } = pair;
    let size = padded(degree);
    budget.reserve(f.len() * size, 32)?;
    let (plan, group) = (
        Plan::new(tabled(0), size),
        exact_products(factors[0].len().min(factors[1].len()) - 1, field.modulus()),
    );
    let moduli =
        [Modulus::new(&factors[0], field, budget)?, Modulus::new(&factors[1], field, budget)?];
    let mut values = factors.each_ref().map(|factor| vec![plan.forward(factor, size)]);
    let mut digits = factors.each_ref().map(|factor| vec![factor.clone()]);
    // Before step `k`, this is what `f - g h` has at `p^(k - 1)`, carries included.
    let product = residue::mul(&factors[0], &factors[1], plan.field(), budget)?;
    let mut error: Vec<i64> = (0..degree).map(|i| f[0][i] as i64 - product[i] as i64).collect();
    let mut sum = vec![0; size];
    for (k, target) in f.iter().enumerate().skip(1) {
        budget.charge(size * (k + 16))?;
        // Takes off `count` of the products at `p^k`, every `stride`-th from the `first`.
        let mut subtract =
            |error: &mut [i64], [g, h]: &[Digits; 2], first: usize, stride: usize, count: usize| {
                sum.fill(0);
                sum_of_products(
                    &mut sum,
                    count,
                    |i| (&g[first + i * stride], &h[k - first - i * stride]),
                    plan.field(),
                );
                plan.inverse(&mut sum);
                error.iter_mut().zip(&sum).for_each(|(error, &c)| *error -= c as i64);
            };
        error.iter_mut().zip(target).for_each(|(error, &digit)| *error = *error / p + digit as i64);
        (1..k)
            .step_by(group)
            .for_each(|first| subtract(&mut error, &values, first, 1, group.min(k - first)));
        let image = trimmed(error.iter().map(|c| c.rem_euclid(p) as u64).collect());
        for (i, modulus) in moduli.iter().enumerate() {
            let mut row = modulus.mul(&modulus.reduce(image.clone())?, &inverses[i])?;
            values[i].push(plan.forward(&row, size));
            row.resize(factors[i].len(), 0);
            digits[i].push(row);
        }
        subtract(&mut error, &values, 0, k, 2);
    }
    Ok(digits)
}

/// The first `count` digits of coefficients that are not negative.
pub(super) fn expand(f: &Poly, count: usize, p: u64, budget: &Budget) -> Result<Digits> {
    budget.reserve(count * f.coefficients().len(), 8)?;
    let mut digits = vec![vec![0; f.coefficients().len()]; count];
    let per_word = (i64::MAX as u64).ilog(p);
    for (i, c) in f.coefficients().iter().enumerate() {
        budget.charge(count + c.words().pow(2))?;
        let mut rest = c.clone();
        for rows in digits.chunks_mut(per_word as usize) {
            let (quotient, remainder) = rest.div_mod_floor(&p.pow(per_word).into());
            let mut word = remainder.to_u64().unwrap_or(0);
            rows.iter_mut().for_each(|row| (word, row[i]) = (word / p, word % p));
            rest = quotient;
        }
    }
    Ok(digits)
}

/// The polynomial that has these digits.
pub(super) fn contract(digits: &Digits, p: u64, budget: &Budget) -> Result<Poly> {
    let (per_word, mut limbs) = (u64::MAX.ilog(p), Vec::new());
    let coefficient = |i: usize| {
        budget.charge(digits.len().pow(2) / 16 + 1)?;
        limbs.clear();
        for rows in digits.chunks(per_word as usize).rev() {
            let (radix, mut carry) =
                (p.pow(per_word), rows.iter().rev().fold(0, |word, row| word * p + row[i]));
            limbs
                .iter_mut()
                .for_each(|limb: &mut u64| (*limb, carry) = limb.carrying_mul(radix, carry));
            limbs.push(carry);
        }
        Ok(Integer::from_limbs(false, &limbs))
    };
    Ok(Dense::from_integers((0..digits[0].len()).map(coefficient).collect::<Result<Vec<_>>>()?))
}
