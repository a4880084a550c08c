//! Degrees, found a word at a time.

use smallvec::{SmallVec, smallvec};

use super::{Sparse, listed};

/// A packed monomial.
pub(super) type Packed = SmallVec<[u64; 2]>;

impl<C> Sparse<C> {
    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<u64> {
        if self.layout.is_listed() {
            let mut degrees = vec![0; self.variables()];
            self.all_powers().for_each(|(v, exponent)| degrees[v] = degrees[v].max(exponent));
            return degrees;
        }
        self.layout.view(&self.highest()).exponents().collect()
    }

    /// The lowest exponent of each variable: the greatest monomial that divides the polynomial.
    pub fn lowest_degrees(&self) -> Vec<u64> {
        if self.layout.is_listed() {
            let rows = (0..self.len()).map(|index| listed::Row::from(self.row(index)));
            let lowest = rows.reduce(|a, b| listed::merged(&a, &b, u64::min)).unwrap_or_default();
            return self.layout.view(&lowest).exponents().collect();
        }
        self.layout.view(&self.lowest()).exponents().collect()
    }

    /// The highest exponent of one variable.
    pub fn degree(&self, variable: usize) -> u64 {
        self.terms().map(|(monomial, _)| monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// The highest sum of exponents.
    pub fn total_degree(&self) -> u128 {
        self.terms().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// The highest exponent of any variable.
    pub(crate) fn max_degree(&self) -> u64 {
        if self.layout.is_listed() {
            return self.all_powers().map(|power| power.1).max().unwrap_or(0);
        }
        self.layout.view(&self.highest()).powers().map(|power| power.1).max().unwrap_or(0)
    }

    /// The variables that occur, in order.
    pub(crate) fn occurring(&self) -> SmallVec<[usize; 8]> {
        if self.layout.is_listed() {
            let mut variables: SmallVec<_> = self.all_powers().map(|power| power.0).collect();
            variables.sort();
            variables.dedup();
            return variables;
        }
        self.layout.view(&self.fold_words(|a, b| a | b)).powers().map(|power| power.0).collect()
    }

    /// The powers in all the terms.
    pub(super) fn all_powers(&self) -> impl Iterator<Item = (usize, u64)> {
        self.terms().flat_map(|(monomial, _)| monomial.powers())
    }

    /// The least common multiple of the monomials.
    pub(super) fn highest(&self) -> Packed {
        let at_least = self.comparer();
        self.fold_words(|a, b| b ^ ((a ^ b) & at_least(a, b)))
    }

    /// The greatest common divisor of the monomials.
    pub(super) fn lowest(&self) -> Packed {
        let at_least = self.comparer();
        self.fold_words(|a, b| a ^ ((a ^ b) & at_least(a, b)))
    }

    /// A function that gives ones in the fields where one word is at least another.
    fn comparer(&self) -> impl Fn(u64, u64) -> u64 + use<C> {
        let (guards, shift) = (self.layout.guards(), self.layout.bits() - 1);
        move |a, b| {
            let kept = ((a | guards) - b) & guards;
            kept - (kept >> shift)
        }
    }

    fn fold_words(&self, join: impl Fn(u64, u64) -> u64) -> Packed {
        if self.layout.words() == 1 {
            return smallvec![self.exponents.iter().copied().reduce(join).unwrap_or(0)];
        }
        let mut rows = self.rows();
        let mut result =
            rows.next().map_or_else(|| smallvec![0; self.layout.words()], Packed::from_slice);
        for row in rows {
            result.iter_mut().zip(row).for_each(|(total, &word)| *total = join(*total, word));
        }
        result
    }
}
