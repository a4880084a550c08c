//! Values of monomials modulo a prime.

use super::Sparse;
use crate::number::PrimeField;
use crate::{Budget, Result};

impl<C> Sparse<C> {
    /// For each term, `start` of its coefficient times the value of its monomial at `point`.
    pub(crate) fn term_values(
        &self,
        point: &[u64],
        field: &PrimeField,
        start: impl Fn(&C) -> u64,
        budget: &Budget,
    ) -> Result<Vec<u64>> {
        // A table pays for the powers that are lower than the terms are many.
        let (mut powers, mut tables) = (Vec::new(), Vec::with_capacity(point.len()));
        for (&base, degree) in point.iter().zip(self.degrees()) {
            let from = powers.len();
            let length = degree.min(2 * self.len() as u64) as usize;
            budget.charge(length)?;
            powers.extend(
                std::iter::successors(Some(base), |&power| Some(field.mul(power, base)))
                    .take(length)
                    .map(|power| (power, field.shoup(power))),
            );
            tables.push(from..powers.len());
        }
        let mut values = Vec::with_capacity(self.len());
        for (index, (monomial, coefficient)) in self.terms().enumerate() {
            // Few enough that even the longest coefficients take a few milliseconds.
            if index % 32 == 0 {
                budget.charge(self.len().min(32) * self.term_size())?;
            }
            values.push(monomial.powers().fold(
                start(coefficient),
                |value, (variable, exponent)| {
                    match usize::try_from(exponent - 1)
                        .ok()
                        .and_then(|index| powers[tables[variable].clone()].get(index))
                    {
                        Some(&(power, quotient)) => field.mul_shoup(power, quotient, value),
                        None => field.mul(value, field.pow(point[variable], exponent)),
                    }
                },
            ));
        }
        Ok(values)
    }
}
