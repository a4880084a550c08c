//! The Euler operator: the adjoint of the Fréchet derivative, applied to 1.

use std::collections::BTreeMap;

use nf_core::{Budget, Result};
use rustc_hash::FxHashMap;

use super::Integral;
use super::arithmetic::Total;
use crate::form::{Form, Integrand, Letter};

impl Integral {
    /// The variational derivative by `field`: the sum of `(-D)^k` of the partial derivative by its
    /// `k`-th derivative. Under an antiderivative, the adjoint of `I` is taken to be `-I`, with
    /// `I(1) = x`.
    ///
    /// ```
    /// use nf_integral::Integral;
    ///
    /// let energy: Integral = "u^3 - u_x^2/2".parse()?;
    /// assert_eq!(energy.euler("u")?.to_string(), "3*u^2 + u_xx");
    /// # Ok::<(), nf_integral::Error>(())
    /// ```
    pub fn euler(&self, field: &str) -> Result<Integral> {
        self.try_euler(field, &Budget::unlimited())
    }

    /// [`Integral::euler`] within a budget.
    pub fn try_euler(&self, field: &str, budget: &Budget) -> Result<Integral> {
        Ok(self.gradient(&[field], budget)?.swap_remove(0))
    }

    /// The variational derivatives by distinct fields, in one pass.
    pub(crate) fn gradient(&self, fields: &[&str], budget: &Budget) -> Result<Vec<Integral>> {
        budget.charge(16 * (self.symbols.len() + fields.len()))?;
        let places = self.functions();
        let wanted: FxHashMap<u32, usize> = fields
            .iter()
            .zip(0..)
            .filter_map(|(field, at)| Some((*places.get(field)?, at)))
            .collect();
        let mut factors: Vec<Factors> = fields.iter().map(|_| Factors::new()).collect();
        let mut vary = |form: &Form, weight: &Integral| -> Result<()> {
            for (symbol, order, partial) in form.partials(|s| wanted.contains_key(&s), budget)? {
                let factor = self.sibling(partial).try_mul(weight, budget)?;
                factors[wanted[&symbol]].entry(order).or_default().add(factor, budget)?;
            }
            Ok(())
        };
        vary(&self.numerator, &1.into())?;

        let lexicon = &self.numerator.lexicon;
        let varies = |&letter: &Letter| {
            let mut symbols = lexicon.letters[letter].iter().filter_map(|p| p.variable.symbol());
            symbols.any(|symbol| wanted.contains_key(&symbol))
        };
        for (word, polynomial) in self.by_word(budget)? {
            let mut outer = Form::local(polynomial);
            let depth = word.iter().rposition(varies).map_or(0, |last| last + 1);
            for (at, &letter) in word[..depth].iter().enumerate() {
                let weight = self.sibling(outer.antiderivative(Integrand::Formal, budget)?);
                let weight = weight.negated(budget)?;
                vary(&Form::integrand(lexicon, letter, &word[at + 1..]), &weight)?;
                outer =
                    weight.numerator.multiply(&Form::integrand(lexicon, letter, &[]), budget)?;
            }
        }
        factors
            .into_iter()
            .map(|factors| self.dividing(adjoint(factors, budget)?, budget))
            .collect()
    }
}

/// The factor of each derivative of a variation, once that stands outside every `I`.
type Factors = BTreeMap<u32, Total>;

/// The sum of `(-D)^k` of the `k`-th factor, by Horner's rule.
fn adjoint(mut factors: Factors, budget: &Budget) -> Result<Integral> {
    let mut result = Integral::default();
    while let Some((order, factor)) = factors.pop_last() {
        let steps = order - factors.last_key_value().map_or(0, |(&lower, _)| lower);
        result = result.try_add(&factor.finish(budget)?, budget)?;
        result = result.try_derivative(steps.into(), budget)?;
        if steps % 2 == 1 {
            result = result.negated(budget)?;
        }
    }
    Ok(result)
}
