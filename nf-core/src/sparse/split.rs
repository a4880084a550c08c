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
        self.coefficients_within(main, &Budget::unlimited()).expect("the budget has no limit")
    }

    /// As [`Sparse::coefficients_in`], within a budget.
    pub(crate) fn coefficients_within(
        &self,
        main: &[usize],
        budget: &Budget,
    ) -> Result<Vec<(Vec<u64>, Self)>> {
        let groups = self.grouped(main, budget)?;
        budget.reserve(groups.len(), size_of::<(Vec<u64>, Self)>() + 32 + 8 * main.len())?;
        let mut parts = Vec::with_capacity(groups.len());
        for (key, coefficient) in groups.into_iter().rev() {
            budget.charge(64 + 4 * main.len())?;
            let key = self.layout.view(&key);
            parts.push((main.iter().map(|&v| key.exponent(v)).collect::<Vec<_>>(), coefficient));
        }
        if !main.is_sorted() {
            parts.sort_by(|a, b| b.0.cmp(&a.0));
        }
        Ok(parts)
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

    /// The same coefficients, with their packed monomials, in ascending order.
    pub(super) fn grouped(&self, main: &[usize], budget: &Budget) -> Result<Vec<(Packed, Self)>> {
        let mask = match self.layout.is_listed() {
            true => Packed::from_slice(&listed::row(main.iter().map(|&variable| (variable, 1)))),
            false => {
                let mut mask = Packed::from_elem(0, self.layout.words());
                main.iter().for_each(|&v| self.layout.raise(&mut mask, v, self.layout.capacity()));
                mask
            }
        };
        let part = |index: usize, is_main: bool| -> Packed {
            if self.layout.is_listed() {
                let is_wanted = |power: &(usize, u64)| {
                    (self.layout.view(&mask).exponent(power.0) > 0) == is_main
                };
                return Packed::from_slice(&listed::row(
                    self.monomial(index).powers().filter(is_wanted),
                ));
            }
            let flip = if is_main { 0 } else { !0 };
            self.packed(index).iter().zip(&mask).map(|(word, mask)| word & (mask ^ flip)).collect()
        };
        budget.reserve(self.len(), self.term_size())?;
        let mut groups: BTreeMap<Packed, Terms<C>> = BTreeMap::new();
        for (index, coefficient) in self.coefficients.iter().enumerate() {
            budget.charge(64)?;
            groups
                .entry(part(index, true))
                .or_insert_with(|| Terms::in_layout(self.layout, 0))
                .push_row(&part(index, false), coefficient.clone());
        }
        budget.reserve(groups.len(), size_of::<(Packed, Self)>())?;
        let mut parts = Vec::with_capacity(groups.len());
        for (key, terms) in groups {
            budget.charge(32)?;
            parts.push((key, terms.in_order()));
        }
        Ok(parts)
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
