//! Sums, multiples and equality.

use nf_core::number::Rational;
use nf_core::{Budget, Result};

use super::lexicon::Interner;
use super::terms::Sum;
use super::{Form, coefficient};
use crate::store::Meter;

impl Form {
    pub fn sum(forms: &[&Form], budget: &Budget) -> Result<Form> {
        let longest = forms.iter().map(|form| form.len()).max().unwrap_or(0);
        let mut sum = Sum::with_capacity(longest.max(forms.len()), budget);
        let mut interner = Interner::new(budget);
        for form in forms {
            let words = interner.import(&form.lexicon)?;
            for term in form.terms.iter() {
                sum.add(term.monomial, words[term.word as usize], term.coefficient.clone())?;
            }
        }
        Form::assemble(&interner.lexicon, sum.finish()?, budget)
    }

    /// Multiplies by a number other than zero.
    pub fn scale(&mut self, factor: &Rational, budget: &Budget) -> Result<()> {
        let mut meter = Meter::new(budget);
        for c in self.terms.coefficients_mut() {
            *c = coefficient::multiply(c, factor, budget)?;
            meter.store(8 * coefficient::words(c))?;
        }
        meter.settle()
    }

    pub fn equals(&self, other: &Form, budget: &Budget) -> Result<bool> {
        if self.len() != other.len() {
            return Ok(false);
        }
        let mut interner = Interner::new(budget);
        let mut places = Sum::with_capacity(self.len(), budget);
        let words = interner.import(&self.lexicon)?;
        for term in self.terms.iter() {
            places.add(term.monomial, words[term.word as usize], Rational::ZERO)?;
        }
        let words = interner.import(&other.lexicon)?;
        for term in other.terms.iter() {
            let place = places.add(term.monomial, words[term.word as usize], Rational::ZERO)?;
            if place >= self.len() || self.terms.get(place).coefficient != term.coefficient {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
