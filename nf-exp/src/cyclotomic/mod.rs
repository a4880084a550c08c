//! The coefficients: the field of all roots of unity, which also holds the square root of every
//! rational.
//!
//! A number is a rational combination of [`Basis`] elements. The basis is one for the whole
//! field, so a number has one form whichever subfield it was computed in.

mod arithmetic;
mod basis;
mod construct;
mod field;
mod integers;
mod inverse;
mod lift;
mod spell;
mod splitting;
mod subfield;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};
use smallvec::{SmallVec, smallvec};

pub(crate) use self::basis::Basis;
pub(crate) use self::field::Field;
pub(crate) use self::lift::Lift;
pub(crate) use self::spell::{Circular, Spelling};
pub(crate) use self::splitting::{Embedding, Splitting};
pub(crate) use self::subfield::Subfield;
use crate::terms;

/// A number in a cyclotomic field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Cyclotomic(SmallVec<[(Basis, Rational); 1]>);

impl Cyclotomic {
    pub fn one() -> Cyclotomic {
        Rational::ONE.into()
    }

    pub fn i() -> Cyclotomic {
        Cyclotomic::term(Basis::radical(-1), Rational::ONE)
    }

    /// A multiple of an element of the basis.
    pub fn term(basis: Basis, coefficient: Rational) -> Cyclotomic {
        Cyclotomic(if coefficient.is_zero() {
            smallvec![]
        } else {
            smallvec![(basis, coefficient)]
        })
    }

    /// The sum of non-zero multiples of elements of the basis, in any order.
    pub fn from_terms(terms: Vec<(Basis, Rational)>, budget: &Budget) -> Result<Cyclotomic> {
        terms::collect(terms, budget).map(Cyclotomic::from_collected)
    }

    fn from_collected(terms: Vec<(Basis, Rational)>) -> Cyclotomic {
        let mut terms = SmallVec::from_vec(terms);
        terms.shrink_to_fit();
        Cyclotomic(terms)
    }

    /// The terms, in the order of the basis: the rational one is first.
    pub fn terms(&self) -> &[(Basis, Rational)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_one)
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match self.terms() {
            [] => Some(const { &Rational::ZERO }),
            [(basis, q)] if basis.is_one() => Some(q),
            _ => None,
        }
    }

    /// The rational `q` with `self = q * other`, where neither is zero.
    pub fn ratio(&self, other: &Cyclotomic) -> Option<Rational> {
        Cyclotomic::common_ratio([(self, other)].into_iter())
    }

    /// The [`ratio`](Cyclotomic::ratio) that all the pairs have. A fraction is reduced only once it
    /// is known to be that, since a long gcd cannot be interrupted.
    pub fn common_ratio<'a>(
        pairs: impl Iterator<Item = (&'a Cyclotomic, &'a Cyclotomic)> + Clone,
    ) -> Option<Rational> {
        let is_alike = |(a, b): (&Cyclotomic, &Cyclotomic)| {
            a.0.iter().map(|term| &term.0).eq(b.0.iter().map(|term| &term.0))
        };
        pairs.clone().all(is_alike).then_some(())?;
        let mut coordinates =
            pairs.flat_map(|(a, b)| a.0.iter().zip(&b.0)).map(|(p, q)| (&p.1, &q.1));
        let unreduced = |(p, q): (&Rational, &Rational)| {
            [p.numerator() * q.denominator(), p.denominator() * q.numerator()]
        };
        let first = coordinates.next()?;
        let [a, b] = unreduced(first);
        coordinates.map(unreduced).all(|[c, d]| &a * d == &b * c).then(|| first.0 / first.1)
    }

    /// The coefficient of one element of the basis.
    pub fn coordinate(&self, basis: &Basis) -> Rational {
        let place = self.0.binary_search_by(|term| term.0.cmp(basis));
        place.map_or(Rational::ZERO, |k| self.0[k].1.clone())
    }

    /// Whether it takes more than square roots to write the number.
    pub fn has_roots(&self) -> bool {
        self.0.last().is_some_and(|term| !term.0.roots.is_empty())
    }

    /// How the number compares with zero in the order of [`Ord`].
    pub fn sign(&self) -> Ordering {
        self.0.first().map_or(Ordering::Equal, |term| term.1.signum().cmp(&0))
    }

    /// About how many words the number takes.
    pub fn words(&self) -> usize {
        self.0.iter().map(|(_, q)| 8 + q.numerator().words() + q.denominator().words()).sum()
    }
}

impl From<Rational> for Cyclotomic {
    fn from(q: Rational) -> Cyclotomic {
        Cyclotomic::term(Basis::radical(Integer::ONE), q)
    }
}

/// An order that addition preserves. It is that of size only on the rationals.
impl Ord for Cyclotomic {
    fn cmp(&self, other: &Cyclotomic) -> Ordering {
        terms::compare([&self.0, &other.0], Basis::cmp, |q| q.signum().cmp(&0), Rational::cmp)
    }
}

impl PartialOrd for Cyclotomic {
    fn partial_cmp(&self, other: &Cyclotomic) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `numerator/denominator`, for a denominator that is not zero.
pub(crate) fn fraction(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
    Rational::new(numerator, denominator).expect("the denominator is not zero")
}

/// The part of `q` after the point, in `[0, 1)`.
fn fractional(q: &Rational) -> Rational {
    q - Rational::from(q.floor())
}
