//! The value type: a reduced fraction in atoms whose arguments are such values again.
//!
//! Distinct atoms are algebraically independent (Aberer 1990, Lemmas 5 and 6), so two values are
//! the same function exactly when they are the same fraction.

mod arithmetic;
mod derivative;
mod estimate;
mod substitute;
mod text;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use nf_core::number::{BigInt, BigRational, Rational};
use nf_core::syntax::Definition;
use nf_core::{Budget, Fraction, Result};

pub(crate) use self::substitute::Images;
use crate::atom::{Arguments, Atom};
use crate::symbol::Symbol;
use crate::witness::Problem;

/// The name of the identity function.
pub(crate) const IDENTITY: &str = "x";

/// A rational expression in `x`, constants and unknown functions, in canonical form.
///
/// `==` and `Hash` are equality as functions, whatever the unknown functions and the constants
/// are. A value is a shared graph: cloning it takes constant time, and comparing it takes time in
/// proportion to the graph, however long its text would be.
///
/// The operators panic on a division by zero, and past a fixed [limit](nf_core::limits). Their
/// `try_` twins return those as errors, and keep to a budget.
///
/// Clippy's `mutable_key_type` may object to a `Composite` as a key. What changes inside is only
/// a memo of comparisons, so it is a sound key.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Composite(Arc<Fraction<Atom>>);

/// Hashing cannot be interrupted, so of a long polynomial only some monomials are unpacked.
impl Hash for Composite {
    fn hash<H: Hasher>(&self, state: &mut H) {
        const MONOMIALS: usize = 1 << 15;
        let parts = [self.0.numerator(), self.0.denominator()];
        if parts.iter().all(|part| part.len() <= MONOMIALS) {
            return self.0.hash(state);
        }
        self.atoms().hash(state);
        for part in parts {
            part.coefficients().hash(state);
            for term in (0..part.len()).rev().step_by(1 + part.len() / MONOMIALS) {
                part.monomial(term).powers().for_each(|power| power.hash(state));
            }
        }
    }
}

impl Composite {
    /// `x`, the identity function.
    pub fn identity() -> Composite {
        Atom::variable(IDENTITY.into()).into_value()
    }

    /// The symbolic constant called `name`, which must be a name of nf's language other than `x`.
    pub fn constant(name: &str) -> Result<Composite> {
        Ok(Atom::variable(text::constant_name(name)?).into_value())
    }

    /// The unknown function `name` at `arguments`. Primes make it a derivative, as in `f''` or,
    /// for the second of several arguments, `h_2'`.
    ///
    /// Give each name one number of arguments. Otherwise it stands for several unrelated
    /// functions, and the text of a value that holds two of them does not read back.
    pub fn apply(name: &str, arguments: impl IntoIterator<Item = Composite>) -> Result<Composite> {
        let arguments: Arguments = arguments.into_iter().collect();
        let symbol = text::function_symbol(name, arguments.len())?;
        Ok(Atom::apply(symbol, arguments, &Budget::unlimited())?.into_value())
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The value, if it is a number.
    pub fn as_rational(&self) -> Option<BigRational> {
        self.0.as_rational().map(Into::into)
    }

    /// Polynomials for the unknown functions, and numbers for `x` and the constants, at which
    /// `self` and `other` have different values. It is `None` exactly if they are equal.
    pub fn witness(&self, other: &Composite, budget: &Budget) -> Result<Option<Vec<Definition>>> {
        if self == other {
            return Ok(None);
        }
        Problem::new(&[self.clone(), other.clone()], None, [], budget)?.solve(budget).map(Some)
    }

    pub(crate) fn new(fraction: Fraction<Atom>) -> Composite {
        Composite(Arc::new(fraction))
    }

    /// The first of `values`, as an atom that has a value only where all of them have.
    pub(crate) fn projection(values: Arguments, budget: &Budget) -> Result<Composite> {
        Ok(Atom::apply(Symbol::projection(values.len()), values, budget)?.into_value())
    }

    pub(crate) fn fraction(&self) -> &Fraction<Atom> {
        &self.0
    }

    pub(crate) fn into_fraction(self) -> Fraction<Atom> {
        Arc::unwrap_or_clone(self.0)
    }

    /// The fraction, if no other value shares it.
    pub(crate) fn into_unshared(self) -> Option<Fraction<Atom>> {
        Arc::into_inner(self.0)
    }

    /// The outermost atoms.
    pub(crate) fn atoms(&self) -> &[Atom] {
        self.0.variables()
    }

    /// About the work of one pass over the fraction.
    pub(crate) fn work(&self) -> usize {
        let parts = [self.0.numerator(), self.0.denominator()];
        let coefficients = parts.into_iter().flat_map(|part| part.coefficients());
        coefficients.map(|coefficient| 16 + coefficient.words() + self.atoms().len() / 8).sum()
    }
}

impl Atom {
    pub(crate) fn into_value(self) -> Composite {
        Composite::new(Fraction::variable(self))
    }
}

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Composite {
            fn from(number: $number) -> Composite {
                Composite::new(Rational::from(number).into())
            }
        }
    )*};
}
from_numbers!(i64, BigInt, BigRational, Rational);
