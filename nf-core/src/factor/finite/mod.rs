//! Factoring of monic square-free polynomials modulo an odd prime (Cantor and Zassenhaus 1981).

mod distinct_degree;
mod equal_degree;

use crate::dense::residue;
use crate::number::PrimeField;
use crate::{Budget, Result};

/// A polynomial split by the degrees of its irreducible factors. That is the costly half of
/// factoring, and already says how good a prime is.
pub(super) struct Pattern {
    field: PrimeField,
    /// `x^p` modulo the polynomial.
    frobenius: Vec<u64>,
    /// Each degree that occurs, and the product of the factors that have it.
    parts: Vec<(usize, Vec<u64>)>,
}

impl Pattern {
    /// The pattern of `f`, which is not constant, unless it has a repeated factor.
    pub(super) fn new(
        mut f: Vec<u64>,
        field: PrimeField,
        budget: &Budget,
    ) -> Result<Option<Pattern>> {
        residue::make_monic(&mut f, &field);
        if residue::gcd(f.clone(), residue::derivative(&f, &field), &field, budget)?.len() > 1 {
            return Ok(None);
        }
        distinct_degree::split(&f, field, budget).map(Some)
    }

    pub(super) fn field(&self) -> PrimeField {
        self.field
    }

    /// The degree of each irreducible factor.
    pub(super) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(d, part)| std::iter::repeat_n(*d, (part.len() - 1) / d))
    }

    /// Strikes out the degrees that no divisor has. Returns whether there were any.
    pub(super) fn narrow(&self, possible: &mut [bool]) -> bool {
        let mut sums = vec![false; possible.len()];
        sums[0] = true;
        for degree in self.degrees() {
            for sum in (degree..sums.len()).rev() {
                sums[sum] |= sums[sum - degree];
            }
        }
        let narrowed = possible.iter().zip(&sums).any(|(&before, &now)| before && !now);
        possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        narrowed
    }

    /// The monic irreducible factors, by rising degree.
    pub(super) fn factors(&self, budget: &Budget) -> Result<Vec<Vec<u64>>> {
        let mut factors = Vec::new();
        for (degree, part) in &self.parts {
            factors.extend(equal_degree::split(
                part,
                *degree,
                &self.frobenius,
                &self.field,
                budget,
            )?);
        }
        Ok(factors)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::dense::residue::Modulus;

    /// No factor of degree `d <= n / 2`, tested one degree at a time.
    fn is_irreducible(f: &[u64], field: &PrimeField, budget: &Budget) -> bool {
        let (modulus, mut power) = (Modulus::new(f, field, budget).unwrap(), vec![0, 1]);
        (0..(f.len() - 1) / 2).all(|_| {
            power = modulus.pow(&power, field.modulus()).unwrap();
            residue::gcd(residue::sub(&power, &[0, 1], field), f.to_vec(), field, budget).unwrap()
                == [1]
        })
    }

    #[test]
    fn the_factors_are_irreducible_and_multiply_back() {
        let (budget, mut random) = (&Budget::default(), Random::new(1));
        for p in [3, 5, 1009, (1 << 61) - 1] {
            let field = PrimeField::new(p);
            for degree in (1..30).chain([70, 150]) {
                let f: Vec<u64> = (0..degree).map(|_| random.below(p)).chain([1]).collect();
                let Some(pattern) = Pattern::new(f.clone(), field, budget).unwrap() else {
                    continue;
                };
                let factors = pattern.factors(budget).unwrap();
                assert!(pattern.degrees().eq(factors.iter().map(|g| g.len() - 1)));
                assert!(factors.iter().all(|g| is_irreducible(g, &field, budget)));
                assert_eq!(residue::product(&factors, &field, budget), Ok(f));
            }
        }
    }

    #[test]
    fn every_irreducible_of_degree_dividing_five_is_found() {
        let (budget, field) = (&Budget::default(), PrimeField::new(3));
        let mut f = vec![0; 244];
        (f[1], f[243]) = (2, 1);
        let factors = Pattern::new(f, field, budget).unwrap().unwrap().factors(budget).unwrap();
        assert_eq!(factors.len(), 3 + (243 - 3) / 5);
    }
}
