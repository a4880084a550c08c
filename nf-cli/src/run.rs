//! Files and `-e`: texts that are run to their end.

use std::io;
use std::path::Path;

use crate::engines::EngineId;
use crate::memory;
use crate::options::Options;
use crate::plot::Plot;
use crate::report::Reporter;
use crate::session::{Choice, Session};
use crate::source::{Locator, Source};

/// Runs each file by itself, and then the expressions, which continue the last file.
pub fn inputs(options: &Options, reporter: &mut Reporter) -> anyhow::Result<()> {
    let mut plot = Plot::new(options);
    let start = || Session::new(options.budget(), options.format.notation());
    let (mut session, mut engine) = (start(), options.engine);
    for (index, path) in options.files.iter().enumerate() {
        let is_continued = index + 1 == options.files.len() && !options.expressions.is_empty();
        (session, engine) = (start(), options.engine.or(by_extension(path)));
        let choice = match engine {
            Some(engine) if is_continued => Choice::Fixed(engine),
            Some(engine) => Choice::Alone(engine),
            None => Choice::Inferred(None),
        };
        match Source::read(path) {
            Ok(source) if source.text.trim().is_empty() && path != "-" => {
                reporter.note(&format!("{} is empty", source.name));
            }
            Ok(source) => text(&mut session, &source, choice, reporter, &mut plot, || false)?,
            Err(error) => reporter.failure(&error),
        }
    }
    let mut first_line = 1;
    for expression in &options.expressions {
        let source = Source { first_line, ..Source::new("-e", expression.clone()) };
        first_line += source.text.lines().count().max(1);
        let choice = options.engine.map_or(Choice::Inferred(engine), Choice::Fixed);
        text(&mut session, &source, choice, reporter, &mut plot, || false)?;
    }
    // The process is about to end, which frees its values at no cost.
    std::mem::forget(session);
    plot.map_or(Ok(()), |mut plot| plot.save(reporter))
}

fn by_extension(path: &Path) -> Option<EngineId> {
    EngineId::named(path.extension()?.to_str()?)
}

/// Runs one text and reports its statements, until `is_stopped` says so after one of them.
pub fn text(
    session: &mut Session,
    source: &Source,
    choice: Choice,
    reporter: &mut Reporter,
    plot: &mut Option<Plot>,
    is_stopped: impl Fn() -> bool,
) -> io::Result<()> {
    let (mut locator, mut number) = (Locator::new(&source.text, source.first_line), 1);
    reporter.begin(number);
    let ending = session.run(&source.text, choice, &mut |outcome| {
        memory::recover_from(&outcome.body);
        if let Some(plot) = plot {
            plot.add(&outcome, source);
        }
        reporter.outcome(outcome, source, &mut locator).map_err(Some)?;
        number += 1;
        reporter.begin(number);
        if is_stopped() { Err(None) } else { Ok(()) }
    });
    reporter.end();
    ending.err().flatten().map_or(Ok(()), Err)
}
