//! Quotients of sums: the field that the engine computes in.
//!
//! A quotient is canonical if its parts are coprime and the dominant term of its denominator is a
//! bare monomial. Arithmetic keeps it so while that is cheap, and otherwise leaves the work to
//! [`Quotient::canonical`]: equality needs none of it.

mod arithmetic;
mod canonical;
mod conjugate;
mod derivative;
mod elementary;
mod phase;
mod radical;
mod substitute;

use std::collections::BTreeSet;

use nf_core::lang::Size;
use nf_core::number::Rational;
use nf_core::{Budget, Name, Result};
use rustc_hash::FxHashSet;

pub(crate) use self::conjugate::Conjugation;
pub(crate) use self::elementary::{Part, Trigonometric};
pub(crate) use self::substitute::Substitution;
use crate::cyclotomic::Cyclotomic;
use crate::sum::{Key, Monomial, Sum, Symbol};

/// The value that [`ExpEngine`](crate::ExpEngine) computes with: an
/// [`Exponential`](crate::Exponential) whose common factor may not have been cancelled yet.
#[derive(Clone, Debug)]
pub struct Quotient {
    numerator: Sum,
    /// `None` stands for 1.
    denominator: Option<Sum>,
    is_canonical: bool,
}

impl Quotient {
    pub(crate) const ZERO: Quotient =
        Quotient { numerator: Sum::ZERO, denominator: None, is_canonical: true };

    pub(crate) fn symbol(symbol: Symbol) -> Quotient {
        Sum::term(Monomial::from(symbol), Cyclotomic::one()).into()
    }

    pub(crate) fn number(number: impl Into<Cyclotomic>) -> Quotient {
        Sum::from(number.into()).into()
    }

    /// The quotient as it stands, by a denominator that is not zero.
    pub(crate) fn unreduced(numerator: Sum, denominator: Sum) -> Quotient {
        if numerator.is_zero() || denominator.is_one() {
            return numerator.into();
        }
        Quotient { numerator, denominator: Some(denominator), is_canonical: false }
    }

    pub(crate) fn numerator(&self) -> &Sum {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &Sum {
        self.denominator.as_ref().unwrap_or_else(|| Sum::one())
    }

    pub(crate) fn into_numerator(self) -> Sum {
        self.numerator
    }

    pub(crate) fn has_denominator(&self) -> bool {
        self.denominator.is_some()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The value, if it is rational. The quotient need not be canonical.
    pub(crate) fn as_rational(&self) -> Option<Rational> {
        let Some(denominator) = &self.denominator else {
            return self.numerator.as_rational().cloned();
        };
        let (above, below) = (self.numerator.terms(), denominator.terms());
        if !above.iter().map(|term| &term.0).eq(below.iter().map(|term| &term.0)) {
            return None;
        }
        Cyclotomic::common_ratio(above.iter().zip(below).map(|(p, q)| (&p.1, &q.1)))
    }

    /// The name, if this is a variable.
    pub(crate) fn as_variable(&self) -> Option<&Name> {
        let ([(key, coefficient)], None) = (self.numerator.terms(), &self.denominator) else {
            return None;
        };
        let [(Symbol::Variable(name), 1)] = key.monomial.powers() else { return None };
        (key.exponent.is_zero() && coefficient.is_one()).then_some(name)
    }

    /// The keys of both parts.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &Key> {
        self.sums().flat_map(Sum::terms).map(|term| &term.0)
    }

    fn sums(&self) -> impl Iterator<Item = &Sum> {
        std::iter::once(&self.numerator).chain(&self.denominator)
    }

    pub(crate) fn words(&self) -> usize {
        self.sums().map(Sum::words).sum()
    }

    /// The size without that of the exponents, which may be shared.
    pub(crate) fn size(&self) -> Size {
        let numbers = self.sums().flat_map(Sum::terms).flat_map(|term| term.1.terms());
        Size::new(8 * self.words(), numbers.map(|term| term.1.bits()).max().unwrap_or(0), 0)
    }

    pub(crate) fn has_variables(&self) -> bool {
        self.keys().any(|key| key.monomial.has_variables() || key.exponent.has_variables())
    }

    /// The value and each exponent within it, once.
    pub(crate) fn nested(&self) -> impl Iterator<Item = &Quotient> {
        let (mut pending, mut seen) = (vec![self], FxHashSet::default());
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            let values = next.keys().map(|key| key.exponent.value());
            pending.extend(values.filter(|&value| seen.insert(std::ptr::from_ref(value))));
            Some(next)
        })
    }

    /// The symbols, at any depth.
    pub(crate) fn symbols(&self) -> BTreeSet<&Symbol> {
        let powers = self.nested().flat_map(Quotient::keys).flat_map(|key| key.monomial.powers());
        powers.map(|power| &power.0).collect()
    }

    /// `a*d - c*b` for `a/b` and `c/d`, or `a - c` if `b = d`. It is zero just if they are equal.
    pub(crate) fn cross_difference(&self, other: &Quotient, budget: &Budget) -> Result<Sum> {
        if self.denominator == other.denominator {
            return self.numerator.clone().add(other.numerator.clone().negated(), budget);
        }
        let right = other.numerator.mul(self.denominator(), budget)?;
        self.numerator.mul(other.denominator(), budget)?.add(right.negated(), budget)
    }

    /// Whether the parts are the same. For canonical quotients that is equality.
    pub(crate) fn has_parts_of(&self, other: &Quotient) -> bool {
        self.numerator == other.numerator && self.denominator == other.denominator
    }

    pub(crate) fn equals(&self, other: &Quotient, budget: &Budget) -> Result<bool> {
        if self.is_canonical && other.is_canonical {
            return Ok(self.has_parts_of(other));
        }
        Ok(self.cross_difference(other, budget)?.is_zero())
    }
}

impl From<Sum> for Quotient {
    fn from(numerator: Sum) -> Quotient {
        Quotient { numerator, denominator: None, is_canonical: true }
    }
}
