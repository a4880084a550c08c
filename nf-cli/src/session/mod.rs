//! Running texts that share their definitions, each statement in the engine that it belongs to.

mod alarm;
mod runner;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

use nf_core::lang::{Answer, Record};
use nf_core::syntax::Format;
use nf_core::{Budget, Name, Span};

use self::alarm::Running;
pub use self::alarm::{Alarm, timeout_error};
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
    /// Set for each statement. One that it has reported gives a silent outcome.
    pub alarm: Option<Arc<Alarm>>,
}

/// Takes each outcome, and may stop the text with an error.
type Report<'a, E> = &'a mut dyn FnMut(Outcome<'_>) -> Result<(), E>;

impl Session {
    /// Each statement gets the whole of `budget`, and is printed in `format`.
    pub fn new(budget: Budget, format: Format) -> Session {
        let (scope, runners, last, alarm) = Default::default();
        Session { budget, format, scope, runners, last, alarm }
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
            Choice::Alone(engine) => self.run_piece(text, 0, engine, Duration::ZERO, None, report),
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
        self.run_piece(piece, step.piece.start, engine, step.time, note, report)
    }

    /// Runs the part of a text that begins at `offset`, and has `spent` some time already.
    fn run_piece<E>(
        &mut self,
        piece: &str,
        offset: usize,
        engine: EngineId,
        spent: Duration,
        note: Option<&'static str>,
        report: Report<'_, E>,
    ) -> Result<(), E> {
        self.last = None;
        let shifted =
            |span: Span| Span { start: span.start + offset as u32, end: span.end + offset as u32 };
        let length = piece.trim_end_matches(|c: char| c.is_whitespace() || c == ';').len();
        let budget = self.budget.renewed().with_time_spent(spent);
        let mut records = runner_of(&mut self.runners, engine).records(piece, &budget);
        let (mut spans, mut read): (Option<Vec<Span>>, usize) = (None, 0);
        for index in 0.. {
            if let Some(alarm) = &self.alarm {
                alarm.set(Running { engine, offset: offset + read, spent });
            }
            let printed = panics::caught(|| {
                let record = records.next()?;
                read = record.end;
                Some((Body::of(&record, self.format), record))
            });
            let is_reported = self.alarm.as_deref().is_some_and(Alarm::clear);
            match printed {
                Ok(None) => break,
                _ if is_reported => {
                    let (span, body) = (Span::default(), Body::Silent);
                    report(Outcome { engine, span, body, form: None, note: None })?;
                }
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
                    let found = spans
                        .get_or_insert_with(|| statements(piece).collect())
                        .get(index)
                        .copied();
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
