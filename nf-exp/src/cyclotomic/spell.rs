//! How a number is written: as a sum of square roots, each perhaps times a function of a rational
//! multiple of pi. The spelling depends on the number alone.

use std::cmp::{Ordering, Reverse};
use std::f64::consts::TAU;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::{Cyclotomic, fraction, fractional};
use crate::terms::{self, TermKey};

/// A number that is one root or one cosine in disguise is recognised up to this order. Floats
/// only propose the angle, and have accuracy to spare here.
const RECOGNISED_ORDER: u64 = 100_000;

/// A function of `pi` times a rational: `cos`, `sin`, or `exp` of `i` times it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Circular {
    Sin(Rational),
    Cos(Rational),
    Exp(Rational),
}

/// What a rational multiplies in a printed number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spelling {
    pub has_i: bool,
    pub radicand: Integer,
    pub circular: Option<Circular>,
}

impl TermKey for Spelling {
    fn place(&self, other: &Spelling) -> Ordering {
        let key = |s: &Spelling| (s.has_i, s.circular.is_none(), Reverse(s.radicand.clone()));
        key(self).cmp(&key(other)).then_with(|| self.circular.cmp(&other.circular))
    }

    fn weight(&self) -> usize {
        32
    }
}

type Spelt = Vec<(Spelling, Rational)>;

impl Cyclotomic {
    /// The number with `exp` for its roots of unity.
    pub fn spell_with_exp(&self, budget: &Budget) -> Result<Spelt> {
        if let Some((scale, turn)) = self.as_root(budget)? {
            return Ok(vec![exponential(&Integer::ONE, &turn, scale)]);
        }
        let terms =
            self.0.iter().map(|(basis, q)| exponential(&basis.radicand, &basis.turn(), q.clone()));
        terms::collect(terms.collect(), budget)
    }

    /// The number with `cos` and `sin`. It has an `i` only if it is not real.
    pub fn spell_with_cos(&self, budget: &Budget) -> Result<Spelt> {
        if !self.has_roots() {
            return self.spell_with_exp(budget);
        }
        let [real, imaginary] = self.parts(budget)?;
        let mut terms = imaginary.spell_real(budget)?;
        terms.iter_mut().for_each(|term| term.0.has_i = true);
        terms.splice(..0, real.spell_real(budget)?);
        Ok(terms)
    }

    /// A real number is the sum of the real parts of its terms.
    fn spell_real(&self, budget: &Budget) -> Result<Spelt> {
        budget.charge(32 * self.words())?;
        let terms = self.0.iter().filter_map(|(basis, q)| {
            let quarter = fraction(i32::from(basis.radicand.is_negative()), 4);
            cosine(basis.radicand.abs(), &(basis.turn() + quarter), q.clone())
        });
        let terms = terms::collect(terms.collect(), budget)?;
        if terms.len() > 1
            && let Some((scale, turn)) = self.as_cosine(budget)?
        {
            return Ok(Vec::from_iter(cosine(Integer::ONE, &turn, scale)));
        }
        Ok(terms)
    }

    /// The order of the roots of unity in a field that holds the number, if it takes such roots
    /// and several terms; and the number in floats, over its first coefficient.
    fn estimate(&self) -> Option<(u64, [f64; 2])> {
        if !self.has_roots() || self.0.len() == 1 {
            return None;
        }
        let (mut order, mut value) = (Integer::from(8), [0.0, 0.0]);
        for (basis, q) in self.terms() {
            let turn = basis.turn() + fraction(i32::from(basis.radicand.is_negative()), 4);
            order = order.lcm(turn.denominator()).lcm(&basis.radicand);
            order.to_u64().filter(|&order| order <= RECOGNISED_ORDER && q.bits() <= 4096)?;
            let size = (q / &self.0[0].1).to_f64() * basis.radicand.abs().to_f64().sqrt();
            let (sin, cos) = (TAU * turn.to_f64()).sin_cos();
            value = [value[0] + size * cos, value[1] + size * sin];
        }
        Some((order.to_u64()?, value))
    }

    /// `(q, t)`, if the number is `q*exp(2*pi*i*t)`.
    fn as_root(&self, budget: &Budget) -> Result<Option<(Rational, Rational)>> {
        let Some((order, [x, y])) = self.estimate() else { return Ok(None) };
        let Some(turn) = nearest_turn(y.atan2(x), order) else { return Ok(None) };
        Ok(self.ratio(&Cyclotomic::root_of_unity(&turn, budget)?).map(|scale| (scale, turn)))
    }

    /// `(q, t)`, if the number is `q*cos(2*pi*t)`.
    fn as_cosine(&self, budget: &Budget) -> Result<Option<(Rational, Rational)>> {
        let Some((order, [x, _])) = self.estimate() else { return Ok(None) };
        // The coefficients of a cosine are powers of 1/2, up to sign.
        for halvings in 0..8 {
            let angle = (x / f64::from(1 << halvings)).acos();
            let Some(turn) = nearest_turn(angle, order) else { continue };
            let [cosine, _] = Cyclotomic::root_of_unity(&turn, budget)?.parts(budget)?;
            if let Some(scale) = self.ratio(&cosine) {
                return Ok(Some((scale, turn)));
            }
        }
        Ok(None)
    }
}

/// The multiple of `1/order` that the angle is very near to, in turns.
fn nearest_turn(angle: f64, order: u64) -> Option<Rational> {
    let steps = angle / TAU * order as f64;
    ((steps - steps.round()).abs() < 0.01).then(|| fraction(steps.round() as i64, order))
}

/// `scale * sqrt(radicand) * exp(2*pi*i*turn)`, with an angle between `-pi/2` and `pi/2`.
fn exponential(radicand: &Integer, turn: &Rational, scale: Rational) -> (Spelling, Rational) {
    let (has_i, magnitude) = (radicand.is_negative(), radicand.abs());
    if turn.is_zero() {
        return (Spelling { has_i, radicand: magnitude, circular: None }, scale);
    }
    let angle = turn * Rational::from(2) + fraction(i32::from(has_i), 2);
    let half_turns = (&angle + fraction(1, 2)).floor();
    let scale = if half_turns.is_odd() { -scale } else { scale };
    let circular = Some(Circular::Exp(angle - Rational::from(half_turns)));
    (Spelling { has_i: false, radicand: magnitude, circular }, scale)
}

/// `scale * sqrt(radicand) * cos(2*pi*turn)` with the simplest acute angle, unless it is zero.
fn cosine(radicand: Integer, turn: &Rational, scale: Rational) -> Option<(Spelling, Rational)> {
    let half = fraction(1, 2);
    let angle = (fractional(&(turn + &half)) - &half).abs() * Rational::from(2);
    let (angle, scale) =
        if angle > half { (Rational::ONE - angle, -scale) } else { (angle, scale) };
    let complement = half - &angle;
    let circular = if complement.is_zero() {
        return None;
    } else if angle.is_zero() {
        None
    } else if (complement.denominator(), &complement) < (angle.denominator(), &angle) {
        Some(Circular::Sin(complement))
    } else {
        Some(Circular::Cos(angle))
    };
    Some((Spelling { has_i: false, radicand, circular }, scale))
}
