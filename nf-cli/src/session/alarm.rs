//! A deadline for statements that do not come back in time.
//!
//! Work stops itself when its budget is spent, but one pass over gigabytes cannot, and neither can
//! freeing them. The alarm lets another thread report the statement meanwhile.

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

/// How much of the text is read to place a statement.
const EXCERPT_BYTES: usize = 1 << 18;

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
    /// The offset in the text at which the statement before it has ended.
    pub offset: usize,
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
    /// that is overdue, and then `finish` is called if that is the last.
    pub fn watch<T>(
        &self,
        text: &str,
        report: impl Fn(Outcome<'_>) + Sync,
        finish: impl Fn() + Sync,
        job: impl FnOnce() -> T,
    ) -> T {
        let is_over = AtomicBool::new(false);
        let watch = || {
            while !is_over.load(Relaxed) {
                if let Some(offset) = self.ring_if_due(text, &report)
                    && statements(&text[offset..]).nth(1).is_none()
                {
                    finish();
                }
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

    /// The offset of the statement, if it was due. The lock is held throughout, so that nothing
    /// later is reported first.
    fn ring_if_due(&self, text: &str, report: &impl Fn(Outcome<'_>)) -> Option<usize> {
        let mut state = self.lock();
        let State::Set(start, Running { engine, offset, spent }) = *state else { return None };
        if start.elapsed() + spent < self.timeout.saturating_add(GRACE) {
            return None;
        }
        let excerpt = &text[offset..text.floor_char_boundary(offset + EXCERPT_BYTES)];
        let span = statements(excerpt).next()?;
        let [start, end] = [span.start, span.end].map(|place| place + offset as u32);
        let (span, body) = (Span { start, end }, Body::Error(timeout_error(self.timeout)));
        report(Outcome { engine, span, body, form: None, note: None });
        *state = State::Rung;
        Some(offset)
    }
}

/// The error of a budget whose time is up.
pub fn timeout_error(timeout: Duration) -> Error {
    let spent = nf_core::Budget::unlimited().with_timeout(timeout).with_time_spent(timeout);
    spent.check().expect_err("all the time is spent")
}
