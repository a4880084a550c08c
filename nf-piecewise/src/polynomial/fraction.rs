//! Polynomials with rational coefficients, over one positive denominator that shares no factor
//! with all numerators. A line needs no allocation, and nor does a single term of any degree.

use std::borrow::Cow;
use std::iter::repeat_n;

use nf_core::dense::Dense;
use nf_core::number::{Integer, Rational};
use nf_core::ring::{Integers, Ring};
use nf_core::{Budget, Result};
use smallvec::SmallVec;

use crate::integers::{cancel, cofactors, power, product, quotient, ratio, words};

/// This many zeros at the bottom, or more, are counted and not stored.
const LONG_GAP: usize = 16;

type Numerators = SmallVec<[Integer; 2]>;

#[derive(PartialEq, Eq)]
pub(super) struct Fraction {
    /// Lowest first, with no zero at the top.
    stored: Numerators,
    /// The zeros below the stored numerators: all of them if the gap is long, and else none.
    gap: usize,
    pub(super) denominator: Integer,
}

/// Lines are copied by the million, and the derived form would go through an iterator.
impl Clone for Fraction {
    #[inline]
    fn clone(&self) -> Fraction {
        let stored = match &self.stored[..] {
            [b, a] => Numerators::from_buf([b.clone(), a.clone()]),
            _ => self.stored.clone(),
        };
        Fraction { stored, gap: self.gap, denominator: self.denominator.clone() }
    }
}

impl Fraction {
    /// From parts that share no factor.
    #[inline]
    pub(super) fn reduced(numerators: Numerators, denominator: Integer) -> Fraction {
        let mut fraction = Fraction { stored: numerators, gap: 0, denominator };
        fraction.trim();
        fraction
    }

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

    /// Restores the rules on zeros at both ends.
    #[inline]
    fn trim(&mut self) {
        while self.stored.last().is_some_and(Integer::is_zero) {
            self.stored.pop();
        }
        if self.stored.is_empty() {
            self.gap = 0;
        } else if self.length() > LONG_GAP {
            let zeros = self.stored.iter().take_while(|n| n.is_zero()).count();
            if self.gap + zeros >= LONG_GAP {
                self.stored.drain(..zeros);
                self.gap += zeros;
            }
        }
    }

    /// The number of coefficients.
    #[inline]
    pub(super) fn length(&self) -> usize {
        self.gap + self.stored.len()
    }

