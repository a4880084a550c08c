//! Normal forms over the rationals, in numbered symbols.
//!
//! A form is a set of terms `c * t0 * I(t1*I(...I(tk)))`. The monomials `t1` to `tk` are the
//! *letters* of the term's *word*: each is made of jets alone and is nonintegrable, and the last is
//! not 1. No two terms have the same `t0` and word, no `c` is zero, and every stored word and
//! letter is in use. The order of the terms is no part of the value: each operation collects its
//! terms by hashing, in linear time, and only printing sorts.

mod add;
mod antiderivative;
mod cancel;
mod coefficient;
mod derivative;
mod estimate;
mod lexicon;
mod multiply;
mod nest;
mod power;
mod sparse;
mod terms;

use nf_core::lang::Size;
use nf_core::number::Rational;
use nf_core::{Budget, Result};
use rustc_hash::FxHashMap;

pub(crate) use self::antiderivative::Integrand;
pub(crate) use self::lexicon::{EMPTY, Letter, Lexicon, Word};
pub(crate) use self::sparse::common_denominator;
pub(crate) use self::terms::{Term, Terms};
use crate::monomial::{self, Kind, Power};
use crate::store::Meter;

#[derive(Clone, Debug, Default)]
pub(crate) struct Form {
    pub lexicon: Lexicon,
    pub terms: Terms,
}

impl Form {
    /// One term without antiderivatives.
    pub fn term(monomial: &[Power], coefficient: Rational) -> Form {
        let mut terms = Terms::default();
        if !coefficient.is_zero() {
            terms.push(monomial, EMPTY, coefficient);
        }
        Form::local(terms)
    }

    /// Distinct terms without antiderivatives.
    pub fn local(terms: Terms) -> Form {
        Form { lexicon: Lexicon::default(), terms }
    }

    /// Distinct terms, with those words of `source` that they use.
    pub fn assemble(source: &Lexicon, mut terms: Terms, budget: &Budget) -> Result<Form> {
        let mut lexicon = Lexicon::default();
        let mut meter = Meter::new(budget);
        let mut words: FxHashMap<Word, Word> = FxHashMap::default();
        let mut letters: FxHashMap<Letter, Letter> = FxHashMap::default();
        for word in terms.words_mut().filter(|word| **word != EMPTY) {
            let spelling = &source.words[*word];
            meter.work(8 + spelling.len())?;
            *word = *words.entry(*word).or_insert_with(|| {
                lexicon.words.push(spelling.iter().map(|&letter| {
                    *letters.entry(letter).or_insert_with(|| {
                        lexicon.letters.push(source.letters[letter].iter().copied())
                    })
                }))
            });
        }
        meter.settle().map(|()| Form { lexicon, terms })
    }

    /// The term `letter * I(...)`, for letters of `source`.
    pub fn integrand(source: &Lexicon, letter: Letter, inner: &[Letter]) -> Form {
        let mut form = Form::default();
        let mut letters: FxHashMap<Letter, Letter> = FxHashMap::default();
        let word = form.lexicon.words.push(inner.iter().map(|&letter| {
            *letters.entry(letter).or_insert_with(|| {
                form.lexicon.letters.push(source.letters[letter].iter().copied())
            })
        }));
        form.terms.push(&source.letters[letter], word, Rational::ONE);
        form
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// Whether no term has an antiderivative.
    pub fn is_local(&self) -> bool {
        self.lexicon.words.len() == 1
    }

    /// The only term, if it has no antiderivative.
    pub fn as_term(&self) -> Option<Term<'_>> {
        (self.len() == 1 && self.is_local()).then(|| self.terms.get(0))
    }

    pub fn as_number(&self) -> Option<Rational> {
        let number = self.as_term().filter(|term| term.monomial.is_empty());
        number.map(|term| term.coefficient.clone()).or(self.is_zero().then_some(Rational::ZERO))
    }

    /// Whether this is a polynomial in the constants.
    pub fn is_constant(&self) -> bool {
        self.is_local()
            && self.powers().all(|power| matches!(power.variable.kind(), Kind::Constant { .. }))
    }

    /// The length of the longest word.
    pub fn depth(&self) -> usize {
        self.lexicon.words.iter().map(<[Letter]>::len).max().unwrap_or(0)
    }

    /// The powers in all monomials and letters.
    pub fn powers(&self) -> impl Iterator<Item = &Power> {
        self.terms.powers().iter().chain(self.lexicon.letters.iter().flatten())
    }

    /// About how much memory this takes, without the digits of large coefficients.
    pub fn bytes(&self) -> usize {
        self.terms.bytes() + self.lexicon.bytes()
    }

    /// The size, whose extent is the highest order of a derivative outside the words.
    pub fn size(&self) -> Size {
        let order = |power: &Power| match power.variable.kind() {
            Kind::Jet { order, .. } => order as usize,
            _ => 0,
        };
        let order = self.terms.powers().iter().map(order).max().unwrap_or(0);
        let numbers = self.terms.iter().map(|term| term.coefficient.bits());
        let numbers = numbers.map(|bits| Size::new(bits as usize / 8, bits, 0));
        numbers.fold(Size::new(self.bytes(), 0, order), Size::plus)
    }

    /// Moves symbol `s` to `places[s]`. Unless that keeps their order, letters may become
    /// integrable, and the caller must then normalise the words again.
    pub fn renumber(&mut self, places: &[u32], budget: &Budget) -> Result<()> {
        let keeps_order = places.is_sorted();
        let mut meter = Meter::new(budget);
        for powers in self.terms.monomials_mut().chain(self.lexicon.letters.iter_mut()) {
            powers.iter_mut().for_each(|power| power.variable = power.variable.renumbered(places));
            if !keeps_order {
                monomial::sort(powers);
            }
            meter.work(1 + 2 * powers.len())?;
        }
        meter.settle()
    }
}
