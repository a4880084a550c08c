//! Exponents packed into words, so that monomials multiply by adding words and compare as slices.
//!
//! Each exponent has a field of the same width, whose top bit is clear. That guard bit shows an
//! overflow after a sum, and a borrow after a difference. In very many variables there are no
//! fields, and monomials are [listed](super::listed).

use std::cmp::Ordering;
use std::fmt;

/// Where each variable's exponent lies. Variable 0 is at the top of word 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    variables: u32,
    words: u32,
    bits: u8,
    per_word: u8,
}

impl Layout {
    /// The most variables that get fields. A term then takes at least 16 words, as a listed one in
    /// eight variables does.
    pub const PACKED_VARIABLES: usize = 512;

    /// The fewest words that hold exponents up to `degree`, with fields as wide as they allow:
    /// that way most polynomials in the same variables share a layout.
    pub fn new(variables: usize, degree: u64) -> Layout {
        debug_assert!(degree <= crate::limits::EXPONENT);
        let variables = u32::try_from(variables).expect("the variables number under 2^32");
        if variables as usize > Layout::PACKED_VARIABLES {
            return Layout { variables, words: 0, bits: 64, per_word: 0 };
        }
        let needed = 65 - (degree | 1).leading_zeros();
        let (words, per_word) = if variables.saturating_mul(needed) <= 64 {
            (1, variables.max(1))
        } else {
            let words = variables.div_ceil(64 / needed);
            (words, variables.div_ceil(words))
        };
        Layout { variables, words, bits: (64 / per_word) as u8, per_word: per_word as u8 }
    }

    #[inline]
    pub fn variables(self) -> usize {
        self.variables as usize
    }

    #[inline]
    pub fn words(self) -> usize {
        self.words as usize
    }

    /// Whether monomials are listed. They then have no fixed number of words, and no fields.
    #[inline]
    pub fn is_listed(self) -> bool {
        self.words == 0
    }

    pub fn bits(self) -> u32 {
        self.bits.into()
    }

    /// The largest exponent that fits.
    #[inline]
    pub fn capacity(self) -> u64 {
        (1 << (self.bits - 1)) - 1
    }

    /// The one of two layouts that holds all that either does.
    pub fn wider(self, other: Layout) -> Layout {
        assert_eq!(
            self.variables, other.variables,
            "the operands differ in their number of variables"
        );
        if self.bits >= other.bits { self } else { other }
    }

    /// The guard bits of one word.
    #[inline]
    pub fn guards(self) -> u64 {
        (1..=self.per_word).fold(0, |mask, field| mask | 1 << (field * self.bits - 1))
    }

    /// The word that holds a variable's field, and how far up it lies.
    #[inline]
    pub fn place(self, variable: usize) -> (usize, u32) {
        let per_word = usize::from(self.per_word);
        let (word, field) = if variable < per_word {
            (0, variable)
        } else {
            (variable / per_word, variable % per_word)
        };
        (word, (per_word - 1 - field) as u32 * self.bits())
    }

    /// Multiplies the monomial in `words` by a power of `variable`.
    #[inline]
    pub fn raise(self, words: &mut [u64], variable: usize, exponent: u64) {
        let (word, shift) = self.place(variable);
        words[word] += exponent << shift;
    }

    /// The words of monomial `index`, among the `exponents` of `count` terms.
    #[inline]
    pub fn row(self, exponents: &[u64], count: usize, index: usize) -> &[u64] {
        if self.is_listed() {
            let ends = &exponents[exponents.len() - count..];
            let start = index.checked_sub(1).map_or(0, |before| ends[before]);
            return &exponents[start as usize..ends[index] as usize];
        }
        &exponents[index * self.words()..][..self.words()]
    }

    #[inline]
    pub fn view(self, words: &[u64]) -> Monomial<'_> {
        Monomial { layout: self, words }
    }
}

