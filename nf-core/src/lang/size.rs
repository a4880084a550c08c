//! How large a value is, in the measures that have limits.

use super::{Domain, Evaluator, Item};
use crate::{Fraction, Result};

/// The size of a value, by which a loop tells early that it would pass a limit. Each measure may
/// be too low, but never too high.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// The memory that it takes.
    pub bytes: u64,
    /// The length of its longest integer.
    pub bits: u64,
    /// What [`Domain::check_extent`](super::Domain::check_extent) limits.
    pub extent: u64,
}

impl Size {
    /// The size with these measures.
    pub fn new(bytes: usize, bits: u64, extent: usize) -> Size {
        Size { bytes: bytes as u64, bits, extent: extent as u64 }
    }

    /// The size of two parts of one value.
    pub fn plus(self, other: Size) -> Size {
        Size { bytes: self.bytes.saturating_add(other.bytes), ..self.max(other) }
    }

    /// The size of two values that may share all their memory.
    fn max(self, other: Size) -> Size {
        Size {
            bytes: self.bytes.max(other.bytes),
            bits: self.bits.max(other.bits),
            extent: self.extent.max(other.extent),
        }
    }
}

impl<V> From<&Fraction<V>> for Size {
    fn from(fraction: &Fraction<V>) -> Size {
        let terms = [fraction.numerator(), fraction.denominator()].into_iter().flat_map(|part| {
            let term = move |bits: u64| Size::new(part.term_size() + bits as usize / 8, bits, 0);
            part.coefficients().iter().map(move |coefficient| term(coefficient.bits()))
        });
        terms.fold(Size::default(), Size::plus)
    }
}

impl<D: Domain> Evaluator<'_, D> {
    /// The values of a list may share their memory, so only the largest counts.
    pub(super) fn size_of_item(&self, item: &Item<D::Value>) -> Result<Size> {
        let measure = |value| {
            let size = self.domain.size(value);
            self.budget.charge(1 + size.bytes as usize / 64).map(|()| size)
        };
        if let Item::Value(value) = item {
            return measure(value);
        }
        let (mut values, mut largest) = (Vec::new(), Size::default());
        item.collect_values(&mut values);
        for value in values {
            largest = largest.max(measure(value)?);
        }
        Ok(largest.plus(Size::new((item.size_and_depth().0 - 1) * size_of_val(item), 0, 0)))
    }
}
