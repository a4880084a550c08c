//! An engine's runner, and the definitions of the session that it has been given.
//!
//! A runner gets only the definitions that its statements use, and always in their order, so each
//! means what it would in a file of that engine.

use std::collections::BTreeSet;
use std::time::Duration;

use nf_core::lang::Record;
use nf_core::{Budget, Result, Span};

use crate::engines::{EngineId, Run};
use crate::infer::{Scope, Step};
use crate::panics;

pub struct Runner {
    pub engine: EngineId,
    inner: Box<dyn Run>,
    /// The entries of the scope that it has run.
    given: BTreeSet<usize>,
    /// How many of the scope's declarations are among them.
    declarations: usize,
}

impl Runner {
    pub fn new(engine: EngineId) -> Runner {
        Runner::around(engine, engine.start())
    }

    pub fn around(engine: EngineId, inner: Box<dyn Run>) -> Runner {
        Runner { engine, inner, given: BTreeSet::new(), declarations: 0 }
    }

    pub fn records<'a>(
        &'a mut self,
        text: &'a str,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Record> + 'a {
        self.inner.records(text, budget)
    }

    /// Lets a statement that could not be read fail here too, so that a name which it would have
    /// defined is not taken for a variable.
    pub fn pass_over(&mut self, text: &str) {
        let spent = Budget::default().with_timeout(Duration::ZERO);
        let _ = panics::caught(|| self.inner.records(text, &spent).next());
    }

    /// Runs the definitions that `step` uses and that were made in other engines.
    pub fn catch_up(&mut self, scope: &Scope, step: &Step, budget: &Budget) -> Result<()> {
        let mut missing = self.missing(scope, step);
        if missing.first().is_some_and(|first| Some(first) < self.given.last()) {
            *self = Runner::new(self.engine);
            missing = self.missing(scope, step);
        }
        for index in missing {
            let entry = &scope.entries[index];
            let record = panics::caught(|| self.inner.records(&entry.text, budget).next());
            if let Err(error) = record.and_then(|r| r.map(|record| record.answer).transpose()) {
                *self = Runner::new(self.engine);
                let name = entry.name.as_ref().map(|name| format!("in `{name}`"));
                let context = name.unwrap_or_else(|| "in a declaration".to_owned());
                return Err(error.within(context, Span::default()));
            }
            self.given.insert(index);
        }
        self.declarations = step.declarations;
        self.given.extend(step.makes);
        Ok(())
    }

    /// The entries that `step` uses, directly or not, and that have not been given.
    fn missing(&self, scope: &Scope, step: &Step) -> BTreeSet<usize> {
        let mut pending = step.uses.clone();
        if crate::infer::takes_declarations().contains(self.engine) {
            pending.extend(&scope.declarations[self.declarations..step.declarations]);
        }
        let mut missing = BTreeSet::new();
        while let Some(index) = pending.pop() {
            if !self.given.contains(&index) && missing.insert(index) {
                pending.extend(&scope.entries[index].uses);
            }
        }
        missing
    }
}
