//! The `nf` command.

mod batch;
mod engines;
mod infer;
mod memory;
mod options;
mod outcome;
mod panics;
mod plot;
mod prompt;
mod report;
mod run;
mod session;
mod source;

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;

use anyhow::Context;
use clap::CommandFactory;

use crate::options::Options;
use crate::report::Reporter;

fn main() {
    let options = Options::from_arguments();
    let mut reporter = Reporter::new(&options);
    let ending = dispatch(options, &mut reporter);
    reporter.exit(ending)
}

fn dispatch(mut options: Options, reporter: &mut Reporter) -> anyhow::Result<()> {
    if let Some(shell) = options.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Options::command(), "nf", &mut script);
        return Ok(io::stdout().write_all(&script)?);
    }
    // Left to itself, rayon starts no thread until a kernel wants one.
    if let Some(threads) = options.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get());
        pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
    }
    if options.batch_request {
        return Ok(batch::serve(&options)?);
    }
    if options.files.is_empty() && options.expressions.is_empty() {
        if !options.batch && io::stdin().is_terminal() {
            return prompt::run(&options, reporter);
        }
        options.files.push("-".into());
    }
    match options.batch {
        true => batch::run(&options, &Mutex::new(reporter)),
        false => run::inputs(&options, reporter),
    }
}
