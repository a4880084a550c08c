//! Terms that are a word times constants. Under further antiderivatives of letters they need no
//! integration by parts, and only their words grow.

use nf_core::{Budget, Result};

use super::lexicon::Interner;
use super::{EMPTY, Form, Letter, Lexicon, Terms};
use crate::limits::check_depth;
use crate::monomial::Kind;
use crate::store::Meter;

impl Form {
    /// Those terms, and the others.
    pub fn split_nests(&self, budget: &Budget) -> Result<(Form, Form)> {
        let (mut nests, mut others, mut meter) =
            (Terms::default(), Terms::default(), Meter::new(budget));
        for term in self.terms.iter() {
            let mut kinds = term.monomial.iter().map(|power| power.variable.kind());
            let is_nest =
                term.word != EMPTY && kinds.all(|kind| matches!(kind, Kind::Constant { .. }));
            let part = if is_nest { &mut nests } else { &mut others };
            part.store(term.monomial, term.word, term.coefficient.clone(), &mut meter)?;
        }
        meter.settle()?;
        let assemble = |terms| Form::assemble(&self.lexicon, terms, budget);
        Ok((assemble(nests)?, assemble(others)?))
    }

    /// `I(t1*I(...I(tk*self)))` for a sum of such terms, where `prefix` names letters of `source`.
    pub fn nested_in(&self, prefix: &[Letter], source: &Lexicon, budget: &Budget) -> Result<Form> {
        check_depth(prefix.len() + self.depth())?;
        let mut interner = Interner::new(budget);
        let prefix = prefix.iter().map(|&letter| interner.letter(&source.letters[letter]));
        let prefix: Vec<Letter> = prefix.collect::<Result<_>>()?;
        let (words, mut terms) =
            (interner.import_after(&prefix, &self.lexicon)?, self.terms.clone());
        terms.words_mut().for_each(|word| *word = words[*word as usize]);
        Form::assemble(&interner.lexicon, terms, budget)
    }
}
