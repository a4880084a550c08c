//! `D`, `I`, `Int` and `Rest`. All are linear over the constants, so they act on the numerator.

use std::borrow::Cow;

use nf_core::{Budget, Result, unbudgeted};

use super::Integral;
use crate::form::Integrand;
use crate::limits::check_order;

impl Integral {
    /// The derivative of this order by `x`.
    pub fn derivative(&self, order: u64) -> Integral {
        unbudgeted(|budget| self.try_derivative(order, budget))
    }

    /// [`Integral::derivative`] within a budget.
    pub fn try_derivative(&self, order: u64, budget: &Budget) -> Result<Integral> {
        if order > 1 && self.numerator.is_annihilated_by(order) {
            return Ok(Integral::default());
        }
        let mut form = Cow::Borrowed(&*self.numerator);
        for done in 0..u64::from(check_order(order)?) {
            // The first steps bring out what stood under an antiderivative.
            if order - done > 3 && done.count_ones() <= 1 {
                form.check_derivative(order - done, budget)?;
            }
            form = Cow::Owned(form.derivative(budget)?);
        }
        match form {
            Cow::Borrowed(_) => Ok(self.clone()),
            Cow::Owned(form) => self.with_numerator(form, budget),
        }
    }

    /// `I(self)`: the integral from minus infinity to `x`.
    ///
    /// # Errors
    /// If a term holds no unknown function, so that the integral diverges.
    pub fn antiderivative(&self) -> Result<Integral> {
        self.try_antiderivative(&Budget::unlimited())
    }

    /// [`Integral::antiderivative`] within a budget.
    pub fn try_antiderivative(&self, budget: &Budget) -> Result<Integral> {
        self.with_numerator(self.numerator.antiderivative(Integrand::Decaying, budget)?, budget)
    }

    /// `(Int, Rest)`, where `self = D(Int) + Rest` and no term of `Rest` can be integrated by
    /// parts. `Rest` is zero exactly when `I(self)` needs no new antiderivative.
    ///
    /// ```
    /// use nf_integral::Integral;
    ///
    /// let (int, rest) = "u*u_xx".parse::<Integral>()?.by_parts();
    /// assert_eq!([int.to_string(), rest.to_string()], ["u*u_x", "-u_x^2"]);
    /// # Ok::<(), nf_integral::Error>(())
    /// ```
    pub fn by_parts(&self) -> (Integral, Integral) {
        unbudgeted(|budget| self.try_by_parts(budget))
    }

    /// [`Integral::by_parts`] within a budget.
    pub fn try_by_parts(&self, budget: &Budget) -> Result<(Integral, Integral)> {
        let (int, rest) = self.numerator.by_parts(budget)?;
        Ok((self.with_numerator(int, budget)?, self.with_numerator(rest, budget)?))
    }
}
