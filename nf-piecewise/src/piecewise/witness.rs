//! A point at which a function is not zero.

use std::collections::BTreeMap;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::Piecewise;
use crate::algebraic::simplest_between;
use crate::partition::{Part, Window};
use crate::{Polynomial, RealAlgebraic};

/// The least denominator is simplest, then the least size, and then the positive sign.
fn complexity(q: &Rational) -> (Integer, Integer, bool) {
    (q.denominator().clone(), q.numerator().abs(), q.is_negative())
}

impl Piecewise {
    /// The simplest rational at which the function is not zero, or if there is none, the leftmost
    /// such point. Only zero has none at all.
    pub fn witness(&self, budget: &Budget) -> Result<Option<RealAlgebraic>> {
        let (mut simplest, mut irrational) = (None::<Rational>, None);
        for part in self.0.parts() {
            let found = match part {
                Part::Open(_, piece) if piece.is_zero() => None,
                Part::Open(window, piece) => Some(simplest_off_roots(piece, window, budget)?),
                Part::Point(at, _, value) if value.sign_at(at, budget)?.is_eq() => None,
                Part::Point(at, ..) => {
                    irrational = irrational.or(Some(at));
                    at.to_rational(budget)?
                }
            };
            simplest = simplest.into_iter().chain(found).min_by_key(complexity);
        }
        Ok(simplest.map(Into::into).or(irrational.cloned()))
    }
}

/// Each root that is met splits its interval, and the simplest candidate of all is tried next.
fn simplest_off_roots(piece: &Polynomial, window: Window<'_>, budget: &Budget) -> Result<Rational> {
    let mut pending = BTreeMap::new();
    let mut fresh = vec![[window.lower.cloned(), window.upper.cloned()]];
    loop {
        for ends in fresh.drain(..) {
            let candidate = simplest_between(
                Window { lower: ends[0].as_ref(), upper: ends[1].as_ref() },
                budget,
            )?;
            pending.insert(complexity(&candidate), (candidate, ends));
        }
        let (_, (candidate, [lower, upper])) =
            pending.pop_first().expect("each root leaves two intervals");
        let point = RealAlgebraic::from(candidate.clone());
        if piece.sign_at(&point, budget)?.is_ne() {
            return Ok(candidate);
        }
        fresh.extend([[lower, Some(point.clone())], [Some(point), upper]]);
    }
}
