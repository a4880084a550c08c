//! Refuting a claim without expanding it: both sides are evaluated as written, in balls.

use std::collections::BTreeMap;

use nf_core::lang::{Claim, Domain, Evaluator, Item, arguments};
use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Constant, Definition, Expr, Node};
use nf_core::{Budget, Error, ErrorKind, Name, Result};

use super::{ExpEngine, constant_named, points};
use crate::ball::{Ball, Complex, Precision};
use crate::cyclotomic::fraction;
use crate::quotient::{Part, Trigonometric};

/// The numbers of the points that are tried, with their precisions. A true claim pays for all.
const TRIALS: [(usize, u64); 4] =
    [(1, 56), (4, 56), (points::FIRST_GENERIC, 56), (points::FIRST_GENERIC + 1, 256)];

pub(super) fn refute(
    cx: &mut Evaluator<'_, ExpEngine>,
    claim: &Claim<'_>,
) -> Result<Option<Vec<Definition>>> {
    for (point, bits) in TRIALS {
        let mut model = Model { point, bits, coordinates: BTreeMap::new(), pi: None };
        let precision = Precision { bits, budget: cx.budget };
        let are_apart = |(left, right): &(Number, Number)| {
            let difference = || left.ball(precision)?.sub(&right.ball(precision)?, precision);
            difference().is_ok_and(|difference| difference.excludes_zero())
        };
        match cx.replay(&mut model, |cx| cx.sides(claim)) {
            Ok(pairs) if pairs.iter().any(are_apart) => {
                return Ok(Some(points::definitions(&model.coordinates)));
            }
            Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Syntax) => {
                break;
            }
            _ => cx.budget.check()?,
        }
    }
    Ok(None)
}

/// A variable is never exact, so whatever needs a constant refuses it as the engine would.
#[derive(Clone)]
enum Number {
    Exact(Rational),
    E,
    Ball(Complex),
}

impl Number {
    fn ball(&self, precision: Precision<'_>) -> Result<Complex> {
        match self {
            Number::Exact(q) => Ball::rational(q, precision).map(Complex::from),
            Number::E => Ball::exact(1).exp(precision).map(Complex::from),
            Number::Ball(ball) => Ok(ball.clone()),
        }
    }
}

struct Model {
    point: usize,
    bits: u64,
    coordinates: BTreeMap<Name, Rational>,
    pi: Option<Ball>,
}

impl Model {
    fn at<'a>(&self, budget: &'a Budget) -> Precision<'a> {
        Precision { bits: self.bits, budget }
    }

    fn fold(
        &self,
        operands: Vec<Number>,
        exactly: fn(&Rational, &Rational, &Budget) -> Result<Rational>,
        in_balls: fn(&Complex, &Complex, Precision<'_>) -> Result<Complex>,
        budget: &Budget,
    ) -> Result<Number> {
        let precision = self.at(budget);
        operands[1..].iter().try_fold(operands[0].clone(), |total, operand| {
            match (&total, operand) {
                (Number::Exact(p), Number::Exact(q)) => exactly(p, q, budget).map(Number::Exact),
                _ => in_balls(&total.ball(precision)?, &operand.ball(precision)?, precision)
                    .map(Number::Ball),
            }
        })
    }

    fn function(&mut self, name: &str, argument: Number, budget: &Budget) -> Result<Number> {
        if name == "sqrt" {
            return self.general_power(argument, Number::Exact(fraction(1, 2)), budget);
        }
        let precision = self.at(budget);
        let argument = argument.ball(precision)?;
        let Some(Trigonometric { is_circular, parts }) = Trigonometric::named(name) else {
            return argument.exp(precision).map(Number::Ball);
        };
        let rising = if is_circular { argument.times_i() } else { argument }.exp(precision)?;
        let falling = rising.inverse(precision)?;
        let [above, below] = parts.map(|part| match part {
            Part::One => Ok(Ball::exact(1).into()),
            Part::Cosine => rising.add(&falling, precision).map(Complex::halved),
            Part::Sine if is_circular => Ok(falling.sub(&rising, precision)?.halved().times_i()),
            Part::Sine => rising.sub(&falling, precision).map(Complex::halved),
        });
        above?.mul(&below?.inverse(precision)?, precision).map(Number::Ball)
    }
}

