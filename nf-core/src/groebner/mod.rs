//! Polynomials modulo side relations: reduced Gröbner bases over the rationals, and remainders.
//!
//! For a given order an ideal has one reduced basis, so nothing that leaves this module depends
//! on how the relations were given, or on the method that found it.

mod buchberger;
mod divider;
mod fglm;
mod hilbert;
mod monomial;
mod order;
mod pairs;
mod polynomial;
mod ranking;
mod reduce;
mod strategy;
#[cfg(test)]
mod tests;

use crate::{Budget, Error, Fraction, Result};
pub use order::MonomialOrder;
use polynomial::Polynomial;
use ranking::Ranking;

/// A relation of more than this degree for each term is first reduced by the others, if that takes
/// little work: `reduce` can square, where Buchberger's algorithm takes a step for each degree.
const STEEP_DEGREE: u128 = 4096;
const LOWERING_WORK: u64 = 1 << 26;

/// The reduced Gröbner basis of the ideal that some polynomials generate.
///
/// ```
/// use nf_core::{Budget, GroebnerBasis, MonomialOrder, RationalFunction};
///
/// let budget = Budget::default();
/// let relations: [RationalFunction; 2] = ["x^2 + y^2 - 1".parse()?, "x - y".parse()?];
/// let basis = GroebnerBasis::new(&relations, MonomialOrder::Lex, &[], &budget)?;
/// assert_eq!(basis.polynomials(), ["x - y".parse()?, "y^2 - 1/2".parse()?]);
/// assert_eq!(basis.reduce(&"x^3".parse()?, &budget)?.to_string(), "y/2");
/// # Ok::<(), nf_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GroebnerBasis<V> {
    order: MonomialOrder,
    first: Vec<V>,
    polynomials: Vec<Fraction<V>>,
}

impl<V: Ord + Clone> GroebnerBasis<V> {
    /// The basis of `relations`, which must be polynomials. The variables in `first` are the
    /// greatest, in that order; all others follow in their own, so that by default `x > y > z`.
    pub fn new(
        relations: &[Fraction<V>],
        order: MonomialOrder,
        first: &[V],
        budget: &Budget,
    ) -> Result<Self> {
        relations.iter().try_for_each(check_relation)?;
        let is_steep = |f: &Fraction<V>| {
            f.numerator().total_degree() > STEEP_DEGREE * f.numerator().len() as u128
        };
        if relations.iter().any(is_steep) && !relations.iter().all(is_steep) {
            let (steep, gentle): (Vec<_>, Vec<_>) = relations.iter().cloned().partition(is_steep);
            let lowered = budget.attempt(LOWERING_WORK, |budget| {
                let basis = Self::of_polynomials(&gentle, order, first, budget)?;
                steep.iter().map(|f| basis.reduce(f, budget)).collect::<Result<Vec<_>>>()
            })?;
            if let Some(lowered) = lowered {
                return Self::of_polynomials(&[gentle, lowered].concat(), order, first, budget);
            }
        }
        Self::of_polynomials(relations, order, first, budget)
    }

    fn of_polynomials(
        relations: &[Fraction<V>],
        order: MonomialOrder,
        first: &[V],
        budget: &Budget,
    ) -> Result<Self> {
        let ranking = Ranking::new(&Fraction::union(relations.iter()), first);
        let generators = generators(relations, &ranking, order, budget)?;
        let monic = |f: &Polynomial| ranking.fraction(f.terms(), f.leading_coefficient(), budget);
        let basis = strategy::basis(&generators, order, budget)?;
        let polynomials = basis.iter().rev().map(monic).collect::<Result<_>>()?;
        Ok(GroebnerBasis { order, first: first.to_vec(), polynomials })
    }

    /// The members, each monic in the order, from the greatest leading monomial down. There is
    /// just 1 if the relations contradict each other, and none if they are all 0.
    pub fn polynomials(&self) -> &[Fraction<V>] {
        &self.polynomials
    }
}

/// Refuses a fraction: clearing its denominator would silently admit the zeros of that.
pub(crate) fn check_relation<V>(relation: &Fraction<V>) -> Result<()> {
    if relation.is_polynomial() {
        return Ok(());
    }
    Err(Error::unsupported("a relation must be a polynomial; multiply it by its denominator"))
}

fn generators<V: Ord + Clone>(
    relations: &[Fraction<V>],
    ranking: &Ranking<V>,
    order: MonomialOrder,
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let relations = relations.iter().filter(|relation| !relation.is_zero());
    relations.map(|f| Polynomial::sorted(ranking.terms(f, budget)?, order, budget)).collect()
}
