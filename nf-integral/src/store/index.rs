//! A hash index over keys that are stored elsewhere. It is at most half full.

/// Folds one word into a hash, of which [`Index`] reads the high half.
#[inline]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Finds the number of a key from its hash, by linear probing.
#[derive(Default)]
pub(crate) struct Index {
    /// 0, or the high half of a hash above the key's number plus 1.
    slots: Vec<u64>,
    len: usize,
}

const LEAST_SLOTS: usize = 16;

impl Index {
    pub fn with_capacity(keys: usize) -> Index {
        Index { slots: vec![0; (2 * keys + 2).max(LEAST_SLOTS)], len: 0 }
    }

    /// The number of the key that `matches` accepts; if there is none, `next` is entered for it.
    #[inline]
    pub fn number(&mut self, hash: u64, next: u32, matches: impl Fn(u32) -> bool) -> u32 {
        if 2 * self.len + 2 > self.slots.len() {
            self.grow();
        }
        let at = self.probe(hash, matches);
        if self.slots[at] == 0 {
            self.slots[at] = (hash >> 32 << 32) | u64::from(next + 1);
            self.len += 1;
        }
        self.slots[at] as u32 - 1
    }

    /// The slot of the key, or the free one where it belongs.
    #[inline]
    fn probe(&self, hash: u64, matches: impl Fn(u32) -> bool) -> usize {
        let mut at = (((hash >> 32) * self.slots.len() as u64) >> 32) as usize;
        loop {
            let slot = self.slots[at];
            if slot == 0 || ((slot ^ hash) >> 32 == 0 && matches(slot as u32 - 1)) {
                return at;
            }
            at = if at + 1 == self.slots.len() { 0 } else { at + 1 };
        }
    }

    /// Slots are nearly in the order of their hashes, so this is one sweep through memory.
    #[cold]
    fn grow(&mut self) {
        let slots = vec![0; (2 * self.slots.len()).clamp(LEAST_SLOTS, u32::MAX as usize)];
        for slot in std::mem::replace(&mut self.slots, slots) {
            if slot != 0 {
                let at = self.probe(slot, |_| false);
                self.slots[at] = slot;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_keep_their_numbers_through_growth_and_collisions() {
        let mut index = Index::default();
        for next in [None, Some(9999)] {
            for key in 0..1000 {
                let hash = mix(0, u64::from(key / 3));
                assert_eq!(index.number(hash, next.unwrap_or(key), |other| other == key), key);
            }
        }
    }
}
