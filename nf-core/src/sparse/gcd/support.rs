//! The monomials of one part, which is the gcd or a cofactor, and its coefficients once they are
//! known.

use super::grading::weight;
use super::images::Sequence;
use super::recurrence;
use crate::number::PrimeField;
use crate::sparse::mul::monomials_within;
use crate::sparse::{Sparse, Terms};
use crate::{Budget, Result, grow_stack};

/// What is known of a part before it is interpolated.
pub(super) struct Outline {
    /// 0 for the gcd, and 1 or 2 for a cofactor.
    pub part: usize,
    pub degrees: Vec<u64>,
    /// The exponents of its highest term in `t`.
    pub leader: Vec<u64>,
    /// The length of its images.
    pub levels: usize,
    /// The total degree of each term is within these.
    pub total_degrees: [u64; 2],
}

/// Monomials that include all of a part's.
pub(super) struct Support {
    pub monomials: Sparse<()>,
    /// The indices of the monomials at each power of `t`.
    levels: Vec<Vec<usize>>,
}

impl Outline {
    /// A bound on the terms.
    pub fn room(&self) -> f64 {
        let [low, high] = self.total_degrees;
        let within = |total: u64| {
            monomials_within(
                &vec![u64::MAX; self.degrees.iter().filter(|&&degree| degree > 0).count()],
                total.into(),
            )
        };
        (within(high) - low.checked_sub(1).map_or(0.0, within))
            .max(within(high) * 1e-9)
            .min(monomials_within(&self.degrees, high.into()))
    }

    /// Every monomial that the outline allows.
    pub fn dense_support(&self, weights: &[i64], budget: &Budget) -> Result<Option<Support>> {
        let mut terms =
            Terms::within(self.degrees.len(), self.max_degree(), self.room() as usize, budget)?;
        let (top, reach) = (self.top(weights), self.degrees.iter().sum());
        self.enumerate(&mut Vec::new(), 0, reach, budget, &mut |exponents| {
            if (0..self.levels as i64).contains(&(top - dot(exponents, weights))) {
                terms.push(exponents.iter().copied().enumerate(), ());
            }
        })?;
        Ok(self.support(terms.in_order(), weights))
    }

    /// Visits, in descending order, the monomials that start with `prefix`, whose degree is
    /// `total`. The other variables can add at most `reach`.
    fn enumerate(
        &self,
        prefix: &mut Vec<u64>,
        total: u64,
        reach: u64,
        budget: &Budget,
        visit: &mut impl FnMut(&[u64]),
    ) -> Result<()> {
        budget.charge(8)?;
        let Some(&degree) = self.degrees.get(prefix.len()) else {
            visit(prefix);
            return Ok(());
        };
        let [low, high] = self.total_degrees;
        for exponent in
            (low.saturating_sub(total + reach - degree)..=degree.min(high - total)).rev()
        {
            prefix.push(exponent);
            grow_stack(|| self.enumerate(prefix, total + exponent, reach - degree, budget, visit))?;
            prefix.pop();
        }
        Ok(())
    }

    pub fn max_degree(&self) -> u64 {
        self.degrees.iter().copied().max().unwrap_or(0)
    }

    fn top(&self, weights: &[i64]) -> i64 {
        dot(&self.leader, weights)
    }

    /// `None` if a monomial lies outside the levels.
    pub fn support(&self, monomials: Sparse<()>, weights: &[i64]) -> Option<Support> {
        let (mut levels, bottom) =
            (vec![Vec::new(); self.levels], self.top(weights) + 1 - self.levels as i64);
        for (index, (monomial, ())) in monomials.terms().enumerate() {
            levels.get_mut(usize::try_from(weight(monomial, weights) - bottom).ok()?)?.push(index);
        }
        Some(Support { monomials, levels })
    }

    /// The value of the leader at a point. Monic images are the part divided by it.
    pub fn leader_at(&self, point: &[u64], field: &PrimeField) -> u64 {
        point
            .iter()
            .zip(&self.leader)
            .fold(1, |value, (&base, &exponent)| field.mul(value, field.pow(base, exponent)))
    }

    /// The coefficient of each monomial in `support`, where that of the leader is 1.
    pub fn solve(
        &self,
        support: &Support,
        sequence: &Sequence,
        budget: &Budget,
    ) -> Result<Option<Vec<u64>>> {
        let field = &sequence.field;
        if sequence.images[0][self.part].len() != self.levels {
            return Ok(None);
        }
        let relative = |point: &[u64]| {
            let inverse =
                field.inverse(self.leader_at(point, field)).expect("no coordinate is zero");
            support.monomials.term_values(point, field, |()| inverse, budget)
        };
        let inverse_start: Vec<u64> =
            sequence.start.iter().filter_map(|&a| field.inverse(a)).collect();
        let (mut result, ratios) = (relative(&inverse_start)?, relative(&sequence.ratio)?);
        for (level, indices) in support.levels.iter().enumerate() {
            let ratios: Vec<u64> = indices.iter().map(|&index| ratios[index]).collect();
            let Some(values) = recurrence::coefficients(
                &ratios,
                &sequence.column(self.part, level),
                field,
                budget,
            )?
            else {
                return Ok(None);
            };
            indices
                .iter()
                .zip(values)
                .for_each(|(&index, value)| result[index] = field.mul(result[index], value));
        }
        Ok(Some(result))
    }
}

impl Support {
    /// The images that determine the coefficients: as many as the fullest level has terms.
    pub fn images_needed(&self) -> usize {
        self.levels.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The polynomial with these coefficients, where `None` is zero.
    pub fn with<D>(&self, coefficients: impl IntoIterator<Item = Option<D>>) -> Sparse<D> {
        let mut coefficients = coefficients.into_iter();
        self.monomials.map_coefficients(|()| coefficients.next().flatten())
    }
}

fn dot(exponents: &[u64], weights: &[i64]) -> i64 {
    exponents.iter().zip(weights).map(|(&exponent, weight)| exponent as i64 * weight).sum()
}
