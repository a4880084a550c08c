//! The prompt.

mod command;
mod complete;
mod help;

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use nf_core::syntax::Parser;
use rustyline::config::Behavior;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use self::command::Command;
use self::complete::Words;
use crate::engines::EngineId;
use crate::options::Options;
use crate::outcome::Status;
use crate::report::Reporter;
use crate::run::Run;
use crate::session::{Choice, Session};
use crate::source::Source;

const HISTORY_ENTRIES: usize = 2000;

struct Prompt<'a> {
    run: Run<'a>,
    editor: Editor<Words, FileHistory>,
    session: Session,
    /// `None` while the engine is inferred.
    engine: Option<EngineId>,
    /// Set by Ctrl-C during a computation.
    interrupted: Arc<AtomicBool>,
}

/// Reads and runs entries until the user leaves.
pub fn run(options: &Options, reporter: &mut Reporter) -> anyhow::Result<()> {
    let interrupted = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, interrupted.clone())?;
    let config = Config::builder()
        .behavior(Behavior::PreferTerm)
        .completion_type(CompletionType::List)
        .max_history_size(HISTORY_ENTRIES)?;
    let mut prompt = Prompt {
        run: Run::new(options, reporter),
        editor: Editor::with_config(config.build())?,
        session: start(options, &interrupted),
        engine: options.engine,
        interrupted,
    };
    let ending = prompt.converse();
    // Mistakes at the prompt were seen as they were made.
    prompt.run.reporter.status = Status::Success;
    std::mem::forget(prompt.session);
    ending
}

fn start(options: &Options, interrupted: &Arc<AtomicBool>) -> Session {
    Session::new(options.budget().with_cancel_flag(interrupted.clone()), options.format.notation())
}

impl Prompt<'_> {
    fn converse(&mut self) -> anyhow::Result<()> {
        let version = env!("CARGO_PKG_VERSION");
        writeln!(io::stderr(), "nf {version}. Type :help for help, and Ctrl-D to leave.")?;
        // A history that cannot be read or kept is no reason to stop.
        let history = history_file();
        history.as_ref().map(|path| self.editor.load_history(path));
        loop {
            self.editor.set_helper(Some(Words::new(self.session.names())));
            let entry = match self.read() {
                Ok(entry) if entry.trim().is_empty() => continue,
                Ok(entry) => entry,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(()),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    self.run.reporter.failure(&anyhow::anyhow!("the terminal must send UTF-8"));
                    continue;
                }
                Err(error) => return Err(error.into()),
            };
            self.interrupted.store(false, Relaxed);
            self.editor.add_history_entry(&entry)?;
            history.as_ref().map(|path| self.editor.append_history(path));
            match Command::parse(&entry) {
                None => self.evaluate(entry)?,
                Some(Ok(Command::Quit)) => return Ok(()),
                Some(Ok(command)) => self.obey(command)?,
                Some(Err(error)) => self.run.reporter.failure(&error),
            }
        }
    }

    /// Reads lines until they are whole statements, or one is empty.
    fn read(&mut self) -> rustyline::Result<String> {
        let name = self.engine.map_or("nf", EngineId::name);
        let mut entry = self.editor.readline(&format!("{name}> "))?;
        while Command::parse(&entry).is_none() && Parser::is_unfinished(&entry) {
            let line = self.editor.readline(&format!("{}> ", ".".repeat(name.len())))?;
            if line.trim().is_empty() {
                break;
            }
            entry = entry + "\n" + &line;
        }
        Ok(entry)
    }

    fn evaluate(&mut self, entry: String) -> io::Result<()> {
        let (source, flag) = (Source::new("<prompt>", entry), &self.interrupted);
        let choice = self.engine.map_or(Choice::Inferred(None), Choice::Fixed);
        self.run.reporter.announce_engines(self.engine.is_none());
        let is_stopped = || flag.load(Relaxed);
        self.run.text(&mut self.session, &source, choice, false, is_stopped)?;
        if let Some(plot) = self.run.plot.as_mut().filter(|plot| plot.is_stale())
            && let Err(error) = plot.save(self.run.reporter)
        {
            self.run.reporter.failure(&error);
        }
        Ok(())
    }

    fn obey(&mut self, command: Command) -> io::Result<()> {
        match command {
            Command::Help(text) => return writeln!(io::stdout(), "{text}"),
            Command::ShowEngine => {
                let name = self.engine.map_or("auto", EngineId::name);
                return writeln!(io::stdout(), "{name} (of auto, {})", crate::engines::listed());
            }
            Command::Engine(engine) => self.engine = engine,
            Command::Format(output) => self.run.reporter.output = output,
            Command::Reset => self.session = start(self.run.options, &self.interrupted),
            Command::Quit => {}
        }
        self.session.set_format(self.run.reporter.output.notation());
        Ok(())
    }
}

/// `NF_HISTORY`, or a file in the user's folder for state. An empty `NF_HISTORY` keeps none.
fn history_file() -> Option<PathBuf> {
    let variable =
        |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    if std::env::var_os("NF_HISTORY").is_some() {
        return variable("NF_HISTORY");
    }
    let state = variable("XDG_STATE_HOME").or_else(|| variable("LOCALAPPDATA"));
    let folder = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("nf");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}
