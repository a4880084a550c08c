//! Integers and polynomials modulo a power of a prime. Reduced values are not negative.

use super::Poly;
use crate::dense::{Dense, divide};
use crate::number::{Integer, PrimeField};
use crate::ring::Integers;
use crate::{Budget, Result};

/// A precision: the modulus `p^exponent`.
#[derive(Clone)]
pub(super) struct PrimePower {
    pub(super) field: PrimeField,
    pub(super) exponent: u64,
    pub(super) value: Integer,
}

impl PrimePower {
    /// The first power that is surely above `2^bits`.
    pub(super) fn with_bits(field: PrimeField, bits: u64) -> Result<PrimePower> {
        let exponent = (bits + 1) * 256 / (Integer::from(field.modulus()).pow(256).bits() - 1) + 1;
        let value = Integer::from(field.modulus()).try_pow(exponent)?;
        Ok(PrimePower { field, exponent, value })
    }

    /// The power with a smaller exponent.
    pub(super) fn lower(&self, exponent: u64) -> PrimePower {
        PrimePower {
            field: self.field,
            exponent,
            value: Integer::from(self.field.modulus()).pow(exponent),
        }
    }

    /// The precisions from `p` up to this one, each at most the square of the one before.
    pub(super) fn ladder(&self) -> Vec<PrimePower> {
        let halved = |m: &PrimePower| (m.exponent > 1).then(|| m.lower(m.exponent.div_ceil(2)));
        let mut ladder: Vec<PrimePower> =
            std::iter::successors(Some(self.clone()), halved).collect();
        ladder.reverse();
        ladder
    }

    pub(super) fn reduce(&self, n: &Integer, budget: &Budget) -> Result<Integer> {
        if n.words() > 2 {
            budget.charge(n.words() * self.value.words())?;
        }
        Ok(n.div_mod_floor(&self.value).1)
    }

    /// The representative of least absolute value.
    pub(super) fn balanced(&self, n: &Integer, budget: &Budget) -> Result<Integer> {
        let n = self.reduce(n, budget)?;
        Ok(if &n << 1 > self.value { n - &self.value } else { n })
    }

    /// The inverse of `n`, which `p` must not divide, by Newton's method.
    pub(super) fn inverse(&self, n: &Integer, budget: &Budget) -> Result<Integer> {
        if n.is_one() {
            return Ok(Integer::ONE);
        }
        let first = Integer::from(self.field.inverse(self.field.reduce(n)).unwrap_or(0));
        self.ladder()[1..].iter().try_fold(first, |inverse, m| {
            m.reduce(&(&inverse * (Integer::from(2) - m.reduce(n, budget)? * &inverse)), budget)
        })
    }

    pub(super) fn evaluate(&self, f: &Poly, x: &Integer, budget: &Budget) -> Result<Integer> {
        f.coefficients()
            .iter()
            .rev()
            .try_fold(Integer::ZERO, |value, c| self.reduce(&(value * x + c), budget))
    }

    pub(super) fn reduce_all(&self, coefficients: &[Integer], budget: &Budget) -> Result<Poly> {
        budget.charge(8 * coefficients.len())?;
        let reduced = coefficients.iter().map(|c| self.reduce(c, budget));
        Ok(Dense::new(reduced.collect::<Result<_>>()?, &Integers))
    }

    pub(super) fn mul(&self, a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly> {
        self.reduce_all(a.mul(b, &Integers, budget)?.coefficients(), budget)
    }

    /// The product of all the factors, taken in a balanced tree.
    pub(super) fn product(&self, factors: &[&Poly], budget: &Budget) -> Result<Poly> {
        match factors {
            [] => Ok(Dense::one(&Integers)),
            [factor] => Ok((*factor).clone()),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left, budget)?, &self.product(right, budget)?, budget)
            }
        }
    }

    /// The remainder of `a` by a monic polynomial. Only the quotient is reduced on the way.
    pub(super) fn rem(&self, a: Poly, monic: &Poly, budget: &Budget) -> Result<Poly> {
        let (mut a, monic) = (a.into_coefficients(), monic.coefficients());
        if a.len() >= monic.len() {
            let digit = |c: &Integer| Some(c.div_mod_floor(&self.value).1);
            divide::divide_in_place(&mut a, monic, &digit, &Integers, budget)?;
            a.truncate(monic.len() - 1);
        }
        self.reduce_all(&a, budget)
    }
}
