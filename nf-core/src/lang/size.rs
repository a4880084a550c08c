//! How large a value is, in the measures that have limits.

use crate::Fraction;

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
    pub(super) fn max(self, other: Size) -> Size {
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