/// The exponents of one term of a [`Sparse`](super::Sparse). Their order is lexicographic.
#[derive(Clone, Copy)]
pub struct Monomial<'a> {
    layout: Layout,
    words: &'a [u64],
}

impl<'a> Monomial<'a> {
    /// The exponent of one variable.
    #[inline]
    pub fn exponent(self, variable: usize) -> u64 {
        if self.layout.is_listed() {
            let pairs = self.words.as_chunks::<2>().0;
            let found = pairs.binary_search_by_key(&variable, |pair| !pair[0] as usize);
            return found.map_or(0, |place| pairs[place][1]);
        }
        let (word, shift) = self.layout.place(variable);
        self.words[word] >> shift & self.layout.capacity()
    }

    /// The exponent of each variable in turn.
    pub fn exponents(self) -> impl ExactSizeIterator<Item = u64> + 'a {
        (0..self.layout.variables()).map(move |variable| self.exponent(variable))
    }

    /// The variables that occur, in order, with their exponents. It skips empty words.
    #[inline]
    pub fn powers(self) -> impl Iterator<Item = (usize, u64)> + Clone + 'a {
        let Monomial { layout, words } = self;
        let (bits, per_word) = (layout.bits(), usize::from(layout.per_word));
        let (mut rest, mut unread, mut variable) = (0u64, 0, 0);
        std::iter::from_fn(move || {
            if layout.is_listed() {
                unread += 2;
                return words.get(unread - 2..unread).map(|pair| (!pair[0] as usize, pair[1]));
            }
            loop {
                while rest == 0 {
                    rest = *words.get(unread)? << (64 - bits * per_word as u32);
                    (variable, unread) = (unread * per_word, unread + 1);
                }
                let exponent = rest >> (64 - bits);
                (rest, variable) = (rest << (bits - 1) << 1, variable + 1);
                if exponent != 0 {
                    return Some((variable - 1, exponent));
                }
            }
        })
    }

    /// The sum of the exponents.
    pub fn degree(self) -> u128 {
        self.powers().map(|(_, exponent)| u128::from(exponent)).sum()
    }
}

impl Ord for Monomial<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.layout == other.layout {
            self.words.cmp(other.words)
        } else {
            self.exponents().cmp(other.exponents())
        }
    }
}

impl PartialOrd for Monomial<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Monomial<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Monomial<'_> {}

impl fmt::Debug for Monomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.exponents().collect::<Vec<_>>())
    }
}

/// Calls a function that is generic in the words of a monomial, where 0 stands for any number:
/// the loops over one or two words are then unrolled.
macro_rules! for_width {
    ($layout:expr, $function:ident::<_ $(, $rest:ty)*>($($argument:expr),* $(,)?)) => {
        match $layout.words() {
            1 => $function::<1 $(, $rest)*>($($argument),*),
            2 => $function::<2 $(, $rest)*>($($argument),*),
            _ => $function::<0 $(, $rest)*>($($argument),*),
        }
    };
}
pub(super) use for_width;

/// The words of a monomial, as a constant where [`for_width`] has made it one.
#[inline(always)]
pub(super) fn width<const W: usize>(words: usize) -> usize {
    if W == 0 { words } else { W }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check;

    #[test]
    fn exponents_come_back_as_they_were_packed() {
        fn property(exponents: Vec<u64>, shift: u8) {
            let exponents: Vec<u64> = exponents.iter().map(|e| e >> (1 + shift % 63)).collect();
            let layout = Layout::new(exponents.len(), exponents.iter().copied().max().unwrap_or(0));
            let mut words = vec![0; layout.words()];
            exponents.iter().enumerate().for_each(|(v, &e)| layout.raise(&mut words, v, e));
            assert!(words.iter().all(|word| word & layout.guards() == 0));
            assert!(layout.view(&words).exponents().eq(exponents.iter().copied()));
            assert!(
                layout
                    .view(&words)
                    .powers()
                    .eq(exponents.into_iter().enumerate().filter(|p| p.1 != 0))
            );
        }
        check(property as fn(_, _));
    }
}
