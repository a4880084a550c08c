//! Contents and common denominators.

use crate::dense::{Dense, charge_product};
use crate::number::{Integer, Rational};
use crate::ring::Integers;
use crate::{Budget, Result, limits};

impl Dense<Integer> {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub fn content(&self, budget: &Budget) -> Result<Integer> {
        budget.charge(self.coefficients.len())?;
        let nonzero = self.coefficients.iter().filter(|c| !c.is_zero());
        // Starting from the shortest coefficient keeps every gcd cheap.
        let Some(mut gcd) = nonzero.clone().min_by_key(|c| c.words()).map(Integer::abs) else {
            return Ok(Integer::ZERO);
        };
        for c in nonzero {
            if gcd.is_one() {
                break;
            }
            gcd = gcd.try_gcd(c, budget)?;
        }
        Ok(if self.leading().is_some_and(Integer::is_negative) { -gcd } else { gcd })
    }

    /// `self` divided by its content, so the leading coefficient is positive. Zero stays zero.
    pub fn primitive_part(&self, budget: &Budget) -> Result<Dense<Integer>> {
        Ok(self.split_content(budget)?.1)
    }

    /// The content and the primitive part.
    pub(crate) fn split_content(&self, budget: &Budget) -> Result<(Integer, Dense<Integer>)> {
        let content = self.content(budget)?;
        let divide = |c: &Integer| {
            charge_product(c, &content, &Integers, budget).map(|()| c.div_exact(&content))
        };
        let coefficients = self.coefficients.iter().map(divide).collect::<Result<_>>()?;
        Ok((content, Dense { coefficients }))
    }
}

impl Dense<Rational> {
    /// `(p, d)` with `self = p / d`, for the least positive `d`.
    pub fn clear_denominators(&self, budget: &Budget) -> Result<(Dense<Integer>, Integer)> {
        let (coefficients, common) = clear_denominators(&self.coefficients, budget)?;
        Ok((Dense { coefficients }, common))
    }
}

pub(super) fn clear_denominators(
    fractions: &[Rational],
    budget: &Budget,
) -> Result<(Vec<Integer>, Integer)> {
    let mut common = Integer::ONE;
    for denominator in fractions.iter().map(Rational::denominator) {
        common *= denominator.div_exact(&common.try_gcd(denominator, budget)?);
        limits::check_bits(common.bits())?;
    }
    budget.reserve(fractions.len(), 8 * common.words())?;
    let scale = |c: &Rational| {
        budget.charge(common.words() * (c.numerator().words() + c.denominator().words()))?;
        Ok(c.numerator() * common.div_exact(c.denominator()))
    };
    let coefficients = fractions.iter().map(scale).collect::<Result<_>>()?;
    Ok((coefficients, common))
}