    /// All numerators, lowest first.
    #[inline]
    pub(super) fn numerators(&self) -> Cow<'_, [Integer]> {
        match self.gap {
            0 => Cow::Borrowed(&self.stored),
            gap => repeat_n(Integer::ZERO, gap).chain(self.stored.iter().cloned()).collect(),
        }
    }

    #[inline]
    pub(super) fn leading_signum(&self) -> i32 {
        self.stored.last().map_or(0, Integer::signum)
    }

    pub(super) fn coefficient(&self, k: usize, budget: &Budget) -> Result<Rational> {
        let Some(k) = k.checked_sub(self.gap) else { return Ok(Rational::ZERO) };
        ratio(self.stored[k].clone(), self.denominator.clone(), budget)
    }

    #[inline]
    pub(super) fn words(&self) -> usize {
        words(&self.stored) + self.stored.len() + self.denominator.words()
    }

    pub(super) fn bits(&self) -> u64 {
        self.stored.iter().map(Integer::bits).fold(self.denominator.bits(), u64::max)
    }

    pub(super) fn derivative(&self, budget: &Budget) -> Result<Fraction> {
        let terms = self.stored.iter().zip(self.gap..).skip(usize::from(self.gap == 0));
        let terms = terms.map(|(c, k)| product(c, &k.into(), budget));
        let mut stored: Numerators = terms.collect::<Result<_>>()?;
        let (mut gap, mut denominator) = (self.gap.saturating_sub(1), self.denominator.clone());
        if gap < LONG_GAP {
            stored.insert_many(0, repeat_n(Integer::ZERO, std::mem::take(&mut gap)));
        }
        cancel(&mut stored, |n| n, &mut denominator, budget)?;
        let mut derivative = Fraction { stored, gap, denominator };
        derivative.trim();
        Ok(derivative)
    }

    #[inline]
    pub(super) fn negate(&mut self) {
        self.stored.iter_mut().for_each(|n| *n = -std::mem::take(n));
    }

    /// `self += other`, or `self -= other`.
    #[inline]
    pub(super) fn add(&mut self, other: &Fraction, subtract: bool, budget: &Budget) -> Result<()> {
        if other.stored.is_empty() {
            return Ok(());
        }
        if self.gap != other.gap || self.length() < other.length() {
            self.make_room(other, budget)?;
        }
        let mut scale = None;
        if self.denominator != other.denominator {
            let [own, others] = cofactors(&self.denominator, &other.denominator, budget)?;
            self.scale_numerators(&own, budget)?;
            (self.denominator, scale) = (product(&self.denominator, &own, budget)?, Some(others));
        }
        for (total, n) in self.stored[other.gap - self.gap..].iter_mut().zip(&other.stored) {
            let scaled = scale.as_ref().map(|scale| product(n, scale, budget)).transpose()?;
            let n = scaled.as_ref().unwrap_or(n);
            if subtract { *total -= n } else { *total += n }
        }
        self.trim();
        cancel(&mut self.stored, |n| n, &mut self.denominator, budget)
    }

    /// Stores zeros so that each numerator of `other` has a place.
    fn make_room(&mut self, other: &Fraction, budget: &Budget) -> Result<()> {
        if self.stored.is_empty() {
            self.gap = other.gap;
        }
        let (gap, length) = (self.gap.min(other.gap), self.length().max(other.length()));
        budget.charge(length - gap)?;
        budget.reserve(length - gap, size_of::<Integer>())?;
        if gap < self.gap {
            self.stored.insert_many(0, repeat_n(Integer::ZERO, self.gap - gap));
            self.gap = gap;
        }
        self.stored.resize(length - gap, Integer::ZERO);
        Ok(())
    }

    /// `self *= other`.
    #[inline]
    pub(super) fn mul(&mut self, other: &Fraction, budget: &Budget) -> Result<()> {
        match (&self.stored[..], &other.stored[..]) {
            ([], _) | (_, []) => self.stored.clear(),
            (_, [factor]) => self.scale_numerators(factor, budget)?,
            ([factor], _) => {
                let factor = factor.clone();
                self.stored = other.stored.clone();
                self.scale_numerators(&factor, budget)?;
            }
            (a, b) => self.stored = Integers.convolve(a, b, budget)?.into(),
        }
        self.gap += other.gap;
        self.trim();
        self.denominator = product(&self.denominator, &other.denominator, budget)?;
        cancel(&mut self.stored, |n| n, &mut self.denominator, budget)
    }

    /// `self^n`, for a degree within the limit. By Gauss's lemma nothing cancels.
    pub(super) fn pow(&self, n: u64, budget: &Budget) -> Result<Fraction> {
        let zeros = self.stored.iter().take_while(|c| c.is_zero()).count();
        let mut stored: Numerators = match &self.stored[zeros..] {
            [c] => [power(c, n, budget)?].into_iter().collect(),
            rest => {
                let height = rest.iter().fold(Integer::ZERO, |sum, c| sum + c.abs()).log2();
                budget.reserve(n as usize * rest.len(), (height * n as f64 / 8.0) as usize)?;
                Dense::from_integers(rest.iter().cloned())
                    .pow(n, &Integers, budget)?
                    .into_coefficients()
                    .into()
            }
        };
        let mut gap = (self.gap + zeros) * n as usize;
        if gap < LONG_GAP {
            stored.insert_many(0, repeat_n(Integer::ZERO, std::mem::take(&mut gap)));
        }
        Ok(Fraction { stored, gap, denominator: power(&self.denominator, n, budget)? })
    }

    #[inline]
    fn scale_numerators(&mut self, factor: &Integer, budget: &Budget) -> Result<()> {
        if factor.words() > 2 {
            budget
                .reserve(self.stored.iter().filter(|n| !n.is_zero()).count(), 8 * factor.words())?;
        }
        self.stored
            .iter_mut()
            .try_for_each(|n| product(n, factor, budget).map(|scaled| *n = scaled))
    }
}
