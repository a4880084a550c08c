//! The cyclotomic numbers as a ring for nf-core's polynomials.

use std::sync::OnceLock;

use nf_core::number::{Integer, Rational};
use nf_core::ring::Ring;
use nf_core::{Budget, Error, Result};

use super::Cyclotomic;

/// The operations of a [`Ring`] cannot fail, but ours may pass a limit. They then give 1, and
/// [`Field::run`] discards the result.
pub(crate) struct Field<'a> {
    budget: &'a Budget,
    failure: OnceLock<Error>,
}

impl Field<'_> {
    pub fn run<T>(budget: &Budget, job: impl FnOnce(&Field<'_>) -> Result<T>) -> Result<T> {
        let field = Field { budget, failure: OnceLock::new() };
        let result = job(&field);
        field.failure.into_inner().map_or(result, Err)
    }

    /// The failure so far. A loop that waits for a term to cancel must ask, or it never ends.
    pub fn check(&self) -> Result<()> {
        self.failure.get().cloned().map_or(Ok(()), Err)
    }

    fn guarded(&self, operation: impl FnOnce() -> Result<Cyclotomic>) -> Cyclotomic {
        if self.failure.get().is_some() {
            return Cyclotomic::one();
        }
        operation().unwrap_or_else(|error| {
            self.failure.get_or_init(|| error);
            Cyclotomic::one()
        })
    }
}

impl Ring for Field<'_> {
    type Element = Cyclotomic;

    fn integer(&self, n: &Integer) -> Cyclotomic {
        Rational::from(n.clone()).into()
    }

    fn is_zero(&self, a: &Cyclotomic) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Cyclotomic, b: &Cyclotomic) -> Cyclotomic {
        self.guarded(|| a.add(b, self.budget))
    }

    fn neg(&self, a: &Cyclotomic) -> Cyclotomic {
        a.clone().negated()
    }

    fn mul(&self, a: &Cyclotomic, b: &Cyclotomic) -> Cyclotomic {
        self.guarded(|| a.mul(b, self.budget))
    }

    fn divide(&self, a: &Cyclotomic, b: &Cyclotomic) -> Option<Cyclotomic> {
        let quotient = self.guarded(|| a.mul(&b.inverse(self.budget)?, self.budget));
        self.failure.get().is_none().then_some(quotient)
    }

    fn words(&self, a: &Cyclotomic) -> usize {
        a.words() / 2 + 1
    }
}
