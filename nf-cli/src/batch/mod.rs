//! `--batch`: one reply to each line, in order.
//!
//! Each thread takes a line, answers it and hands in the reply. A request is tried in this process
//! for a moment, which is all that most need. One that wants more time or memory starts again in
//! a process of its own, where it shares no thread pool and no memory gauge with the others, and
//! where it can be ended whatever it is doing.

mod isolate;
mod replies;
mod request;

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Context;
use nf_core::{Budget, Error};

pub use self::isolate::serve;
use self::replies::Replies;
use self::request::Request;
use crate::options::Options;
use crate::outcome::Body;
use crate::report::{Reporter, json};
use crate::session::{Choice, Session};
use crate::source::{self, Line, Lines, Locator, Place};
use crate::{memory, panics};

/// The time for a statement, unless `--timeout` gives another.
const TIMEOUT: Duration = Duration::from_secs(10);

/// The length of a line.
const REQUEST_BYTES: usize = 256 << 20;

/// What a request may take in the shared process. Starting another costs about a millisecond.
const TRIAL_TIME: Duration = Duration::from_millis(50);
const TRIAL_MEMORY: u64 = 64 << 20;
const TRIAL_SOURCE: usize = 16 << 10;

struct Batch<'a> {
    options: &'a Options,
    timeout: Duration,
    threads: usize,
    /// The requests that are being answered.
    busy: AtomicUsize,
}

/// Answers the requests in the files, or on standard input.
pub fn run(options: &Options, reporter: &Mutex<&mut Reporter>) -> anyhow::Result<()> {
    let threads = options.threads.or_else(|| std::thread::available_parallelism().ok());
    let batch = Batch {
        options,
        timeout: options.timeout.unwrap_or(TIMEOUT),
        threads: threads.map_or(1, usize::from),
        busy: AtomicUsize::new(0),
    };
    for path in &options.files {
        let (name, input) = source::open(path)?;
        let lines = Lines::new(input, REQUEST_BYTES);
        batch.answer_all(lines, reporter).with_context(|| format!("cannot read {name}"))?;
    }
    Ok(())
}

impl Batch<'_> {
    /// Fails if the input does. If the output does, the process ends, since other threads may be
    /// waiting for input.
    fn answer_all(
        &self,
        lines: impl Iterator<Item = io::Result<Line>> + Send,
        reporter: &Mutex<&mut Reporter>,
    ) -> io::Result<()> {
        let is_blank = |line: &_| matches!(line, Ok(Line::Whole(text)) if text.trim().is_empty());
        let lines = Mutex::new((0..).zip(lines.filter(|line| !is_blank(line))));
        let next = || lines.lock().unwrap_or_else(PoisonError::into_inner).next();
        let replies = Replies::new(io::stdout());
        let work = || -> io::Result<()> {
            while let Some((number, line)) = next() {
                let line = line?;
                self.busy.fetch_add(1, Relaxed);
                let reply = self.reply(&line);
                self.busy.fetch_sub(1, Relaxed);
                if let Err(error) = replies.deliver(number, reply) {
                    reporter.lock().unwrap_or_else(PoisonError::into_inner).exit(Err(error.into()));
                }
            }
            Ok(())
        };
        std::thread::scope(|scope| {
            // Fewer threads will do if the system grants no more.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
            let others: Vec<_> = (1..self.threads).filter_map(spawn).collect();
            others.into_iter().fold(work(), |all, other| all.and(other.join().unwrap_or(Ok(()))))
        })
    }

    fn reply(&self, line: &Line) -> Vec<u8> {
        let (id, request) = match line {
            Line::Whole(line) => request::parse(line),
            Line::Cut(start) => {
                let message = format!("a request passes the limit of {} MiB", REQUEST_BYTES >> 20);
                (request::leading_id(start), Err(Error::limit(message)))
            }
        };
        let mut reply = Vec::with_capacity(256);
        let _ = write!(reply, "{{\"id\":{id},\"results\":[");
        match request.and_then(|request| panics::caught(|| self.records(request))) {
            Ok(records) => {
                for record in records.split(|&byte| byte == b'\n').filter(|r| !r.is_empty()) {
                    reply.extend(reply.ends_with(b"}").then_some(b','));
                    reply.extend(record);
                }
            }
            Err(error) => json::refusal(&mut reply, &error, Place { line: 1, column: 1 }, None),
        }
        reply.extend(b"]}\n");
        reply
    }

    /// The records of a request, one a line.
    fn records(&self, mut request: Request) -> Vec<u8> {
        request.engine = request.engine.or(self.options.engine);
        self.trial(&request).unwrap_or_else(|| {
            let threads = (self.threads / self.busy.load(Relaxed)).max(1);
            isolate::run(&request, self.options, self.timeout, threads).unwrap_or_else(|_| {
                // No process could be started, so the request runs here after all.
                let mut records = Vec::new();
                let budget = self.options.budget().with_timeout(self.timeout);
                let _ =
                    answer(&request, self.options, budget, |_, record| records.write_all(record));
                records
            })
        })
    }

    /// The records of a request that is small, if this one is.
    fn trial(&self, request: &Request) -> Option<Vec<u8>> {
        if request.source.len() > TRIAL_SOURCE {
            return None;
        }
        let (start, time) = (Instant::now(), TRIAL_TIME.min(self.timeout));
        let memory = TRIAL_MEMORY.min(self.options.max_memory);
        let budget = Budget::default().with_timeout(time).with_memory(memory);
        let mut records = Vec::new();
        let outcome = answer(request, self.options, budget, |body, record| {
            // A late answer is not kept either: the deadline may have cost it its difference.
            if start.elapsed() >= time || memory::is_exhausted(body) {
                return Err(io::ErrorKind::TimedOut.into());
            }
            records.write_all(record)
        });
        outcome.ok().map(|_| records)
    }
}

/// Runs a request, and gives `emit` a line for each statement: its record, if it has one.
fn answer(
    request: &Request,
    options: &Options,
    budget: Budget,
    mut emit: impl FnMut(&Body, &[u8]) -> io::Result<()>,
) -> io::Result<Session> {
    let mut session = Session::new(budget, options.format.notation());
    let (mut locator, mut line) = (Locator::new(&request.source, 1), Vec::new());
    let choice = request.engine.map_or(Choice::Inferred(None), Choice::Alone);
    session.run(&request.source, choice, &mut |outcome| {
        line.clear();
        if !matches!(outcome.body, Body::Silent) {
            json::record(&mut line, &outcome, &mut locator, None);
        }
        line.push(b'\n');
        emit(&outcome.body, &line)
    })?;
    Ok(session)
}
