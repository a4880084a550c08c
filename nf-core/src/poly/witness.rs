//! Counterexamples: small integers at which both sides, as written, have values that differ.
//!
//! Points are tested modulo a prime, so no number grows. That is still a proof: if no divisor
//! vanishes modulo the prime and the sides differ there, the same holds over the rationals.

use std::collections::{BTreeMap, BTreeSet};

use super::{PolyEngine, RationalFunction};
use crate::lang::{Claim, Domain, Evaluator, Item};
use crate::number::{Integer, PrimeField, Rational, primes_below};
use crate::syntax::{Definition, Expr};
use crate::{Budget, Error, ErrorKind, Name, Random, Result};

/// A trial whose values are so large that sides which agree there are almost surely equal.
const LARGE_TRIAL: u64 = 160;

/// The names and divisors that an evaluation has met.
#[derive(Debug, Default)]
pub(super) struct Trace {
    pub names: BTreeSet<Name>,
    pub divisors: Vec<RationalFunction>,
}

/// A witness for sides that have the unequal values `sides`. The trials range over ever larger
/// points and new primes, so one succeeds (Schwartz 1980).
pub(super) fn find(
    cx: &mut Evaluator<'_, PolyEngine>,
    claim: &Claim<'_>,
    sides: [&RationalFunction; 2],
) -> Result<Vec<Definition>> {
    match by_evaluation(cx, claim, 0..u64::MAX) {
        Ok(Some(witness)) => return Ok(witness),
        Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
        _ => {}
    }
    // `gcd` and its like have no value at a point, so the canonical forms stand in for the text.
    let mut traced = PolyEngine { trace: Some(Trace::default()) };
    cx.replay(&mut traced, |cx| cx.sides(claim))?;
    let Trace { names, divisors } = traced.trace.unwrap_or_default();
    for trial in 0.. {
        let mut point = Point::new(trial);
        names.iter().for_each(|name| _ = point.residue(name));
        let [left, right] = sides.map(|side| point.value(side, cx.budget));
        let mut is_witness = left?.zip(right?).is_some_and(|(left, right)| left != right);
        for divisor in &divisors {
            is_witness =
                is_witness && point.value(divisor, cx.budget)?.is_some_and(|value| value != 0);
        }
        if is_witness {
            return Ok(point.definitions());
        }
    }
    unreachable!("the trials do not end")
}

/// A witness found without expanding the sides, if one large point shows that they differ.
pub(super) fn refute(
    cx: &mut Evaluator<'_, PolyEngine>,
    claim: &Claim<'_>,
) -> Result<Option<Vec<Definition>>> {
    let outcome =
        by_evaluation(cx, claim, LARGE_TRIAL..LARGE_TRIAL + 1).and_then(|large| match large {
            Some(large) => Ok(Some(by_evaluation(cx, claim, 0..LARGE_TRIAL)?.unwrap_or(large))),
            None => Ok(None),
        });
    // Any fault in the input is for the expansion to report.
    outcome.or_else(|error| if error.kind() == ErrorKind::Limit { Err(error) } else { Ok(None) })
}

fn by_evaluation(
    cx: &Evaluator<'_, PolyEngine>,
    claim: &Claim<'_>,
    trials: std::ops::Range<u64>,
) -> Result<Option<Vec<Definition>>> {
    for trial in trials {
        let mut point = Point::new(trial);
        match cx.replay(&mut point, |cx| cx.sides(claim)) {
            Ok(pairs) if pairs.iter().any(|(left, right)| left.residue != right.residue) => {
                return Ok(Some(point.definitions()));
            }
            Err(error) if !point.at_pole => return Err(error),
            _ => {}
        }
    }
    Ok(None)
}

/// The domain of one trial. Each name gets its value when it is first met.
struct Point {
    trial: u64,
    field: PrimeField,
    random: Random,
    values: BTreeMap<Name, i64>,
    at_pole: bool,
}

#[derive(Clone)]
struct Residue {
    residue: u64,
    /// The exact value, if it is short and no variable went into it: exponents and bounds need it.
    exact: Option<Rational>,
}

impl Point {
    fn new(trial: u64) -> Point {
        let mut random = Random::new(trial);
        let prime =
            if trial < 8 { None } else { primes_below((1 << 62) + random.below(1 << 62)).next() };
        Point {
            trial,
            field: PrimeField::new(prime.unwrap_or((1 << 61) - 1)),
            random,
            values: BTreeMap::new(),
            at_pole: false,
        }
    }

