//! Square roots of rationals, and roots of unity.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Error, Result};

use super::basis::Root;
use super::integers::{self, Wanted};
use super::{Basis, Cyclotomic, fraction, fractional};
use crate::limits::check_order;

impl Cyclotomic {
    /// The principal square root: `sqrt(-4)` is `2*i`.
    pub fn sqrt(q: &Rational, budget: &Budget) -> Result<Cyclotomic> {
        if q.is_zero() {
            return Ok(Cyclotomic::default());
        }
        let [outside, inside] = square_free(&q.numerator().abs(), budget)?;
        let [below, under] = square_free(q.denominator(), budget)?;
        let scale = Rational::from(outside).try_mul(&fraction(1, below * &under), budget)?;
        Ok(Cyclotomic::term(Basis::radical(inside * under * Integer::from(q.signum())), scale))
    }

    /// `exp(2*pi*i*turn)`.
    pub fn root_of_unity(turn: &Rational, budget: &Budget) -> Result<Cyclotomic> {
        let order = turn.denominator();
        let factors = integers::factor(order, Wanted::Primes, budget)?;
        if factors.len() > 1 {
            check_order(order.bits())?;
        }
        let mut roots = Vec::new();
        // The partial fractions of the turn.
        for (prime, multiplicity) in factors {
            let power = prime.pow(multiplicity);
            let inverse = integers::inverse_modulo(&order.div_exact(&power), &power, budget)?;
            let part = Rational::from(turn.numerator() * inverse);
            let turn = fractional(&part.try_mul(&fraction(1, power), budget)?);
            let prime = prime.to_i64().ok_or_else(|| {
                Error::limit(
                    "the order of a root of unity has a prime factor past the limit of 2^63",
                )
            })?;
            roots.push(Root { prime: prime as u64, turn });
        }
        let product = Basis { radicand: Integer::ONE, roots: roots.into() };
        Cyclotomic::reduce(vec![(product, Rational::ONE)], budget)
    }
}

/// `[a, b]` with `n = a^2 * b` and `b` square-free, for a positive `n`.
fn square_free(n: &Integer, budget: &Budget) -> Result<[Integer; 2]> {
    let (mut outside, mut inside) = (Integer::ONE, Integer::ONE);
    for (factor, multiplicity) in integers::factor(n, Wanted::OddPowers, budget)? {
        outside *= factor.pow(multiplicity / 2);
        inside *= factor.pow(multiplicity % 2);
    }
    Ok([outside, inside])
}
