//! The trees that numbers print as. They depend on the value alone.

use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Expr, Node};
use nf_core::{Budget, Name, Result};

use super::RealAlgebraic;
use super::minimal::Minimal;
use super::radical::SquareParts;
use super::solve::discriminant;
use crate::integers::{product, ratio};

/// Squares of primes up to this leave a printed radicand. Fewer are tried in a huge one.
const TRIAL_BOUND: u64 = 1 << 16;
const TRIAL_WORK: u64 = 1 << 24;

/// How a value is to be written.
#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    pub(crate) variable: &'a Name,
    /// The significant digits to round every number to, if they are not to be exact.
    pub(crate) digits: Option<u64>,
    pub(crate) budget: &'a Budget,
}

impl Notation<'_> {
    pub(crate) fn variable(&self) -> Expr {
        Expr::name(self.variable.clone())
    }

    pub(crate) fn number(&self, number: &RealAlgebraic) -> Result<Expr> {
        Ok(self.term(number, Vec::new())?.unwrap_or_else(|| Expr::integer(0)))
    }

    /// `coefficient` times `factors`, unless that is zero.
    pub(crate) fn term(
        &self,
        coefficient: &RealAlgebraic,
        factors: Vec<Expr>,
    ) -> Result<Option<Expr>> {
        self.budget.charge(64 + coefficient.words())?;
        if let Some(digits) = self.digits {
            return decimal_term(coefficient, digits, factors, self.budget);
        }
        if let Some(q) = coefficient.as_rational() {
            return Ok((!q.is_zero()).then(|| Expr::term(q, factors)));
        }
        let Minimal { polynomial, rank } = coefficient.minimal(self.budget)?;
        let (scale, irrational) = match polynomial.coefficients() {
            [b, a] => return self.term(&ratio(-b, a.clone(), self.budget)?.into(), factors),
            [c, b, a] => {
                let (scale, radical) = surd(a, b, c, self.budget)?;
                let scale = if rank == 0 { -scale } else { scale };
                let middle = ratio(-b, a << 1, self.budget)?;
                if middle.is_zero() {
                    (scale, radical)
                } else {
                    (
                        Rational::ONE,
                        Expr::sum(vec![Expr::term(&scale, [radical]), Expr::rational(&middle)]),
                    )
                }
            }
            f => (Rational::ONE, root(f, rank)),
        };
        Ok(Some(Expr::term(&scale, [irrational].into_iter().chain(factors))))
    }
}

/// Half the distance between the roots of `a*x^2 + b*x + c`, as a rational and a square root.
fn surd(a: &Integer, b: &Integer, c: &Integer, budget: &Budget) -> Result<(Rational, Expr)> {
    let square = ratio(discriminant(a, b, c, budget)?, product(a, a, budget)? << 2, budget)?;
    let [top, bottom] = [square.numerator(), square.denominator()]
        .map(|n| SquareParts::new(n, TRIAL_BOUND.min(TRIAL_WORK / n.words() as u64), budget));
    let (top, bottom) = (top?, bottom?);
    let below = bottom.square_free * bottom.rest;
    let radicand = product(&(top.square_free * top.rest), &below, budget)?;
    Ok((
        ratio(top.outside, bottom.outside * below, budget)?,
        Expr::call("sqrt", vec![Expr::integer(radicand)]),
    ))
}

/// The polynomial is always in `x`, which `root` binds.
fn root(f: &[Integer], rank: usize) -> Expr {
    let terms = f.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    let terms = terms
        .map(|(k, c)| Expr::term(&c.clone().into(), (k > 0).then(|| Expr::name("x").power(k))));
    Expr::call("root", vec![Expr::sum(terms.collect()), Expr::integer(rank + 1)])
}

fn decimal_term(
    coefficient: &RealAlgebraic,
    digits: u64,
    factors: Vec<Expr>,
    budget: &Budget,
) -> Result<Option<Expr>> {
    if !factors.is_empty()
        && let Some(unit) = coefficient.as_rational().filter(|q| q.abs().is_one())
    {
        return Ok(Some(Expr::term(unit, factors)));
    }
    let (mantissa, exponent) = coefficient.round_decimal(digits, budget)?;
    if mantissa.is_zero() {
        return Ok(None);
    }
    let numeral = Expr::from(Node::Decimal(mantissa.abs(), exponent));
    Ok(Some(Expr::term(&mantissa.signum().into(), [numeral].into_iter().chain(factors))))
}
