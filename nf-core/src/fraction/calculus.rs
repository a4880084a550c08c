//! Derivatives and substitution.

use super::Fraction;
use crate::sparse::{Gcd, Sparse};
use crate::{Budget, Error, Result};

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
        Ok(Fraction::from_coprime(
            self.variables.clone(),
            numerator,
            shared.mul(&rest, budget)?.mul(&rest, budget)?,
        ))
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
            return Err(Error::undefined(
                "division by zero: the substitution makes a denominator zero",
            ));
        }
        Fraction::reduced(variables, &numerator, &denominator, budget)
    }
}
