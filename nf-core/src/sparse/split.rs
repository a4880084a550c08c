//! The recursive view: a polynomial in some variables whose coefficients hold the others.

use std::collections::BTreeMap;

use super::degrees::Packed;
use super::{Sparse, Terms, listed};
use crate::dense::Dense;
use crate::number::Integer;
use crate::{Budget, Result};

impl<C: Clone> Sparse<C> {
    /// The polynomial as one in the distinct variables `main`: their exponents in each term, in
    /// descending lexicographic order, and its coefficient, in which they do not occur.
    pub fn coefficients_in(&self, main: &[usize]) -> Vec<(Vec<u64>, Self)> {
        let groups = self.grouped(main);
        let exponents = |key: &[u64]| {
            main.iter().map(|&variable| self.layout.view(key).exponent(variable)).collect()
        };
        let mut groups: Vec<(Vec<u64>, Self)> =
            groups.into_iter().map(|(key, coefficient)| (exponents(&key), coefficient)).collect();
        groups.sort_by(|a, b| b.0.cmp(&a.0));
        groups
    }

    /// The terms at these ascending `places`, in just the variables that occur in them, and those
    /// variables. The cost does not depend on the other terms.
    ///
    /// # Panics
    /// If a place is out of range or repeated.
    pub fn select(&self, places: &[usize]) -> (Vec<usize>, Self) {
        let powers = || places.iter().flat_map(|&place| self.monomial(place).powers());
        let mut kept: Vec<usize> = powers().map(|power| power.0).collect();
        kept.sort_unstable();
        kept.dedup();
        let degree = powers().map(|power| power.1).max().unwrap_or(0);
        let mut terms = Terms::new(kept.len(), degree, places.len());
        for &place in places {
            let powers = self.monomial(place).powers();
            let powers = powers.map(|(v, e)| (kept.partition_point(|&other| other < v), e));
            terms.push(powers, self.coefficients[place].clone());
        }
        (kept, terms.distinct())
    }

    /// The same coefficients, by their packed monomials.
    pub(super) fn grouped(&self, main: &[usize]) -> BTreeMap<Packed, Self> {
        if self.layout.is_listed() {
            return self.grouped_rows(main);
        }
        let mut mask = Packed::from_elem(0, self.layout.words());
        main.iter()
            .for_each(|&variable| self.layout.raise(&mut mask, variable, self.layout.capacity()));
        let mut groups: BTreeMap<Packed, Self> = BTreeMap::new();
        for (words, coefficient) in self.rows().zip(&self.coefficients) {
            let part = |keep: u64| {
                words.iter().zip(&mask).map(|(word, mask)| word & (mask ^ keep)).collect::<Packed>()
            };
            groups
                .entry(part(0))
                .or_insert_with(|| Sparse::empty(self.layout))
                .push(&part(!0), coefficient.clone());
        }
        groups
    }

    fn grouped_rows(&self, main: &[usize]) -> BTreeMap<Packed, Self> {
        let mut is_main = vec![false; self.variables()];
        main.iter().for_each(|&variable| is_main[variable] = true);
        let mut groups: BTreeMap<Packed, Terms<C>> = BTreeMap::new();
        for (monomial, coefficient) in self.terms() {
            let part = |main: bool| listed::row(monomial.powers().filter(|p| is_main[p.0] == main));
            groups
                .entry(Packed::from_slice(&part(true)))
                .or_insert_with(|| Terms::in_layout(self.layout, 0))
                .push_row(&part(false), coefficient.clone());
        }
        groups.into_iter().map(|(key, terms)| (key, terms.in_order())).collect()
    }
}

impl Sparse<Integer> {
    /// The dense form of a polynomial in which only `variable` occurs.
    pub fn to_dense(&self, variable: usize, budget: &Budget) -> Result<Dense<Integer>> {
        debug_assert!(self.occurring().iter().all(|&other| other == variable));
        let length = usize::try_from(self.degree(variable) + 1).unwrap_or(usize::MAX);
        budget.reserve(length, 4 * size_of::<Integer>())?;
        budget.charge(length)?;
        let mut coefficients = vec![Integer::ZERO; length];
        for (monomial, coefficient) in self.terms() {
            coefficients[monomial.exponent(variable) as usize] = coefficient.clone();
        }
        Ok(Dense::new(coefficients, &crate::ring::Integers))
    }

    /// A dense polynomial as one in `variable`, among this many variables.
    pub fn from_dense(dense: &Dense<Integer>, variables: usize, variable: usize) -> Self {
        let coefficients = dense.coefficients();
        let mut terms = Terms::new(variables, coefficients.len() as u64, coefficients.len());
        for (exponent, coefficient) in
            coefficients.iter().enumerate().rev().filter(|term| !term.1.is_zero())
        {
            terms.push([(variable, exponent as u64)], coefficient.clone());
        }
        terms.in_order()
    }
}
