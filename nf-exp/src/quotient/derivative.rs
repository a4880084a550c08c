//! Partial derivatives.

use nf_core::number::Rational;
use nf_core::{Budget, Error, Name, Result, grow_stack};
use rustc_hash::FxHashMap;

use super::Quotient;
use crate::limits::DERIVATIVE_ORDER;
use crate::sum::{Exponent, Key, Sum, Symbol};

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
        if order > DERIVATIVE_ORDER {
            self = self.canonical(budget)?;
            let occurs = |value: &Quotient| value.symbols().contains(&variable);
            let is_polynomial = !occurs(&self.denominator().clone().into())
                && !self.keys().any(|key| occurs(key.exponent.value()));
            if is_polynomial && self.keys().all(|key| key.monomial.degree(&variable) < order) {
                return Ok(Quotient::ZERO);
            }
            return Err(Error::limit(format!(
                "the order of a derivative passes the limit of {DERIVATIVE_ORDER}"
            )));
        }
        let mut derivation = Derivation { budget, variable, known: FxHashMap::default() };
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
