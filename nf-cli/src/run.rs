//! Files and `-e`: texts that are run to their end.

use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use crate::engines::EngineId;
use crate::memory;
use crate::options::Options;
use crate::outcome::Outcome;
use crate::plot::Plot;
use crate::report::Reporter;
use crate::session::{Alarm, Choice, Session};
use crate::source::{Locator, Source};

/// Runs each file by itself, and then the expressions, which continue the last file.
pub fn inputs(options: &Options, reporter: &mut Reporter) -> anyhow::Result<()> {
    let mut run = Run::new(options, reporter);
    let start = || Session::new(options.budget(), options.format.notation());
    let (mut session, mut engine) = (start(), options.engine);
    for (index, path) in options.files.iter().enumerate() {
        let is_last = index + 1 == options.files.len();
        let is_continued = is_last && !options.expressions.is_empty();
        (session, engine) = (start(), options.engine.or(by_extension(path)));
        let choice = match engine {
            Some(engine) if is_continued => Choice::Fixed(engine),
            Some(engine) => Choice::Alone(engine),
            None => Choice::Inferred(None),
        };
        match Source::read(path) {
            Ok(source) if source.text.trim().is_empty() && path != "-" => {
                run.reporter.note(&format!("{} is empty", source.name));
            }
            Ok(source) => {
                run.text(&mut session, &source, choice, is_last && !is_continued, || false)?
            }
            Err(error) => run.reporter.failure(&error),
        }
    }
    let mut first_line = 1;
    for (index, expression) in options.expressions.iter().enumerate() {
        let source = Source { first_line, ..Source::new("-e", expression.clone()) };
        first_line += source.text.lines().count().max(1);
        let choice = options.engine.map_or(Choice::Inferred(engine), Choice::Fixed);
        run.text(&mut session, &source, choice, index + 1 == options.expressions.len(), || false)?;
    }
    // The process is about to end, which frees its values at no cost.
    std::mem::forget(session);
    run.plot.map_or(Ok(()), |mut plot| plot.save(run.reporter))
}

fn by_extension(path: &Path) -> Option<EngineId> {
    EngineId::named(path.extension()?.to_str()?)
}

/// What the texts of a run share.
pub struct Run<'a> {
    pub options: &'a Options,
    pub reporter: &'a mut Reporter,
    pub plot: Option<Plot>,
}

impl<'a> Run<'a> {
    pub fn new(options: &'a Options, reporter: &'a mut Reporter) -> Run<'a> {
        Run { options, reporter, plot: Plot::new(options) }
    }

    /// Runs one text and reports its statements, until `is_stopped` says so after one of them.
    /// If it `is_final`, the process need not wait for a last statement that overruns its time.
    pub fn text(
        &mut self,
        session: &mut Session,
        source: &Source,
        choice: Choice,
        is_final: bool,
        is_stopped: impl Fn() -> bool,
    ) -> io::Result<()> {
        let may_exit = is_final && self.plot.is_none();
        let shared =
            Mutex::new((&mut *self.reporter, Locator::new(&source.text, source.first_line)));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let overdue = |outcome: Outcome<'_>| {
            let (reporter, locator) = &mut *lock();
            if let Err(error) = reporter.outcome(outcome, source, locator) {
                reporter.exit(Err(error.into()));
            }
        };
        let finish = || {
            if may_exit {
                lock().0.exit(Ok(()))
            }
        };
        let mut number = 1;
        let mut report = |outcome: Outcome<'_>| {
            memory::end_statement(&outcome.body, self.options.max_memory);
            if let Some(plot) = &mut self.plot {
                plot.add(&outcome, source);
            }
            let (reporter, locator) = &mut *lock();
            reporter.outcome(outcome, source, locator).map_err(Some)?;
            number += 1;
            reporter.begin(number);
            if is_stopped() { Err(None) } else { Ok(()) }
        };
        lock().0.begin(1);
        let alarm = self.options.timeout.map(|timeout| Arc::new(Alarm::new(timeout)));
        session.alarm = alarm.clone();
        let mut job = || session.run(&source.text, choice, &mut report);
        let ending = match alarm {
            Some(alarm) => alarm.watch(&source.text, overdue, finish, job),
            None => job(),
        };
        lock().0.end();
        ending.err().flatten().map_or(Ok(()), Err)
    }
}
