//! Partial derivatives.

use nf_core::number::Rational;
use nf_core::{Budget, Error, Name, Result, estimate, grow_stack};
use rustc_hash::FxHashMap;

use super::Quotient;
use crate::limits::DERIVATIVE_ORDER;
use crate::sum::{Exponent, Key, Sum, Symbol};

/// From this order on, it pays to look ahead.
const HIGH_ORDER: u64 = 1000;

struct Derivation<'a> {
    budget: &'a Budget,
    variable: Symbol,
    known: FxHashMap<Exponent, Quotient>,
}

impl Quotient {
    pub(crate) fn derivative(
        mut self,
        variable: &Name,
        order: u64,
        budget: &Budget,
    ) -> Result<Quotient> {
        let variable = Symbol::Variable(variable.clone());
        let mut derivation = Derivation { budget, variable, known: FxHashMap::default() };
        if order >= HIGH_ORDER {
            self = self.canonical(budget)?;
            if derivation.vanishes(&self, order)? {
                return Ok(Quotient::ZERO);
            }
        }
        for _ in 0..order {
            if self.is_zero() {
                break;
            }
            self = derivation.value(&self)?;
        }
        Ok(self)
    }
}

impl Derivation<'_> {
    /// Whether the derivative of this `order` is zero. If not, it must be within the limits.
    fn vanishes(&mut self, value: &Quotient, order: u64) -> Result<bool> {
        let (budget, variable) = (self.budget, self.variable.clone());
        let occurs = |value: &Quotient| value.symbols().contains(&variable);
        let below = value.denominator().terms();
        let has_pole = occurs(&value.denominator().clone().into());
        let mut slopes = Vec::new();
        for (key, _) in value.numerator.terms().iter().filter(|t| t.0.exponent.has_variables()) {
            slopes.extend(Some(self.exponent(&key.exponent)?).filter(|s| !s.is_zero()).cloned());
        }
        let degree = value.keys().map(|key| key.monomial.degree(&variable)).max().unwrap_or(0);
        if !has_pole && slopes.is_empty() && degree < order {
            return Ok(true);
        }
        if order > DERIVATIVE_ORDER {
            return Err(Error::limit(format!(
                "the order of a derivative passes the limit of {DERIVATIVE_ORDER}"
            )));
        }
        let factor = match has_pole {
            true => estimate::factorial(order),
            false if degree >= order => estimate::falling_factorial(degree, order),
            false => 0.0,
        };
        estimate::check_factor(factor, value.size().bits)?;
        // A pole at 0 alone adds no terms.
        let lowest = below[0].0.monomial.degree(&variable);
        let moves =
            |key: &Key| key.monomial.degree(&variable) != lowest || occurs(key.exponent.value());
        if below.iter().any(|term| moves(&term.0)) || slopes.iter().any(occurs) {
            estimate::reserve_long_derivative(order, budget)?;
        }
        // The derivative of `exp(S)` holds a power of `S'`, and powers are refused early.
        let largest = slopes.iter().max_by_key(|slope| slope.size().bytes);
        largest.map(|slope| slope.pow(&order.into(), budget)).transpose().map(|_| false)
    }

    /// `(N/D)' = (N' - (N/D)*D')/D`, in which little is formed that then cancels.
    fn value(&mut self, value: &Quotient) -> Result<Quotient> {
        let (above, budget) = (self.sum(&value.numerator)?, self.budget);
        let Some(denominator) = &value.denominator else { return Ok(above) };
        let above = above.sub(&value.mul(&self.sum(denominator)?, budget)?, budget)?;
        above.mul(&Quotient::from(denominator.clone()).inverse(budget)?, budget)
    }

    fn sum(&mut self, sum: &Sum) -> Result<Quotient> {
        let (budget, mut parts) = (self.budget, Vec::new());
        for (key, coefficient) in sum.terms() {
            budget.charge(64)?;
            let degree = key.monomial.degree(&self.variable);
            if degree > 0 {
                let monomial = key.monomial.div(&self.variable.clone().into());
                let coefficient = coefficient.scale(&Rational::from(degree), budget)?;
                parts.push(
                    Sum::term(Key { exponent: key.exponent.clone(), monomial }, coefficient).into(),
                );
            }
            if key.exponent.has_variables() {
                let term = Quotient::from(Sum::term(key.clone(), coefficient.clone()));
                parts.push(self.exponent(&key.exponent)?.mul(&term, budget)?);
            }
        }
        Quotient::sum(parts, budget)
    }

    fn exponent(&mut self, exponent: &Exponent) -> Result<&Quotient> {
        if !self.known.contains_key(exponent) {
            let derivative = grow_stack(|| self.value(exponent.value()))?;
            self.known.insert(exponent.clone(), derivative);
        }
        Ok(&self.known[exponent])
    }
}
