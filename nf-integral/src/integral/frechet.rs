//! The Fréchet derivative: the derivation that sends each field to its direction, and commutes
//! with `D` and `I`.

use std::collections::BTreeMap;

use nf_core::{Budget, Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Integral;
use super::arithmetic::Total;
use crate::form::Form;

impl Integral {
    /// The derivative at `t = 0` after each field `u` is replaced by `u + t*direction`.
    ///
    /// ```
    /// use nf_integral::Integral;
    ///
    /// let flow: Integral = "u*u_x + I(u^2)".parse()?;
    /// let linear = flow.frechet(&["u"], &[Integral::function("v")])?;
    /// assert_eq!(linear.to_string(), "u*v_x + u_x*v + 2*I(u*v)");
    /// # Ok::<(), nf_integral::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a field is repeated or lacks a direction, or if a direction that does not vanish at minus
    /// infinity makes an integral diverge.
    pub fn frechet(&self, fields: &[&str], directions: &[Integral]) -> Result<Integral> {
        self.try_frechet(fields, directions, &Budget::unlimited())
    }

    /// [`Integral::frechet`] within a budget.
    pub fn try_frechet(
        &self,
        fields: &[&str],
        directions: &[Integral],
        budget: &Budget,
    ) -> Result<Integral> {
        check_fields(fields, directions.len(), "directions")?;
        let mut values = [directions, std::slice::from_ref(self)].concat();
        Integral::align(&mut values, budget)?;
        let value = values.pop().expect("it was pushed last");
        budget.charge(16 * (value.symbols.len() + fields.len()))?;
        let places = value.functions();
        let moved = fields.iter().zip(values).filter_map(|(field, direction)| {
            Some((*places.get(field)?, BTreeMap::from([(0, direction)])))
        });
        let mut variation = Variation { value: &value, derivatives: moved.collect(), budget };

        let lexicon = &value.numerator.lexicon;
        let outside = variation.outside(&value.numerator)?;
        let inside = value.fold_words(Integral::default(), budget, |letter, word, inner| {
            let mut integrand = Integral::default();
            if !inner.is_zero() {
                let letter = value.sibling(Form::integrand(lexicon, letter, &[]));
                integrand = letter.try_mul(inner, budget)?;
            }
            let mut symbols = lexicon.letters[letter].iter().filter_map(|p| p.variable.symbol());
            if symbols.any(|symbol| variation.derivatives.contains_key(&symbol)) {
                let own = variation.outside(&Form::integrand(lexicon, letter, word))?;
                integrand = integrand.try_add(&own, budget)?;
            }
            integrand.try_antiderivative(budget)
        })?;
        value.dividing(outside.try_add(&inside, budget)?, budget)
    }
}

/// Refuses fields that are repeated, or that are not as many as the `things` that go with them.
pub(crate) fn check_fields(fields: &[&str], count: usize, things: &str) -> Result<()> {
    let mut seen = FxHashSet::default();
    if let Some(field) = fields.iter().find(|&field| !seen.insert(field)) {
        return Err(Error::undefined(format!("the function `{field}` is listed twice")));
    }
    if fields.len() != count {
        return Err(Error::undefined(format!(
            "there must be as many {things} as functions: {}, not {count}",
            fields.len()
        )));
    }
    Ok(())
}

struct Variation<'a> {
    value: &'a Integral,
    /// For each field, the derivatives of its direction that have been needed, by their order.
    derivatives: FxHashMap<u32, BTreeMap<u32, Integral>>,
    budget: &'a Budget,
}

impl Variation<'_> {
    /// The variation of the jets that stand outside all antiderivatives.
    fn outside(&mut self, form: &Form) -> Result<Integral> {
        let mut total = Total::default();
        let partials =
            form.partials(|symbol| self.derivatives.contains_key(&symbol), self.budget)?;
        for (symbol, order, partial) in partials {
            let direction = self.direction(symbol, order)?;
            total
                .add(self.value.sibling(partial).try_mul(&direction, self.budget)?, self.budget)?;
        }
        total.finish(self.budget)
    }

    fn direction(&mut self, symbol: u32, order: u32) -> Result<Integral> {
        let known = self.derivatives.entry(symbol).or_default();
        let (lower, nearest) = known.range(..=order).next_back().expect("order 0 is known");
        let derivative = nearest.try_derivative((order - lower).into(), self.budget)?;
        known.insert(order, derivative.clone());
        Ok(derivative)
    }
}
