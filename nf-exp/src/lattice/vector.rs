//! Sparse integer vectors.

use nf_core::number::Integer;

/// The entries that are not zero, by ascending column.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Vector(pub(super) Vec<(usize, Integer)>);

impl Vector {
    /// The sum of entries in any order.
    pub(super) fn from_entries(mut entries: Vec<(usize, Integer)>) -> Vector {
        entries.sort_by_key(|entry| entry.0);
        entries.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 += &next.1;
            }
            next.0 == kept.0
        });
        entries.retain(|entry| !entry.1.is_zero());
        Vector(entries)
    }

    /// `start` plus the given multiples.
    pub(super) fn combination<'a>(
        start: &Vector,
        multiples: impl IntoIterator<Item = (Integer, &'a Vector)>,
    ) -> Vector {
        let mut entries = Vec::with_capacity(2 * start.0.len() + 4);
        entries.extend_from_slice(&start.0);
        for (factor, vector) in multiples {
            entries.extend(vector.0.iter().map(|(column, entry)| (*column, entry * &factor)));
        }
        Vector::from_entries(entries)
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: &Integer, other: &Vector) -> Vector {
        Vector::combination(self, [(factor.clone(), other)])
    }

    /// The first entry that is not zero, and its column.
    pub(super) fn pivot(&self) -> Option<&(usize, Integer)> {
        self.0.first()
    }

    /// About the work of taking a multiple.
    pub(super) fn words(&self) -> usize {
        16 + self.0.iter().map(|entry| 8 + entry.1.words().pow(2)).sum::<usize>()
    }
}
