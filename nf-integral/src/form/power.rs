//! Powers.

use nf_core::number::Rational;
use nf_core::{Budget, Result};

use super::sparse::Packing;
use super::{Form, Term};
use crate::limits::{check_depth, check_exponent};
use crate::monomial::Power;

/// Up to this many products of terms, a power is cheaper than packing its base.
const FEW_PRODUCTS: f64 = 64.0;

impl Form {
    /// `self^exponent`, with `0^0 = 1`.
    pub fn pow(&self, exponent: u64, budget: &Budget) -> Result<Form> {
        if exponent == 0 {
            return Ok(Form::term(&[], Rational::ONE));
        }
        if self.is_zero() {
            return Ok(Form::default());
        }
        if let Some(term) = self.as_term() {
            return power_of_term(term, exponent, budget);
        }
        if self.is_local() && (self.len() as f64).powf(exponent as f64) > FEW_PRODUCTS {
            let packing = Packing::new(self.powers());
            if packing.is_narrow() {
                let (scale, base) = packing.pack(self.terms.iter(), budget)?;
                let scale = scale.try_pow(check_exponent(Some(exponent))? as i64)?;
                return packing
                    .unpack(&scale, &base.pow(exponent, budget)?, budget)
                    .map(Form::local);
            }
        }
        let count = usize::try_from(exponent).unwrap_or(usize::MAX);
        check_depth(self.depth().saturating_mul(count))?;
        self.reserve_power(exponent, budget)?;
        // Squaring would shuffle two long words where this shuffles a long one with a short one.
        (1..exponent).try_fold(self.clone(), |power, _| power.multiply(self, budget))
    }
}

fn power_of_term(term: Term<'_>, exponent: u64, budget: &Budget) -> Result<Form> {
    let raise = |power: &Power| {
        check_exponent(power.exponent.checked_mul(exponent)).map(|n| power.variable.pow(n))
    };
    let monomial = term.monomial.iter().map(raise).collect::<Result<Vec<_>>>()?;
    let coefficient = term.coefficient.try_pow(check_exponent(Some(exponent))? as i64)?;
    budget.charge(monomial.len() + (coefficient.bits() as usize / 64).pow(2))?;
    Ok(Form::term(&monomial, coefficient))
}
