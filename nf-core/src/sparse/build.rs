//! Polynomials from terms in any order.

use super::{Layout, Sparse, listed};
use crate::number::Integer;
use crate::ring::{Integers, Ring};
use crate::{Budget, Result, limits, sort};

/// Fewer terms than this are sorted in one step.
const LONG_SORT: usize = 1 << 17;

/// Terms on their way to a polynomial: unsorted, perhaps zero, perhaps with equal monomials.
pub(crate) struct Terms<C> {
    so_far: Sparse<C>,
    /// Where each row ends, if they are listed.
    ends: Vec<u64>,
}

impl<C> Terms<C> {
    /// Room for `count` terms with exponents up to `degree`.
    pub fn new(variables: usize, degree: u64, count: usize) -> Self {
        Terms::in_layout(Layout::new(variables, degree), count)
    }

    pub(super) fn in_layout(layout: Layout, count: usize) -> Self {
        Terms { so_far: Sparse::with_capacity(layout, count), ends: Vec::new() }
    }

    /// As [`Terms::new`], if the budget has the memory.
    pub fn within(variables: usize, degree: u64, count: usize, budget: &Budget) -> Result<Self> {
        let layout = Layout::new(variables, degree);
        // A listed term is taken to have a few powers.
        let size = 8 * if layout.is_listed() { 8 } else { layout.words() } + size_of::<C>();
        budget.reserve(count, 2 * size + 16)?;
        budget.charge(count.saturating_mul(size))?;
        Ok(Terms::in_layout(layout, count))
    }

    /// Adds `coefficient` times the product of `powers`, each a variable and its exponent.
    #[inline]
    pub fn push(&mut self, powers: impl IntoIterator<Item = (usize, u64)>, coefficient: C) {
        let Sparse { layout, exponents, coefficients } = &mut self.so_far;
        if layout.is_listed() {
            return self.push_row(&listed::row(powers), coefficient);
        }
        let start = exponents.len();
        exponents.resize(start + layout.words(), 0);
        let words = &mut exponents[start..];
        for (variable, exponent) in powers {
            debug_assert!(variable < layout.variables() && exponent <= layout.capacity());
            layout.raise(words, variable, exponent);
        }
        coefficients.push(coefficient);
    }

    /// Adds a term whose monomial is in the layout already.
    #[inline(always)]
    pub(super) fn push_row(&mut self, words: &[u64], coefficient: C) {
        self.so_far.push(words, coefficient);
        if self.so_far.layout.is_listed() {
            self.ends.push(self.so_far.exponents.len() as u64);
        }
    }

    /// The polynomial, where the terms came in order and none is zero.
    #[inline]
    pub fn in_order(self) -> Sparse<C> {
        let polynomial = self.unsorted();
        debug_assert!(polynomial.is_descending());
        polynomial
    }

    #[inline]
    fn unsorted(mut self) -> Sparse<C> {
        if !self.ends.is_empty() {
            self.so_far.exponents.reserve_exact(self.ends.len());
            self.so_far.exponents.extend_from_slice(&self.ends);
        }
        self.so_far
    }

    /// The sum of the terms.
    pub fn sum_in<R: Ring<Element = C>>(self, ring: &R) -> Sparse<C> {
        self.sorted(|total, term| *total = ring.add(total, &term), |total| ring.is_zero(total))
    }

    /// The polynomial, where no two terms have the same monomial and none is zero.
    pub fn distinct(self) -> Sparse<C> {
        self.sorted(|_, _| unreachable!("the monomials are distinct"), |_| false)
    }

    /// As [`Terms::distinct`], in steps that a deadline can interrupt.
    pub fn distinct_within(self, budget: &Budget) -> Result<Sparse<C>>
    where
        C: Clone,
    {
        if self.so_far.len() < LONG_SORT {
            return Ok(self.distinct());
        }
        let terms = self.unsorted();
        if terms.is_descending() {
            return Ok(terms);
        }
        budget.reserve(terms.len(), terms.term_size() + 24)?;
        let key = |index: usize| (terms.row(index).first().copied().unwrap_or(0), index);
        let mut order: Vec<(u64, usize)> = (0..terms.len()).map(key).collect();
        let descending = |a: &(u64, usize), b: &(u64, usize)| {
            b.0.cmp(&a.0).then_with(|| terms.row(b.1).cmp(terms.row(a.1)))
        };
        sort::sort_by(&mut order, 4, &descending, budget)?;
        let mut result = Terms::in_layout(terms.layout, terms.len());
        for (_, index) in order {
            budget.charge(32)?;
            result.push_row(terms.row(index), terms.coefficients[index].clone());
        }
        Ok(result.in_order())
    }

