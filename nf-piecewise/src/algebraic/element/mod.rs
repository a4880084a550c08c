//! Polynomials in *generators*, which are roots of irreducible polynomials, with square roots of
//! square-free integers for coefficients.
//!
//! Each exponent is below the degree of its generator, the terms are sorted and not zero, every
//! generator occurs, and the denominator is positive and shares no factor with all terms. With one
//! generator, or with square roots alone, this is the canonical form in a number field. With more
//! it is the tensor product of their fields: arithmetic needs no primitive element, but a relation
//! between generators shows only in [`Element::sign`].

mod add;
mod multiply;
mod sign;
mod trace;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};
use smallvec::{SmallVec, smallvec};

pub(super) use self::trace::Algebra;
use super::minimal::Minimal;
use super::{RealAlgebraic, Repr, Root};
use crate::integers::{cancel, ratio};
use crate::interval::Interval;

/// Pairs of an index into the generators and a positive exponent, by rising index.
type Powers = SmallVec<[(u32, u32); 2]>;

/// `sqrt(radicand)` times powers of generators.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Monomial {
    powers: Powers,
    radicand: Integer,
}

type Term = (Monomial, Integer);

#[derive(Clone)]
pub(super) struct Element {
    /// In the order of [`Root::order`].
    generators: Vec<Arc<Root>>,
    terms: Vec<Term>,
    denominator: Integer,
    interval: OnceLock<Interval>,
    pub(super) minimal: OnceLock<Box<Minimal>>,
}

impl Element {
    fn new(generators: Vec<Arc<Root>>, terms: Vec<Term>, denominator: Integer) -> Element {
        Element {
            generators,
            terms,
            denominator,
            interval: OnceLock::new(),
            minimal: OnceLock::new(),
        }
    }

    /// `scale * sqrt(radicand)`, for a square-free radicand.
    pub(super) fn surd(scale: Rational, radicand: Integer) -> Element {
        let term = (Monomial { powers: Powers::new(), radicand }, scale.numerator().clone());
        let terms = if scale.is_zero() { Vec::new() } else { vec![term] };
        Element::new(Vec::new(), terms, scale.denominator().clone())
    }

    /// A root that knows its rank.
    pub(super) fn generator(root: Arc<Root>) -> Element {
        let monomial = Monomial { powers: smallvec![(0, 1)], radicand: Integer::ONE };
        Element::new(vec![root], vec![(monomial, Integer::ONE)], Integer::ONE)
    }

    /// From sorted terms, of which some may be zero.
    fn normalized(
        generators: Vec<Arc<Root>>,
        mut terms: Vec<Term>,
        mut denominator: Integer,
        budget: &Budget,
    ) -> Result<Element> {
        budget.charge(64 + 16 * terms.len())?;
        terms.retain(|(_, c)| !c.is_zero());
        cancel(&mut terms, |(_, c)| c, &mut denominator, budget)?;
        let mut element = Element::new(generators, terms, denominator);
        let degrees = element.degrees();
        if degrees.contains(&0) {
            let places = degrees.iter().scan(0, |kept, &degree| {
                Some(std::mem::replace(kept, *kept + u32::from(degree > 0)))
            });
            element.terms = element.renumbered(&places.collect::<Vec<u32>>()).into_owned();
            let mut degrees = degrees.iter();
            element.generators.retain(|_| degrees.next() != Some(&0));
        }
        Ok(element)
    }

    /// The highest exponent of each generator.
    fn degrees(&self) -> SmallVec<[u32; 4]> {
        let mut degrees: SmallVec<[u32; 4]> = smallvec![0; self.generators.len()];
        for &(index, exponent) in self.terms.iter().flat_map(|(monomial, _)| &monomial.powers) {
            degrees[index as usize] = degrees[index as usize].max(exponent);
        }
        degrees
    }

