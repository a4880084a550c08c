//! Values at a point, in ball arithmetic.

mod decimal;
mod root;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Error, Name, Result, grow_stack};
use rustc_hash::FxHashMap;

pub(crate) use self::decimal::decimal;
pub(crate) use self::root::integer_root;
use crate::ball::{Ball, Complex, Precision};
use crate::cyclotomic::Cyclotomic;
use crate::quotient::{Conjugation, Quotient};
use crate::sum::{Exponent, Sum, Symbol};

/// One point and one precision, and what has been computed there.
pub(crate) struct Point<'a> {
    pub precision: Precision<'a>,
    symbols: FxHashMap<Symbol, Complex>,
    radicals: FxHashMap<Integer, Ball>,
    exponentials: FxHashMap<Exponent, Complex>,
    conjugation: Conjugation<'a>,
}

impl<'a> Point<'a> {
    pub fn new<'n>(
        coordinates: impl IntoIterator<Item = (&'n Name, &'n Rational)>,
        bits: u64,
        budget: &'a Budget,
    ) -> Result<Point<'a>> {
        let precision = Precision { bits, budget };
        let symbols = coordinates.into_iter().map(|(name, q)| {
            Ok((Symbol::Variable(name.clone()), Ball::rational(q, precision)?.into()))
        });
        let (radicals, exponentials) = Default::default();
        Ok(Point {
            precision,
            symbols: symbols.collect::<Result<_>>()?,
            radicals,
            exponentials,
            conjugation: Conjugation::new(budget),
        })
    }

    pub fn value(&mut self, value: &Quotient) -> Result<Complex> {
        let numerator = self.sum(value.numerator())?;
        if !value.has_denominator() {
            return Ok(numerator);
        }
        numerator.mul(&self.sum(value.denominator())?.inverse(self.precision)?, self.precision)
    }

    pub fn sum(&mut self, sum: &Sum) -> Result<Complex> {
        let (precision, mut total) = (self.precision, Complex::default());
        for (key, coefficient) in sum.terms() {
            let mut term = self.number(coefficient)?;
            for (symbol, degree) in key.monomial.powers() {
                term =
                    term.mul(&self.symbol(symbol)?.pow(&(*degree).into(), precision)?, precision)?;
            }
            if !key.exponent.is_zero() {
                term = term.mul(self.exponential(&key.exponent)?, precision)?;
            }
            total = total.add(&term, precision)?;
        }
        Ok(total)
    }

    fn symbol(&mut self, symbol: &Symbol) -> Result<&Complex> {
        if !self.symbols.contains_key(symbol) {
            if let Symbol::Variable(name) = symbol {
                return Err(Error::undefined(format!("`{name}` has no value")));
            }
            self.symbols.insert(Symbol::Pi, Ball::pi(self.precision)?.into());
        }
        Ok(&self.symbols[symbol])
    }

    fn exponential(&mut self, exponent: &Exponent) -> Result<&Complex> {
        if !self.exponentials.contains_key(exponent) {
            let mut argument = grow_stack(|| self.value(exponent.value()))?;
            // A part that cancels exactly would feed its noise to each further level of a nest.
            if exponent.depth() > 2 {
                let conjugate = self.conjugation.value(exponent.value())?;
                if conjugate.has_parts_of(exponent.value()) {
                    argument.imaginary = Ball::default();
                } else if conjugate.negated().has_parts_of(exponent.value()) {
                    argument.real = Ball::default();
                }
            }
            self.exponentials.insert(exponent.clone(), argument.exp(self.precision)?);
        }
        Ok(&self.exponentials[exponent])
    }

    fn number(&mut self, number: &Cyclotomic) -> Result<Complex> {
        let (precision, mut total) = (self.precision, Complex::default());
        for (basis, q) in number.terms() {
            let (mut size, radicand) = (Ball::rational(q, precision)?, basis.radicand.abs());
            if !radicand.is_one() {
                if !self.radicals.contains_key(&radicand) {
                    self.radicals.insert(radicand.clone(), Ball::sqrt(&radicand, precision)?);
                }
                size = size.mul(&self.radicals[&radicand], precision)?;
            }
            let term = if basis.roots.is_empty() {
                Complex::from(size)
            } else {
                let turn = Ball::rational(&basis.turn(), precision)?.shifted(1);
                self.symbol(&Symbol::Pi)?
                    .real
                    .mul(&turn, precision)?
                    .cis(precision)?
                    .scale(&size, precision)?
            };
            total = total.add(
                &if basis.radicand.is_negative() { term.times_i() } else { term },
                precision,
            )?;
        }
        Ok(total)
    }
}
