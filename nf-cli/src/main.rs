//! The `nf` command.

mod batch;
mod engines;
mod options;
mod outcome;
mod report;
mod session;
mod source;

use std::io::{self, Write};
use std::path::PathBuf;

use clap::CommandFactory;
use nf_core::Budget;

use crate::engines::EngineId;
use crate::options::Options;
use crate::report::Reporter;
use crate::session::Session;
use crate::source::{Locator, Source};

fn main() {
    let mut options = Options::from_arguments();
    if options.files.is_empty() && options.expressions.is_empty() {
        options.files.push(PathBuf::from("-"));
    }
    let mut reporter = Reporter::new(&options);
    if let Err(error) = run(&options, &mut reporter)
        && error.downcast_ref::<io::Error>().is_none_or(|e| e.kind() != io::ErrorKind::BrokenPipe)
    {
        reporter.failure(&error);
    }
    std::process::exit(reporter.status as i32);
}

fn run(options: &Options, reporter: &mut Reporter) -> anyhow::Result<()> {
    if let Some(shell) = options.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Options::command(), "nf", &mut script);
        return Ok(io::stdout().write_all(&script)?);
    }
    if let Some(threads) = options.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global()?;
    }
    if options.batch {
        return batch::run(options);
    }
    let mut budget = Budget::default().with_memory(options.max_memory);
    if let Some(timeout) = options.timeout {
        budget = budget.with_timeout(timeout);
    }
    let run = |session: &mut Session, source: &Source, engine, reporter: &mut Reporter| {
        let mut locator = Locator::new(&source.text, source.first_line);
        session.run(&source.text, engine, (&budget, options.format.notation()), |outcome| {
            reporter.outcome(outcome, source, &mut locator)
        })
    };
    let mut session = Session::default();
    for path in &options.files {
        let extension = path.extension().and_then(|name| EngineId::named(name.to_str()?));
        session = Session::default();
        match Source::read(path) {
            Ok(source) => run(&mut session, &source, options.engine.or(extension), reporter)?,
            Err(error) => reporter.failure(&error),
        }
    }
    for text in &options.expressions {
        run(&mut session, &Source::new("-e", text.clone()), options.engine, reporter)?;
    }
    std::mem::forget(session);
    Ok(())
}
