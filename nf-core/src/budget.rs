//! Time, memory and cancellation. Every loop that can run long charges its work to a budget.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// The clock is read once in 2^14 units of work, which keeps it out of profiles.
const CHECK_SHIFT: u32 = 14;

/// A gauge may cost a system call, so checks read it at most this often, and reservations only so
/// many times between.
const GAUGE_MICROS: u64 = 10_000;
const FRESH_READINGS: u64 = 8;

/// What a computation may spend. The default has no deadline and 4 GiB of memory.
///
/// ```
/// use std::time::Duration;
/// use nf_core::{Budget, ErrorKind};
///
/// let budget = Budget::default().with_timeout(Duration::ZERO);
/// assert_eq!(budget.check().unwrap_err().kind(), ErrorKind::Limit);
/// ```
#[derive(Debug)]
pub struct Budget {
    start: Instant,
    timeout: Option<Duration>,
    elapsed_before: Duration,
    memory: u64,
    gauge: Option<fn() -> u64>,
    cancel: Option<Arc<AtomicBool>>,
    allowance: u64,
    spent: AtomicU64,
    gauged_at: AtomicU64,
    /// The last reading of the gauge, and the reservations that have asked for one since the last
    /// check that read it.
    in_use: AtomicU64,
    requests: AtomicU64,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget::unlimited().with_memory(4 << 30)
    }
}

impl Budget {
    /// A budget that never runs out. The fixed [`limits`](crate::limits) still hold.
    pub fn unlimited() -> Budget {
        Budget {
            start: Instant::now(),
            timeout: None,
            elapsed_before: Duration::ZERO,
            memory: isize::MAX as u64,
            gauge: None,
            cancel: None,
            allowance: u64::MAX,
            spent: AtomicU64::new(0),
            gauged_at: AtomicU64::new(0),
            in_use: AtomicU64::new(0),
            requests: AtomicU64::new(0),
        }
    }

    /// Stops the work once `timeout` has passed since the budget was made.
    pub fn with_timeout(self, timeout: Duration) -> Budget {
        Budget { timeout: Some(timeout), ..self }
    }

    /// Counts `time`, which went into the job before it got this budget, against the timeout.
    pub fn with_time_spent(self, time: Duration) -> Budget {
        Budget { elapsed_before: time, ..self }
    }

    /// Refuses any step whose estimated need is above `bytes`.
    pub fn with_memory(self, bytes: u64) -> Budget {
        Budget { memory: bytes, ..self }
    }

    /// Also holds the bytes in use, as `gauge` reports them, to the memory limit. Estimates see
    /// one step at a time; a gauge sees what many small steps add up to.
    pub fn with_memory_gauge(self, gauge: fn() -> u64) -> Budget {
        Budget { gauge: Some(gauge), ..self }
    }

    /// Stops the work when another thread sets `flag`.
    pub fn with_cancel_flag(self, flag: Arc<AtomicBool>) -> Budget {
        Budget { cancel: Some(flag), ..self }
    }

    /// The same limits with the clock started again, for the next job.
    pub fn renewed(&self) -> Budget {
        Budget {
            cancel: self.cancel.clone(),
            timeout: self.timeout,
            elapsed_before: self.elapsed_before,
            memory: self.memory,
            gauge: self.gauge,
            ..Budget::unlimited()
        }
    }

    /// Runs `job` for at most `work` units, to try a method before falling back on another.
    /// Gives `None` if the job met any limit while this budget still has time. Work is counted,
    /// not timed, so the outcome is the same on every machine.
    pub fn attempt<T>(
        &self,
        work: u64,
        job: impl FnOnce(&Budget) -> Result<T>,
    ) -> Result<Option<T>> {
        let left = self.allowance.saturating_sub(self.spent.load(Relaxed));
        let trial = Budget { start: self.start, allowance: work.min(left), ..self.renewed() };
        let outcome = job(&trial);
        let spent = trial.spent.into_inner().min(trial.allowance);
        match outcome {
            Err(error) if error.kind() == crate::ErrorKind::Limit => {
                self.charge(spent as usize + 1)?;
                self.check().map(|()| None)
            }
            outcome => self.charge(spent as usize).and(outcome).map(Some),
        }
    }