    fn sorted(self, add: impl Fn(&mut C, C), is_zero: impl Fn(&C) -> bool) -> Sparse<C> {
        let terms = self.unsorted();
        if terms.is_descending() && !terms.coefficients.iter().any(&is_zero) {
            return terms;
        }
        let Sparse { layout, exponents, coefficients } = terms;
        let count = coefficients.len();
        let row = |index: usize| layout.row(&exponents, count, index);
        let mut order: Vec<(u64, usize, C)> = coefficients
            .into_iter()
            .enumerate()
            .map(|(index, c)| (row(index).first().copied().unwrap_or(0), index, c))
            .collect();
        // The stable sort merges the sorted runs that sums of polynomials consist of.
        match layout.words() {
            1 => order.sort_by_key(|term| std::cmp::Reverse(term.0)),
            _ => order.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| row(b.1).cmp(row(a.1)))),
        }
        let mut result = Terms::in_layout(layout, count);
        let mut order = order.into_iter().peekable();
        while let Some((first, index, mut total)) = order.next() {
            while let Some((.., term)) = order.next_if(|next| {
                next.0 == first && (layout.words() == 1 || row(next.1) == row(index))
            }) {
                add(&mut total, term);
            }
            if !is_zero(&total) {
                result.push_row(
                    if layout.words() == 1 { std::slice::from_ref(&first) } else { row(index) },
                    total,
                );
            }
        }
        result.in_order()
    }
}

impl<C> Sparse<C> {
    fn is_descending(&self) -> bool {
        (1..self.len()).all(|index| self.row(index - 1) > self.row(index))
    }

    /// The sum of `terms`, each an exponent for every variable and a coefficient.
    ///
    /// # Panics
    /// If a term has another number of exponents.
    pub fn from_terms_in<R: Ring<Element = C>, E: AsRef<[u64]>>(
        variables: usize,
        terms: impl IntoIterator<Item = (E, C)>,
        ring: &R,
    ) -> Result<Self> {
        let terms: Vec<(E, C)> = terms.into_iter().collect();
        let degree =
            terms.iter().flat_map(|(exponents, _)| exponents.as_ref()).copied().max().unwrap_or(0);
        if degree > limits::EXPONENT {
            return Err(limits::exponent_error());
        }
        let mut result = Terms::new(variables, degree, terms.len());
        for (exponents, coefficient) in terms {
            assert_eq!(
                exponents.as_ref().len(),
                variables,
                "a term needs an exponent for each variable"
            );
            result.push(exponents.as_ref().iter().copied().enumerate(), coefficient);
        }
        Ok(result.sum_in(ring))
    }
}

impl Sparse<Integer> {
    /// See [`Sparse::from_terms_in`].
    pub fn from_terms<E: AsRef<[u64]>>(
        variables: usize,
        terms: impl IntoIterator<Item = (E, Integer)>,
    ) -> Result<Self> {
        Sparse::from_terms_in(variables, terms, &Integers)
    }

    /// A constant, as a polynomial in this many variables.
    pub fn constant(variables: usize, value: impl Into<Integer>) -> Self {
        Sparse::term(variables, &[], value.into())
    }

    /// The variable with this index.
    ///
    /// # Panics
    /// If there is none.
    pub fn variable(variables: usize, index: usize) -> Self {
        assert!(index < variables, "there is no such variable");
        Sparse::term(variables, &[(index, 1)], Integer::ONE)
    }

    /// One term, from powers of distinct variables.
    pub(crate) fn term(variables: usize, powers: &[(usize, u64)], coefficient: Integer) -> Self {
        let mut terms =
            Terms::new(variables, powers.iter().map(|power| power.1).max().unwrap_or(0), 1);
        if !coefficient.is_zero() {
            terms.push(powers.iter().copied(), coefficient);
        }
        terms.in_order()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<&Integer> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// Whether this is the constant 1.
    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(Integer::is_one)
    }

    /// The coefficient of the greatest monomial, or 0.
    pub fn leading_coefficient(&self) -> &Integer {
        self.coefficients.first().unwrap_or(const { &Integer::ZERO })
    }
}
