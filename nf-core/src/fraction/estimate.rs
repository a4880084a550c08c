//! The sizes of products and powers, told before they are computed.

use std::f64::consts::LOG10_2;

use super::Fraction;
use crate::{Budget, Random, Result, estimate};

impl<V: Ord + Clone> Fraction<V> {
    /// At least how many decimal digits `self^exponent` and its inverse print.
    pub fn digits_of_power(&self, exponent: u64, budget: &Budget) -> Result<usize> {
        let parts = [&self.numerator, &self.denominator];
        // A number that divides is cancelled against each term in print.
        if parts.iter().any(|part| part.len() == 1 && part.height() > 1) {
            return Ok(0);
        }
        let [above, below] = parts.map(|part| part.bits_of_power(exponent, budget));
        Ok(((above? + below?) * LOG10_2) as usize)
    }

    /// Refuses a product of three or more polynomials if it cannot fit and no terms can cancel.
    /// Two have an estimate of their own.
    pub(super) fn reserve_product(factors: &[Self], budget: &Budget) -> Result<()> {
        let numerators = factors.iter().map(Fraction::numerator);
        let most = numerators.clone().fold(1usize, |most, f| most.saturating_mul(f.len()));
        let size = numerators.map(|f| f.term_size()).max().unwrap_or(0);
        let cannot_cancel = |f: &Self| f.denominator.len() == 1 && f.numerator.has_one_sign();
        if factors.len() < 3
            || budget.reserve(most, size).is_ok()
            || !factors.iter().all(cannot_cancel)
        {
            return Ok(());
        }
        let variables = Fraction::union(factors.iter());
        let places: Vec<_> = factors.iter().map(|factor| factor.places(&variables)).collect();
        let draw = |random: &mut Random| {
            let powers = factors.iter().zip(&places).flat_map(|(factor, places)| {
                let term = random.below(factor.numerator.len() as u64) as usize;
                factor.numerator.monomial(term).powers().map(|(v, exponent)| (places[v], exponent))
            });
            powers.fold(0u64, |key, (v, exponent)| {
                key.wrapping_add(Random::new(v as u64).word().wrapping_mul(exponent))
            })
        };
        let cost = factors.iter().map(|factor| 8 + 4 * factor.variables.len()).sum();
        estimate::reserve_distinct(size, cost, draw, budget)
    }
}
