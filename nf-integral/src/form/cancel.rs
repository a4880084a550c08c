//! Lowest terms for a form over a polynomial in the constants.

use nf_core::number::Rational;
use nf_core::{Budget, Result};

use super::sparse::Packing;
use super::terms::Sum;
use super::{Form, Term, Terms, coefficient};
use crate::monomial;
use crate::store::Meter;

impl Form {
    /// `self/denominator` without a common factor. The new denominator has coprime integer
    /// coefficients, the leading one positive.
    pub fn cancel(&self, denominator: &Form, budget: &Budget) -> Result<(Form, Form)> {
        let packing = Packing::new(denominator.powers());
        let (scale, below) = packing.pack(denominator.terms.iter(), budget)?;
        let unit = coefficient::multiply(&scale, &below.content(budget)?.into(), budget)?;
        let unit = unit.inverse().expect("a denominator is not zero");
        let below = below.primitive_part(budget)?;

        let (cofactors, groups) = self.collect(&packing, budget)?;
        let mut gcd = below.clone();
        for group in &groups {
            if gcd.is_one() {
                break;
            }
            gcd = gcd.gcd(&packing.pack(group.iter().copied(), budget)?.1, budget)?.gcd;
        }
        let below = below.divide(&gcd, budget)?.expect("a gcd divides");
        let denominator = Form::local(packing.unpack(&Rational::ONE, &below, budget)?);

        let (mut terms, mut meter, mut product) =
            (Terms::default(), Meter::new(budget), Vec::new());
        if gcd.is_one() {
            terms = self.terms.clone();
        } else {
            for (cofactor, group) in cofactors.iter().zip(&groups) {
                let (scale, above) = packing.pack(group.iter().copied(), budget)?;
                let above = above.divide(&gcd, budget)?.expect("a gcd divides");
                for term in packing.unpack(&scale, &above, budget)?.iter() {
                    monomial::multiply(cofactor.monomial, term.monomial, &mut product)?;
                    terms.store(&product, cofactor.word, term.coefficient.clone(), &mut meter)?;
                }
            }
        }
        let mut numerator = Form { lexicon: self.lexicon.clone(), terms };
        numerator.scale(&unit, budget)?;
        Ok((numerator, denominator))
    }

    /// Groups the terms by what they hold besides the variables of `packing`.
    fn collect(&self, packing: &Packing, budget: &Budget) -> Result<(Terms, Vec<Vec<Term<'_>>>)> {
        let mut cofactors = Sum::with_capacity(self.len(), budget);
        let (mut groups, mut others) = (Vec::new(), Vec::new());
        for term in self.terms.iter() {
            others.clear();
            others.extend(term.monomial.iter().filter(|p| packing.place(p.variable).is_none()));
            let place = cofactors.add(&others, term.word, Rational::ZERO)?;
            groups.resize_with(cofactors.terms.len(), Vec::new);
            groups[place].push(term);
        }
        Ok((cofactors.terms, groups))
    }
}
