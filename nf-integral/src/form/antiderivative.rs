//! Integration by parts: the mappings Int, Rest and M1 of ten Eikelder and Wilmont in one sweep.
//!
//! Terms rank by their power of `x`, then the length of their word, then their highest jet. Each
//! term of the integrand leads the derivative of exactly one term in normal form. That term joins
//! the result, and the rest of its derivative, which ranks lower, is taken from the integrand.
//! Going from the highest rank down, each term is met once, and no two results are alike.

use std::collections::BTreeMap;

use nf_core::number::Rational;
use nf_core::{Budget, Error, Result};

use super::derivative::Leibniz;
use super::lexicon::Interner;
use super::terms::Sum;
use super::{EMPTY, Form, Term, Terms, Word, coefficient};
use crate::limits::{check_depth, check_exponent};
use crate::monomial::{self, Power, Variable};
use crate::store::Meter;

/// What becomes of a term of the integrand that holds no unknown function.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Integrand {
    /// It is an error: the integral from minus infinity diverges.
    Decaying,
    /// It is integrated from 0, as formal adjoints need.
    Formal,
}

impl Form {
    /// The normal form of `I(self)`.
    pub fn antiderivative(&self, integrand: Integrand, budget: &Budget) -> Result<Form> {
        let mut sweep = Sweep::new(self, budget)?;
        sweep.run(|sweep, term| sweep.enclose(term, integrand))?;
        Form::assemble(&sweep.leibniz.interner.lexicon, sweep.result, budget)
    }

    /// `Int` and `Rest`: `self = D(Int) + Rest`, where every term of `Rest` is nonintegrable.
    pub fn by_parts(&self, budget: &Budget) -> Result<(Form, Form)> {
        let (mut sweep, mut rest) = (Sweep::new(self, budget)?, Terms::default());
        sweep.run(|sweep, term| {
            rest.store(term.monomial, term.word, term.coefficient.clone(), &mut sweep.meter)
        })?;
        let lexicon = &sweep.leibniz.interner.lexicon;
        Ok((Form::assemble(lexicon, sweep.result, budget)?, Form::assemble(lexicon, rest, budget)?))
    }
}

/// What is left of the integrand, with the places of its terms by rank.
struct Pending<'b> {
    sum: Sum<'b>,
    ranks: BTreeMap<(u64, usize, Option<Variable>), Vec<u32>>,
}

impl Pending<'_> {
    #[inline]
    fn add(
        &mut self,
        monomial: &[Power],
        word: Word,
        coefficient: Rational,
        interner: &Interner<'_>,
    ) -> Result<()> {
        let next = self.sum.terms.len();
        if self.sum.add(monomial, word, coefficient)? == next {
            let jet = monomial.first().map(|top| top.variable).filter(|top| top.is_jet());
            let rank =
                (monomial::explicit_part(monomial).0, interner.lexicon.words[word].len(), jet);
            self.ranks.entry(rank).or_default().push(next as u32);
        }
        Ok(())
    }
}

struct Sweep<'b> {
    leibniz: Leibniz<'b>,
    pending: Pending<'b>,
    result: Terms,
    meter: Meter<'b>,
}

impl<'b> Sweep<'b> {
    fn new(integrand: &Form, budget: &'b Budget) -> Result<Self> {
        integrand.check_antiderivative(budget)?;
        let mut leibniz = Leibniz::new(budget);
        let words = leibniz.interner.import(&integrand.lexicon)?;
        let sum = Sum::with_capacity(integrand.len(), budget);
        let mut pending = Pending { sum, ranks: BTreeMap::new() };
        for Term { monomial, word, coefficient } in integrand.terms.iter() {
            pending.add(monomial, words[word as usize], coefficient.clone(), &leibniz.interner)?;
        }
        Ok(Sweep { leibniz, pending, result: Terms::default(), meter: Meter::new(budget) })
    }

    /// Empties the integrand, and hands the nonintegrable terms to `leftover`.
    fn run(&mut self, mut leftover: impl FnMut(&mut Self, Term<'_>) -> Result<()>) -> Result<()> {
        let (mut monomial, mut primitive) = (Vec::new(), Vec::new());
        while let Some(((.., jet), places)) = self.pending.ranks.pop_last() {
            for place in places {
                let coefficient = self.pending.sum.take(place as usize);
                if coefficient.is_zero() {
                    continue;
                }
                let term = self.pending.sum.terms.get(place as usize);
                let word = term.word;
                term.monomial.clone_into(&mut monomial);
                if !monomial::is_nonintegrable(&monomial) {
                    monomial::primitive(&monomial, &mut primitive)?;
                    self.take_out(&primitive, word, coefficient, 0)?;
                } else if jet.is_none() && monomial::explicit_part(&monomial).1 > 0 {
                    self.take_out(&monomial, word, coefficient, monomial.len() - 1)?;
                } else {
                    leftover(self, Term { monomial: &monomial, word, coefficient: &coefficient })?;
                }
            }
        }
        self.meter.settle()
    }

    /// Takes the multiple of `monomial * word` whose power at `leader` gives `coefficient` when
    /// it is differentiated.
    fn take_out(
        &mut self,
        monomial: &[Power],
        word: Word,
        coefficient: Rational,
        leader: usize,
    ) -> Result<()> {
        let share = coefficient::over(coefficient, monomial[leader].exponent, self.meter.budget)?;
        let term = Term { monomial, word, coefficient: &-&share };
        self.leibniz.differentiate(
            term,
            Some(leader),
            |monomial, word, coefficient, interner| {
                self.pending.add(monomial, word, coefficient, interner)
            },
        )?;
        self.result.store(monomial, word, share, &mut self.meter)
    }

    /// Makes the jets of a nonintegrable term a new first letter. Constants and `x` stay outside:
    /// `I(x^m*f) = x^m*I(f) - I(m*x^(m - 1)*I(f))`.
    fn enclose(&mut self, term: Term<'_>, integrand: Integrand) -> Result<()> {
        let budget = self.meter.budget;
        let (jets, outside) = monomial::split_jets(term.monomial);
        let (degree, rate) = monomial::explicit_part(outside);
        if rate > 0 {
            return Err(Error::unsupported(
                "an integrand cannot mix `exp` with an unknown function; define every function, as a witness does",
            ));
        }
        let mut scratch = Vec::new();
        if jets.is_empty() && term.word == EMPTY {
            if integrand == Integrand::Decaying {
                return Err(Error::undefined(
                    "the integral diverges: `I` starts at minus infinity, so every term of the integrand needs an unknown function",
                ));
            }
            monomial::multiply(outside, &[Variable::X.pow(1)], &mut scratch)?;
            let raised = check_exponent(Some(degree + 1))?;
            let share = coefficient::over(term.coefficient.clone(), raised, budget)?;
            return self.result.store(&scratch, EMPTY, share, &mut self.meter);
        }
        let word = self.leibniz.interner.prepend(jets, term.word)?;
        if degree > 0 {
            check_depth(usize::try_from(degree).unwrap_or(usize::MAX))?;
            monomial::lower(outside, outside.len() - 1, &mut scratch);
            let coefficient = -coefficient::times(term.coefficient, degree, budget)?;
            self.pending.add(&scratch, word, coefficient, &self.leibniz.interner)?;
        }
        self.result.store(outside, word, term.coefficient.clone(), &mut self.meter)
    }
}
