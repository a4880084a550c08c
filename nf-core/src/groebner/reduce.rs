//! Remainders of polynomials, and of fractions.

use super::divider::{Divider, Remainder};
use super::monomial::Monomial;
use super::polynomial::{Polynomial, Term};
use super::ranking::Ranking;
use super::{GroebnerBasis, MonomialOrder, generators};
use crate::number::{Integer, Rational};
use crate::{Budget, Error, Fraction, Result};

/// Division takes a step for each degree, but shares them between terms. A term is reduced by
/// squaring if its degree is above this, plus four times the number of terms.
const SQUARING_DEGREE: u64 = 200;

impl<V: Ord + Clone> GroebnerBasis<V> {
    /// The simplest form of `f` where the relations hold.
    ///
    /// For a polynomial this is its remainder, so two polynomials reduce to the same one exactly
    /// if their difference lies in the ideal. A fraction whose denominator is invertible modulo
    /// the relations becomes a remainder too. In any other the numerator and the denominator are
    /// reduced apart, which is right wherever `f` has a value, but not canonical. It is an error
    /// if the denominator is zero wherever the relations hold.
    ///
    /// ```
    /// use nf_core::{Budget, GroebnerBasis, MonomialOrder, RationalFunction};
    ///
    /// let (budget, relation) = (Budget::default(), "x^2 - 2".parse::<RationalFunction>()?);
    /// let basis = GroebnerBasis::new(&[relation], MonomialOrder::default(), &[], &budget)?;
    /// assert_eq!(basis.reduce(&"1/(x + 1)".parse()?, &budget)?.to_string(), "x - 1");
    /// assert!(basis.reduce(&"1/(x^4 - 4)".parse()?, &budget).is_err());
    /// # Ok::<(), nf_core::Error>(())
    /// ```
    pub fn reduce(&self, f: &Fraction<V>, budget: &Budget) -> Result<Fraction<V>> {
        let ranking =
            Ranking::new(&Fraction::union(self.polynomials.iter().chain([f])), &self.first);
        let mut divisors = generators(&self.polynomials, &ranking, self.order, budget)?;
        divisors.reverse();
        let mut ring = Residues { divider: Divider::new(self.order, None), ranking, divisors };
        if f.is_polynomial() {
            return ring.remainder(f, budget);
        }
        let mut f = f.clone();
        // Cancelling may uncover more to reduce.
        loop {
            let above = ring.remainder(&f.sibling(f.numerator().clone()), budget)?;
            let below = ring.remainder(&f.sibling(f.denominator().clone()), budget)?;
            if below.is_zero() {
                return Err(vanishing_denominator());
            }
            if let Some(quotient) = self.quotient(&above, &below, budget)? {
                return ring.remainder(&quotient, budget);
            }
            let next = above.try_div(&below, budget)?;
            if next == f {
                return Ok(f);
            }
            f = next;
        }
    }

    /// A polynomial that is congruent to `above / below`, if `below` is invertible.
    fn quotient(
        &self,
        above: &Fraction<V>,
        below: &Fraction<V>,
        budget: &Budget,
    ) -> Result<Option<Fraction<V>>> {
        if below.as_rational().is_some() {
            return above.try_div(below, budget).map(Some);
        }
        // `None` is a new variable t, and the greatest.
        let lift = |f: &Fraction<V>| f.map_variables(|variable| Some(variable.clone()));
        let (t, one) = (Fraction::variable(None), Fraction::from(1));
        let greatest_with = |extra: Fraction<Option<V>>, order: MonomialOrder| {
            let relations: Vec<_> = self.polynomials.iter().map(lift).chain([extra]).collect();
            let first: Vec<_> =
                [None].into_iter().chain(self.first.iter().cloned().map(Some)).collect();
            let basis = GroebnerBasis::of_polynomials(&relations, order, &first, budget)?;
            Ok(basis.polynomials.into_iter().next().unwrap_or_default())
        };
        let scaled = t.try_mul(&lift(below), budget)?;
        if greatest_with(lift(below), MonomialOrder::default())? != one {
            // Rabinowitsch's test for whether a power of the denominator lies in the ideal.
            let inverted = greatest_with(scaled.try_sub(&one, budget)?, MonomialOrder::default())?;
            return if inverted == one { Err(vanishing_denominator()) } else { Ok(None) };
        }
        // The ideal holds t less the quotient, which leads a basis that eliminates t.
        let solved = greatest_with(scaled.try_sub(&lift(above), budget)?, MonomialOrder::Lex)?;
        let quotient = t.try_sub(&solved, budget)?;
        Ok(Some(quotient.map_variables(|v| v.clone().expect("t has been eliminated"))))
    }
}

fn vanishing_denominator() -> Error {
    Error::undefined("division by zero: the denominator is zero wherever the relations hold")
}

/// Polynomials modulo a basis.
struct Residues<V> {
    ranking: Ranking<V>,
    divisors: Vec<Polynomial>,
    divider: Divider,
}

impl<V: Ord + Clone> Residues<V> {
    fn remainder(&mut self, f: &Fraction<V>, budget: &Budget) -> Result<Fraction<V>> {
        let bound = SQUARING_DEGREE + 4 * f.numerator().len() as u64;
        let (high, low): (Vec<Term>, Vec<Term>) =
            self.ranking.terms(f, budget)?.into_iter().partition(|(monomial, _)| {
                monomial.degree() > bound && self.is_reducible(monomial)
            });
        let mut parts = vec![self.divide(&low, &Monomial::default(), budget)?];
        for (monomial, coefficient) in high {
            let power = self.by_squaring(&monomial, budget)?;
            parts.push(power.try_mul(&Rational::from(coefficient).into(), budget)?);
        }
        over_denominator_of(f, &Fraction::try_sum(parts, budget)?, budget)
    }

    fn is_reducible(&self, monomial: &Monomial) -> bool {
        self.divisors.iter().any(|divisor| divisor.lead().divides(monomial))
    }

    /// The remainder of `shift * terms`.
    fn divide(&mut self, terms: &[Term], shift: &Monomial, budget: &Budget) -> Result<Fraction<V>> {
        self.divider.add(terms, shift, &Integer::ONE, budget)?;
        let Remainder { terms, denominator } = self.divider.remainder(&self.divisors, budget)?;
        self.ranking.fraction(&terms, &denominator, budget)
    }

    fn by_squaring(&mut self, monomial: &Monomial, budget: &Budget) -> Result<Fraction<V>> {
        let mut power = Fraction::from(1);
        for bit in (0..=monomial.degree().ilog2()).rev() {
            let digits = monomial.powers().iter().map(|&(variable, e)| (variable, e >> bit & 1));
            let square = power.try_pow(2, budget)?;
            let terms = self.ranking.terms(&square, budget)?;
            let remainder = self.divide(&terms, &Monomial::new(digits)?, budget)?;
            power = over_denominator_of(&square, &remainder, budget)?;
        }
        Ok(power)
    }
}

/// `value` divided by the denominator of the polynomial `f`.
fn over_denominator_of<V: Ord + Clone>(
    f: &Fraction<V>,
    value: &Fraction<V>,
    budget: &Budget,
) -> Result<Fraction<V>> {
    value.try_div(&Rational::from(f.denominator().leading_coefficient().clone()).into(), budget)
}
