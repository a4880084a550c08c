//! The numbers that a model is tested in: rationals of bounded length, or residues.

use std::hash::Hash;

use nf_core::number::{Integer, PrimeField, Rational};
use nf_core::{Budget, Error, Result};

pub(super) trait Arithmetic {
    type Number: Clone + Eq + Hash;

    fn integer(&self, n: &Integer) -> Self::Number;
    fn add(&self, a: &Self::Number, b: &Self::Number, budget: &Budget) -> Result<Self::Number>;
    fn mul(&self, a: &Self::Number, b: &Self::Number, budget: &Budget) -> Result<Self::Number>;
    fn pow(&self, a: &Self::Number, exponent: u64, budget: &Budget) -> Result<Self::Number>;
    fn inverse(&self, a: &Self::Number) -> Option<Self::Number>;

    fn div(&self, a: &Self::Number, b: &Self::Number, budget: &Budget) -> Result<Self::Number> {
        self.mul(a, &self.inverse(b).ok_or_else(Error::division_by_zero)?, budget)
    }

    fn rational(&self, q: &Rational, budget: &Budget) -> Result<Self::Number> {
        match q.as_integer() {
            Some(n) => Ok(self.integer(n)),
            None => self.div(&self.integer(q.numerator()), &self.integer(q.denominator()), budget),
        }
    }
}

/// Rationals. One of more than `bits` bits ends the trial.
pub(super) struct Exact {
    pub bits: u64,
}

impl Exact {
    fn admit(&self, bits: u64) -> Result<()> {
        if bits <= self.bits { Ok(()) } else { Err(Error::limit("a number outgrew the trial")) }
    }
}

impl Arithmetic for Exact {
    type Number = Rational;

    fn integer(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    fn add(&self, a: &Rational, b: &Rational, budget: &Budget) -> Result<Rational> {
        let sum = a.try_add(b, budget)?;
        self.admit(sum.bits()).map(|()| sum)
    }

    fn mul(&self, a: &Rational, b: &Rational, budget: &Budget) -> Result<Rational> {
        let product = a.try_mul(b, budget)?;
        self.admit(product.bits()).map(|()| product)
    }

    fn pow(&self, a: &Rational, exponent: u64, budget: &Budget) -> Result<Rational> {
        if exponent == 1 {
            return Ok(a.clone());
        }
        let bits = a.bits().saturating_sub(1).saturating_mul(exponent);
        self.admit(bits)?;
        budget.charge(bits as usize)?;
        a.try_pow(i64::try_from(exponent).map_err(|_| nf_core::limits::exponent_error())?)
    }

    fn inverse(&self, a: &Rational) -> Option<Rational> {
        a.inverse()
    }

    fn rational(&self, q: &Rational, _: &Budget) -> Result<Rational> {
        Ok(q.clone())
    }
}

impl Arithmetic for PrimeField {
    type Number = u64;

    fn integer(&self, n: &Integer) -> u64 {
        self.reduce(n)
    }

    fn add(&self, a: &u64, b: &u64, _: &Budget) -> Result<u64> {
        Ok(PrimeField::add(self, *a, *b))
    }

    fn mul(&self, a: &u64, b: &u64, _: &Budget) -> Result<u64> {
        Ok(PrimeField::mul(self, *a, *b))
    }

    fn pow(&self, a: &u64, exponent: u64, budget: &Budget) -> Result<u64> {
        budget.charge(8 * (exponent | 1).ilog2() as usize)?;
        Ok(PrimeField::pow(self, *a, exponent))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        PrimeField::inverse(self, *a)
    }
}
