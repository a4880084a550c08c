//! Polynomials with rational coefficients, over one positive denominator that shares no factor
//! with all numerators. A line needs no allocation.

use nf_core::number::{Integer, Rational};
use nf_core::ring::{Integers, Ring};
use nf_core::{Budget, Result};
use smallvec::SmallVec;

use crate::integers::{cancel, cofactors, product, quotient, ratio, words};

type Numerators = SmallVec<[Integer; 2]>;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Fraction {
    /// Lowest first, with no zero at the top.
    pub(super) numerators: Numerators,
    pub(super) denominator: Integer,
}

impl Fraction {
    /// From parts that share no factor.
    #[inline]
    pub(super) fn reduced(mut numerators: Numerators, denominator: Integer) -> Fraction {
        while numerators.last().is_some_and(Integer::is_zero) {
            numerators.pop();
        }
        Fraction { numerators, denominator }
    }

    #[inline]
    pub(super) fn new(
        mut numerators: Numerators,
        mut denominator: Integer,
        budget: &Budget,
    ) -> Result<Fraction> {
        cancel(&mut numerators, |n| n, &mut denominator, budget)?;
        Ok(Fraction::reduced(numerators, denominator))
    }

    pub(super) fn from_rationals(coefficients: &[&Rational], budget: &Budget) -> Result<Fraction> {
        budget.charge(8 * coefficients.len())?;
        let mut common = Integer::ONE;
        for q in coefficients {
            common = product(&common, &cofactors(&common, q.denominator(), budget)?[0], budget)?;
        }
        budget.reserve(coefficients.len(), 8 * common.words())?;
        let scale = |q: &&Rational| {
            product(q.numerator(), &quotient(&common, q.denominator(), budget)?, budget)
        };
        Ok(Fraction::reduced(coefficients.iter().map(scale).collect::<Result<_>>()?, common))
    }

    pub(super) fn coefficient(&self, k: usize, budget: &Budget) -> Result<Rational> {
        if self.denominator.is_one() {
            return Ok(self.numerators[k].clone().into());
        }
        ratio(self.numerators[k].clone(), self.denominator.clone(), budget)
    }

    #[inline]
    pub(super) fn words(&self) -> usize {
        words(&self.numerators) + self.numerators.len() + self.denominator.words()
    }

    #[inline]
    pub(super) fn negate(&mut self) {
        self.numerators.iter_mut().for_each(|n| *n = -std::mem::take(n));
    }

    /// `self += other`, or `self -= other`.
    #[inline]
    pub(super) fn add(&mut self, other: &Fraction, subtract: bool, budget: &Budget) -> Result<()> {
        let [own, others] = cofactors(&self.denominator, &other.denominator, budget)?;
        if !own.is_one() {
            self.multiply_numerators(&own, budget)?;
            self.denominator = product(&self.denominator, &own, budget)?;
        }
        if self.numerators.len() < other.numerators.len() {
            self.numerators.resize(other.numerators.len(), Integer::ZERO);
        }
        let others = if subtract { -others } else { others };
        for (total, n) in self.numerators.iter_mut().zip(&other.numerators) {
            *total += product(n, &others, budget)?;
        }
        while self.numerators.last().is_some_and(Integer::is_zero) {
            self.numerators.pop();
        }
        cancel(&mut self.numerators, |n| n, &mut self.denominator, budget)
    }

    /// `self *= other`.
    #[inline]
    pub(super) fn mul(&mut self, other: &Fraction, budget: &Budget) -> Result<()> {
        match (&self.numerators[..], &other.numerators[..]) {
            ([], _) | (_, []) => self.numerators.clear(),
            (_, [factor]) => self.multiply_numerators(factor, budget)?,
            ([factor], _) => {
                let factor = factor.clone();
                self.numerators = other.numerators.clone();
                self.multiply_numerators(&factor, budget)?;
            }
            (a, b) => self.numerators = Integers.convolve(a, b, budget)?.into(),
        }
        self.denominator = product(&self.denominator, &other.denominator, budget)?;
        cancel(&mut self.numerators, |n| n, &mut self.denominator, budget)
    }

    #[inline]
    fn multiply_numerators(&mut self, factor: &Integer, budget: &Budget) -> Result<()> {
        if factor.words() > 2 {
            budget.reserve(
                self.numerators.iter().filter(|n| !n.is_zero()).count(),
                8 * factor.words(),
            )?;
        }
        self.numerators
            .iter_mut()
            .try_for_each(|n| product(n, factor, budget).map(|scaled| *n = scaled))
    }
}
