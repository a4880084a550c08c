//! Polynomials with real algebraic coefficients. The leading coefficient is never zero.

mod arithmetic;
mod calculus;
mod evaluate;
mod express;
mod filter;
mod fraction;
mod power;
mod roots;
mod sqrt;

use std::borrow::Cow;
use std::sync::Arc;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

pub(crate) use self::arithmetic::convolve;
use self::fraction::Fraction;
use crate::RealAlgebraic;
use crate::partition::Piece;

/// One piece of a [`Piecewise`](crate::Piecewise) function.
#[derive(Clone)]
pub struct Polynomial(Repr);

#[derive(Clone)]
enum Repr {
    Rational(Fraction),
    /// Lowest first. Some coefficient is not stored as a rational.
    Algebraic(Arc<[RealAlgebraic]>),
}

impl From<Fraction> for Polynomial {
    #[inline]
    fn from(fraction: Fraction) -> Polynomial {
        Polynomial(Repr::Rational(fraction))
    }
}

impl Polynomial {
    pub(crate) fn zero() -> Polynomial {
        Polynomial::from_integers([])
    }

    pub(crate) fn variable() -> Polynomial {
        Polynomial::from_integers([Integer::ZERO, Integer::ONE])
    }

    pub(crate) fn from_integers(coefficients: impl IntoIterator<Item = Integer>) -> Polynomial {
        Fraction::reduced(coefficients.into_iter().collect(), Integer::ONE).into()
    }

    pub(crate) fn rational(q: &Rational) -> Polynomial {
        Fraction::reduced([q.numerator().clone()].into_iter().collect(), q.denominator().clone())
            .into()
    }

    pub(crate) fn constant(c: RealAlgebraic, budget: &Budget) -> Result<Polynomial> {
        c.as_rational()
            .map(Polynomial::rational)
            .map_or_else(|| Polynomial::new(vec![c], budget), Ok)
    }

    /// The polynomial with these coefficients, lowest first.
    pub(crate) fn new(mut coefficients: Vec<RealAlgebraic>, budget: &Budget) -> Result<Polynomial> {
        while let Some(top) = coefficients.last()
            && top.sign(budget)?.is_eq()
        {
            coefficients.pop();
        }
        match coefficients.iter().map(RealAlgebraic::as_rational).collect::<Option<Vec<_>>>() {
            Some(rationals) => Ok(Fraction::from_rationals(&rationals, budget)?.into()),
            None => Ok(Polynomial(Repr::Algebraic(coefficients.into()))),
        }
    }

    #[inline]
    fn as_fraction(&self) -> Option<&Fraction> {
        if let Repr::Rational(fraction) = &self.0 { Some(fraction) } else { None }
    }

    /// The number of coefficients.
    #[inline]
    pub(crate) fn length(&self) -> usize {
        match &self.0 {
            Repr::Rational(fraction) => fraction.length(),
            Repr::Algebraic(coefficients) => coefficients.len(),
        }
    }

    /// The degree, unless this is zero.
    pub fn degree(&self) -> Option<usize> {
        self.length().checked_sub(1)
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.length() == 0
    }

    #[inline]
    pub(crate) fn is_constant(&self) -> bool {
        self.length() <= 1
    }

    /// The coefficients, lowest first. Zero has none.
    pub fn coefficients(&self) -> Vec<RealAlgebraic> {
        nf_core::unbudgeted(|budget| self.numbers(budget)).into_owned()
    }

    fn numbers(&self, budget: &Budget) -> Result<Cow<'_, [RealAlgebraic]>> {
        budget.charge(self.length())?;
        match &self.0 {
            Repr::Rational(_) => (0..self.length()).map(|k| self.coefficient(k, budget)).collect(),
            Repr::Algebraic(coefficients) => Ok(Cow::Borrowed(coefficients)),
        }
    }

    /// The length of the longest integer, if the coefficients are rational.
    pub(crate) fn bits(&self) -> u64 {
        self.as_fraction().map_or(0, Fraction::bits)
    }

    /// The coefficient of `x^k`.
    pub(crate) fn coefficient(&self, k: usize, budget: &Budget) -> Result<RealAlgebraic> {
        match &self.0 {
            _ if k >= self.length() => Ok(RealAlgebraic::ZERO),
            Repr::Rational(fraction) => Ok(fraction.coefficient(k, budget)?.into()),
            Repr::Algebraic(coefficients) => Ok(coefficients[k].clone()),
        }
    }
}

impl Piece for Polynomial {
    #[inline]
    fn equals(&self, other: &Polynomial, budget: &Budget) -> Result<bool> {
        if let (Some(a), Some(b)) = (self.as_fraction(), other.as_fraction()) {
            return Ok(a == b);
        }
        if self.length() != other.length() {
            return Ok(false);
        }
        let (a, b) = (self.numbers(budget)?, other.numbers(budget)?);
        let pairs = || a.iter().zip(b.iter());
        // One pair that is plainly apart saves proving the others equal.
        if pairs().any(|(a, b)| a.interval().compare(b.interval()).is_some()) {
            return Ok(false);
        }
        for (a, b) in pairs() {
            if a.try_cmp(b, budget)?.is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn agrees_at(
        &self,
        other: &Polynomial,
        point: &RealAlgebraic,
        budget: &Budget,
    ) -> Result<bool> {
        Ok(self.sub(other, budget)?.sign_at(point, budget)?.is_eq())
    }

    /// At a root it stays a polynomial while that is the shorter, so that nothing is factored.
    fn restricted(self, point: &RealAlgebraic, budget: &Budget) -> Result<Polynomial> {
        if self.length() <= point.as_root().map_or(1, |root| root.degree()) {
            return Ok(self);
        }
        Polynomial::constant(self.try_value_at(point, budget)?, budget)
    }

    #[inline]
    fn words(&self) -> usize {
        match &self.0 {
            Repr::Rational(fraction) => fraction.words(),
            Repr::Algebraic(coefficients) => coefficients.iter().map(|c| 4 + c.words()).sum(),
        }
    }
}
