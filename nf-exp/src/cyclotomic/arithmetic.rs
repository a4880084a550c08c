//! Sums, products, powers and complex conjugates.

use nf_core::fold::try_fold_tree;
use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::basis::Root;
use super::{Basis, Cyclotomic};
use crate::terms::{self, Coefficient, TermKey};

impl Cyclotomic {
    pub fn negated(mut self) -> Cyclotomic {
        self.0.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
        self
    }

    pub fn add(&self, other: &Cyclotomic, budget: &Budget) -> Result<Cyclotomic> {
        if let ([p], [q]) = (self.terms(), other.terms())
            && p.0 == q.0
        {
            return Ok(Cyclotomic::term(p.0.clone(), p.1.try_add(&q.1, budget)?));
        }
        budget.charge(self.words() + other.words())?;
        terms::merge(self.0.to_vec(), other.0.to_vec(), budget).map(Cyclotomic::from_collected)
    }

    pub fn scale(&self, factor: &Rational, budget: &Budget) -> Result<Cyclotomic> {
        if factor.is_zero() {
            return Ok(Cyclotomic::default());
        }
        let mut product = self.clone();
        if !factor.is_one() {
            for term in &mut product.0 {
                term.1 = term.1.try_mul(factor, budget)?;
            }
        }
        Ok(product)
    }

    pub fn mul(&self, other: &Cyclotomic, budget: &Budget) -> Result<Cyclotomic> {
        let times = |p: &(Basis, Rational), q: &(Basis, Rational)| -> Result<_> {
            budget.charge(2 * (p.0.weight() + q.0.weight()))?;
            let (basis, factor) = p.0.times(&q.0);
            Ok((basis, p.1.try_mul(&q.1, budget)?.try_mul(&factor.into(), budget)?))
        };
        match (self.as_rational(), other.as_rational(), self.terms(), other.terms()) {
            (Some(q), ..) => other.scale(q, budget),
            (_, Some(q), ..) => self.scale(q, budget),
            (.., [p], [q]) if p.0.roots.is_empty() && q.0.roots.is_empty() => {
                times(p, q).map(|(basis, coefficient)| Cyclotomic::term(basis, coefficient))
            }
            (.., a, b) => {
                let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
                let row = |p: &(Basis, Rational)| {
                    terms::collect(long.iter().map(|q| times(p, q)).collect::<Result<_>>()?, budget)
                };
                let products =
                    try_fold_tree(short.iter().map(row), |a, b| terms::merge(a, b, budget))?;
                Cyclotomic::reduce(products.unwrap_or_default(), budget)
            }
        }
    }

    /// `self^exponent`, for a positive exponent.
    pub fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Cyclotomic> {
        if let (Some(q), Some(n)) = (self.as_rational(), exponent.to_i64()) {
            let power = q.try_pow(n)?;
            budget.charge((power.bits() as usize / 64).pow(2))?;
            return Ok(power.into());
        }
        terms::power(self, exponent, |a, b| budget.charge(16).and_then(|()| a.mul(b, budget)))
    }

    pub fn conjugate(&self, budget: &Budget) -> Result<Cyclotomic> {
        let image = |(basis, q): &(Basis, Rational)| {
            let roots = basis.roots.iter();
            let roots =
                roots.map(|root| Root { prime: root.prime, turn: Rational::ONE - &root.turn });
            let q = if basis.radicand.is_negative() { -q } else { q.clone() };
            (Basis { radicand: basis.radicand.clone(), roots: roots.collect() }, q)
        };
        budget.charge(self.words())?;
        if self.has_roots() {
            Cyclotomic::reduce(self.0.iter().map(image).collect(), budget)
        } else {
            Ok(Cyclotomic(self.0.iter().map(image).collect()))
        }
    }

    /// The real part and the imaginary part, both real.
    pub fn parts(&self, budget: &Budget) -> Result<[Cyclotomic; 2]> {
        let half = super::fraction(1, 2);
        let real = self.add(&self.conjugate(budget)?, budget)?.scale(&half, budget)?;
        let imaginary = real.add(&self.clone().negated(), budget)?.mul(&Cyclotomic::i(), budget)?;
        Ok([real, imaginary])
    }
}

impl Coefficient for Cyclotomic {
    fn plus(&self, other: &Cyclotomic, budget: &Budget) -> Result<Option<Cyclotomic>> {
        Ok(Some(self.add(other, budget)?).filter(|sum| !sum.is_zero()))
    }
}
