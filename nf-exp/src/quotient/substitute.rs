//! Values for variables.

use nf_core::{Budget, Error, Name, Result, grow_stack};
use rustc_hash::FxHashMap;

use super::Quotient;
use crate::sum::{Exponent, Sum, Symbol};

/// Replaces several variables at once.
pub(crate) struct Substitution<'a> {
    budget: &'a Budget,
    images: FxHashMap<Symbol, Quotient>,
    exponentials: FxHashMap<Exponent, Quotient>,
    powers: FxHashMap<(Symbol, u64), Quotient>,
}

impl<'a> Substitution<'a> {
    pub fn new(
        images: impl IntoIterator<Item = (Name, Quotient)>,
        budget: &'a Budget,
    ) -> Substitution<'a> {
        let images =
            images.into_iter().map(|(name, image)| (Symbol::Variable(name), image)).collect();
        Substitution {
            budget,
            images,
            exponentials: FxHashMap::default(),
            powers: FxHashMap::default(),
        }
    }

    /// The image of a canonical value.
    pub fn value(&mut self, value: &Quotient) -> Result<Quotient> {
        let numerator = self.sum(&value.numerator)?;
        let Some(denominator) = &value.denominator else { return Ok(numerator) };
        let denominator = self.sum(denominator)?;
        if denominator.is_zero() {
            return Err(Error::undefined(
                "division by zero: the substitution makes a denominator zero",
            ));
        }
        numerator.mul(&denominator.inverse(self.budget)?, self.budget)
    }

    pub fn sum(&mut self, sum: &Sum) -> Result<Quotient> {
        let mut terms = Vec::with_capacity(sum.len());
        for (key, coefficient) in sum.terms() {
            self.budget.charge(64)?;
            let kept = key.monomial.with_degrees(|symbol, degree| {
                if self.images.contains_key(symbol) { 0 } else { degree }
            });
            let mut factors =
                vec![Sum::term(kept, coefficient.clone()).into(), self.exponential(&key.exponent)?];
            for power in key.monomial.powers() {
                let Some(image) = self.images.get(&power.0) else { continue };
                if !self.powers.contains_key(power) {
                    self.powers.insert(power.clone(), image.pow(&power.1.into(), self.budget)?);
                }
                factors.push(self.powers[power].clone());
            }
            terms.push(Quotient::product(factors, self.budget)?);
        }
        Quotient::sum(terms, self.budget)
    }

    fn exponential(&mut self, exponent: &Exponent) -> Result<Quotient> {
        if let Some(known) = self.exponentials.get(exponent) {
            return Ok(known.clone());
        }
        let image = grow_stack(|| self.value(exponent.value()))?.exp(self.budget)?;
        self.exponentials.insert(exponent.clone(), image.clone());
        Ok(image)
    }
}
