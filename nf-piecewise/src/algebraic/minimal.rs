//! Minimal polynomials: the canonical form of a number, found only when it is asked for.

use std::sync::Arc;

use nf_core::dense::Dense;
use nf_core::number::{BigInt, BigRational, Integer, Rational};
use nf_core::ring::Integers;
use nf_core::{Budget, Result};

use super::root::cached;
use super::{Element, RealAlgebraic, Repr, norm, real_roots, solve};
use crate::integers::{product, ratio};
use crate::interval::refine;
use crate::limits;

/// A primitive irreducible polynomial with a positive leading coefficient, and how many of its real
/// roots lie below the number.
#[derive(Clone)]
pub(super) struct Minimal {
    pub(super) polynomial: Dense<Integer>,
    pub(super) rank: usize,
}

impl RealAlgebraic {
    /// The coefficients of the minimal polynomial, lowest first. They are coprime integers, and
    /// the last is positive.
    pub fn minimal_polynomial(&self, budget: &Budget) -> Result<Vec<BigInt>> {
        Ok(self.minimal(budget)?.polynomial.coefficients().iter().map(BigInt::from).collect())
    }

    /// The value, if it is rational.
    pub fn to_big_rational(&self, budget: &Budget) -> Result<Option<BigRational>> {
        Ok(self.to_rational(budget)?.map(BigRational::from))
    }

    pub(crate) fn to_rational(&self, budget: &Budget) -> Result<Option<Rational>> {
        // A rational multiple that is an algebraic integer is an integer.
        let scale = match &self.0 {
            Repr::Rational(q) => return Ok(Some(q.clone())),
            Repr::Root(root) if root.rank().is_some() => return Ok(None),
            Repr::Root(root) => root.leading().clone(),
            Repr::Element(element) if element.is_in_field() => return Ok(None),
            Repr::Element(element) => element.integral_scale(budget)?,
        };
        let (floor, is_exact) = self.scaled_floor(&scale.clone().into(), budget)?;
        is_exact.then(|| ratio(floor, scale, budget)).transpose()
    }

    pub(super) fn minimal(&self, budget: &Budget) -> Result<Minimal> {
        match &self.0 {
            Repr::Rational(q) => {
                let polynomial = Dense::from_integers([-q.numerator(), q.denominator().clone()]);
                Ok(Minimal { polynomial, rank: 0 })
            }
            Repr::Root(root) => match root.rank() {
                Some(rank) => Ok(Minimal { polynomial: root.polynomial().clone(), rank }),
                None => root.resolve(budget)?.minimal(budget),
            },
            Repr::Element(element) => {
                let find = || self.minimal_of_element(element, budget).map(Box::new);
                Ok((**cached(&element.minimal, find)?).clone())
            }
        }
    }

    fn minimal_of_element(&self, element: &Arc<Element>, budget: &Budget) -> Result<Minimal> {
        if let Some(q) = self.to_rational(budget)? {
            return RealAlgebraic::from(q).minimal(budget);
        }
        let f = self.annihilator(budget)?;
        if !element.is_in_field() {
            let roots = real_roots(f.coefficients(), self.interval(), budget)?;
            let roots: Vec<RealAlgebraic> = roots.into_iter().map(|(root, _)| root).collect();
            return roots[self.position_among(&roots, budget)?].minimal(budget);
        }
        // In a field that is a power of the minimal polynomial.
        let polynomial = f.square_free(budget)?.into_factors().swap_remove(0).0;
        let rank = match polynomial.coefficients() {
            [_, b, a] => self.try_cmp(&ratio(-b, a << 1, budget)?.into(), budget)?.is_gt().into(),
            _ => self.position_among(&solve::conjugates(&polynomial, budget)?, budget)?,
        };
        Ok(Minimal { polynomial, rank })
    }

    /// An integer polynomial other than zero that has this root.
    pub(super) fn annihilator(&self, budget: &Budget) -> Result<Dense<Integer>> {
        let element = self.to_element(budget)?;
        if let Some(exponent) = element.rational_power() {
            let degree = exponent.to_u64().unwrap_or(u64::MAX);
            limits::check_algebraic_degree(degree)?;
            if let Some(q) = self.pow(&exponent, budget)?.as_rational() {
                let zeros = std::iter::repeat_n(Integer::ZERO, degree as usize - 1);
                return Ok(Dense::from_integers(
                    [-q.numerator()].into_iter().chain(zeros).chain([q.denominator().clone()]),
                ));
            }
        }
        let Some((root, [slope, intercept, denominator])) = element.as_affine() else {
            return norm(&[self.try_neg(budget)?, RealAlgebraic::ONE], budget);
        };
        let (mut scaled, mut power) = (root.coefficients().to_vec(), Integer::ONE);
        for c in scaled.iter_mut().rev().skip(1) {
            power = product(&power, &slope, budget)?;
            *c = product(c, &power, budget)?;
        }
        Dense::from_integers(scaled).compose(
            &Dense::from_integers([-intercept, denominator]),
            &Integers,
            budget,
        )
    }

    /// The index of this among distinct `numbers`, of which it must be one.
    pub(super) fn position_among(
        &self,
        numbers: &[RealAlgebraic],
        budget: &Budget,
    ) -> Result<usize> {
        let mut candidates: Vec<usize> = (0..numbers.len()).collect();
        candidates.retain(|&k| numbers[k].interval().compare(self.interval()).is_none());
        refine(|precision| {
            if let [only] = candidates[..] {
                return Ok(Some(only));
            }
            let own = self.bounds(precision, budget)?;
            for k in std::mem::take(&mut candidates) {
                // A root's cell may rule it out with no work.
                let cell = numbers[k].as_root().map(|root| root.cell().bounds(precision));
                if cell.is_none_or(|cell| cell.compare(&own).is_none())
                    && numbers[k].bounds(precision, budget)?.compare(&own).is_none()
                {
                    candidates.push(k);
                }
            }
            Ok(None)
        })
    }
}
