//! A line on the terminal while a statement takes long.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::complain;
use crate::memory;

const DELAY: Duration = Duration::from_millis(600);
const TICK: Duration = Duration::from_millis(100);
const ERASE: &str = "\r\x1b[K";

/// Draws on standard error from a thread of its own, which ends with it.
pub struct Progress(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// The number of the statement that is running, and when it began.
    running: Option<(usize, Instant)>,
    is_drawn: bool,
}

impl Progress {
    pub fn start() -> Progress {
        let state = Arc::new(Mutex::new(State::default()));
        let watched = Arc::downgrade(&state);
        // Without the thread there is just no progress to see.
        let _ = std::thread::Builder::new().spawn(move || {
            while let Some(state) = watched.upgrade() {
                Progress(state).lock().draw();
                std::thread::sleep(TICK);
            }
        });
        Progress(state)
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts the clock for the statement `number`.
    pub fn begin(&self, number: usize) {
        self.lock().running = Some((number, Instant::now()));
    }

    /// Erases the line, so that something else can be written.
    pub fn end(&self) {
        let mut state = self.lock();
        state.running = None;
        if std::mem::take(&mut state.is_drawn) {
            complain(ERASE);
        }
    }
}

impl State {
    fn draw(&mut self) {
        let Some((number, start)) = self.running else { return };
        let elapsed = start.elapsed();
        if elapsed >= DELAY {
            let spinner =
                ['|', '/', '-', '\\'][(elapsed.as_millis() / TICK.as_millis() % 4) as usize];
            let (seconds, size) = (elapsed.as_secs_f64(), memory::held() >> 20);
            complain(&format!(
                "{ERASE}{spinner} statement {number}: {seconds:.1} s, {size} MiB (Ctrl-C stops)"
            ));
            self.is_drawn = true;
        }
    }
}
