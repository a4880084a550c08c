//! Integer polynomials whose terms descend in a monomial order.

use super::MonomialOrder;
use super::monomial::Monomial;
use crate::number::Integer;
use crate::{Budget, Result};

pub(super) type Term = (Monomial, Integer);

/// A generator of an ideal: not zero, primitive, and with a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Polynomial {
    terms: Vec<Term>,
    /// How far the degree that the polynomial is taken to have lies above that of its leading
    /// monomial: the exponent of the homogenising variable there.
    pub ecart: u64,
}

impl Polynomial {
    /// From descending terms, of which there is at least one.
    pub fn new(mut terms: Vec<Term>, budget: &Budget) -> Result<Polynomial> {
        remove_content(&mut terms, Integer::ZERO, budget)?;
        if terms[0].1.is_negative() {
            terms.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
        }
        let degree = terms.iter().map(|term| term.0.degree()).max().unwrap_or(0);
        Ok(Polynomial { ecart: degree - terms[0].0.degree(), terms })
    }

    /// From terms in any order.
    pub fn sorted(mut terms: Vec<Term>, order: MonomialOrder, budget: &Budget) -> Result<Self> {
        budget.charge(terms.len() * 256)?;
        terms.sort_by(|a, b| order.compare(&b.0, &a.0));
        Polynomial::new(terms, budget)
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn tail(&self) -> &[Term] {
        &self.terms[1..]
    }

    pub fn lead(&self) -> &Monomial {
        &self.terms[0].0
    }

    pub fn leading_coefficient(&self) -> &Integer {
        &self.terms[0].1
    }

    pub fn sugar(&self) -> u64 {
        self.lead().degree() + self.ecart
    }
}

/// Divides the coefficients by the gcd of `start` and them all, and returns that.
pub(super) fn remove_content(
    terms: &mut [Term],
    start: Integer,
    budget: &Budget,
) -> Result<Integer> {
    let mut content = start;
    for (_, coefficient) in &*terms {
        if content.is_one() {
            return Ok(content);
        }
        budget.charge(32 + coefficient.words() * content.words())?;
        content = content.try_gcd(coefficient, budget)?;
    }
    for (_, coefficient) in terms {
        budget.charge(32 + coefficient.words() * content.words())?;
        *coefficient = coefficient.div_exact(&content);
    }
    Ok(content)
}
