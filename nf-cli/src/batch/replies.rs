//! Replies that are made in any order, written in the order of their requests.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::{Condvar, Mutex, PoisonError};

/// The bytes of replies that may wait behind a slow one before the workers pause.
const BACKLOG: usize = 16 << 20;

pub struct Replies<W> {
    queue: Mutex<Queue<W>>,
    drained: Condvar,
}

struct Queue<W> {
    output: W,
    next: u64,
    waiting: BTreeMap<u64, Vec<u8>>,
    bytes: usize,
}

impl<W: Write> Replies<W> {
    pub fn new(output: W) -> Replies<W> {
        let queue = Queue { output, next: 0, waiting: BTreeMap::new(), bytes: 0 };
        Replies { queue: Mutex::new(queue), drained: Condvar::new() }
    }

    /// Hands in the reply to request `number`, and writes all that are now due. The worker that
    /// holds the next one due never waits here, so the others are always released.
    pub fn deliver(&self, number: u64, mut reply: Vec<u8>) -> io::Result<()> {
        let mut queue = self.queue.lock().unwrap_or_else(PoisonError::into_inner);
        if number != queue.next {
            queue.bytes += reply.capacity();
            queue.waiting.insert(number, reply);
            drop(self.drained.wait_while(queue, |queue| queue.bytes > BACKLOG));
            return Ok(());
        }
        let was_full = queue.bytes > BACKLOG;
        let mut next = number + 1;
        while let Some(later) = queue.waiting.remove(&next) {
            queue.bytes -= later.capacity();
            reply.extend(later);
            next += 1;
        }
        queue.next = next;
        if was_full {
            self.drained.notify_all();
        }
        queue.output.write_all(&reply).and_then(|()| queue.output.flush())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reply_waits_only_for_earlier_ones() {
        let replies = Replies::new(Vec::new());
        for (number, written) in [(1, ""), (3, ""), (0, "01"), (2, "0123"), (4, "01234")] {
            replies.deliver(number, number.to_string().into()).unwrap();
            assert_eq!(replies.queue.lock().unwrap().output, written.as_bytes());
        }
    }
}
