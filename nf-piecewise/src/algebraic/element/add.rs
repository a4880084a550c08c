//! The linear operations.

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use super::{Element, Term};
use crate::integers::{cofactors, product};

impl Element {
    pub(in crate::algebraic) fn add(&self, other: &Element, budget: &Budget) -> Result<Element> {
        let (generators, sides) = self.aligned(other);
        let scales = cofactors(&self.denominator, &other.denominator, budget)?;
        let mut terms: Vec<Term> = Vec::with_capacity(sides[0].len() + sides[1].len());
        for (side, scale) in sides.iter().zip(&scales) {
            for (monomial, c) in side.iter() {
                terms.push((monomial.clone(), product(c, scale, budget)?));
            }
        }
        // A stable sort merges two runs in linear time.
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, earlier| {
            let is_like = later.0 == earlier.0;
            if is_like {
                earlier.1 += &later.1;
            }
            is_like
        });
        Element::normalized(
            generators,
            terms,
            product(&self.denominator, &scales[0], budget)?,
            budget,
        )
    }

    pub(in crate::algebraic) fn negated(&self) -> Element {
        self.negated_where(|_| true)
    }

    /// The image under the automorphism that belongs to a [`pivot`](super::super::radical::pivot).
    pub(in crate::algebraic) fn conjugate(&self, pivot: &Integer) -> Element {
        self.negated_where(|radicand| radicand.checked_div(pivot).is_some())
    }

    fn negated_where(&self, applies: impl Fn(&Integer) -> bool) -> Element {
        let terms = self.terms.iter().map(|(monomial, c)| {
            (monomial.clone(), if applies(&monomial.radicand) { -c } else { c.clone() })
        });
        Element::new(self.generators.clone(), terms.collect(), self.denominator.clone())
    }
}