fn needs_a_form() -> Error {
    Error::unsupported("this needs a canonical form")
}

impl Domain for Model {
    type Value = Number;

    const NAME: &'static str = ExpEngine::NAME;

    fn number(&mut self, q: Rational) -> Number {
        Number::Exact(q)
    }

    fn as_number(&self, value: &Number) -> Option<Rational> {
        if let Number::Exact(q) = value { Some(q.clone()) } else { None }
    }

    fn sum(&mut self, terms: Vec<Number>, budget: &Budget) -> Result<Number> {
        self.fold(terms, Rational::try_add, Complex::add, budget)
    }

    fn product(&mut self, factors: Vec<Number>, budget: &Budget) -> Result<Number> {
        self.fold(factors, Rational::try_mul, Complex::mul, budget)
    }

    fn negate(&mut self, value: Number, budget: &Budget) -> Result<Number> {
        match value {
            Number::Exact(q) => Ok(Number::Exact(-q)),
            _ => Ok(Number::Ball(value.ball(self.at(budget))?.negated())),
        }
    }

    fn invert(&mut self, value: Number, budget: &Budget) -> Result<Number> {
        match value {
            Number::Exact(q) => q.inverse().map(Number::Exact).ok_or_else(Error::division_by_zero),
            _ => value.ball(self.at(budget))?.inverse(self.at(budget)).map(Number::Ball),
        }
    }

    fn power(&mut self, base: Number, exponent: &Integer, budget: &Budget) -> Result<Number> {
        match (&base, exponent.to_i64()) {
            (Number::Exact(q), Some(n)) if q.bits().saturating_mul(n as u64) < 1 << 16 => {
                q.try_pow(n).map(Number::Exact)
            }
            _ => base.ball(self.at(budget))?.pow(exponent, self.at(budget)).map(Number::Ball),
        }
    }

    fn general_power(&mut self, base: Number, exponent: Number, budget: &Budget) -> Result<Number> {
        let precision = self.at(budget);
        match (base, exponent) {
            (Number::E, exponent) => exponent.ball(precision)?.exp(precision).map(Number::Ball),
            (Number::Exact(q), Number::Exact(half)) if (&half + &half).is_one() && !q.is_zero() => {
                let root = Ball::sqrt(&(q.numerator() * q.denominator()).abs(), precision)?;
                let root =
                    Complex::from(root.div(&Ball::exact(q.denominator().clone()), precision)?);
                Ok(Number::Ball(if q.is_negative() { root.times_i() } else { root }))
            }
            _ => Err(needs_a_form()),
        }
    }

    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<Number>> {
        if let Some(constant) = constant_named(name) {
            return Self::construct(cx, &Node::Constant(constant).into());
        }
        let model = &mut *cx.domain;
        let (axis, precision) = (model.coordinates.len(), model.at(cx.budget));
        let q = model
            .coordinates
            .entry(name.clone())
            .or_insert_with(|| points::coordinate(model.point, axis));
        Ok(Item::Value(Number::Ball(Ball::rational(q, precision)?.into())))
    }

    fn call(cx: &mut Evaluator<'_, Self>, name: &Name, given: &[Expr]) -> Result<Item<Number>> {
        if !matches!(&**name, "exp" | "sqrt") && Trigonometric::named(name).is_none() {
            return Err(needs_a_form());
        }
        let ([operand], budget) = (arguments(name, given)?, cx.budget);
        let operand = cx.evaluate(operand)?;
        cx.map(operand, &mut |model, value| model.function(name, value, budget).map(Item::Value))
    }

    fn construct(cx: &mut Evaluator<'_, Self>, expr: &Expr) -> Result<Item<Number>> {
        Ok(Item::Value(match expr.node {
            Node::Constant(Constant::Pi) => {
                let pi =
                    cx.domain.pi.take().map_or_else(|| Ball::pi(cx.domain.at(cx.budget)), Ok)?;
                Number::Ball(cx.domain.pi.insert(pi).clone().into())
            }
            Node::Constant(Constant::E) => Number::E,
            Node::Constant(Constant::I) => Number::Ball(Complex::from(Ball::exact(1)).times_i()),
            _ => return Err(needs_a_form()),
        }))
    }
}
