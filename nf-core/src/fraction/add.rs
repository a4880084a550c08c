//! Sums.

use std::ops::{Add, Neg, Sub};

use super::Fraction;
use crate::fold::fold_tree;
use crate::number::Integer;
use crate::ring::Integers;
use crate::sparse::{Gcd, Sparse, Terms};
use crate::{Budget, Result, forward_operators, limits};

impl<V: Ord + Clone> Fraction<V> {
    /// `self + other`. Only a factor of the gcd of the denominators can cancel (Henrici 1956).
    pub fn try_add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if let (Some(p), Some(q)) = (self.as_rational(), other.as_rational()) {
            return p.try_add(&q, budget).map(Fraction::from);
        }
        let (variables, [a, b], [c, d]) = self.aligned(other, budget)?;
        let size = a.size_with(&c);
        budget.reserve(size, 2)?;
        budget.charge(size)?;
        if b.is_one() && d.is_one() {
            return Fraction::from_coprime(variables, a.add(&c), b.into_owned()).admitted();
        }
        let Gcd { gcd: shared, cofactors: [b, d] } = b.gcd(&d, budget)?;
        let numerator = a.mul(&d, budget)?.add(&c.mul(&b, budget)?);
        let [numerator, shared] = if shared.is_one() {
            [numerator, shared]
        } else {
            numerator.gcd(&shared, budget)?.cofactors
        };
        Fraction::from_coprime(variables, numerator, b.mul(&shared, budget)?.mul(&d, budget)?)
            .admitted()
    }

    /// `self - other`.
    pub fn try_sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.try_add(&-other, budget)
    }

    /// The sum of many terms. The polynomials among them are sorted into one; the others are
    /// added in a tree, so that the operands of each step are of like size.
    pub fn try_sum(terms: Vec<Self>, budget: &Budget) -> Result<Self> {
        let (polynomials, mut rest): (Vec<Self>, Vec<Self>) =
            terms.into_iter().partition(Fraction::is_polynomial);
        let variables_occur = polynomials.iter().any(|term| !term.variables.is_empty());
        let add = |a: Self, b: Self| a.try_add(&b, budget);
        if polynomials.len() > 2 && variables_occur {
            rest.push(Fraction::sum_of_polynomials(&polynomials, budget)?);
        } else {
            rest.extend(fold_tree(polynomials, add)?);
        }
        Ok(fold_tree(rest, add)?.unwrap_or_default())
    }

    fn sum_of_polynomials(terms: &[Self], budget: &Budget) -> Result<Self> {
        let variables = Fraction::union(terms.iter());
        let mut common = Integer::ONE;
        for denominator in
            terms.iter().map(|term| term.denominator.leading_coefficient()).filter(|n| !n.is_one())
        {
            budget.charge(common.words() * denominator.words())?;
            common *= denominator.div_exact(&common.try_gcd(denominator, budget)?);
            limits::check_bits(common.bits())?;
        }
        let degree = terms.iter().map(|term| term.numerator.max_degree()).max().unwrap_or(0);
        let count = terms.iter().map(|term| term.numerator.len()).sum();
        budget.reserve(count, 8 * common.words())?;
        let mut sum = Terms::within(variables.len(), degree, count, budget)?;
        for term in terms {
            let (places, scale) =
                (term.places(&variables), common.div_exact(term.denominator.leading_coefficient()));
            for (monomial, coefficient) in term.numerator.terms() {
                if !common.is_one() {
                    budget.charge(common.words() * coefficient.words())?;
                } else if coefficient.words() > 2 {
                    budget.charge(coefficient.words())?;
                }
                sum.push(
                    monomial.powers().map(|(variable, exponent)| (places[variable], exponent)),
                    coefficient * &scale,
                );
            }
        }
        let numerator = sum.sum_in(&Integers);
        let shared = numerator.content_with(&common, budget)?;
        let denominator = Sparse::constant(variables.len(), common.div_exact(&shared));
        Fraction::from_coprime(variables, numerator.div_integer(&shared, budget)?, denominator)
            .admitted()
    }
}

impl<V: Ord + Clone> Add for &Fraction<V> {
    type Output = Fraction<V>;

    fn add(self, other: Self) -> Fraction<V> {
        self.try_add(other, &Budget::unlimited()).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<V: Ord + Clone> Sub for &Fraction<V> {
    type Output = Fraction<V>;

    fn sub(self, other: Self) -> Fraction<V> {
        self.add(&-other)
    }
}

forward_operators!([V: Ord + Clone] Fraction<V>: Add, Sub);

impl<V> Neg for Fraction<V> {
    type Output = Fraction<V>;

    fn neg(self) -> Fraction<V> {
        Fraction { numerator: self.numerator.negated(), ..self }
    }
}

impl<V: Clone> Neg for &Fraction<V> {
    type Output = Fraction<V>;

    fn neg(self) -> Fraction<V> {
        -self.clone()
    }
}
