//! The number of terms in a product, from a sample, so that one that cannot fit is not begun.

use rustc_hash::FxHashMap;

use crate::number::Integer;
use crate::sparse::Sparse;
use crate::{Budget, Random, Result};

const SAMPLES: usize = 15;

/// A low estimate of the terms of `a * b`, in time linear in the factors.
///
/// A pair of terms that shares its monomial with `r - 1` others stands for `1/r` of a term, or for
/// none if they cancel. The median share is at most twice the mean, and half of that is taken for
/// the error of the sample.
pub(super) fn terms(a: &Sparse<Integer>, b: &Sparse<Integer>, budget: &Budget) -> Result<f64> {
    let mut random = Random::new(0);
    let weights: Vec<u64> = (0..a.variables()).map(|_| random.word() | 1).collect();
    // The key of a product of monomials is the sum of their keys.
    let key = |polynomial: &Sparse<Integer>, index: usize| {
        let powers = polynomial.monomial(index).powers();
        powers.fold(0u64, |key, (v, exponent)| key.wrapping_add(weights[v].wrapping_mul(exponent)))
    };
    let (mut rows, mut shares) = (FxHashMap::default(), Vec::new());
    for i in 0..a.len() {
        budget.charge(a.term_size())?;
        rows.insert(key(a, i), i);
    }
    for _ in 0..SAMPLES {
        let [p, q] = [a, b].map(|factor| key(factor, random.below(factor.len() as u64) as usize));
        let (mut sum, mut pairs) = (Integer::ZERO, 0);
        for (j, y) in b.coefficients.iter().enumerate() {
            budget.charge(16)?;
            if let Some(&i) = rows.get(&p.wrapping_add(q).wrapping_sub(key(b, j))) {
                budget.charge(a.coefficients[i].words() * y.words())?;
                sum.add_mul(&a.coefficients[i], y);
                pairs += 1;
            }
        }
        shares.push(if sum.is_zero() { 0.0 } else { 1.0 / f64::from(pairs) });
    }
    shares.sort_by(f64::total_cmp);
    Ok(a.len() as f64 * b.len() as f64 * shares[SAMPLES / 2] / 4.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::testing::random_polynomial;

    #[test]
    fn the_estimate_is_low_but_not_far_off() {
        let (mut random, budget) = (Random::new(1), Budget::default());
        for (variables, degree) in [(1, 300), (2, 20), (3, 12), (4, 1000), (20, 1)] {
            let [a, b] =
                [(); 2].map(|()| random_polynomial(&mut random, variables, 200, degree, 9));
            let ratio = a.mul(&b, &budget).unwrap().len() as f64 / terms(&a, &b, &budget).unwrap();
            assert!((1.0..16.0).contains(&ratio), "{variables} variables: {ratio}");
        }
    }
}
