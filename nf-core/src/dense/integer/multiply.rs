//! The product over the integers: a choice between three methods by their estimated cost.

use super::content::clear_denominators;
use super::max_bits;
use crate::dense::multiply::{by_halves, schoolbook};
use crate::dense::transform::Packing;
use crate::dense::words;
use crate::number::{Integer, Rational};
use crate::ring::{Integers, Rationals};
use crate::{Budget, Result, limits};

/// The product of two lists of coefficients.
pub(crate) fn convolve(a: &[Integer], b: &[Integer], budget: &Budget) -> Result<Vec<Integer>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let (bits, terms) = ([max_bits(a), max_bits(b)], a.len().min(b.len()));
    limits::check_bits((bits[0] + bits[1]).saturating_sub(1))?;
    let packing = Packing::new([a.len(), b.len()], bits);
    // Costs are in products of words.
    let transform = packing.words().saturating_mul(16).saturating_add(2000);
    if bits[0].max(bits[1]) < 64
        && bits[0] + bits[1] + u64::from(terms.ilog2()) < 126
        && a.len() * b.len() < transform
    {
        return in_words(a, b, budget);
    }
    let nonzero = |p: &[Integer]| p.iter().filter(|c| !c.is_zero()).count();
    let (m, n) = (nonzero(a), nonzero(b));
    let limbs =
        (words(a, &Integers) + m - a.len()).saturating_mul(words(b, &Integers) + n - b.len());
    let overhead = if bits[0] + bits[1] < 110 { 10 } else { 100 };
    if limbs.saturating_add(overhead * m * n + m * b.len()) < transform {
        schoolbook(a, b, &Integers, budget)
    } else if packing.fits() {
        packing.mul(a, b, budget)
    } else {
        budget.reserve(packing.words(), 4)?;
        by_halves(a, b, &Integers, budget)
    }
}

/// The product over the rationals. With common denominators, each coefficient costs one gcd.
pub(crate) fn convolve_fractions(
    a: &[Rational],
    b: &[Rational],
    budget: &Budget,
) -> Result<Vec<Rational>> {
    if a.len().min(b.len()) <= 2 {
        return schoolbook(a, b, &Rationals, budget);
    }
    let ((a, m), (b, n)) = (clear_denominators(a, budget)?, clear_denominators(b, budget)?);
    let scale = Rational::new(1, m * n).unwrap_or_default();
    convolve(&a, &b, budget)?
        .into_iter()
        .map(|c| Rational::from(c).try_mul(&scale, budget))
        .collect()
}

/// The schoolbook product, where coefficients fit in one word and their sums of products in two.
fn in_words(a: &[Integer], b: &[Integer], budget: &Budget) -> Result<Vec<Integer>> {
    budget.charge(a.len() * b.len())?;
    let all: smallvec::SmallVec<[i64; 32]> =
        a.iter().chain(b.iter().rev()).filter_map(Integer::to_i64).collect();
    let (a, reversed) = all.split_at(a.len());
    let coefficient = |k: usize| {
        let pairs = a[(k + 1).saturating_sub(b.len())..]
            .iter()
            .zip(&reversed[b.len().saturating_sub(k + 1)..]);
        pairs.map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>().into()
    };
    Ok((0..all.len() - 1).map(coefficient).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::dense::tests::random;

    #[test]
    fn every_method_agrees_with_the_schoolbook() {
        let (budget, rng) = (&Budget::default(), &mut Random::new(1));
        let sizes = [1, 20, 23, 47, 48, 49, 62, 63, 64, 65, 96, 128, 390, 400, 1000];
        for trial in 0..400 {
            let bits = [0; 2].map(|_| sizes[rng.below(15) as usize]);
            let lengths =
                [0; 2].map(|_| 1 + rng.below(if trial % 20 == 0 { 300 } else { 17 }) as usize);
            let [a, b] = [0, 1].map(|i| match trial % 3 {
                0 => vec![
                    (Integer::ONE - (Integer::ONE << bits[i]))
                        * Integer::from(1 - 2 * (i * trial % 2) as i32);
                    lengths[i]
                ],
                _ => random(lengths[i], bits[i], rng).into_coefficients(),
            });
            let expected = schoolbook(&a, &b, &Integers, budget);
            assert_eq!(Packing::new(lengths, bits).mul(&a, &b, budget), expected);
            assert_eq!(convolve(&a, &b, budget), expected);
            assert_eq!(convolve(&a, &a, budget), schoolbook(&a, &a, &Integers, budget));
            if a.len().max(b.len()) > 1 {
                assert_eq!(by_halves(&a, &b, &Integers, budget), expected);
            }
        }
    }
}
