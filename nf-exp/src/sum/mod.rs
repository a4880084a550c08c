//! Exponential polynomials: sums of terms `c * m * exp(S)`, with a cyclotomic number `c`, a
//! monomial `m` and an [`Exponent`] `S`.
//!
//! The [`Key`]s `m * exp(S)` are distinct and descend, and no coefficient is zero. This is
//! Caviness's form, and it is zero only if it has no term.

mod dominance;
mod exponent;
mod monomial;
mod multiply;
mod power;

use std::cmp::Ordering;
use std::sync::LazyLock;

use nf_core::number::Rational;
use nf_core::{Budget, Result};

pub(crate) use self::dominance::Dominance;
pub(crate) use self::exponent::Exponent;
pub(crate) use self::monomial::{Monomial, Symbol};
use crate::cyclotomic::Cyclotomic;
use crate::terms::{self, TermKey};

/// About the bytes of a term with an exponent of its own.
pub(crate) const TERM_BYTES: usize = 512;

/// `monomial * exp(exponent)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Key {
    pub exponent: Exponent,
    pub monomial: Monomial,
}

impl Key {
    pub fn is_one(&self) -> bool {
        self.exponent.is_zero() && self.monomial.is_one()
    }
}

impl From<Monomial> for Key {
    fn from(monomial: Monomial) -> Key {
        Key { exponent: Exponent::default(), monomial }
    }
}

impl From<Exponent> for Key {
    fn from(exponent: Exponent) -> Key {
        Key { exponent, monomial: Monomial::default() }
    }
}

impl TermKey for Key {
    fn place(&self, other: &Key) -> Ordering {
        other.cmp(self)
    }

    fn weight(&self) -> usize {
        self.exponent.weight() + 8 * self.monomial.powers().len()
    }
}

pub(crate) type Term = (Key, Cyclotomic);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Sum(Vec<Term>);

impl Sum {
    pub const ZERO: Sum = Sum(Vec::new());

    pub fn one() -> &'static Sum {
        static ONE: LazyLock<Sum> = LazyLock::new(|| Cyclotomic::one().into());
        &ONE
    }

    pub fn term(key: impl Into<Key>, coefficient: Cyclotomic) -> Sum {
        if coefficient.is_zero() { Sum::ZERO } else { Sum(vec![(key.into(), coefficient)]) }
    }

    /// The sum of terms in any order, none of which is zero.
    pub fn from_terms(terms: Vec<Term>, budget: &Budget) -> Result<Sum> {
        terms::collect(terms, budget).map(Sum)
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<Term> {
        self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(self.terms(), [(key, coefficient)] if key.is_one() && coefficient.is_one())
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match self.terms() {
            [] => Some(const { &Rational::ZERO }),
            [(key, coefficient)] if key.is_one() => coefficient.as_rational(),
            _ => None,
        }
    }

    /// About how many words the terms take, without their exponents, which are shared.
    pub fn words(&self) -> usize {
        self.0.iter().map(|term| 16 + term.1.words()).sum()
    }

    pub fn negated(mut self) -> Sum {
        self.0.iter_mut().for_each(|term| term.1 = std::mem::take(&mut term.1).negated());
        self
    }

    /// The product with a number that is not zero.
    pub fn scaled(mut self, factor: &Cyclotomic, budget: &Budget) -> Result<Sum> {
        budget.reserve(self.len(), 8 * factor.words())?;
        for term in &mut self.0 {
            budget.charge(16)?;
            term.1 = term.1.mul(factor, budget)?;
        }
        Ok(self)
    }

    pub fn add(self, other: Sum, budget: &Budget) -> Result<Sum> {
        budget.charge(8 * (self.len() + other.len()))?;
        terms::merge(self.0, other.0, budget).map(Sum)
    }

    /// The greatest monomial that divides both `self` and `bound`.
    pub fn monomial_content(&self, bound: &Monomial) -> Monomial {
        self.0.iter().fold(bound.clone(), |content, term| content.gcd(&term.0.monomial))
    }

    /// The quotient by a monomial that divides every term.
    pub fn div_monomial(&self, divisor: &Monomial) -> Sum {
        let mut quotient = self.clone();
        quotient.0.iter_mut().for_each(|term| term.0.monomial = term.0.monomial.div(divisor));
        quotient
    }
}

impl From<Cyclotomic> for Sum {
    fn from(number: Cyclotomic) -> Sum {
        Sum::term(Key::default(), number)
    }
}
