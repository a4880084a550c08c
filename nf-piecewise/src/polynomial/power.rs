//! Powers.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::Polynomial;
use crate::partition::Piece;
use crate::{RealAlgebraic, limits};

/// From this exponent on, the recurrence is worth the inverse that it needs.
const RECURRENCE_EXPONENT: u64 = 16;

/// The work that the inverse may take.
const INVERSE_WORK: u64 = 1 << 20;

impl Polynomial {
    /// `self^exponent` for an exponent that is not negative, with `0^0 = 1`.
    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Polynomial> {
        if self.is_constant() {
            return Polynomial::constant(
                self.coefficient(0, budget)?.pow(exponent, budget)?,
                budget,
            );
        }
        let n = exponent.to_u64().unwrap_or(u64::MAX);
        limits::check_degree(n.saturating_mul(self.length() as u64 - 1))?;
        budget.charge(self.words())?;
        if let Some(fraction) = self.as_fraction() {
            return Ok(fraction.pow(n, budget)?.into());
        }
        if n >= RECURRENCE_EXPONENT
            && let Some(power) = by_recurrence(&self.numbers(budget)?, n, budget)?
        {
            return Polynomial::new(power, budget);
        }
        (0..exponent.bits()).rev().try_fold(Polynomial::rational(&Rational::ONE), |power, bit| {
            let square = power.mul(&power, budget)?;
            if n >> bit & 1 == 1 { square.mul(self, budget) } else { Ok(square) }
        })
    }
}

/// Miller's recurrence, from `f g' = n f' g` for `g = f^n`, unless the leading coefficient is
/// costly to invert. It runs from the top down, since that one is known not to be zero.
fn by_recurrence(
    f: &[RealAlgebraic],
    n: u64,
    budget: &Budget,
) -> Result<Option<Vec<RealAlgebraic>>> {
    let terms = f.iter().rev().enumerate().filter(|(_, c)| !c.is_plain_zero());
    let terms: Vec<(usize, &RealAlgebraic)> = terms.collect();
    let (leading, (span, lowest)) = (terms[0].1, terms[terms.len() - 1]);
    let mut g = vec![leading.pow(&n.into(), budget)?];
    // A term takes the mean of the two ends, and a binomial coefficient of 0.72 n bits on average.
    let ends = g[0].words() + lowest.pow(&n.into(), budget)?.words();
    budget.reserve(n as usize * (terms.len() - 1), 4 * ends + n as usize * 9 / 100)?;
    let Some(inverse) = budget.attempt(INVERSE_WORK, |budget| leading.inverse(budget))? else {
        return Ok(None);
    };
    let ratios = terms[1..].iter().map(|&(j, c)| Ok((j, c.try_mul(&inverse, budget)?)));
    let ratios: Vec<(usize, RealAlgebraic)> = ratios.collect::<Result<_>>()?;
    let mut words = 0;
    for k in 1..=n as usize * span {
        budget.charge(16 + ratios.len())?;
        let mut sum = RealAlgebraic::ZERO;
        for (j, ratio) in ratios.iter().filter(|(j, _)| *j <= k && !g[k - j].is_plain_zero()) {
            let weight = Rational::from(*j as i64 * (n as i64 + 1) - k as i64);
            let step = ratio.try_mul(&weight.into(), budget)?;
            sum = sum.try_add(&g[k - j].try_mul(&step, budget)?, budget)?;
        }
        g.push(sum.try_div(&Rational::from(k).into(), budget)?);
        words += g[k].words();
        budget.reserve(words, 8)?;
    }
    g.resize(n as usize * (f.len() - 1) + 1, RealAlgebraic::ZERO);
    g.reverse();
    Ok(Some(g))
}
