//! Products. Monomials multiply as in any polynomial, and words are shuffled: a shuffle only
//! rearranges letters, so they stay nonintegrable.

mod estimate;
mod local;
mod shuffle;
mod trie;

use std::borrow::Cow;

use nf_core::number::Rational;
use nf_core::sort::sort_by;
use nf_core::{Budget, Result};

use super::{Form, Term, Terms, coefficient};
use crate::limits::check_exponent;
use crate::monomial::{self, Power};
use crate::store::Meter;

impl Form {
    pub fn multiply(&self, other: &Form, budget: &Budget) -> Result<Form> {
        if self.is_zero() || other.is_zero() {
            Ok(Form::default())
        } else if let Some(term) = other.as_term() {
            self.multiply_by_term(term, budget)
        } else if let Some(term) = self.as_term() {
            other.multiply_by_term(term, budget)
        } else if self.is_local() && other.is_local() {
            let [a, b]: [Vec<Term<'_>>; 2] = [self, other].map(|form| form.terms.iter().collect());
            local::multiply(&a, &b, budget).map(Form::local)
        } else {
            shuffle::multiply(self, other, budget)
        }
    }

    /// The product of any number of factors.
    pub fn product(factors: &[&Form], budget: &Budget) -> Result<Form> {
        if factors.iter().any(|factor| factor.is_zero()) {
            return Ok(Form::default());
        }
        let term = product_of_terms(factors.iter().filter_map(|factor| factor.as_term()), budget)?;
        let mut others: Vec<&Form> =
            factors.iter().copied().filter(|factor| factor.as_term().is_none()).collect();
        // Small factors go first, so that only the last product has the size of the result.
        others.sort_by_key(|factor| factor.len());
        let Some((&first, rest)) = others.split_first() else { return Ok(term) };
        if !rest.is_empty() {
            estimate::reserve_product(&others, budget)?;
        }
        let mut product = Cow::Borrowed(first);
        let term = Some(&term).filter(|term| term.as_number() != Some(Rational::ONE));
        for factor in term.into_iter().chain(rest.iter().copied()) {
            product = Cow::Owned(product.multiply(factor, budget)?);
        }
        Ok(product.into_owned())
    }

    fn multiply_by_term(&self, factor: Term<'_>, budget: &Budget) -> Result<Form> {
        let (mut terms, mut meter, mut product) =
            (Terms::default(), Meter::new(budget), Vec::new());
        meter.store(self.lexicon.bytes())?;
        for term in self.terms.iter() {
            monomial::multiply(term.monomial, factor.monomial, &mut product)?;
            let coefficient = coefficient::multiply(term.coefficient, factor.coefficient, budget)?;
            terms.store(&product, term.word, coefficient, &mut meter)?;
        }
        meter.settle()?;
        Ok(Form { lexicon: self.lexicon.clone(), terms })
    }
}

/// One sort, where merging one after another would be quadratic.
fn product_of_terms<'a>(terms: impl Iterator<Item = Term<'a>>, budget: &Budget) -> Result<Form> {
    let (mut powers, mut coefficient): (Vec<Power>, _) = (Vec::new(), Rational::ONE);
    for term in terms {
        budget.reserve(powers.len() + term.monomial.len(), size_of::<Power>())?;
        powers.extend_from_slice(term.monomial);
        coefficient = coefficient::multiply(&coefficient, term.coefficient, budget)?;
    }
    sort_by(&mut powers, 1, &|a, b| b.variable.cmp(&a.variable), budget)?;
    // A saturated exponent is past the limit.
    powers.dedup_by(|power, kept| {
        let alike = power.variable == kept.variable;
        kept.exponent = kept.exponent.saturating_add(if alike { power.exponent } else { 0 });
        alike
    });
    check_exponent(powers.iter().map(|power| power.exponent).max().or(Some(0)))?;
    Ok(Form::term(&powers, coefficient))
}
