//! The field operations, powers and roots.

use std::cmp::Ordering;
use std::sync::Arc;

use nf_core::fold::fold_tree;
use nf_core::number::Integer;
use nf_core::{Budget, Error, Result, limits};

use super::element::Algebra;
use super::{Element, RealAlgebraic, Repr, radical};
use crate::polynomial::Polynomial;

impl RealAlgebraic {
    /// This as an element, for which a root's polynomial is factored.
    pub(super) fn to_element(&self, budget: &Budget) -> Result<Arc<Element>> {
        match &self.0 {
            Repr::Rational(q) => Ok(Arc::new(Element::surd(q.clone(), Integer::ONE))),
            Repr::Root(root) if root.rank().is_some() => {
                Ok(Arc::new(Element::generator(root.clone())))
            }
            Repr::Root(root) => root.resolve(budget)?.to_element(budget),
            Repr::Element(element) => Ok(element.clone()),
        }
    }

    /// `self + other`.
    pub fn try_add(&self, other: &RealAlgebraic, budget: &Budget) -> Result<RealAlgebraic> {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => Ok(a.try_add(b, budget)?.into()),
            (Some(a), _) if a.is_zero() => Ok(other.clone()),
            (_, Some(b)) if b.is_zero() => Ok(self.clone()),
            _ => self
                .to_element(budget)?
                .add(&*other.to_element(budget)?, budget)?
                .into_number(budget),
        }
    }

    /// `-self`.
    pub fn try_neg(&self, budget: &Budget) -> Result<RealAlgebraic> {
        match self.as_rational() {
            Some(q) => Ok((-q).into()),
            None => self.to_element(budget)?.negated().into_number(budget),
        }
    }

    /// `self - other`.
    pub fn try_sub(&self, other: &RealAlgebraic, budget: &Budget) -> Result<RealAlgebraic> {
        self.try_add(&other.try_neg(budget)?, budget)
    }

    /// `self * other`.
    pub fn try_mul(&self, other: &RealAlgebraic, budget: &Budget) -> Result<RealAlgebraic> {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => Ok(a.try_mul(b, budget)?.into()),
            (Some(q), _) | (_, Some(q)) if q.is_zero() => Ok(RealAlgebraic::ZERO),
            (Some(a), _) if a.is_one() => Ok(other.clone()),
            (_, Some(b)) if b.is_one() => Ok(self.clone()),
            _ => self
                .to_element(budget)?
                .mul(&*other.to_element(budget)?, budget)?
                .into_number(budget),
        }
    }

    /// `self / other`, which is undefined if `other` is zero.
    pub fn try_div(&self, other: &RealAlgebraic, budget: &Budget) -> Result<RealAlgebraic> {
        self.try_mul(&other.inverse(budget)?, budget)
    }

    pub(crate) fn sum(
        terms: impl IntoIterator<Item = RealAlgebraic, IntoIter: ExactSizeIterator>,
        budget: &Budget,
    ) -> Result<RealAlgebraic> {
        Ok(fold_tree(terms, |a, b| a.try_add(&b, budget))?.unwrap_or(RealAlgebraic::ZERO))
    }

    /// `1 / self`, in terms of the same generators.
    pub(crate) fn inverse(&self, budget: &Budget) -> Result<RealAlgebraic> {
        if let Some(q) = self.as_rational() {
            return q.inverse().map(Into::into).ok_or_else(Error::division_by_zero);
        }
        if self.sign(budget)?.is_eq() {
            return Err(Error::division_by_zero());
        }
        let element = self.to_element(budget)?;
        if element.generators().is_empty() {
            let Some(pivot) = radical::pivot(element.radicands()) else {
                return (*element).clone().into_number(budget)?.inverse(budget);
            };
            crate::limits::check_algebraic_degree(Algebra::dimension_of(
                std::slice::from_ref(&element),
                budget,
            )?)?;
            let conjugate = element.conjugate(&pivot).into_number(budget)?;
            return conjugate.try_div(&self.try_mul(&conjugate, budget)?, budget);
        }
        // From `c + a*g(a) = 0` follows `1/a = -g(a)/c`.
        let f = self.annihilator(budget)?.into_coefficients();
        let mut f = f.into_iter().skip_while(Integer::is_zero);
        let constant = RealAlgebraic::from(-f.next().unwrap_or_default());
        Polynomial::from_integers(f).try_value_at(self, budget)?.try_div(&constant, budget)
    }

    /// `self^exponent` for an exponent that is not negative, with `0^0 = 1`.
    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<RealAlgebraic> {
        let Some(n) = exponent.to_i64().filter(|&n| n < 1 << 32) else {
            // Only 0, 1 and -1 have such powers within the limit on digits.
            return match self.to_rational(budget)?.filter(|q| q.bits() <= 1) {
                Some(q) => Ok(if exponent.is_odd() { q } else { q.abs() }.into()),
                None => limits::check_bits(u64::MAX).map(|()| RealAlgebraic::ZERO),
            };
        };
        if let Some(q) = self.as_rational() {
            let power = q.try_pow(n)?;
            return budget.charge((power.bits() as usize / 64).pow(2)).map(|()| power.into());
        }
        (0..exponent.bits()).rev().try_fold(RealAlgebraic::ONE, |power, bit| {
            let square = power.try_mul(&power, budget)?;
            if n >> bit & 1 == 1 { square.try_mul(self, budget) } else { Ok(square) }
        })
    }

    /// The square root, which is undefined for a negative number.
    pub fn sqrt(&self) -> Result<RealAlgebraic> {
        self.try_sqrt(&Budget::unlimited())
    }

    /// [`RealAlgebraic::sqrt`] within a budget.
    pub fn try_sqrt(&self, budget: &Budget) -> Result<RealAlgebraic> {
        self.nth_root(2, budget)
    }

    /// The root of this `degree` that is not negative.
    pub(crate) fn nth_root(&self, degree: u64, budget: &Budget) -> Result<RealAlgebraic> {
        match self.sign(budget)? {
            Ordering::Less if degree == 2 => {
                return Err(Error::undefined("the square root of a negative number is not real"));
            }
            Ordering::Less => {
                return Err(Error::undefined(
                    "a negative number has no fractional power; a real root is written as root(x^3 + 8, 1)",
                ));
            }
            Ordering::Equal => return Ok(RealAlgebraic::ZERO),
            Ordering::Greater => {}
        }
        if let Some(q) = self.as_rational().filter(|_| degree == 2) {
            return radical::sqrt(q, budget);
        }
        crate::limits::check_algebraic_degree(degree)?;
        let power = Polynomial::variable().pow(&degree.into(), budget)?;
        let mut roots =
            power.sub(&Polynomial::constant(self.clone(), budget)?, budget)?.real_roots(budget)?;
        Ok(roots.pop().expect("a positive number has a root"))
    }
}
