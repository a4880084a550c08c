//! Results to standard output and diagnostics to standard error, each as soon as it is known.

mod diagnostic;
pub mod json;
mod progress;
mod style;

use std::io::{self, Write};

use self::progress::Progress;
use self::style::{BLUE, DIM, GREEN, Palette, RED};
use crate::engines::EngineId;
use crate::options::{self, Options, Output};
use crate::outcome::{Body, Evidence, Outcome, Status};
use crate::source::{Locator, Source};

/// Writes outcomes, and keeps the exit status that they add up to.
pub struct Reporter {
    pub output: Output,
    pub status: Status,
    /// Whether JSON records say which input they are from.
    names_files: bool,
    results: Palette,
    diagnostics: Palette,
    /// The notes that have been shown; each is shown once.
    notes: Vec<&'static str>,
    progress: Option<Progress>,
    /// The engine of the last result, while a change of it is to be announced.
    announced: Option<EngineId>,
}

impl Reporter {
    pub fn new(options: &Options) -> Reporter {
        Reporter {
            output: options.format,
            status: Status::Success,
            names_files: options.files.len() + options.expressions.len().min(1) > 1,
            results: Palette { colored: options.colors(&io::stdout()) },
            diagnostics: Palette { colored: options.colors(&io::stderr()) },
            notes: Vec::new(),
            progress: (options::is_capable(&io::stderr()) && !options.batch).then(Progress::start),
            announced: None,
        }
    }

    /// Says from now on when the engine changes, or stops doing so.
    pub fn announce_engines(&mut self, is_on: bool) {
        self.announced = is_on.then_some(self.announced.unwrap_or_default());
    }

    /// Shows progress if the statement `number` takes long.
    pub fn begin(&self, number: usize) {
        self.progress.as_ref().inspect(|progress| progress.begin(number));
    }

    pub fn end(&self) {
        self.progress.as_ref().inspect(|progress| progress.end());
    }

    /// Reports a statement of `source`. Fails only if standard output does.
    pub fn outcome(
        &mut self,
        outcome: Outcome,
        source: &Source,
        locator: &mut Locator,
    ) -> io::Result<()> {
        self.end();
        self.status = self.status.max(outcome.body.status());
        if let Some(engine) = self.announced.as_mut().filter(|engine| **engine != outcome.engine) {
            *engine = outcome.engine;
            complain(&self.diagnostics.paint(DIM, &format!("[{}]\n", engine.name())));
        }
        if let Some(note) = outcome.note.filter(|note| !self.notes.contains(note))
            && self.output != Output::Json
        {
            self.notes.push(note);
            self.note(note);
        }
        let mut line = match outcome.body {
            Body::Silent => return Ok(()),
            _ if self.output == Output::Json => {
                let (mut record, file) = (Vec::new(), self.names_files.then_some(&*source.name));
                json::record(&mut record, &outcome, locator, file);
                record
            }
            Body::Form(text) => text.into_bytes(),
            Body::True => self.results.paint(GREEN, "true").into_bytes(),
            Body::False(evidence) => self.refutation(&evidence).into_bytes(),
            Body::Error(error) => {
                let span = outcome.span;
                let place = locator.locate(span.start as usize);
                complain(&diagnostic::render(&error, span, source, place, self.diagnostics));
                return Ok(());
            }
        };
        line.reserve_exact(1);
        line.push(b'\n');
        io::stdout().write_all(&line)
    }

    fn refutation(&self, evidence: &Evidence) -> String {
        let witness = evidence.witness.as_ref().map(|definitions| definitions.join("; "));
        let mut text = self.results.paint(RED, "false");
        for (label, value) in [
            ("witness:", witness.as_deref().filter(|witness| !witness.is_empty())),
            ("difference:", evidence.difference.as_deref()),
            ("assumes:", evidence.assumes),
        ] {
            if let Some(value) = value {
                text += &format!("\n  {} {value}", self.results.paint(DIM, label));
            }
        }
        text
    }

    /// Reports a failure that belongs to no statement.
    pub fn failure(&mut self, error: &anyhow::Error) {
        self.status = self.status.max(error.downcast_ref().map_or(Status::Error, Status::of));
        complain(&format!("{}: {error:#}\n", self.diagnostics.paint(RED, "error")));
    }

    /// Ends the process, and frees nothing. A reader that has left is no failure.
    pub fn exit(&mut self, ending: anyhow::Result<()>) -> ! {
        let is_closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
        if let Err(error) = ending
            && !error.downcast_ref().is_some_and(is_closed)
        {
            self.failure(&error);
        }
        std::process::exit(self.status as i32)
    }

    pub fn note(&self, text: &str) {
        complain(&format!("{}: {text}\n", self.diagnostics.paint(BLUE, "note")));
    }
}

/// Unlike `eprint!`, does not panic if standard error is closed.
fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
