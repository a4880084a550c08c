//! The order on all exponents that addition preserves, and so multiplication of keys.
//!
//! A value is positive if the dominant term of its numerator has a positive coefficient; the
//! dominant term of a canonical denominator has the coefficient 1. Keys compare by their
//! exponents, which are less deeply nested, and then by their monomials.

use std::cmp::Ordering;

use nf_core::{Budget, Result, grow_stack};
use rustc_hash::FxHashMap;

use super::{Exponent, Key, Sum, Term};

pub(crate) struct Dominance<'a> {
    budget: &'a Budget,
    known: FxHashMap<[Exponent; 2], Ordering>,
}

impl<'a> Dominance<'a> {
    pub fn new(budget: &'a Budget) -> Dominance<'a> {
        Dominance { budget, known: FxHashMap::default() }
    }

    pub fn exponents(&mut self, a: &Exponent, b: &Exponent) -> Result<Ordering> {
        self.budget.charge(a.weight().min(b.weight()))?;
        if !(a.has_denominators() || b.has_denominators()) || a == b {
            return Ok(a.cmp(b));
        }
        if let (Some(p), Some(q)) = (a.evident_sign(), b.evident_sign())
            && p != q
        {
            return Ok(p.cmp(&q));
        }
        let pair = [a.clone(), b.clone()];
        if let Some(&order) = self.known.get(&pair) {
            return Ok(order);
        }
        let order = grow_stack(|| {
            let difference = a.value().cross_difference(b.value(), self.budget)?;
            self.dominant(&difference).map(|term| term.1.sign())
        })?;
        self.known.insert(pair, order);
        Ok(order)
    }

    pub fn keys(&mut self, a: &Key, b: &Key) -> Result<Ordering> {
        Ok(self.exponents(&a.exponent, &b.exponent)?.then_with(|| a.monomial.cmp(&b.monomial)))
    }

    /// The greatest term of a sum that is not zero.
    pub fn dominant<'s>(&mut self, sum: &'s Sum) -> Result<&'s Term> {
        if let Some(term) = evidently_dominant(sum) {
            return Ok(term);
        }
        let mut best = &sum.terms()[0];
        for term in &sum.terms()[1..] {
            if self.keys(&term.0, &best.0)?.is_gt() {
                best = term;
            }
        }
        Ok(best)
    }

    /// The least and the greatest of `first` and `others`.
    pub fn extremes<'e>(
        &mut self,
        first: &'e Exponent,
        others: impl IntoIterator<Item = &'e Exponent>,
    ) -> Result<[&'e Exponent; 2]> {
        let (mut least, mut greatest) = (first, first);
        for exponent in others {
            if self.exponents(exponent, least)?.is_lt() {
                least = exponent;
            } else if self.exponents(exponent, greatest)?.is_gt() {
                greatest = exponent;
            }
        }
        Ok([least, greatest])
    }
}

/// The dominant term, if the order of storage or the signs of the exponents tell it. That keeps
/// each level of `tan(tan(...))` from looking at all those below.
pub(super) fn evidently_dominant(sum: &Sum) -> Option<&Term> {
    let terms = || sum.terms().iter();
    if !terms().any(|term| term.0.exponent.has_denominators()) {
        return terms().next();
    }
    let sign = terms()
        .try_fold(Ordering::Less, |sign, term| Some(sign.max(term.0.exponent.evident_sign()?)))?;
    let mut candidates = terms().filter(|term| term.0.exponent.evident_sign() == Some(sign));
    candidates.next().filter(|first| candidates.all(|term| term.0.exponent == first.0.exponent))
}
