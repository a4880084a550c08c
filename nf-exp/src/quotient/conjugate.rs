//! Complex conjugation: the automorphism that takes `i` to `-i` and fixes the variables.

use nf_core::{Budget, Result, grow_stack};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Quotient;
use crate::cyclotomic::{Cyclotomic, fraction};
use crate::sum::{Exponent, Key, Sum};

pub(crate) struct Conjugation<'a> {
    budget: &'a Budget,
    known: FxHashMap<Exponent, Exponent>,
    /// A conjugate is often an exponent of the value itself. Taking that very node keeps later
    /// comparisons shallow.
    nodes: FxHashSet<Exponent>,
}

impl<'a> Conjugation<'a> {
    pub fn new(budget: &'a Budget) -> Conjugation<'a> {
        Conjugation { budget, known: FxHashMap::default(), nodes: FxHashSet::default() }
    }

    pub fn value(&mut self, value: &Quotient) -> Result<Quotient> {
        let exponents = value.keys().map(|key| &key.exponent);
        self.nodes.extend(exponents.filter(|exponent| exponent.depth() > 1).cloned());
        let numerator = self.sum(&value.numerator)?;
        match &value.denominator {
            None => Ok(numerator.into()),
            Some(denominator) => Quotient::settled(
                numerator,
                self.sum(denominator)?,
                value.is_canonical,
                self.budget,
            ),
        }
    }

    fn sum(&mut self, sum: &Sum) -> Result<Sum> {
        let terms = sum.terms().iter().map(|(key, coefficient)| {
            let key =
                Key { exponent: self.exponent(&key.exponent)?, monomial: key.monomial.clone() };
            Ok((key, coefficient.conjugate(self.budget)?))
        });
        Sum::from_terms(terms.collect::<Result<_>>()?, self.budget)
    }

    fn exponent(&mut self, exponent: &Exponent) -> Result<Exponent> {
        if let Some(known) = self.known.get(exponent).or(Some(exponent).filter(|e| e.is_zero())) {
            return Ok(known.clone());
        }
        let image = Exponent::new(grow_stack(|| self.value(exponent.value()))?, self.budget)?;
        let image = self.nodes.get(&image).cloned().unwrap_or(image);
        self.known.insert(exponent.clone(), image.clone());
        Ok(image)
    }

    /// The real values `[a, b]` with `value = a + i*b`.
    pub fn parts(&mut self, value: &Quotient) -> Result<[Quotient; 2]> {
        let (conjugate, budget) = (self.value(value)?, self.budget);
        if conjugate.has_parts_of(value) {
            return Ok([conjugate, Quotient::ZERO]);
        }
        let real = value.add(&conjugate, budget)?.scaled(&fraction(1, 2).into(), budget)?;
        let imaginary = real.sub(value, budget)?.scaled(&Cyclotomic::i(), budget)?;
        Ok([real, imaginary])
    }
}
