//! A deadline for statements that do not come back in time.
//!
//! Work stops itself when its budget is spent, but one pass over gigabytes cannot, and neither can
//! freeing them. The alarm lets another thread report the statement meanwhile.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use nf_core::{Error, Span};

use crate::engines::EngineId;
use crate::outcome::{Body, Outcome};
use crate::source::statements;

/// How long a statement has to report its own timeout, which it can place more exactly.
const GRACE: Duration = Duration::from_millis(200);
const TICK: Duration = Duration::from_millis(20);

pub struct Alarm {
    timeout: Duration,
    state: Mutex<State>,
}

enum State {
    Off,
    Set(Instant, Running),
    Rung,
}

/// A statement that has been started.
pub struct Running {
    pub engine: EngineId,
    /// A part of the text, and which of the statements there this is.
    pub piece: Range<usize>,
    pub index: usize,
    /// The time that it has had already.
    pub spent: Duration,
}

impl Alarm {
    pub fn new(timeout: Duration) -> Alarm {
        Alarm { timeout, state: Mutex::new(State::Off) }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set(&self, running: Running) {
        *self.lock() = State::Set(Instant::now(), running);
    }

    /// Whether the statement has been reported.
    pub fn clear(&self) -> bool {
        matches!(std::mem::replace(&mut *self.lock(), State::Off), State::Rung)
    }

    /// Runs `job`, which works through `text`. Meanwhile `report` gets the outcome of any statement
    /// that is overdue, and whether it is the last.
    pub fn watch<T>(
        &self,
        text: &str,
        report: impl Fn(Outcome<'_>, bool) + Sync,
        job: impl FnOnce() -> T,
    ) -> T {
        let is_over = AtomicBool::new(false);
        let watch = || {
            while !is_over.load(Relaxed) {
                self.ring_if_due(text, &report);
                thread::park_timeout(TICK);
            }
        };
        thread::scope(|scope| {
            // Without the thread, a statement still ends by its budget.
            let watcher = thread::Builder::new().spawn_scoped(scope, watch);
            let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(job));
            is_over.store(true, Relaxed);
            watcher.iter().for_each(|watcher| watcher.thread().unpark());
            result.unwrap_or_else(|payload| std::panic::resume_unwind(payload))
        })
    }

    /// The lock is held throughout, so that nothing later is reported first.
    fn ring_if_due(&self, text: &str, report: &impl Fn(Outcome<'_>, bool)) {
        let mut state = self.lock();
        let State::Set(start, Running { engine, piece, index, spent }) = &*state else { return };
        if start.elapsed() + *spent < self.timeout.saturating_add(GRACE) {
            return;
        }
        let mut spans = statements(&text[piece.clone()]).skip(*index);
        let Some(span) = spans.next() else { return };
        let is_last = spans.next().is_none() && statements(&text[piece.end..]).next().is_none();
        let [start, end] = [span.start, span.end].map(|offset| offset + piece.start as u32);
        let (span, body) = (Span { start, end }, Body::Error(timeout_error(self.timeout)));
        report(Outcome { engine: *engine, span, body, form: None, note: None }, is_last);
        *state = State::Rung;
    }
}

/// The error of a budget whose time is up.
pub fn timeout_error(timeout: Duration) -> Error {
    let spent = nf_core::Budget::unlimited().with_timeout(timeout).with_time_spent(timeout);
    spent.check().expect_err("all the time is spent")
}
