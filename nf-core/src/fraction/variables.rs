//! Bringing fractions to the same variables, and dropping those that have gone.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::SmallVec;

use super::{Fraction, Polynomial};

use crate::{Budget, Result};

/// A numerator and a denominator.
pub(super) type Parts<'a> = [Cow<'a, Polynomial>; 2];

impl<V: Ord + Clone> Fraction<V> {
    /// The variables of all the fractions, in order.
    pub(crate) fn union<'a>(fractions: impl Iterator<Item = &'a Self> + Clone) -> Arc<[V]>
    where
        V: 'a,
    {
        let Some(longest) = fractions
            .clone()
            .map(|fraction| &fraction.variables)
            .max_by_key(|variables| variables.len())
        else {
            return Arc::default();
        };
        let others = fractions
            .filter(|fraction| !Arc::ptr_eq(&fraction.variables, longest))
            .flat_map(|fraction| fraction.variables.iter());
        let mut all: SmallVec<[&V; 8]> =
            others.filter(|variable| longest.binary_search(variable).is_err()).collect();
        if all.is_empty() {
            return longest.clone();
        }
        all.extend(longest.iter());
        all.sort();
        all.dedup();
        all.into_iter().cloned().collect()
    }

    /// The position of each variable among `variables`, which must include them.
    pub(super) fn places(&self, variables: &[V]) -> SmallVec<[usize; 8]> {
        if self.variables.len() == variables.len() {
            return (0..variables.len()).collect();
        }
        self.variables
            .iter()
            .map(|variable| {
                variables.binary_search(variable).expect("the variables include this one")
            })
            .collect()
    }

    /// The numerator and the denominator in `variables`, which must include this function's.
    pub(crate) fn parts_in(&self, variables: &[V], budget: &Budget) -> Result<Parts<'_>> {
        let parts = [&self.numerator, &self.denominator];
        if self.variables.len() == variables.len() {
            return Ok(parts.map(Cow::Borrowed));
        }
        let places = self.places(variables);
        let [above, below] =
            parts.map(|part| part.renumbered_within(variables.len(), |v| places[v], budget));
        Ok([above?, below?].map(Cow::Owned))
    }

    pub(super) fn aligned<'a>(
        &'a self,
        other: &'a Self,
        budget: &Budget,
    ) -> Result<(Arc<[V]>, Parts<'a>, Parts<'a>)> {
        let variables = Fraction::union([self, other].into_iter());
        let (left, right) =
            (self.parts_in(&variables, budget)?, other.parts_in(&variables, budget)?);
        Ok((variables, left, right))
    }

    pub(super) fn trimmed(self) -> Self {
        let mut kept = self.numerator.occurring();
        if kept.len() < self.variables.len() {
            kept.extend(self.denominator.occurring());
            kept.sort_unstable();
            kept.dedup();
        }
        if kept.len() == self.variables.len() {
            return self;
        }
        let renumbered = |part: &Polynomial| {
            part.renumbered(kept.len(), |variable| kept.partition_point(|&other| other < variable))
        };
        let variables = kept.iter().map(|&variable| self.variables[variable].clone()).collect();
        Fraction {
            variables,
            numerator: renumbered(&self.numerator),
            denominator: renumbered(&self.denominator),
        }
    }

    /// The same function in other variables, whose order may differ.
    ///
    /// # Panics
    /// If two variables get the same image; [`Fraction::substitute`] allows that.
    pub fn map_variables<W: Ord + Clone>(&self, image: impl FnMut(&V) -> W) -> Fraction<W> {
        self.try_map_variables(image, &Budget::unlimited()).expect("the budget has no limit")
    }

    /// [`Fraction::map_variables`] within a budget.
    pub fn try_map_variables<W: Ord + Clone>(
        &self,
        image: impl FnMut(&V) -> W,
        budget: &Budget,
    ) -> Result<Fraction<W>> {
        let images: Vec<W> = self.variables.iter().map(image).collect();
        if images.is_sorted_by(|a, b| a < b) {
            return Ok(Fraction {
                variables: images.into(),
                numerator: self.numerator.clone(),
                denominator: self.denominator.clone(),
            });
        }
        let mut order: Vec<usize> = (0..images.len()).collect();
        order.sort_by(|&a, &b| images[a].cmp(&images[b]));
        let variables: Arc<[W]> = order.iter().map(|&old| images[old].clone()).collect();
        assert!(
            variables.is_sorted_by(|a, b| a < b),
            "the images of the variables must be distinct"
        );
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| places[old] = new);
        let [numerator, denominator] = [&self.numerator, &self.denominator]
            .map(|part| part.renumbered_within(places.len(), |variable| places[variable], budget));
        Ok(Fraction { variables, numerator: numerator?, denominator: denominator? }.signed())
    }
}
