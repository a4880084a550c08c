//! Slices stored end to end. Row 0 is always there, is the only empty one, and takes no room.

use std::ops::Index;

/// A table of slices, numbered in the order in which they came.
#[derive(Clone, Debug)]
pub(crate) struct Rows<T> {
    items: Vec<T>,
    ends: Vec<usize>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Rows { items: Vec::new(), ends: Vec::new() }
    }
}

impl<T: Copy> Rows<T> {
    /// The number of rows, the empty one included.
    pub fn len(&self) -> u32 {
        self.ends.len() as u32 + 1
    }

    /// The number of items in all rows.
    pub fn size(&self) -> usize {
        self.items.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|row| &self[row])
    }

    /// Adds a row unless it is empty, and gives its number.
    #[inline]
    pub fn push(&mut self, row: impl IntoIterator<Item = T>) -> u32 {
        let start = self.items.len();
        self.items.extend(row);
        if self.items.len() == start {
            return 0;
        }
        self.ends.push(self.items.len());
        self.ends.len() as u32
    }

    /// Adds the rows of `other`, whose numbers grow by `self.len() - 1`.
    pub fn append(&mut self, other: &Rows<T>) {
        self.ends.extend(other.ends.iter().map(|end| end + self.items.len()));
        self.items.extend_from_slice(&other.items);
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        let (mut rest, mut start) = (&mut self.items[..], 0);
        self.ends
            .iter()
            .filter_map(move |&end| rest.split_off_mut(..end - std::mem::replace(&mut start, end)))
    }
}

impl<T> Index<u32> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: u32) -> &[T] {
        match row as usize {
            0 => &[],
            1 => &self.items[..self.ends[0]],
            row => &self.items[self.ends[row - 2]..self.ends[row - 1]],
        }
    }
}
