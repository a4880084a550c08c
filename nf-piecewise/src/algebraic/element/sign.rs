//! Enclosures and the exact sign. An algebraic number that is not zero cannot be very small, so an
//! enclosure that is narrow enough proves a zero.

use std::cmp::Ordering;

use nf_core::number::Integer;
use nf_core::{Budget, Result};
use rustc_hash::FxHashMap;

use super::Element;
use crate::algebraic::{compositum, radical};
use crate::interval::{Bounds, Interval, refine};

/// At this precision a number is taken to be probably zero, and if the proof would need more than
/// `COSTLY_BITS`, relations between the generators are sought first.
const SUSPICIOUS_BITS: u64 = 1 << 10;
const COSTLY_BITS: f64 = 32768.0;

impl Element {
    pub(in crate::algebraic) fn interval(&self) -> Interval {
        *self.interval.get_or_init(|| {
            let mut powers: Vec<Vec<Interval>> = Vec::new();
            for (root, degree) in self.generators.iter().zip(self.degrees()) {
                let row =
                    std::iter::successors(Some(root.interval()), |&p| Some(p * root.interval()));
                powers.push(row.take(degree as usize).collect());
            }
            self.terms.iter().fold(Interval::point(0.0), |sum, (monomial, c)| {
                let surd = Interval::ratio(c, &self.denominator)
                    * Interval::integer(&monomial.radicand).sqrt();
                let factors =
                    monomial.powers.iter().map(|&(i, e)| powers[i as usize][e as usize - 1]);
                sum + factors.fold(surd, |term, factor| term * factor)
            })
        })
    }

    pub(in crate::algebraic) fn bounds(&self, precision: u64, budget: &Budget) -> Result<Bounds> {
        self.numerator_bounds(precision, budget)?.over(&self.denominator, budget)
    }

    fn numerator_bounds(&self, precision: u64, budget: &Budget) -> Result<Bounds> {
        let mut powers: Vec<Vec<Bounds>> = Vec::new();
        for (root, degree) in self.generators.iter().zip(self.degrees()) {
            budget.reserve(degree as usize, precision as usize / 4)?;
            let mut row = vec![root.bounds(precision, budget)?];
            for k in 1..degree as usize {
                row.push(row[k - 1].mul(&row[0], precision, budget)?);
            }
            powers.push(row);
        }
        // Terms with one radicand are added first, so that each square root is taken once.
        let zero = || Bounds::integer(&Integer::ZERO, 0);
        let mut groups: FxHashMap<&Integer, Bounds> = FxHashMap::default();
        for (monomial, c) in &self.terms {
            budget.charge(64 + precision as usize / 16)?;
            let mut factors =
                monomial.powers.iter().map(|&(i, e)| &powers[i as usize][e as usize - 1]);
            let term = match factors.next() {
                None => Bounds::integer(c, precision),
                Some(first) => factors
                    .try_fold(first.clone(), |term, factor| term.mul(factor, precision, budget))?
                    .scale(c, budget)?,
            };
            let sum = groups.entry(&monomial.radicand).or_insert_with(zero);
            *sum = sum.add(&term);
        }
        groups.into_iter().try_fold(zero(), |sum, (radicand, group)| {
            Ok(sum.add(&group.mul(
                &Bounds::sqrt(radicand, precision, budget)?,
                precision,
                budget,
            )?))
        })
    }

    pub(in crate::algebraic) fn sign(&self, budget: &Budget) -> Result<Ordering> {
        budget.charge(self.words())?;
        if let Some(sign) = self.interval().sign() {
            return Ok(sign);
        }
        let gap = if self.is_in_field() { f64::INFINITY } else { self.gap_bits(budget)? };
        refine(|precision| {
            let bounds = self.numerator_bounds(precision, budget)?;
            if let Some(sign) = bounds.sign() {
                return Ok(Some(sign));
            }
            if precision as f64 - bounds.width().bits() as f64 > gap {
                return Ok(Some(Ordering::Equal));
            }
            if precision == SUSPICIOUS_BITS
                && gap > COSTLY_BITS
                && let Some(simpler) =
                    compositum::simplify(&[self.clone().into_number(budget)?], budget)?
            {
                return simpler[0].sign(budget).map(Some);
            }
            Ok(None)
        })
    }

    /// Liouville's inequality: unless the numerator is zero, it is at least `2^-gap` in size. The
    /// gap is the degree of the field times a bound on the numerator's height.
    fn gap_bits(&self, budget: &Budget) -> Result<f64> {
        let sizes =
            self.terms.iter().map(|(monomial, c)| c.bits() + monomial.radicand.bits().div_ceil(2));
        let mut height = sizes.max().unwrap_or(0) as f64 + bit_length(self.terms.len());
        let mut degree = match radical::field_degree(self.radicands().cloned().collect(), budget)? {
            u64::MAX => f64::INFINITY,
            degree => degree as f64,
        };
        let mut earlier_conjugates = 0;
        for (k, (root, exponent)) in self.generators.iter().zip(self.degrees()).enumerate() {
            // The Mahler measure is at most the Euclidean norm (Landau).
            let longest = root.coefficients().iter().map(Integer::bits).max().unwrap_or(0);
            let measure = longest as f64 + bit_length(root.degree()) / 2.0;
            height += f64::from(exponent) * measure / root.degree() as f64;
            // Each root that is adjoined splits a linear factor off its polynomial.
            let is_conjugate = k > 0 && self.generators[k - 1].polynomial() == root.polynomial();
            earlier_conjugates = if is_conjugate { earlier_conjugates + 1 } else { 0 };
            degree *= (root.degree() - earlier_conjugates) as f64;
        }
        // The margin covers the rounding of these few floats many times over.
        Ok(degree * height * 1.001 + 2.0)
    }
}

fn bit_length(n: usize) -> f64 {
    f64::from(usize::BITS - n.leading_zeros())
}
