//! A certified counterexample for sides whose forms differ.
//!
//! The sides, as written, have values at a point if none of their divisors is zero there. Near it
//! they are then analytic and agree with their forms, so they differ if the cross difference of
//! the forms is not zero. Balls show both. What cancels exactly is never evaluated, so even a
//! minute difference seldom needs much precision.

use std::collections::BTreeSet;

use nf_core::lang::{Claim, Evaluator, Verdict};
use nf_core::number::Rational;
use nf_core::syntax::Definition;
use nf_core::{Budget, Error, ErrorKind, Name, Result};
use rustc_hash::FxHashSet;

use super::{ExpEngine, points};
use crate::cyclotomic::Cyclotomic;
use crate::limits::PRECISION;
use crate::numeric::Point;
use crate::quotient::Quotient;
use crate::sum::{Key, Sum, Symbol};

/// The work of a search: a few seconds.
const SEARCH_WORK: u64 = 1 << 30;

/// The points that are tried at a low precision.
const POINTS: usize = points::FIRST_GENERIC + 8;

/// Sides that differ within this many bits are taken at once. Otherwise the search goes on for a
/// point where the difference is easier to see.
const VISIBLE_BITS: i64 = 200;

/// What a statement meets as it is evaluated.
#[derive(Debug, Default)]
pub(super) struct Trace {
    pub names: BTreeSet<Name>,
    pub divisors: Vec<Sum>,
}

impl Trace {
    /// Keeps a divisor, if it can be zero in some places and not in others.
    pub fn add_divisor(&mut self, divisor: &Sum) {
        if divisor.len() > 1 || divisor.terms().iter().any(|term| term.0.monomial.has_variables()) {
            self.divisors.push(divisor.clone());
        }
    }
}

pub(super) fn verdict(
    cx: &mut Evaluator<'_, ExpEngine>,
    claim: &Claim<'_>,
    sides: [&Quotient; 2],
) -> Result<Verdict> {
    let difference = sides[0].cross_difference(sides[1], cx.budget)?;
    let mut tracer = ExpEngine { trace: Some(Trace::default()) };
    let witness = cx.replay(&mut tracer, |cx| cx.sides(claim)).and_then(|_| {
        let trace = tracer.trace.unwrap_or_default();
        cx.budget.attempt(SEARCH_WORK, |budget| search(&trace, &difference, sides, budget))
    });
    match witness {
        Ok(Some(Some(witness))) => Ok(Verdict::refuted(witness)),
        Err(error) if error.kind() != ErrorKind::Limit => Err(error),
        _ => {
            let mut verdict = Verdict::fails();
            verdict.assumes = conjecture(&difference.into());
            Ok(verdict)
        }
    }
}

fn search(
    trace: &Trace,
    difference: &Sum,
    sides: [&Quotient; 2],
    budget: &Budget,
) -> Result<Option<Vec<Definition>>> {
    let mut seen = FxHashSet::default();
    let conditions = trace.divisors.iter().filter(|&divisor| seen.insert(divisor));
    let conditions: Vec<&Sum> = std::iter::once(difference).chain(conditions).collect();
    let mut numbers = Vec::from_iter(0..if trace.names.is_empty() { 1 } else { POINTS });
    for bits in (0..).map(|k| 48 << (2 * k)).take_while(|&bits| bits <= PRECISION) {
        let mut best: Option<(i64, Vec<Rational>)> = None;
        for number in std::mem::take(&mut numbers) {
            let coordinates: Vec<_> =
                (0..trace.names.len()).map(|axis| points::coordinate(number, axis)).collect();
            let outcome = Point::new(trace.names.iter().zip(&coordinates), bits, budget).and_then(
                |mut point| {
                    conditions.iter().try_for_each(|sum| exclude_zero(sum, &mut point))?;
                    Ok(hidden_bits(difference, sides, &mut point).unwrap_or(i64::MAX))
                },
            );
            match outcome {
                Ok(hidden) if hidden <= VISIBLE_BITS => {
                    best = Some((hidden, coordinates));
                    break;
                }
                Ok(hidden) if best.as_ref().is_none_or(|best| hidden < best.0 - VISIBLE_BITS) => {
                    best = Some((hidden, coordinates));
                }
                // More precision may help here, but not where a number is out of range.
                Err(error) if error.kind() == ErrorKind::Undefined => numbers.push(number),
                _ => {}
            }
        }
        if let Some((_, coordinates)) = best {
            return Ok(Some(points::definitions(trace.names.iter().zip(&coordinates))));
        }
        budget.check()?;
        // Most points that are still in doubt are zeros, so few are worth a high precision.
        if bits >= 192 && numbers.len() > 3 {
            let generic = numbers.partition_point(|&number| number < points::FIRST_GENERIC);
            numbers = vec![
                numbers[1],
                numbers[generic.clamp(2, numbers.len() - 2)],
                numbers[numbers.len() - 1],
            ];
        }
    }
    Ok(None)
}

/// Succeeds if balls show that the sum is not zero.
fn exclude_zero(sum: &Sum, point: &mut Point<'_>) -> Result<()> {
    let budget = point.precision.budget;
    // An exponential that is out of range may divide out, since it is never zero.
    let divided = |point: &mut Point<'_>| {
        let unit = Key::from(sum.terms()[0].0.exponent.negated(budget)?);
        point.sum(&sum.mul_term(&(unit, Cyclotomic::one()), budget)?)
    };
    let value =
        if sum.len() == 1 { divided(point) } else { point.sum(sum).or_else(|_| divided(point)) };
    if value?.excludes_zero() { Ok(()) } else { Err(Error::undefined("the ball holds zero")) }
}

/// About how many bits of the sides agree, counting from the units if both are small.
fn hidden_bits(difference: &Sum, sides: [&Quotient; 2], point: &mut Point<'_>) -> Result<i64> {
    let (mut size, mut gap) = (0, point.sum(difference)?.magnitude());
    let is_shared = sides[0].denominator() == sides[1].denominator();
    for (k, side) in sides.into_iter().enumerate() {
        let below = point.sum(side.denominator())?.magnitude();
        size = size.max(point.sum(side.numerator())?.magnitude().saturating_sub(below));
        gap = gap.saturating_sub(if is_shared && k == 1 { 0 } else { below });
    }
    Ok(size.saturating_sub(gap))
}

/// What it takes to know that a form with terms is not the zero function. For first-order
/// expressions without pi it is the theorem of Lindemann and Weierstrass.
fn conjecture(difference: &Quotient) -> Option<&'static str> {
    let has_pi = difference.symbols().contains(&Symbol::Pi);
    let depth = difference.keys().map(|key| key.exponent.depth()).max().unwrap_or(0);
    let is_gaussian = |value: &Quotient| {
        !value.has_denominator()
            && value
                .numerator()
                .bases()
                .keys()
                .all(|basis| basis.roots.is_empty() && basis.radicand.abs().is_one())
    };
    match depth {
        _ if depth == 0 || difference.numerator().len() == 1 => None,
        1 if !has_pi => None,
        _ if !has_pi && difference.nested().all(is_gaussian) => Some("Caviness's conjecture"),
        _ => Some("Brown's conjecture"),
    }
}
