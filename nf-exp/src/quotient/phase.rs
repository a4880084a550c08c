//! The phase of an exponent: the rational multiple of `i*pi` that moves into the coefficient.
//!
//! Any choice is sound. This one is linear over the rationals, so exponents without a phase form
//! a vector space and no two of them differ by a multiple of `i*pi`. It also changes sign under
//! conjugation, so a real exponent has none. For a quotient it is read from the expansion in
//! descending keys, as `x/(x + 1) = 1 - 1/x + ...`.

use std::borrow::Cow;

use nf_core::number::Rational;
use nf_core::sparse::Sparse;
use nf_core::{Budget, Result, limits};

use super::{Conjugation, Quotient};
use crate::cyclotomic::{Basis, Cyclotomic, Field, fraction};
use crate::lattice::{Lattice, Purpose};
use crate::sum::{Key, Monomial, Symbol};
use crate::terms;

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

type Polynomial = Sparse<Cyclotomic>;

/// The constant term of a quotient at infinity, in each variable in turn.
fn constant_term(
    [mut above, mut below]: [Polynomial; 2],
    field: &Field<'_>,
    budget: &Budget,
) -> Result<Cyclotomic> {
    for variable in 0..above.variables() {
        let division = Division::new(&below, variable, field, budget)?;
        let [rest, scale] = division.reduce([above, division.leading.clone()])?;
        let Some(constant) = division.coefficient(&rest, division.degree)? else {
            return Ok(Cyclotomic::default());
        };
        (above, below) = (constant, scale);
    }
    above.coefficients()[0].mul(&below.coefficients()[0].inverse(budget)?, budget)
}

/// Long division in one variable, without fractions, down to the degree of the divisor.
struct Division<'a> {
    divisor: &'a Polynomial,
    variable: usize,
    degree: u64,
    leading: Polynomial,
    field: &'a Field<'a>,
    budget: &'a Budget,
}

impl<'a> Division<'a> {
    fn new(
        divisor: &'a Polynomial,
        variable: usize,
        field: &'a Field<'a>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let (degree, leading) = (divisor.degree(variable), Sparse::zero(0));
        let division = Division { divisor, variable, degree, leading, field, budget };
        let leading = division.coefficient(divisor, degree)?.expect("a denominator is not zero");
        Ok(Division { leading, ..division })
    }

    fn coefficient(&self, polynomial: &Polynomial, degree: u64) -> Result<Option<Polynomial>> {
        self.budget.charge(64 * polynomial.len())?;
        let mut parts = polynomial.coefficients_in(&[self.variable]).into_iter();
        Ok(parts.find(|part| part.0 == [degree]).map(|part| part.1))
    }

    fn shifted(&self, polynomial: &Polynomial, degree: u64) -> Result<Polynomial> {
        let mut shift = vec![0; polynomial.variables()];
        shift[self.variable] = degree;
        polynomial.mul_monomial(&shift)
    }

    fn times(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.field.check()?;
        a.mul_in(b, self.field, self.budget)
    }

    /// Reduces `above/scale`, where `scale` is free of the variable.
    fn reduce(&self, [mut above, mut scale]: [Polynomial; 2]) -> Result<[Polynomial; 2]> {
        // There is nothing to carry unless the divisor has more terms than its leading ones.
        while self.leading.len() < self.divisor.len()
            && let top = above.degree(self.variable)
            && top > self.degree
            && let Some(step) = self.coefficient(&above, top)?
        {
            let squaring = (self.degree + 1).saturating_pow(2).saturating_mul(above.len() as u64);
            let (removed, factor) = if top / 64 > squaring {
                let [power, factor] = self.power(top)?;
                (self.shifted(&factor, top)?.sub_in(&power, self.field), Cow::Owned(factor))
            } else {
                (self.shifted(self.divisor, top - self.degree)?, Cow::Borrowed(&self.leading))
            };
            above = self.times(&above, &factor)?.sub_in(&self.times(&step, &removed)?, self.field);
            scale = self.times(&scale, &factor)?;
        }
        Ok([above, scale])
    }

    /// A high power of the variable, reduced, by repeated squaring.
    fn power(&self, exponent: u64) -> Result<[Polynomial; 2]> {
        let one = Sparse::constant(self.divisor.variables(), 1);
        let one = one.map_coefficients(|_| Some(Cyclotomic::one()));
        terms::power(&[self.shifted(&one, 1)?, one], &exponent.into(), |[a, s], [b, t]| {
            self.reduce([self.times(a, b)?, self.times(s, t)?])
        })
    }
}