    /// Accounts for `work` units, each about one operation on a word, and stops if the budget is
    /// spent. It costs a few nanoseconds: call it once a row, not once a word.
    #[inline]
    pub fn charge(&self, work: usize) -> Result<()> {
        let work = (work as u64).min(1 << 48);
        let before = self.spent.fetch_add(work, Relaxed);
        let after = before.wrapping_add(work);
        if (before ^ after) >> CHECK_SHIFT == 0 && after <= self.allowance {
            Ok(())
        } else {
            self.check()
        }
    }

    /// Stops if the deadline has passed, the memory is used up or the work was cancelled.
    pub fn check(&self) -> Result<()> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Error::limit("the computation was interrupted"));
        }
        if self.spent.load(Relaxed) > self.allowance {
            return Err(Error::limit("the attempt used up its allowance of work"));
        }
        if self.timeout.is_none() && self.gauge.is_none() {
            return Ok(());
        }
        let elapsed = self.start.elapsed();
        if let Some(timeout) =
            self.timeout.filter(|&timeout| elapsed >= timeout.saturating_sub(self.elapsed_before))
        {
            let seconds = timeout.as_secs_f64();
            return Err(Error::limit(format!(
                "the time limit of {seconds} s has passed; --timeout raises it"
            )));
        }
        let now = elapsed.as_micros() as u64;
        if let Some(gauge) = self.gauge
            && now >= self.gauged_at.load(Relaxed) + GAUGE_MICROS
        {
            if gauge() > self.memory {
                return Err(self.memory_error());
            }
            self.gauged_at.store(now, Relaxed);
            self.requests.store(0, Relaxed);
        }
        Ok(())
    }

    /// Asks, before allocating, whether `count` things of `size` bytes each fit in memory.
    #[inline]
    pub fn reserve(&self, count: usize, size: usize) -> Result<()> {
        let bytes = (count as u64).saturating_mul(size as u64);
        let fits = match self.gauge {
            Some(gauge) if bytes > self.memory / 16 => self.fits_beside(gauge, bytes),
            _ => bytes <= self.memory,
        };
        if fits { Ok(()) } else { Err(self.memory_error()) }
    }

    /// A loop may reserve in each of its rounds, and then shares readings between them.
    fn fits_beside(&self, gauge: fn() -> u64, bytes: u64) -> bool {
        let fits = || bytes.saturating_add(self.in_use.load(Relaxed)) <= self.memory;
        if self.requests.fetch_add(1, Relaxed) < FRESH_READINGS || !fits() {
            self.in_use.store(gauge(), Relaxed);
        }
        fits()
    }

    #[cold]
    fn memory_error(&self) -> Error {
        let size = match self.memory {
            bytes if bytes % (1 << 30) == 0 => format!("{} GiB", bytes >> 30),
            bytes if bytes >= 1 << 20 => format!("{} MiB", bytes >> 20),
            bytes => format!("{bytes} bytes"),
        };
        Error::limit(format!(
            "the work would pass the memory limit of {size}; --max-memory raises it"
        ))
    }
}

/// Runs `job`, on a new piece of stack if little is left. Recursion whose depth the input decides
/// goes through here, so that it is safe on any thread.
#[inline]
pub fn grow_stack<T>(job: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, job)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_charges_add_up_to_a_check() {
        let budget = Budget::default().with_cancel_flag(Arc::new(AtomicBool::new(true)));
        let error = (0..1 << 20).try_for_each(|_| budget.charge(1)).unwrap_err();
        assert_eq!(error.message(), "the computation was interrupted");
    }

    #[test]
    fn a_reservation_counts_the_memory_in_use() {
        let budget = Budget::default().with_memory(1 << 30);
        assert!(budget.reserve(1 << 20, 1000).is_ok());
        assert!(budget.reserve(usize::MAX, 2).unwrap_err().message().contains("1 GiB"));
        assert!(budget.with_memory_gauge(|| 1 << 29).reserve(1 << 20, 1000).is_err());
    }

    #[test]
    fn an_attempt_gives_up_alone() {
        let budget = Budget::default();
        assert_eq!(budget.attempt(10, |trial| trial.charge(10)), Ok(Some(())));
        assert_eq!(budget.attempt(10, |trial| trial.charge(11)), Ok(None));
        let late = budget.with_timeout(Duration::ZERO);
        assert!(late.attempt(10, |trial| trial.charge(11)).is_err());
    }

    #[test]
    fn an_inner_attempt_cannot_outspend_the_outer() {
        let outcome =
            Budget::default().attempt(10, |outer| outer.attempt(100, |inner| inner.charge(50)));
        assert_eq!(outcome, Ok(None));
    }
}