    /// The terms with generator `i` at the index `places[i]`. Places rise, so the order holds.
    fn renumbered(&self, places: &[u32]) -> Cow<'_, [Term]> {
        let mut terms = Cow::from(&self.terms);
        if !places.iter().copied().eq(0..places.len() as u32) {
            let powers = terms.to_mut().iter_mut().flat_map(|(monomial, _)| &mut monomial.powers);
            powers.for_each(|(index, _)| *index = places[*index as usize]);
        }
        terms
    }

    /// The generators of both, and the terms of each in their numbering.
    fn aligned<'a>(&'a self, other: &'a Element) -> (Vec<Arc<Root>>, [Cow<'a, [Term]>; 2]) {
        let all = union([self, other]);
        let terms = [self, other].map(|element| element.renumbered(&element.places(&all)));
        (all, terms)
    }

    /// The index of each generator in the sorted `all`.
    fn places(&self, all: &[Arc<Root>]) -> Vec<u32> {
        let place =
            |root: &Arc<Root>| all.partition_point(|other| other.order(root).is_lt()) as u32;
        self.generators.iter().map(place).collect()
    }

    pub(super) fn generators(&self) -> &[Arc<Root>] {
        &self.generators
    }

    pub(super) fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub(super) fn radicands(&self) -> impl Iterator<Item = &Integer> {
        self.terms.iter().map(|(monomial, _)| &monomial.radicand)
    }

    /// Whether the representation is canonical, so that what looks irrational is.
    pub(super) fn is_in_field(&self) -> bool {
        self.generators.is_empty()
            || self.generators.len() == 1 && self.radicands().all(Integer::is_one)
    }

    /// The generator and `[a, b, c]`, if this is `(a * generator + b) / c`.
    pub(super) fn as_affine(&self) -> Option<(&Root, [Integer; 3])> {
        let (slope, lower) = self.terms.split_last()?;
        let intercept = lower.first().map_or(Integer::ZERO, |(_, c)| c.clone());
        (self.is_in_field() && self.degrees()[..] == [1])
            .then(|| (&*self.generators[0], [slope.1.clone(), intercept, self.denominator.clone()]))
    }

    /// For a product of roots of rationals, an exponent that makes it rational.
    pub(super) fn rational_power(&self) -> Option<Integer> {
        let [(monomial, _)] = &self.terms[..] else { return None };
        let start = Integer::from(if monomial.radicand.is_one() { 1 } else { 2 });
        monomial.powers.iter().try_fold(start, |order, &(index, exponent)| {
            let root = &self.generators[index as usize];
            let degree = Integer::from(root.degree());
            let is_binomial = root.coefficients()[1..root.degree()].iter().all(Integer::is_zero);
            is_binomial.then(|| order.lcm(&degree.div_exact(&degree.gcd(&exponent.into()))))
        })
    }

    /// Whether the representations are the same.
    pub(super) fn is_identical(&self, other: &Element) -> bool {
        let mut pairs = self.generators.iter().zip(&other.generators);
        (&self.terms, &self.denominator) == (&other.terms, &other.denominator)
            && pairs.all(|(a, b)| a.order(b).is_eq())
    }

    pub(super) fn words(&self) -> usize {
        16 + self.terms.iter().map(|(_, c)| 8 + c.words()).sum::<usize>()
    }

    pub(super) fn into_number(self, budget: &Budget) -> Result<RealAlgebraic> {
        Ok(match &self.terms[..] {
            [] => RealAlgebraic::ZERO,
            [(monomial, c)] if monomial.powers.is_empty() && monomial.radicand.is_one() => {
                ratio(c.clone(), self.denominator, budget)?.into()
            }
            _ => RealAlgebraic(Repr::Element(Arc::new(self))),
        })
    }

    /// The value with each generator replaced by its `image`, where it has one.
    pub(super) fn substitute<'a>(
        &self,
        image: impl Fn(&Root) -> Option<&'a RealAlgebraic>,
        budget: &Budget,
    ) -> Result<RealAlgebraic> {
        let mut powers = Vec::new();
        for (root, degree) in self.generators.iter().zip(self.degrees()) {
            let base =
                image(root).cloned().unwrap_or_else(|| RealAlgebraic(Repr::Root(root.clone())));
            let mut row = vec![RealAlgebraic::ONE];
            for k in 0..degree as usize {
                row.push(row[k].try_mul(&base, budget)?);
            }
            powers.push(row);
        }
        let terms = self.terms.iter().map(|(monomial, c)| {
            let scale = ratio(c.clone(), self.denominator.clone(), budget)?;
            let surd = Element::surd(scale, monomial.radicand.clone()).into_number(budget)?;
            monomial.powers.iter().try_fold(surd, |term, &(index, exponent)| {
                term.try_mul(&powers[index as usize][exponent as usize], budget)
            })
        });
        RealAlgebraic::sum(terms.collect::<Result<Vec<_>>>()?, budget)
    }
}

/// The distinct generators of the elements, in order.
pub(super) fn union<'a>(elements: impl IntoIterator<Item = &'a Element>) -> Vec<Arc<Root>> {
    let mut all: Vec<Arc<Root>> =
        elements.into_iter().flat_map(|element| element.generators.iter().cloned()).collect();
    all.sort_by(|a, b| a.order(b));
    all.dedup_by(|a, b| a.order(b).is_eq());
    all
}
