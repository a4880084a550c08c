//! Powers whose exponent is not an integer. Each is the principal value.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Error, Result};

use super::Quotient;
use crate::cyclotomic::{Cyclotomic, fraction};
use crate::numeric::integer_root;
use crate::sum::Symbol;

impl Quotient {
    pub(crate) fn general_power(self, exponent: &Quotient, budget: &Budget) -> Result<Quotient> {
        let base = self.canonical(budget)?;
        if let Some(logarithm) = base.rational_logarithm() {
            return exponent.clone().scaled(&logarithm.into(), budget)?.exp(budget);
        }
        let Some(exponent) = exponent.as_rational() else {
            return Err(Error::unsupported(
                "this power needs a logarithm, which is outside the class of the exp engine: \
                 only a power of e may have an exponent that is not rational",
            ));
        };
        match base.as_rational() {
            Some(base) => rational_power(&base, &exponent, budget),
            None if base.has_variables() => Err(Error::unsupported(
                "a root of a non-constant is outside the class of the exp engine, since it has \
                 branches; the piecewise engine takes `sqrt` of a square of a polynomial",
            )),
            None => Err(outside_the_field()),
        }
    }

    /// The rational `q` with `self = exp(q)`.
    fn rational_logarithm(&self) -> Option<Rational> {
        let ([(key, coefficient)], None) = (self.numerator.terms(), &self.denominator) else {
            return None;
        };
        key.exponent.value().as_rational().filter(|_| key.monomial.is_one() && coefficient.is_one())
    }
}

fn rational_power(base: &Rational, exponent: &Rational, budget: &Budget) -> Result<Quotient> {
    if *base == Rational::from(-1) {
        let angle = Cyclotomic::i().scale(exponent, budget)?;
        return Quotient::symbol(Symbol::Pi).scaled(&angle, budget)?.exp(budget);
    }
    // The base must be a power, but for one last square root.
    let is_odd = exponent.denominator().is_odd();
    let degree = if is_odd { exponent.denominator().clone() } else { exponent.denominator() >> 1 };
    let exact = |n: &Integer| match degree.to_u64() {
        _ if degree.is_one() || n.is_zero() || n.is_one() => Ok(n.clone()),
        Some(degree) if !n.is_negative() && degree < n.bits() => {
            Some(integer_root(n, degree, budget)?)
                .filter(|root| root.pow(degree) == *n)
                .ok_or_else(outside_the_field)
        }
        _ => Err(outside_the_field()),
    };
    let base = fraction(exact(base.numerator())?, exact(base.denominator())?);
    let root =
        Quotient::number(if is_odd { base.into() } else { Cyclotomic::sqrt(&base, budget)? });
    let root = if exponent.is_negative() { root.inverse(budget)? } else { root };
    root.pow(&exponent.numerator().abs(), budget)
}

fn outside_the_field() -> Error {
    Error::unsupported(
        "this root is outside the class of the exp engine, which has the square roots of \
         rationals and the roots of unity; the piecewise engine takes any real algebraic number",
    )
}
