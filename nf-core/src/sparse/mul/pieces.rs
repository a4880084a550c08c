//! Making a product in pieces, on several threads, and joining them in order.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::sparse::{Layout, Sparse};
use crate::{Budget, Result};

/// The work in one piece: enough to pay for handing it to a thread.
pub(super) const PIECE_WORK: usize = 1 << 16;

/// Joins the pieces `0..count`, each of which `fill` adds to an empty polynomial with the help
/// of a thread's own `scratch`. A term takes `spilled_size` bytes beyond its place.
///
/// A piece is appended as soon as those before it are, so the product is never held twice.
pub(super) fn join<C: Send, S>(
    layout: Layout,
    count: usize,
    spilled_size: usize,
    budget: &Budget,
    scratch: impl Fn() -> S + Sync,
    fill: impl Fn(&mut S, usize, &mut Sparse<C>) -> Result<()> + Sync,
) -> Result<Sparse<C>> {
    let mut only = Sparse::empty(layout);
    if count == 1 {
        return fill(&mut scratch(), 0, &mut only).map(|()| only);
    }
    let term_size = only.term_size() + spilled_size;
    let whole = Whole { exponents: Vec::new(), coefficients: Vec::new(), pieces: 0 };
    let (next, ready, joined) =
        (AtomicUsize::new(0), Mutex::new(BTreeMap::new()), Mutex::new(whole));
    let append_ready = |whole: &mut Whole<C>| {
        while let Some(piece) = take(&ready, whole.pieces) {
            whole.append(piece, term_size, budget)?;
        }
        Ok(())
    };
    let work = || {
        let (mut scratch, mut expected) = (scratch(), 0);
        loop {
            let index = next.fetch_add(1, Relaxed);
            if index >= count {
                return Ok(());
            }
            let mut piece = Sparse::with_capacity(layout, expected);
            fill(&mut scratch, index, &mut piece)?;
            expected = piece.len() + piece.len() / 4;
            let waiting = {
                let mut ready = ready.lock().expect("no thread panics");
                ready.insert(index, piece);
                ready.len()
            };
            // Leave the appending to a thread that is at it, unless it has fallen behind.
            if let Some(mut joined) =
                if waiting > 64 { joined.lock().ok() } else { joined.try_lock().ok() }
            {
                append_ready(&mut joined)?;
            }
        }
    };
    let stop_all = |_: &_| _ = next.fetch_max(count, Relaxed);
    match count {
        ..4 => work()?,
        _ => (0..rayon::current_num_threads().min(count))
            .into_par_iter()
            .try_for_each(|_| work().inspect_err(stop_all))?,
    }
    let mut joined = joined.into_inner().expect("no thread panics");
    append_ready(&mut joined)?;
    Ok(Sparse {
        layout,
        exponents: joined.exponents.into(),
        coefficients: joined.coefficients.into(),
    })
}

/// The pieces that have been joined.
struct Whole<C> {
    exponents: Vec<u64>,
    coefficients: Vec<C>,
    pieces: usize,
}

impl<C> Whole<C> {
    fn append(&mut self, piece: Sparse<C>, term_size: usize, budget: &Budget) -> Result<()> {
        let length = self.coefficients.len();
        if length + piece.len() > self.coefficients.capacity() {
            let extra = piece.len().max(length / 2);
            budget.reserve(length + extra, term_size)?;
            self.coefficients.reserve_exact(extra);
            self.exponents.reserve_exact(extra * piece.layout.words());
        }
        self.exponents.extend_from_slice(&piece.exponents);
        self.coefficients.append(&mut piece.coefficients.into_vec());
        self.pieces += 1;
        Ok(())
    }
}

fn take<T>(ready: &Mutex<BTreeMap<usize, T>>, index: usize) -> Option<T> {
    ready.lock().expect("no thread panics").remove(&index)
}
