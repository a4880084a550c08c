//! Products, quotients and powers.

use std::ops::{Div, Mul};

use smallvec::{SmallVec, smallvec};

use super::Fraction;
use crate::fold::fold_tree;
use crate::number::{Integer, Rational};
use crate::sparse::Sparse;
use crate::{Budget, Error, Result, forward_operators, limits};

impl<V: Ord + Clone> Fraction<V> {
    /// `self * other`. It cancels crosswise first, so the gcds are of the smaller polynomials.
    pub fn try_mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Fraction::default());
        }
        let (variables, [mut a, mut b], [mut c, mut d]) = self.aligned(other, budget)?;
        for (above, below) in [(&mut a, &mut d), (&mut c, &mut b)] {
            if !above.is_one() && !below.is_one() {
                [*above, *below] = above.gcd(below, budget)?.cofactors.map(std::borrow::Cow::Owned);
            }
        }
        Ok(Fraction::from_coprime(variables, a.mul(&c, budget)?, b.mul(&d, budget)?))
    }

    /// `self / other`.
    pub fn try_div(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.try_mul(&other.clone().inverse()?, budget)
    }

    /// `1 / self`.
    pub fn inverse(self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::division_by_zero());
        }
        Ok(Fraction {
            variables: self.variables,
            numerator: self.denominator,
            denominator: self.numerator,
        }
        .signed())
    }

    /// The product of many factors.
    pub fn try_product(factors: Vec<Self>, budget: &Budget) -> Result<Self> {
        if factors.iter().any(Fraction::is_zero) {
            return Ok(Fraction::default());
        }
        let is_monomial =
            |factor: &Self| factor.numerator.len() == 1 && factor.denominator.len() == 1;
        if factors.len() <= 64 && factors.iter().all(is_monomial) {
            return Fraction::product_of_monomials(&factors, budget);
        }
        let (monomials, rest): (Vec<Self>, Vec<Self>) = factors.into_iter().partition(is_monomial);
        Fraction::reserve_product(&rest, budget)?;
        let multiply = |a: Self, b: Self| a.try_mul(&b, budget);
        // Fast products of dense halves pay in few variables. In many, the halves are sparse,
        // and their product costs far more than taking in one small factor at a time.
        let product = if rest.len() <= 2 || Fraction::union(rest.iter()).len() <= 2 {
            fold_tree(rest, multiply)?
        } else {
            let mut rest = rest.into_iter();
            rest.next().map(|first| rest.try_fold(first, multiply)).transpose()?
        };
        match (fold_tree(monomials, multiply)?, product) {
            (Some(monomial), Some(product)) => multiply(monomial, product),
            (monomial, product) => Ok(monomial.or(product).unwrap_or_else(|| 1.into())),
        }
    }

    fn product_of_monomials(factors: &[Self], budget: &Budget) -> Result<Self> {
        let variables = Fraction::union(factors.iter());
        let (mut coefficient, mut exponents): (_, SmallVec<[i128; 8]>) =
            (Rational::ONE, smallvec![0; variables.len()]);
        for factor in factors {
            let parts = [&factor.numerator, &factor.denominator];
            let [above, below] = parts.map(|part| part.leading_coefficient());
            if !above.is_one() || !below.is_one() {
                coefficient = coefficient
                    .try_mul(&Rational::from_reduced(above.clone(), below.clone()), budget)?;
            }
            let places = factor.places(&variables);
            for (part, sign) in parts.into_iter().zip([1, -1]) {
                part.monomial(0).powers().for_each(|(variable, exponent)| {
                    exponents[places[variable]] += sign * i128::from(exponent)
                });
            }
        }
        if exponents.iter().any(|exponent| exponent.unsigned_abs() > limits::EXPONENT.into()) {
            return Err(limits::exponent_error());
        }
        let [numerator, denominator] =
            [(1, coefficient.numerator()), (-1, coefficient.denominator())].map(
                |(sign, coefficient)| {
                    let powers = exponents.iter().enumerate().filter(|power| sign * power.1 > 0);
                    let powers: SmallVec<[(usize, u64); 8]> = powers
                        .map(|(variable, exponent)| (variable, exponent.unsigned_abs() as u64))
                        .collect();
                    Sparse::term(variables.len(), &powers, coefficient.clone())
                },
            );
        Ok(Fraction::from_coprime(variables, numerator, denominator))
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn try_pow(&self, exponent: impl Into<Integer>, budget: &Budget) -> Result<Self> {
        let exponent: Integer = exponent.into();
        if exponent.is_negative() {
            return self.clone().inverse()?.try_pow(-exponent, budget);
        }
        let exponent = match exponent.to_u64() {
            Some(0) => return Ok(Rational::ONE.into()),
            Some(exponent) => exponent,
            None if self.variables.is_empty()
                && self.numerator.height() <= 1
                && self.denominator.is_one() =>
            {
                2 + u64::from(exponent.is_odd())
            }
            None => return Err(limits::exponent_error()),
        };
        let power = |part: &Sparse<Integer>| {
            if part.is_one() { Ok(part.clone()) } else { part.pow(exponent, budget) }
        };
        Ok(Fraction {
            variables: self.variables.clone(),
            numerator: power(&self.numerator)?,
            denominator: power(&self.denominator)?,
        })
    }
}

impl<V: Ord + Clone> Mul for &Fraction<V> {
    type Output = Fraction<V>;

    fn mul(self, other: Self) -> Fraction<V> {
        self.try_mul(other, &Budget::unlimited()).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<V: Ord + Clone> Div for &Fraction<V> {
    type Output = Fraction<V>;

    fn div(self, other: Self) -> Fraction<V> {
        self.try_div(other, &Budget::unlimited()).unwrap_or_else(|error| panic!("{error}"))
    }
}

forward_operators!([V: Ord + Clone] Fraction<V>: Mul, Div);
