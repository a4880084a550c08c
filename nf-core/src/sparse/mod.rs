//! Sparse polynomials in numbered variables.
//!
//! Terms are in descending lexicographic order, with variable 0 the most significant, and none
//! has a zero coefficient. Both operands of an operation have the same number of variables;
//! [`Fraction`](crate::Fraction) adds names, and variables that come and go.
//!
//! Methods that end in `_in` work over any [`Ring`](crate::ring::Ring). Their short twins are for
//! integer coefficients, and are the tuned ones.

mod add;
mod build;
mod content;
mod degrees;
mod derivative;
mod divide;
mod evaluate;
mod gcd;
mod layout;
mod listed;
mod mul;
mod pow;
mod split;
mod substitute;
mod table;
#[cfg(test)]
pub(crate) mod testing;
mod variables;

use std::fmt;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

pub(crate) use build::Terms;
pub use gcd::Gcd;
pub(crate) use layout::Layout;
pub use layout::Monomial;

/// A polynomial with coefficients `C` and packed exponents. One of a single term in few
/// variables needs no allocation, and in very many a term holds only those that occur in it.
///
/// ```
/// use nf_core::{Budget, number::Integer, sparse::Sparse};
///
/// let [x, y] = [0, 1].map(|index| Sparse::variable(2, index));
/// let square = x.add(&y).pow(2, &Budget::default())?;
/// let coefficients: Vec<i64> = square.coefficients().iter().filter_map(Integer::to_i64).collect();
/// assert_eq!(coefficients, [1, 2, 1]);
/// # Ok::<(), nf_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Sparse<C> {
    layout: Layout,
    exponents: SmallVec<[u64; 2]>,
    coefficients: SmallVec<[C; 1]>,
}

impl<C> Sparse<C> {
    /// The zero polynomial in this many variables.
    pub fn zero(variables: usize) -> Self {
        Sparse::empty(Layout::new(variables, 0))
    }

    fn empty(layout: Layout) -> Self {
        Sparse { layout, exponents: SmallVec::new(), coefficients: SmallVec::new() }
    }

    /// The number of variables, whether they occur or not.
    pub fn variables(&self) -> usize {
        self.layout.variables()
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "it is called `is_zero`")]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.exponents.iter().all(|&word| word == 0)
    }

    /// The coefficients, from the leading term down.
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// The monomial of term `index`, counting from the leading term.
    pub fn monomial(&self, index: usize) -> Monomial<'_> {
        self.layout.view(self.row(index))
    }

    /// The terms, from the leading one down.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial<'_>, &C)> + ExactSizeIterator + Clone {
        self.coefficients.iter().enumerate().map(|(index, c)| (self.monomial(index), c))
    }

    /// The polynomial with other coefficients, in any ring; `None` stands for zero.
    pub fn map_coefficients<D>(&self, mut image: impl FnMut(&C) -> Option<D>) -> Sparse<D> {
        let mut result = Terms::in_layout(self.layout, self.len());
        for (index, coefficient) in self.coefficients.iter().enumerate() {
            if let Some(coefficient) = image(coefficient) {
                result.push_row(self.row(index), coefficient);
            }
        }
        result.in_order()
    }

    fn with_capacity(layout: Layout, terms: usize) -> Self {
        Sparse {
            layout,
            exponents: SmallVec::with_capacity(terms * layout.words()),
            coefficients: SmallVec::with_capacity(terms),
        }
    }

    /// The words of a monomial, packed or listed.
    #[inline]
    fn row(&self, index: usize) -> &[u64] {
        self.layout.row(&self.exponents, self.len(), index)
    }

    #[inline]
    fn packed(&self, index: usize) -> &[u64] {
        debug_assert!(!self.layout.is_listed());
        let words = self.layout.words();
        &self.exponents[index * words..][..words]
    }

    #[inline]
    fn rows(&self) -> std::slice::ChunksExact<'_, u64> {
        self.exponents.chunks_exact(self.layout.words())
    }

    #[inline(always)]
    fn push(&mut self, words: &[u64], coefficient: C) {
        match *words {
            [word] => self.exponents.push(word),
            _ => self.exponents.extend_from_slice(words),
        }
        self.coefficients.push(coefficient);
    }

    /// The bytes that the terms of both take in one polynomial, where packed ones take the wider
    /// fields.
    pub(crate) fn size_with(&self, other: &Self) -> usize {
        match self.layout.is_listed() {
            true => self.len() * self.term_size() + other.len() * other.term_size(),
            false => (self.len() + other.len()) * self.term_size().max(other.term_size()),
        }
    }

    /// The bytes that one term takes, without what its coefficient has allocated.
    pub(crate) fn term_size(&self) -> usize {
        let words = match self.layout.is_listed() {
            true => self.exponents.len().div_ceil(self.len().max(1)),
            false => self.layout.words(),
        };
        8 * words + size_of::<C>()
    }
}

/// The packing is not part of the value.
impl<C: PartialEq> PartialEq for Sparse<C> {
    fn eq(&self, other: &Self) -> bool {
        if self.layout == other.layout {
            return self.exponents == other.exponents && self.coefficients == other.coefficients;
        }
        self.variables() == other.variables()
            && self.len() == other.len()
            && self.terms().eq(other.terms())
    }
}

impl<C: Eq> Eq for Sparse<C> {}

impl<C: Hash> Hash for Sparse<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
        for (monomial, _) in self.terms() {
            monomial.powers().for_each(|power| power.hash(state));
            state.write_u8(0xff);
        }
    }
}

impl<C: fmt::Debug> fmt::Debug for Sparse<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.terms()).finish()
    }
}
