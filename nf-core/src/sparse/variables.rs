//! Changes of variables that map monomials to monomials: repacking, renumbering, and shifting or
//! scaling the exponents.

use std::borrow::Cow;

use super::{Layout, Sparse, Terms, listed};
use crate::number::gcd_words;
use crate::{Budget, Result, limits};

impl<C: Clone> Sparse<C> {
    /// The same polynomial in `layout`, which must hold it.
    pub(super) fn repacked(&self, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.rewritten(layout.variables(), layout.capacity(), |power| power).in_order())
    }

    /// As `repacked`, if the budget has the memory: wider fields may take many times as much.
    pub(super) fn repacked_within(&self, layout: Layout, budget: &Budget) -> Result<Cow<'_, Self>> {
        if layout != self.layout {
            budget.reserve(self.len(), 8 * layout.words() + size_of::<C>())?;
            budget.charge(self.len() * (16 + layout.words()))?;
        }
        Ok(self.repacked(layout))
    }

    /// The polynomial in `variables` variables, with each one that occurs renumbered to
    /// `place(variable)`.
    ///
    /// # Panics
    /// If two of them get the same place, or one a place out of range.
    pub fn renumbered(&self, variables: usize, place: impl Fn(usize) -> usize) -> Self {
        let mut places: smallvec::SmallVec<[usize; 8]> =
            self.occurring().into_iter().map(&place).collect();
        places.sort_unstable();
        assert!(
            places.is_sorted_by(|a, b| a < b) && places.last().is_none_or(|&last| last < variables),
            "the places must be distinct and in range"
        );
        self.rewritten(variables, self.max_degree(), |(variable, exponent)| {
            (place(variable), exponent)
        })
        .distinct()
    }

    /// As [`Sparse::renumbered`], within a budget, for places that are known to be right.
    pub(crate) fn renumbered_within(
        &self,
        variables: usize,
        place: impl Fn(usize) -> usize,
        budget: &Budget,
    ) -> Result<Self> {
        let degree = self.max_degree();
        let layout = Layout::new(variables, degree);
        let words = match layout.is_listed() {
            true => 2 * self.all_powers().count() + 3 * self.len(),
            false => (layout.words() + 2) * self.len(),
        };
        budget.reserve(words, 8)?;
        budget.charge(words + 14 * self.len())?;
        self.rewritten(variables, degree, |(variable, exponent)| (place(variable), exponent))
            .distinct_within(budget)
    }

    /// The product with the monomial that has these exponents.
    pub fn mul_monomial(&self, exponents: &[u64]) -> Result<Self> {
        let degree = largest(self.degrees().iter().zip(exponents).map(|(a, b)| a.checked_add(*b)))?;
        let layout = self.layout.wider(Layout::new(self.variables(), degree));
        Ok(self.repacked(layout).into_owned().shifted(exponents, u64::wrapping_add))
    }

    /// The quotient by the monomial that has these exponents.
    ///
    /// # Panics
    /// If it does not divide every term; see [`Sparse::lowest_degrees`].
    pub fn div_monomial(&self, exponents: &[u64]) -> Self {
        assert!(
            self.is_zero() || self.lowest_degrees().iter().zip(exponents).all(|(a, b)| a >= b),
            "the monomial must divide every term"
        );
        self.clone().shifted(exponents, u64::wrapping_sub)
    }

    pub(super) fn shifted(mut self, exponents: &[u64], apply: impl Fn(u64, u64) -> u64) -> Self {
        if self.is_zero() || exponents.iter().all(|&exponent| exponent == 0) {
            return self;
        }
        if self.layout.is_listed() {
            let shift = listed::row(exponents.iter().copied().enumerate());
            let mut terms = Terms::in_layout(self.layout, self.len());
            for (index, c) in self.coefficients.iter().enumerate() {
                terms.push_row(&listed::merged(self.row(index), &shift, &apply), c.clone());
            }
            return terms.in_order();
        }
        let mut shift = vec![0; self.layout.words()];
        exponents
            .iter()
            .enumerate()
            .for_each(|(variable, &exponent)| self.layout.raise(&mut shift, variable, exponent));
        for row in self.exponents.chunks_exact_mut(shift.len()) {
            row.iter_mut().zip(&shift).for_each(|(word, &by)| *word = apply(*word, by));
        }
        self
    }

    /// For each variable the gcd of its exponents, which is 0 if it does not occur.
    pub fn strides(&self) -> Vec<u64> {
        let (mut strides, mut unsettled) = (vec![0; self.variables()], self.occurring().len());
        for (monomial, _) in self.terms() {
            for (variable, exponent) in monomial.powers() {
                if strides[variable] != 1 {
                    strides[variable] = gcd_words(strides[variable], exponent);
                    unsettled -= usize::from(strides[variable] == 1);
                }
            }
            if unsettled == 0 {
                break;
            }
        }
        strides
    }

    /// Divides the exponents of each variable by its stride, which must divide them all.
    pub fn deflated(&self, strides: &[u64]) -> Self {
        self.rewritten(self.variables(), self.max_degree(), |(variable, exponent)| {
            (variable, exponent / strides[variable])
        })
        .distinct()
    }

    /// Multiplies the exponents of each variable that occurs by its stride, which must not be 0.
    pub fn inflated(&self, strides: &[u64]) -> Result<Self> {
        let degree = largest(self.degrees().iter().zip(strides).map(|(a, b)| a.checked_mul(*b)))?;
        Ok(self
            .rewritten(self.variables(), degree, |(variable, exponent)| {
                (variable, exponent * strides[variable])
            })
            .distinct())
    }

    fn rewritten(
        &self,
        variables: usize,
        degree: u64,
        image: impl Fn((usize, u64)) -> (usize, u64),
    ) -> Terms<C> {
        let mut terms = Terms::new(variables, degree, self.len());
        for (monomial, coefficient) in self.terms() {
            terms.push(monomial.powers().map(&image), coefficient.clone());
        }
        terms
    }
}

/// The largest of some exponents, where `None` is one that overflowed.
pub(super) fn largest(mut exponents: impl Iterator<Item = Option<u64>>) -> Result<u64> {
    let largest = exponents.try_fold(0, |largest, exponent| Some(exponent?.max(largest)));
    largest.filter(|&exponent| exponent <= limits::EXPONENT).ok_or_else(limits::exponent_error)
}
