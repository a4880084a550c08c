//! Running texts that share their definitions, each statement in the engine that it belongs to.

mod runner;

use nf_core::lang::{Answer, Record};
use nf_core::syntax::Format;
use nf_core::{Budget, Name, Span};

use self::runner::Runner;
use crate::engines::EngineId;
use crate::infer::{Needs, Scope, Step};
use crate::outcome::{Body, Outcome};
use crate::panics;
use crate::source::statements;

/// Which engine a text runs in.
#[derive(Clone, Copy)]
pub enum Choice {
    /// This one.
    Fixed(EngineId),
    /// This one, and no other text shares its definitions, so it need not be read twice.
    Alone(EngineId),
    /// One that takes all its statements or, if there is none, the best for each. The engine that
    /// is given settles what the text leaves open.
    Inferred(Option<EngineId>),
}

/// The definitions that a series of texts share.
pub struct Session {
    budget: Budget,
    format: Format,
    scope: Scope,
    runners: Vec<Runner>,
    /// The result that ended the last text. It may be huge, and at exit it need not be freed.
    last: Option<Record>,
}

/// Takes each outcome, and may stop the text with an error.
type Report<'a, E> = &'a mut dyn FnMut(Outcome<'_>) -> Result<(), E>;

impl Session {
    /// Each statement gets the whole of `budget`, and is printed in `format`.
    pub fn new(budget: Budget, format: Format) -> Session {
        Session { budget, format, scope: Scope::default(), runners: Vec::new(), last: None }
    }

    pub fn set_format(&mut self, format: Format) {
        self.format = format;
    }

    /// The names that are defined or declared.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.scope.names()
    }

    /// Runs `text`, and hands each outcome to `report` until that fails.
    pub fn run<E>(&mut self, text: &str, choice: Choice, report: Report<'_, E>) -> Result<(), E> {
        self.last = None;
        match choice {
            Choice::Alone(engine) => {
                self.run_piece(text, 0, engine, &self.budget.renewed(), None, report)
            }
            Choice::Fixed(engine) => {
                let steps = self.scope.read(text, Some(engine), &self.budget);
                steps.iter().try_for_each(|step| self.run_step(text, step, engine, None, report))
            }
            Choice::Inferred(context) => self.infer(text, context, report),
        }
    }

    fn infer<E>(
        &mut self,
        text: &str,
        context: Option<EngineId>,
        report: Report<'_, E>,
    ) -> Result<(), E> {
        let mut steps = self.scope.read(text, None, &self.budget);
        let mut all = Needs::default();
        for step in &mut steps {
            context.inspect(|&engine| step.needs.prefer(engine));
            all.merge(&step.needs);
        }
        let (common, takes_all) = all.choose();
        steps.iter().try_for_each(|step| {
            let engine = if takes_all { common } else { step.needs.choose().0 };
            self.run_step(text, step, engine, step.needs.note(engine), report)
        })
    }

    fn run_step<E>(
        &mut self,
        text: &str,
        step: &Step,
        engine: EngineId,
        note: Option<&'static str>,
        report: Report<'_, E>,
    ) -> Result<(), E> {
        let runner = runner_of(&mut self.runners, engine);
        let piece = &text[step.piece.clone()];
        let ready = match &step.refusal {
            Some(error) => {
                runner.pass_over(piece);
                Err(error.clone())
            }
            None => runner.catch_up(&self.scope, step, &self.budget),
        };
        if let Err(error) = ready {
            let body = Body::Error(error);
            return report(Outcome { engine, span: step.span, body, form: None, note: None });
        }
        let budget = self.budget.renewed().with_time_spent(step.time);
        self.run_piece(piece, step.piece.start, engine, &budget, note, report)
    }

    /// Runs the part of a text that begins at `offset`.
    fn run_piece<E>(
        &mut self,
        piece: &str,
        offset: usize,
        engine: EngineId,
        budget: &Budget,
        note: Option<&'static str>,
        report: Report<'_, E>,
    ) -> Result<(), E> {
        self.last = None;
        let shifted =
            |span: Span| Span { start: span.start + offset as u32, end: span.end + offset as u32 };
        let length = piece.trim_end_matches(|c: char| c.is_whitespace() || c == ';').len();
        let mut records = runner_of(&mut self.runners, engine).records(piece, budget);
        let mut spans = None;
        for index in 0.. {
            let printed = panics::caught(|| {
                records.next().map(|record| (Body::of(&record, self.format), record))
            });
            match printed {
                Ok(None) => break,
                Ok(Some((body, record))) => {
                    let (span, form) = match &record.answer {
                        Ok(Answer::Form(form)) => (record.span, Some(form)),
                        Ok(_) => (record.span, None),
                        Err(error) => (error.span().unwrap_or(record.span), None),
                    };
                    report(Outcome { engine, span: shifted(span), body, form, note })?;
                    self.last = (record.span.end as usize >= length).then_some(record);
                }
                Err(error) => {
                    let found = spans.get_or_insert_with(|| statements(piece)).get(index).copied();
                    let (span, body) = (shifted(found.unwrap_or_default()), Body::Error(error));
                    report(Outcome { engine, span, body, form: None, note })?;
                    // The parser itself has failed, and would fail again.
                    if found.is_none() {
                        break;
                    }
                }
            }
        }
        Ok(())
    }
}

fn runner_of(runners: &mut Vec<Runner>, engine: EngineId) -> &mut Runner {
    let index = runners.iter().position(|runner| runner.engine == engine).unwrap_or_else(|| {
        runners.push(Runner::new(engine));
        runners.len() - 1
    });
    &mut runners[index]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::Run;

    /// An engine that panics on the result `boom`.
    struct Faulty(Box<dyn Run>);

    impl Run for Faulty {
        fn records<'a>(
            &'a mut self,
            source: &'a str,
            budget: &'a Budget,
        ) -> Box<dyn Iterator<Item = Record> + 'a> {
            Box::new(self.0.records(source, budget).inspect(|record| {
                assert!(!matches!(&record.answer, Ok(Answer::Form(f)) if f.to_string() == "boom"));
            }))
        }
    }

    #[test]
    fn a_panic_costs_only_its_statement() {
        let (engine, text) = (EngineId::default(), "a := 2; boom; boom; a*a");
        for choice in [Choice::Alone(engine), Choice::Inferred(None)] {
            let (mut session, mut seen) = (Session::new(Budget::default(), Format::Text), vec![]);
            session.runners.push(Runner::around(engine, Box::new(Faulty(engine.start()))));
            let ending = session.run::<()>(text, choice, &mut |outcome| {
                seen.push(match outcome.body {
                    Body::Form(text) => text,
                    Body::Error(error) => {
                        format!("{:.14} at {}", error.message(), outcome.span.start)
                    }
                    _ => String::new(),
                });
                Ok(())
            });
            assert_eq!(ending, Ok(()));
            assert_eq!(seen, ["", "internal error at 8", "internal error at 14", "4"]);
        }
    }
}
