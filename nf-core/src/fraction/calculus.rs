//! Derivatives and substitution.

use super::{Fraction, Polynomial};
use crate::number::Rational;
use crate::sparse::{Gcd, Layout, Sparse};
use crate::{Budget, Error, Result, estimate};

impl<V: Ord + Clone> Fraction<V> {
    /// The partial derivative with respect to `variable`.
    pub fn derivative(&self, variable: &V, budget: &Budget) -> Result<Self> {
        let Ok(index) = self.variables.binary_search(variable) else {
            return Ok(Fraction::default());
        };
        let (a, b) = (&self.numerator, &self.denominator);
        // With g = gcd(b, b'), the derivative is (a' b/g - a b'/g) / (g (b/g)^2), and only a
        // factor of g can cancel.
        let Gcd { gcd: shared, cofactors: [rest, slope] } = b.gcd(&b.derivative(index), budget)?;
        let numerator = a.derivative(index).mul(&rest, budget)?.sub(&a.mul(&slope, budget)?);
        let [numerator, shared] = numerator.gcd(&shared, budget)?.cofactors;
        let denominator = shared.mul(&rest, budget)?.mul(&rest, budget)?;
        Fraction::from_coprime(self.variables.clone(), numerator, denominator).admitted()
    }

    /// The derivative of this order. One whose numbers would be too long is refused at once.
    pub(crate) fn nth_derivative(self, variable: &V, order: u64, budget: &Budget) -> Result<Self> {
        let [above, below] = [&self.numerator, &self.denominator].map(|part| {
            self.variables.binary_search(variable).map_or(0, |index| part.degree(index))
        });
        if below == 0 && above < order {
            return Ok(Fraction::default());
        }
        // The numerator gains a factor of order! or, from a power, a falling factorial. Only the
        // content of the denominator can cancel it.
        let factor = estimate::falling_factorial(if below == 0 { above } else { order }, order);
        estimate::check_factor(factor, self.denominator.height())?;
        (0..order).try_fold(self, |value, _| value.derivative(variable, budget))
    }

    /// Replaces, all at once, each variable for which `image` gives a function. It is an error
    /// if that makes the denominator zero.
    pub fn substitute(
        &self,
        mut image: impl FnMut(&V) -> Option<Self>,
        budget: &Budget,
    ) -> Result<Self> {
        let images: Vec<(&V, Self)> = self
            .variables
            .iter()
            .filter_map(|variable| Some((variable, image(variable)?)))
            .collect();
        if images.is_empty() {
            return Ok(self.clone());
        }
        if self.as_variable().is_some() {
            return Ok(images.into_iter().next().map(|image| image.1).unwrap_or_default());
        }
        if images.len() > Layout::PACKED_VARIABLES {
            return self.substitute_by_terms(&images, budget);
        }
        let variables = Fraction::union(images.iter().map(|image| &image.1).chain([self]));
        let parts = images
            .iter()
            .map(|image| image.1.parts_in(&variables, budget))
            .collect::<Result<Vec<_>>>()?;
        let place = |variable: &V| variables.partition_point(|other| other < variable);
        let images: Vec<_> = images
            .iter()
            .zip(&parts)
            .map(|(image, [above, below])| (place(image.0), [&**above, &**below]))
            .collect();
        let [numerator, denominator] = self.parts_in(&variables, budget)?;
        let [numerator, denominator] =
            Sparse::substitute([&numerator, &denominator], &images, budget)?;
        if denominator.is_zero() {
            return Err(pole_error());
        }
        Fraction::reduced(variables, &numerator, &denominator, budget)
    }

    /// For so many images that going through them all for each term would be quadratic.
    fn substitute_by_terms(&self, images: &[(&V, Self)], budget: &Budget) -> Result<Self> {
        let power = |(index, exponent): (usize, u64)| {
            budget.charge(256)?;
            let variable = &self.variables[index];
            match images.binary_search_by(|image| image.0.cmp(variable)) {
                Ok(place) => images[place].1.try_pow(exponent, budget),
                Err(_) => Fraction::variable(variable.clone()).try_pow(exponent, budget),
            }
        };
        let value = |part: &Polynomial| {
            let terms = part.terms().map(|(monomial, coefficient)| {
                let number = Ok(Rational::from(coefficient.clone()).into());
                let factors = monomial.powers().map(power).chain([number]);
                Fraction::try_product(factors.collect::<Result<_>>()?, budget)
            });
            Fraction::try_sum(terms.collect::<Result<_>>()?, budget)
        };
        let inverse = value(&self.denominator)?.inverse().map_err(|_| pole_error())?;
        value(&self.numerator)?.try_mul(&inverse, budget)
    }
}

fn pole_error() -> Error {
    Error::undefined("division by zero: the substitution makes a denominator zero")
}
