//! Charges a budget in batches, for loops whose steps are cheaper than one charge.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use nf_core::{Budget, Result};

const BATCH: usize = 1 << 12;

/// Counts the work and the memory of one growing result.
pub(crate) struct Meter<'b> {
    pub budget: &'b Budget,
    work: usize,
    bytes: usize,
    reserved: usize,
    /// What all parts of the result have reserved, where threads build it together.
    total: Option<&'b AtomicUsize>,
}

impl<'b> Meter<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Meter { budget, work: 0, bytes: 0, reserved: 0, total: None }
    }

    /// The meter for one part of a result.
    pub fn shared(total: &'b AtomicUsize, budget: &'b Budget) -> Self {
        Meter { total: Some(total), ..Meter::new(budget) }
    }

    #[inline]
    pub fn work(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work < BATCH { Ok(()) } else { self.settle() }
    }

    /// Accounts for `bytes` more of the result, and for the work of writing them.
    #[inline]
    pub fn store(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        self.work(bytes / 8)
    }

    /// Charges what is still owed.
    pub fn settle(&mut self) -> Result<()> {
        if self.bytes > self.reserved {
            let more = self.bytes + self.bytes / 8 - self.reserved;
            let before = self.total.map_or(self.reserved, |total| total.fetch_add(more, Relaxed));
            self.reserved += more;
            // Vectors grow by doubling, so they hold half as much again on average.
            self.budget.reserve((before + more).div_ceil(2), 3)?;
        }
        self.budget.charge(std::mem::take(&mut self.work))
    }
}
