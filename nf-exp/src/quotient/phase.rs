//! The phase of an exponent: the rational multiple of `i*pi` that moves into the coefficient.
//!
//! Any choice is sound. This one is linear over the rationals, so exponents without a phase form
//! a vector space and no two of them differ by a multiple of `i*pi`. It also changes sign under
//! conjugation, so a real exponent has none. For a quotient it is read from the expansion in
//! descending keys, as `x/(x + 1) = 1 - 1/x + ...`.

use nf_core::number::Rational;
use nf_core::sparse::Sparse;
use nf_core::{Budget, Result, limits};

use super::{Conjugation, Quotient};
use crate::cyclotomic::{Basis, Cyclotomic, Field, fraction};
use crate::lattice::{Lattice, Purpose};
use crate::sum::{Key, Monomial, Symbol};

impl Quotient {
    /// The phase of a canonical value.
    pub(super) fn phase(&self, budget: &Budget) -> Result<Rational> {
        if !self.keys().any(|key| key.monomial.has_pi()) {
            return Ok(Rational::ZERO);
        }
        let own = self.coefficient_of_pi(budget)?;
        let mirrored = match self.has_denominator() {
            true => Conjugation::new(budget).value(self)?.coefficient_of_pi(budget)?,
            false => own.conjugate(budget)?,
        };
        let [own, mirrored] = [own, mirrored].map(|number| number.coordinate(&Basis::radical(-1)));
        own.try_add(&-mirrored, budget)?.try_mul(&fraction(1, 2), budget)
    }

    fn coefficient_of_pi(&self, budget: &Budget) -> Result<Cyclotomic> {
        let pi = Key::from(Monomial::from(Symbol::Pi));
        let Some(denominator) = &self.denominator else {
            let term = self.numerator.terms().iter().find(|term| term.0 == pi);
            return Ok(term.map(|term| term.1.clone()).unwrap_or_default());
        };
        let sums = [&self.numerator, &denominator.mul_term(&(pi, Cyclotomic::one()), budget)?];
        let (_, [a, b]) =
            Lattice::embed(sums, Purpose::Series, budget)?.ok_or_else(limits::exponent_error)?;
        let parts = [a.polynomial(sums[0], budget)?, b.polynomial(sums[1], budget)?];
        Field::run(budget, |field| constant_term(parts, field, budget))
    }
}

/// The constant term of a quotient at infinity, in each variable in turn.
fn constant_term(
    [mut above, mut below]: [Sparse<Cyclotomic>; 2],
    field: &Field<'_>,
    budget: &Budget,
) -> Result<Cyclotomic> {
    for variable in 0..above.variables() {
        let coefficient = |polynomial: &Sparse<Cyclotomic>, degree: u64| {
            budget.charge(64 * polynomial.len())?;
            let mut parts = polynomial.coefficients_in(&[variable]).into_iter();
            Ok(parts.find(|part| part.0 == [degree]).map(|part| part.1))
        };
        let degree = below.degree(variable);
        let leading = coefficient(&below, degree)?.expect("a denominator is not zero");
        let mut scale = leading.clone();
        // Long division without fractions; there is nothing to carry unless `below` has more terms.
        while leading.len() < below.len()
            && let top = above.degree(variable)
            && top > degree
            && let Some(step) = coefficient(&above, top)?
        {
            let mut shift = vec![0; above.variables()];
            shift[variable] = top - degree;
            let removed = step.mul_monomial(&shift)?.mul_in(&below, field, budget)?;
            above = above.mul_in(&leading, field, budget)?.sub_in(&removed, field);
            scale = scale.mul_in(&leading, field, budget)?;
        }
        let Some(constant) = coefficient(&above, degree)? else { return Ok(Cyclotomic::default()) };
        (above, below) = (constant, scale);
    }
    above.coefficients()[0].mul(&below.coefficients()[0].inverse(budget)?, budget)
}
