//! Named variables as numbers, 0 for the greatest, and the way between the two kinds of polynomial.

use std::sync::Arc;

use super::monomial::Monomial;
use super::polynomial::Term;
use crate::number::Integer;
use crate::ring::Integers;
use crate::sparse::{Sparse, Terms};
use crate::{Budget, Fraction, Result};

#[derive(Clone, Debug)]
pub(super) struct Ranking<V> {
    /// The variables, from the greatest down.
    ranked: Vec<V>,
    /// Their ranks, in the order of the variables themselves.
    ranks: Vec<u32>,
}

impl<V: Ord + Clone> Ranking<V> {
    /// The ascending `variables`, with those in `first` moved to the front.
    pub fn new(variables: &[V], first: &[V]) -> Ranking<V> {
        let mut keys: Vec<(usize, usize)> = (0..variables.len()).map(|k| (usize::MAX, k)).collect();
        for (place, variable) in first.iter().enumerate().rev() {
            if let Ok(index) = variables.binary_search(variable) {
                keys[index].0 = place;
            }
        }
        keys.sort_unstable();
        let mut ranks = vec![0; keys.len()];
        keys.iter().zip(0..).for_each(|(key, rank)| ranks[key.1] = rank);
        Ranking { ranked: keys.iter().map(|key| variables[key.1].clone()).collect(), ranks }
    }

    fn variable(&self, rank: u32) -> &V {
        &self.ranked[rank as usize]
    }

    /// The terms of the numerator of `f`, whose variables must all have a rank.
    pub fn terms(&self, f: &Fraction<V>, budget: &Budget) -> Result<Vec<Term>> {
        let rank = |v: &V| self.ranks[self.ranks.partition_point(|&rank| self.variable(rank) < v)];
        let ranks: Vec<u32> = f.variables().iter().map(rank).collect();
        budget.reserve(f.numerator().len(), 4 * size_of::<Term>())?;
        let terms = f.numerator().terms().map(|(monomial, coefficient)| {
            let monomial = Monomial::new(monomial.powers().map(|(v, e)| (ranks[v], e)))?;
            budget.charge(4 * monomial.work() + ranks.len() / 16 + coefficient.words())?;
            Ok((monomial, coefficient.clone()))
        });
        terms.collect()
    }

    /// `terms / denominator`, which must be in lowest terms.
    pub fn fraction(
        &self,
        terms: &[Term],
        denominator: &Integer,
        budget: &Budget,
    ) -> Result<Fraction<V>> {
        let powers = terms.iter().flat_map(|term| term.0.powers());
        let degree = powers.clone().map(|power| power.1).max().unwrap_or(0);
        let mut ranks: Vec<u32> = powers.map(|power| power.0).collect();
        budget.charge(16 * ranks.len())?;
        ranks.sort_unstable();
        ranks.dedup();
        let mut variables: Vec<V> = ranks.iter().map(|&rank| self.variable(rank).clone()).collect();
        variables.sort();
        let place = |&rank: &u32| variables.partition_point(|v| v < self.variable(rank));
        let places: Vec<usize> = ranks.iter().map(place).collect();
        let mut numerator = Terms::within(variables.len(), degree, terms.len(), budget)?;
        for (monomial, coefficient) in terms {
            let powers = monomial.powers().iter();
            let place = |rank: u32| places[ranks.partition_point(|&other| other < rank)];
            numerator.push(powers.map(|&(rank, e)| (place(rank), e)), coefficient.clone());
        }
        let denominator = Sparse::constant(variables.len(), denominator.clone());
        Ok(Fraction::from_coprime(Arc::from(variables), numerator.sum_in(&Integers), denominator))
    }
}
