//! Results to standard output and diagnostics to standard error, each as soon as it is known.

mod diagnostic;
pub mod json;
mod style;

use std::io::{self, Write};

use self::style::{BLUE, DIM, GREEN, Palette, RED};
use crate::options::{Options, Output};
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
    notes: Vec<&'static str>,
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
        }
    }

    /// Reports a statement of `source`. Fails only if standard output does.
    pub fn outcome(
        &mut self,
        outcome: Outcome,
        source: &Source,
        locator: &mut Locator,
    ) -> io::Result<()> {
        self.status = self.status.max(outcome.body.status());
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
                let span = error.span().unwrap_or(outcome.span);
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

    pub fn note(&self, text: &str) {
        complain(&format!("{}: {text}\n", self.diagnostics.paint(BLUE, "note")));
    }
}

/// Unlike `eprint!`, does not panic if standard error is closed.
fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
