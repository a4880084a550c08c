//! The public value type: a quotient that is always canonical.

mod approximate;
mod operations;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use nf_core::lang::Runner;
use nf_core::number::{BigInt, BigRational, Integer, Rational};
use nf_core::syntax::Expr;
use nf_core::{Budget, Error, Name, Result};

use crate::cyclotomic::Cyclotomic;
use crate::engine::{ExpEngine, constant_named};
use crate::numeric::decimal;
use crate::print::{Style, express};
use crate::quotient::{Conjugation, Quotient};
use crate::sum::Symbol;

/// A quotient of two sums of terms `c * x^m * ... * exp(S)`, in canonical form. Each `c` is a
/// number in a cyclotomic field, and each `S` is again such a quotient.
///
/// Values that are `==` are equal as functions. Values that are not are different functions: by a
/// theorem if `exp` is not nested and `pi` is only a phase, and otherwise by the conjectures of
/// Caviness and Brown.
///
/// Operators and methods without a budget panic on a division by zero and past a fixed limit.
/// Their `try_` forms return an error.
#[derive(Clone)]
pub struct Exponential(Quotient);

impl Exponential {
    /// The variable with this name, which must not be that of `i`, `e` or `pi`.
    pub fn variable(name: &str) -> Result<Exponential> {
        match constant_named(name) {
            Some(_) => Err(Error::syntax(format!("`{name}` is a constant, not a variable"))),
            None => Ok(Exponential(Quotient::symbol(Symbol::Variable(name.into())))),
        }
    }

    /// The imaginary unit.
    pub fn i() -> Exponential {
        Exponential(Quotient::number(Cyclotomic::i()))
    }

    /// The number pi.
    pub fn pi() -> Exponential {
        Exponential(Quotient::symbol(Symbol::Pi))
    }

    /// The value of an expression, which may follow definitions.
    pub fn parse_within(text: &str, budget: &Budget) -> Result<Exponential> {
        Runner::<ExpEngine>::new().value(text, budget)?.reduce(budget)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The value, if it is a rational number.
    pub fn to_rational(&self) -> Option<BigRational> {
        self.0.as_rational().map(BigRational::from)
    }

    /// The variables that the value depends on, in the order of names.
    pub fn variables(&self) -> Vec<Name> {
        let names = self.0.symbols().into_iter().filter_map(|symbol| match symbol {
            Symbol::Variable(name) => Some(name.clone()),
            Symbol::Pi => None,
        });
        names.collect()
    }

    /// Whether the value is real wherever the variables are.
    pub fn is_real(&self, budget: &Budget) -> Result<bool> {
        Conjugation::new(budget).value(&self.0)?.equals(&self.0, budget)
    }

    /// The tree that the value prints as: with `sin` and `cos` if it is real, else with `exp`.
    pub fn to_expr(&self, budget: &Budget) -> Result<Expr> {
        express(&self.0, Style::Natural, budget)
    }

    /// The value written with `exp` alone.
    pub fn expform(&self, budget: &Budget) -> Result<Expr> {
        express(&self.0, Style::Exponential, budget)
    }

    /// The value written with `sin`, `cos` and `exp` of real arguments.
    pub fn trigform(&self, budget: &Budget) -> Result<Expr> {
        express(&self.0, Style::Trigonometric, budget)
    }

    /// A constant, correctly rounded to `digits` significant digits.
    ///
    /// ```
    /// use nf_exp::{Budget, Exponential};
    ///
    /// let pi = Exponential::pi().decimal(10, &Budget::default())?;
    /// assert_eq!(pi.to_string(), "3.141592654");
    /// # Ok::<(), nf_exp::Error>(())
    /// ```
    pub fn decimal(&self, digits: u64, budget: &Budget) -> Result<Expr> {
        decimal(&self.0, digits, budget)
    }
}

impl Quotient {
    /// The canonical form.
    pub fn reduce(self, budget: &Budget) -> Result<Exponential> {
        self.canonical(budget).map(Exponential)
    }
}

impl Default for Exponential {
    fn default() -> Exponential {
        Exponential(Quotient::ZERO)
    }
}

macro_rules! from_number {
    ($($type:ty => $through:ty),*) => {$(
        impl From<$type> for Exponential {
            fn from(number: $type) -> Exponential {
                Exponential(Quotient::number(Rational::from(<$through>::from(number))))
            }
        }
    )*};
}
from_number!(i32 => Integer, i64 => Integer, BigInt => Integer, BigRational => Rational);

impl PartialEq for Exponential {
    fn eq(&self, other: &Exponential) -> bool {
        self.0.has_parts_of(&other.0)
    }
}

impl Eq for Exponential {}

impl Hash for Exponential {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.numerator(), self.0.denominator()).hash(state);
    }
}

impl FromStr for Exponential {
    type Err = Error;

    fn from_str(text: &str) -> Result<Exponential> {
        Exponential::parse_within(text, &Budget::default())
    }
}

/// A value that is too long to print shows as its error, in angle brackets.
impl fmt::Display for Exponential {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_expr(&Budget::default()) {
            Ok(expr) => fmt::Display::fmt(&expr, f),
            Err(error) => write!(f, "<{error}>"),
        }
    }
}

impl fmt::Debug for Exponential {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
