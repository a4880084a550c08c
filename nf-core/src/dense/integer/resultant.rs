//! Resultants over the integers.

use super::{Remainders, out_of_primes};
use crate::dense::{Dense, residue};
use crate::number::{Integer, PrimeField};
use crate::ring::Integers;
use crate::{Budget, Result, limits};

/// Up to this degree of the shorter argument, remainders over the integers beat many primes.
const SUBRESULTANT_DEGREE: usize = 8;

impl Dense<Integer> {
    /// The resultant: the determinant of Sylvester's matrix, or 0 if either argument is zero.
    pub fn resultant(&self, other: &Dense<Integer>, budget: &Budget) -> Result<Integer> {
        match self.degree().min(other.degree()) {
            None => Ok(Integer::ZERO),
            Some(..=SUBRESULTANT_DEGREE) => subresultant(self, other, budget),
            Some(_) => modular(self, other, budget),
        }
    }
}

/// The subresultant remainder sequence (Collins 1967; Brown and Traub 1971).
fn subresultant(a: &Dense<Integer>, b: &Dense<Integer>, budget: &Budget) -> Result<Integer> {
    let degree = |p: &Dense<Integer>| p.degree().unwrap_or(0) as u64;
    let swapped = degree(a) < degree(b);
    let mut negative = swapped && degree(a) & degree(b) & 1 == 1;
    let (mut a, mut b) = if swapped { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) };
    let (mut g, mut h) = (Integer::ONE, Integer::ONE);
    while let Some(leading) = b.leading().cloned() {
        let gap = degree(&a) - degree(&b);
        let next_h = if gap == 0 {
            h.clone()
        } else {
            leading.try_pow(gap)?.div_exact(&h.try_pow(gap - 1)?)
        };
        if b.is_constant() {
            return Ok(if negative { -next_h } else { next_h });
        }
        negative ^= degree(&a) & degree(&b) & 1 == 1;
        let divisor = Dense::constant(g * h.try_pow(gap)?, &Integers);
        let remainder =
            a.pseudo_rem(&b, &Integers, budget)?.checked_div(&divisor, &Integers, budget)?;
        (a, b, g, h) = (b, remainder.unwrap_or_default(), leading, next_h);
    }
    Ok(Integer::ZERO)
}

/// Images modulo enough primes to pass Hadamard's bound.
fn modular(a: &Dense<Integer>, b: &Dense<Integer>, budget: &Budget) -> Result<Integer> {
    let (m, n) = (a.coefficients.len(), b.coefficients.len());
    let bits = (a.norm_bits() * (n - 1) as f64 + b.norm_bits() * (m - 1) as f64) as u64 + 3;
    limits::check_bits(bits)?;
    let mut resultant = Remainders::new(1);
    for field in residue::transform_primes().map(PrimeField::new) {
        let (a, b) = (a.residues(&field, budget)?, b.residues(&field, budget)?);
        if (a.len(), b.len()) == (m, n) {
            resultant.include(&[image(a, b, &field, budget)?], &field, budget)?;
        }
        if resultant.modulus().bits() > bits {
            return Ok(resultant.values()[0].clone());
        }
    }
    Err(out_of_primes())
}

/// The resultant modulo a prime, by Euclid's algorithm.
fn image(mut a: Vec<u64>, mut b: Vec<u64>, field: &PrimeField, budget: &Budget) -> Result<u64> {
    let mut resultant = 1;
    while let Some(&leading) = b.last() {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if n == 0 {
            return Ok(field.mul(resultant, field.pow(leading, m as u64)));
        }
        let remainder = residue::div_rem(a, &b, field, budget)?.1;
        let power = field.pow(leading, (m + 1 - remainder.len()) as u64);
        resultant = field.mul(resultant, if m & n & 1 == 1 { field.neg(power) } else { power });
        (a, b) = (b, remainder);
    }
    Ok(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check;

    #[test]
    fn the_methods_agree() {
        fn property(a: Dense<Integer>, b: Dense<Integer>) {
            let budget = Budget::default();
            if !a.is_zero() && !b.is_zero() {
                assert_eq!(subresultant(&a, &b, &budget), modular(&a, &b, &budget));
            }
        }
        check(property as fn(_, _));
    }

    #[test]
    fn a_resultant_is_the_product_of_the_values_at_the_roots() {
        fn property(roots: Vec<i8>, b: Dense<Integer>) {
            let budget = Budget::default();
            let (mut a, mut product) =
                (Dense::one(&Integers), Integer::from(i32::from(!b.is_zero())));
            for root in roots.into_iter().map(i32::from) {
                a = a.mul(&Dense::from_integers([-root, 1]), &Integers, &budget).unwrap();
                product *= b.evaluate(&root.into(), &Integers, &budget).unwrap();
            }
            assert_eq!(a.resultant(&b, &budget), Ok(product));
        }
        check(property as fn(_, _));
    }
}