    fn residue(&mut self, name: &Name) -> u64 {
        let radius = 1 << (self.trial / 4).clamp(1, 60);
        let value = *self.values.entry(name.clone()).or_insert_with(|| match self.trial {
            0..3 => self.trial as i64,
            3..8 => self.random.below(4) as i64,
            _ => self.random.below(2 * radius + 1) as i64 - radius as i64,
        });
        self.field.reduce(&value.into())
    }

    /// `None` at a pole.
    fn value(&mut self, function: &RationalFunction, budget: &Budget) -> Result<Option<u64>> {
        let (point, field): (Vec<u64>, _) =
            (function.variables().iter().map(|name| self.residue(name)).collect(), self.field);
        let [above, below] = [function.numerator(), function.denominator()].map(|part| {
            let terms = part.term_values(&point, &field, |c| field.reduce(c), budget)?;
            Ok(terms.into_iter().fold(0, |sum, term| field.add(sum, term)))
        });
        let above = above?;
        below.map(|below| Some(field.mul(above, field.inverse(below)?)))
    }

    fn definitions(self) -> Vec<Definition> {
        self.values
            .into_iter()
            .map(|(name, value)| Definition {
                name,
                parameters: Vec::new(),
                body: Expr::integer(value),
            })
            .collect()
    }

    fn fold(
        &self,
        operands: Vec<Residue>,
        modular: fn(&PrimeField, u64, u64) -> u64,
        exact: fn(Rational, Rational) -> Rational,
    ) -> Residue {
        let join = |a: Residue, b: Residue| Residue {
            residue: modular(&self.field, a.residue, b.residue),
            exact: a.exact.zip(b.exact).map(|(a, b)| exact(a, b)).filter(is_short),
        };
        operands.into_iter().reduce(join).expect("there are at least two operands")
    }
}

fn is_short(q: &Rational) -> bool {
    q.bits() <= 256
}

impl Domain for Point {
    type Value = Residue;

    const NAME: &'static str = PolyEngine::NAME;

    /// The denominator of a numeral is a power of ten, so the prime does not divide it.
    fn number(&mut self, q: Rational) -> Residue {
        let inverse =
            self.field.inverse(self.field.reduce(q.denominator())).expect("the prime is above 5");
        Residue {
            residue: self.field.mul(self.field.reduce(q.numerator()), inverse),
            exact: Some(q).filter(is_short),
        }
    }

    fn as_number(&self, value: &Residue) -> Option<Rational> {
        value.exact.clone()
    }

    fn sum(&mut self, terms: Vec<Residue>, _: &Budget) -> Result<Residue> {
        Ok(self.fold(terms, PrimeField::add, |a, b| a + b))
    }

    fn product(&mut self, factors: Vec<Residue>, _: &Budget) -> Result<Residue> {
        Ok(self.fold(factors, PrimeField::mul, |a, b| a * b))
    }

    fn negate(&mut self, value: Residue, _: &Budget) -> Result<Residue> {
        Ok(Residue { residue: self.field.neg(value.residue), exact: value.exact.map(|q| -q) })
    }

    fn invert(&mut self, value: Residue, _: &Budget) -> Result<Residue> {
        self.at_pole = value.residue == 0;
        let residue = self.field.inverse(value.residue).ok_or_else(Error::division_by_zero)?;
        Ok(Residue { residue, exact: value.exact.and_then(|q| q.inverse()) })
    }

    fn power(&mut self, base: Residue, exponent: &Integer, _: &Budget) -> Result<Residue> {
        // Fermat's theorem shortens the exponent, as long as it stays positive.
        let order = self.field.modulus() - 1;
        let short = exponent.div_mod_floor(&order.into()).1.to_u64().unwrap_or(0)
            + if exponent.is_zero() { 0 } else { order };
        let exact = base
            .exact
            .zip(exponent.to_i64().filter(|&n| n <= 256))
            .and_then(|(q, n)| q.try_pow(n).ok());
        Ok(Residue {
            residue: self.field.pow(base.residue, exponent.to_u64().unwrap_or(short)),
            exact: exact.filter(is_short),
        })
    }

    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<Residue>> {
        Ok(Item::Value(Residue { residue: cx.domain.residue(name), exact: None }))
    }

    fn call(_: &mut Evaluator<'_, Self>, name: &Name, _: &[Expr]) -> Result<Item<Residue>> {
        Err(Error::unsupported(format!("`{name}` has no value at a point")))
    }
}
