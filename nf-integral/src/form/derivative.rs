//! The total derivative, and partial derivatives by jets.

use std::collections::BTreeMap;

use nf_core::number::Rational;
use nf_core::{Budget, Result};

use super::lexicon::Interner;
use super::terms::Sum;
use super::{EMPTY, Form, Term, Terms, Word, coefficient};
use crate::monomial::{self, Kind, Power, Variable};
use crate::store::Meter;

/// Differentiates one term at a time, by the product rule.
pub(super) struct Leibniz<'b> {
    pub interner: Interner<'b>,
    scratch: Vec<Power>,
    budget: &'b Budget,
}

impl<'b> Leibniz<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Leibniz { interner: Interner::new(budget), scratch: Vec::new(), budget }
    }

    /// Gives `add` the terms of the derivative, without that from the power at `skipped`.
    #[inline]
    pub fn differentiate(
        &mut self,
        Term { monomial, word, coefficient }: Term<'_>,
        skipped: Option<usize>,
        mut add: impl FnMut(&[Power], Word, Rational, &Interner<'_>) -> Result<()>,
    ) -> Result<()> {
        for (at, power) in monomial.iter().enumerate().filter(|&(at, _)| Some(at) != skipped) {
            match power.variable.kind() {
                Kind::Jet { .. } => monomial::differentiate(monomial, at, &mut self.scratch)?,
                Kind::X => monomial::lower(monomial, at, &mut self.scratch),
                Kind::Exp => monomial.clone_into(&mut self.scratch),
                Kind::Constant { .. } => continue,
            }
            let coefficient = coefficient::times(coefficient, power.exponent, self.budget)?;
            add(&self.scratch, word, coefficient, &self.interner)?;
        }
        if word != EMPTY {
            let (letter, inner) = self.interner.split_first(word)?;
            monomial::multiply(monomial, letter, &mut self.scratch)?;
            add(&self.scratch, inner, coefficient.clone(), &self.interner)?;
        }
        Ok(())
    }
}

impl Form {
    pub fn derivative(&self, budget: &Budget) -> Result<Form> {
        let mut leibniz = Leibniz::new(budget);
        let words = leibniz.interner.import(&self.lexicon)?;
        let mut sum = Sum::with_capacity(self.len() + self.len() / 2, budget);
        for term in self.terms.iter() {
            let term = Term { word: words[term.word as usize], ..term };
            leibniz.differentiate(term, None, |monomial, word, coefficient, _| {
                sum.add(monomial, word, coefficient).map(drop)
            })?;
        }
        Form::assemble(&leibniz.interner.lexicon, sum.finish()?, budget)
    }

    /// The partial derivatives by the jets of the `wanted` symbols, with the words held fixed.
    /// Each comes with its symbol and its order, lowest order first.
    pub fn partials(
        &self,
        wanted: impl Fn(u32) -> bool,
        budget: &Budget,
    ) -> Result<Vec<(u32, u32, Form)>> {
        let mut partials: BTreeMap<Variable, Terms> = BTreeMap::new();
        let (mut meter, mut lowered) = (Meter::new(budget), Vec::new());
        for term in self.terms.iter() {
            meter.work(1 + term.monomial.len())?;
            for (at, power) in monomial::split_jets(term.monomial).0.iter().enumerate() {
                if power.variable.symbol().is_some_and(&wanted) {
                    monomial::lower(term.monomial, at, &mut lowered);
                    let coefficient = coefficient::times(term.coefficient, power.exponent, budget)?;
                    let partial = partials.entry(power.variable).or_default();
                    partial.store(&lowered, term.word, coefficient, &mut meter)?;
                }
            }
        }
        meter.settle()?;
        let finish = |(jet, terms): (Variable, Terms)| match jet.kind() {
            Kind::Jet { symbol, order } => {
                Ok((symbol, order, Form::assemble(&self.lexicon, terms, budget)?))
            }
            _ => unreachable!("only jets were taken"),
        };
        partials.into_iter().map(finish).collect()
    }
}
