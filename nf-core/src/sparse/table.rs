//! A hash table that numbers packed monomials in the order in which they come.

use super::layout::width;

/// Open addressing with linear probing, at most half full. `W` is as in `for_width`.
pub(super) struct Table<const W: usize> {
    words: usize,
    /// The number of a monomial plus one, or 0.
    slots: Vec<u32>,
    monomials: Vec<u64>,
}

impl<const W: usize> Table<W> {
    /// The bytes that an entry takes, at worst, besides its monomial.
    pub const OVERHEAD: usize = 24;

    pub fn new(words: usize, expected: usize) -> Self {
        Table {
            words,
            slots: vec![0; (2 * expected).next_power_of_two().max(8)],
            monomials: Vec::with_capacity(expected * words),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.monomials.len() / width::<W>(self.words)
    }

    #[inline]
    pub fn monomial(&self, number: usize) -> &[u64] {
        let words = width::<W>(self.words);
        &self.monomials[number * words..][..words]
    }

    /// The number of the monomial `a * b`, which is `len()` if it is new.
    #[inline(always)]
    pub fn number_of_product(&mut self, a: &[u64], b: &[u64]) -> usize {
        let words = width::<W>(self.words);
        let product = || a[..words].iter().zip(&b[..words]).map(|(a, b)| a.wrapping_add(*b));
        let mut slot = self.home(product());
        while let Some(number) = self.slots[slot].checked_sub(1) {
            if self.monomial(number as usize).iter().copied().eq(product()) {
                return number as usize;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.monomials.extend(product());
        let count = self.len();
        self.slots[slot] = u32::try_from(count).expect("memory runs out first");
        if 2 * count > self.slots.len() {
            self.grow();
        }
        count - 1
    }

    #[inline(always)]
    fn home(&self, words: impl Iterator<Item = u64>) -> usize {
        // Exponents form lattices, which a single multiplication would map to clusters.
        let hash = words.fold(0u64, |hash, word| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9)
        });
        (hash >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 2 * self.slots.len()];
        for number in 0..self.len() {
            let mut slot = self.home(self.monomial(number).iter().copied());
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = number as u32 + 1;
        }
    }
}

/// Terms that wait to be taken, greatest first, while lower ones are still being added to: the
/// remainder of a division, or the unfinished part of a power.
pub(super) struct Pending<const W: usize, C> {
    table: Table<W>,
    sums: Vec<C>,
    /// The first `sorted` monomials came in order, and need no place in the heap.
    sorted: std::ops::Range<usize>,
    heap: std::collections::BinaryHeap<(super::degrees::Packed, usize)>,
}

impl<const W: usize, C: Clone> Pending<W, C> {
    pub fn new(start: &super::Sparse<C>) -> Self {
        let words = start.layout.words();
        let (mut table, one) = (Table::new(words, start.len()), vec![0; words]);
        for row in start.rows() {
            table.number_of_product(row, &one);
        }
        Pending {
            table,
            sums: start.coefficients.to_vec(),
            sorted: 0..start.len(),
            heap: Default::default(),
        }
    }

    /// How many monomials have been met.
    pub fn len(&self) -> usize {
        self.sums.len()
    }

    /// The greatest monomial of the start that has not been taken.
    pub fn upcoming(&self) -> Option<&[u64]> {
        self.sorted.clone().next().map(|number| self.table.monomial(number))
    }

    /// The coefficient of `a * b`, which is below every monomial that has been taken.
    #[inline(always)]
    pub fn at_product(&mut self, a: &[u64], b: &[u64], zero: impl Fn() -> C) -> &mut C {
        let number = self.table.number_of_product(a, b);
        if number == self.sums.len() {
            self.sums.push(zero());
            self.heap.push((self.table.monomial(number).into(), number));
        }
        &mut self.sums[number]
    }

    /// Takes the greatest monomial, with its coefficient.
    #[inline]
    pub fn next(&mut self) -> Option<(&[u64], &mut C)> {
        let from_heap = self.heap.peek().is_some_and(|(top, _)| {
            self.sorted.is_empty() || top[..] > *self.table.monomial(self.sorted.start)
        });
        let number = if from_heap { self.heap.pop()?.1 } else { self.sorted.next()? };
        Some((self.table.monomial(number), &mut self.sums[number]))
    }
}
