//! Weights that turn many variables into one: each `x` becomes `x * t^w`.
//!
//! The weights are such that each argument has a single term of the highest degree in `t`. Then
//! so has every factor, and monic images need no leading coefficient or content to scale them
//! (after Huang and Gao 2023). Unequal weights also spread the terms over many powers of `t`,
//! each of which is interpolated alone.

use super::both;
use super::univariate::dense_length;
use crate::sparse::{Monomial, Sparse};
use crate::{Budget, Random, Result};

/// The terms of one polynomial, by their power of `t`.
pub(super) struct Levels {
    /// The power for each term, less the lowest.
    pub of_term: Vec<u32>,
    pub count: usize,
}

impl Levels {
    pub fn new<C>(polynomial: &Sparse<C>, weights: &[i64], budget: &Budget) -> Result<Levels> {
        budget.charge(8 * polynomial.len())?;
        let powers: Vec<i64> =
            polynomial.terms().map(|(monomial, _)| weight(monomial, weights)).collect();
        let (lowest, highest) = powers
            .iter()
            .fold((i64::MAX, i64::MIN), |(low, high), &power| (low.min(power), high.max(power)));
        let count = dense_length(highest.abs_diff(lowest).into(), budget)?;
        Ok(Levels {
            of_term: powers.into_iter().map(|power| (power - lowest) as u32).collect(),
            count,
        })
    }

    /// The only term at this level, if there is just one.
    fn sole_term(&self, level: usize) -> Option<usize> {
        let mut terms = self.of_term.iter().enumerate().filter(|term| *term.1 as usize == level);
        terms.next().filter(|_| terms.next().is_none()).map(|term| term.0)
    }
}

pub(super) fn weight(monomial: Monomial<'_>, weights: &[i64]) -> i64 {
    monomial.powers().map(|(variable, exponent)| weights[variable] * exponent as i64).sum()
}

pub(super) struct Grading {
    pub weights: Vec<i64>,
    pub levels: [Levels; 2],
    /// The index of each argument's highest term.
    pub leaders: [usize; 2],
}

impl Grading {
    /// Tries random weights from ever wider ranges. By the isolation lemma, a range of a few
    /// times the number of variables is enough.
    pub fn new<C: Sync>(
        arguments: [&Sparse<C>; 2],
        total_degree: usize,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Grading> {
        // An image costs a vector product for each term, and a gcd that is quadratic in its degree.
        let terms = arguments[0].len() + arguments[1].len();
        let mut range = (terms.isqrt() / (2 * total_degree)).max(2) as u64;
        loop {
            for _ in 0..2 {
                let mut weights: Vec<i64> =
                    (0..arguments[0].variables()).map(|_| 1 + random.below(range) as i64).collect();
                let mut levels =
                    both(arguments, |_, polynomial| Levels::new(polynomial, &weights, budget))?;
                if let [Some(p), Some(q)] = levels.each_ref().map(|levels| levels.sole_term(0)) {
                    weights.iter_mut().for_each(|weight| *weight = -*weight);
                    for Levels { of_term, count } in &mut levels {
                        of_term.iter_mut().for_each(|level| *level = *count as u32 - 1 - *level);
                    }
                    return Ok(Grading { weights, levels, leaders: [p, q] });
                }
                if let [Some(p), Some(q)] =
                    levels.each_ref().map(|levels| levels.sole_term(levels.count - 1))
                {
                    return Ok(Grading { weights, levels, leaders: [p, q] });
                }
            }
            range += range.div_ceil(2);
        }
    }
}
