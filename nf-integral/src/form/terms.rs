//! Lists of terms, and sums that collect like terms.

use nf_core::number::Rational;
use nf_core::{Budget, Result};

use super::{EMPTY, Word, coefficient};
use crate::limits::check_count;
use crate::monomial::{self, Power};
use crate::store::{Index, Meter};

/// `coefficient * monomial * word`.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a> {
    pub monomial: &'a [Power],
    pub word: Word,
    pub coefficient: &'a Rational,
}

/// Terms in the order in which they came, with their monomials end to end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    powers: Vec<Power>,
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
struct Entry {
    end: u32,
    word: Word,
    coefficient: Rational,
}

impl Terms {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Term<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.entries[before].end);
        let Entry { end, word, ref coefficient } = self.entries[index];
        Term { monomial: &self.powers[start as usize..end as usize], word, coefficient }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Term<'_>> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    pub(super) fn push(&mut self, monomial: &[Power], word: Word, coefficient: Rational) {
        self.powers.extend_from_slice(monomial);
        self.entries.push(Entry { end: self.powers.len() as u32, word, coefficient });
    }

    /// Adds a term that is like no other, and accounts for it.
    #[inline]
    pub fn store(
        &mut self,
        monomial: &[Power],
        word: Word,
        coefficient: Rational,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let digits = 8 * coefficient::words(&coefficient);
        meter.store(size_of::<Entry>() + size_of_val(monomial) + digits)?;
        check_count(self.powers.len().max(self.len()) + monomial.len())?;
        self.push(monomial, word, coefficient);
        Ok(())
    }

    /// Adds terms whose words, other than the empty one, are numbered `shift` too low.
    pub(super) fn append(&mut self, other: Terms, shift: Word) -> Result<()> {
        check_count((self.powers.len() + other.powers.len()).max(self.len() + other.len()))?;
        let start = self.powers.len() as u32;
        self.powers.extend(other.powers);
        self.entries.extend(other.entries.into_iter().map(|entry| Entry {
            end: entry.end + start,
            word: if entry.word == EMPTY { EMPTY } else { entry.word + shift },
            ..entry
        }));
        Ok(())
    }

    pub(super) fn powers(&self) -> &[Power] {
        &self.powers
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.powers[..]) + size_of_val(&self.entries[..])
    }

    pub(super) fn words_mut(&mut self) -> impl Iterator<Item = &mut Word> {
        self.entries.iter_mut().map(|entry| &mut entry.word)
    }

    pub(super) fn coefficients_mut(&mut self) -> impl Iterator<Item = &mut Rational> {
        self.entries.iter_mut().map(|entry| &mut entry.coefficient)
    }

    pub(super) fn monomials_mut(&mut self) -> impl Iterator<Item = &mut [Power]> {
        let (mut rest, mut start) = (&mut self.powers[..], 0);
        self.entries.iter().filter_map(move |entry| {
            rest.split_off_mut(..(entry.end - std::mem::replace(&mut start, entry.end)) as usize)
        })
    }

    fn drop_zeros(&mut self) {
        let (mut start, mut kept) = (0, 0);
        self.entries.retain_mut(|entry| {
            let monomial = std::mem::replace(&mut start, entry.end as usize)..entry.end as usize;
            if entry.coefficient.is_zero() {
                return false;
            }
            if kept != monomial.start {
                self.powers.copy_within(monomial.clone(), kept);
            }
            kept += monomial.len();
            entry.end = kept as u32;
            true
        });
        self.powers.truncate(kept);
        if self.entries.capacity() > 4 * self.entries.len() + 16 {
            self.entries.shrink_to_fit();
            self.powers.shrink_to_fit();
        }
    }
}

/// A sum under way. A term keeps its place, even while its coefficient is zero.
pub(super) struct Sum<'b> {
    pub terms: Terms,
    index: Index,
    meter: Meter<'b>,
}

impl<'b> Sum<'b> {
    /// An empty sum with room for `count` terms, which is no more than its inputs have.
    pub fn with_capacity(count: usize, budget: &'b Budget) -> Self {
        let terms = Terms { powers: Vec::new(), entries: Vec::with_capacity(count) };
        Sum { terms, index: Index::with_capacity(count), meter: Meter::new(budget) }
    }

    /// Adds a term, and gives its place.
    #[inline]
    pub fn add(&mut self, monomial: &[Power], word: Word, coefficient: Rational) -> Result<usize> {
        let hash = monomial::hash(word.into(), monomial);
        let place = self.index.number(hash, self.terms.len() as u32, |place| {
            let term = self.terms.get(place as usize);
            term.word == word && term.monomial == monomial
        }) as usize;
        self.meter.work(16 + 4 * monomial.len())?;
        match self.terms.entries.get_mut(place) {
            Some(Entry { coefficient: total, .. }) => {
                *total = coefficient::add(total, &coefficient, self.meter.budget)?;
            }
            None => self.terms.store(monomial, word, coefficient, &mut self.meter)?,
        }
        Ok(place)
    }

    /// Takes the coefficient at `place`, and leaves zero.
    pub fn take(&mut self, place: usize) -> Rational {
        std::mem::take(&mut self.terms.entries[place].coefficient)
    }

    pub fn finish(mut self) -> Result<Terms> {
        self.terms.drop_zeros();
        self.meter.settle().map(|()| self.terms)
    }
}
