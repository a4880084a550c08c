//! The value type: a normal form, the symbols that it is written in, and a denominator.
//!
//! The symbols are sorted, and some may be unused. The denominator is a polynomial in the
//! constants that is not a number, has coprime integer coefficients of which the leading one is
//! positive, and shares no factor with the numerator.

mod arithmetic;
mod calculus;
mod euler;
mod express;
mod fold;
mod frechet;
mod symbols;
mod traits;

use std::sync::Arc;

use nf_core::number::{BigRational, Rational};
use nf_core::{Budget, Name, Result};

pub(crate) use self::express::exponential;
pub(crate) use self::frechet::check_fields;
pub(crate) use self::symbols::{Role, Symbol};
use crate::form::Form;
use crate::monomial::{Power, Variable};

/// A polynomial in unknown functions of `x`, their derivatives and their nested antiderivatives,
/// in normal form. Its coefficients are polynomials in `x` and rational functions of constants.
///
/// `==` and `Hash` are mathematical equality, whatever order the functions were declared in.
/// Cloning is cheap.
///
/// ```
/// use nf_integral::Integral;
///
/// let (c, x, u) = (Integral::constant("c"), Integral::x(), Integral::function("u"));
/// let value = (c * x * u.derivative(1)).antiderivative()?;
/// assert_eq!(value.to_string(), "c*x*u - c*I(u)");
/// assert_eq!(value, "constants c; I(c*x*u_x)".parse()?);
/// # Ok::<(), nf_integral::Error>(())
/// ```
///
/// # Panics
/// The operators, [`pow`](Integral::pow) and [`derivative`](Integral::derivative) panic past one
/// of the fixed limits, such as 5,000 nested antiderivatives, and `/` panics unless the divisor is
/// a constant other than zero. Their `try_` forms return errors, and keep to a [`Budget`].
#[derive(Clone, Default)]
pub struct Integral {
    pub(crate) symbols: Arc<[Symbol]>,
    pub(crate) numerator: Arc<Form>,
    pub(crate) denominator: Option<Arc<Form>>,
}

impl Integral {
    /// The unknown function `name` of `x`. For a value to read back from its text, `name` must be
    /// a name of the language that is not `x` and does not end as `u_xx` does.
    pub fn function(name: &str) -> Integral {
        Integral::symbol(Symbol { role: Role::Function, name: name.into() }, 0)
    }

    /// The constant `name`, which has nothing to do with a function of the same name.
    pub fn constant(name: &str) -> Integral {
        Integral::symbol(Symbol { role: Role::Constant, name: name.into() }, 0)
    }

    /// The independent variable.
    pub fn x() -> Integral {
        Integral::power(Variable::X.pow(1))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether the normal form has no antiderivative.
    pub fn is_local(&self) -> bool {
        self.numerator.is_local()
    }

    /// The number of terms in the normal form; of its numerator, if it is a fraction.
    pub fn terms(&self) -> usize {
        self.numerator.len()
    }

    /// The number that this is, if it is one.
    pub fn to_rational(&self) -> Option<BigRational> {
        self.as_number().map(Into::into)
    }

    pub(crate) fn as_number(&self) -> Option<Rational> {
        self.numerator.as_number().filter(|_| self.denominator.is_none())
    }

    pub(crate) fn number(q: Rational) -> Integral {
        Integral {
            symbols: Arc::default(),
            numerator: Form::term(&[], q).into(),
            denominator: None,
        }
    }

    /// A power of `x` or of `exp(x)`.
    pub(crate) fn power(power: Power) -> Integral {
        let numerator = Form::term(&[power], Rational::ONE).into();
        Integral { symbols: Arc::default(), numerator, denominator: None }
    }

    /// The derivative of a symbol, of an order within the limit.
    pub(crate) fn symbol(symbol: Symbol, order: u32) -> Integral {
        let variable = match (symbol.role, order) {
            (Role::Constant, 0) => Variable::constant(0),
            (Role::Constant, _) => return Integral::default(),
            _ => Variable::jet(0, order),
        };
        Integral { symbols: Arc::new([symbol]), ..Integral::power(variable.pow(1)) }
    }

    /// The only power in this value, if it is nothing more.
    pub(crate) fn as_power(&self) -> Option<Power> {
        let term = self.numerator.as_term().filter(|_| self.denominator.is_none())?;
        let &[power] = term.monomial else { return None };
        term.coefficient.is_one().then_some(power)
    }

    /// The name of the unknown function that this is.
    pub(crate) fn as_function(&self) -> Option<&Name> {
        let power = self.as_power()?;
        let symbol = power.variable.symbol()?;
        (power == Variable::jet(symbol, 0).pow(1)).then(|| &self.symbols[symbol as usize].name)
    }

    /// A form in the same symbols.
    pub(crate) fn sibling(&self, form: impl Into<Arc<Form>>) -> Integral {
        Integral { symbols: self.symbols.clone(), numerator: form.into(), denominator: None }
    }

    /// `numerator/denominator` in the same symbols, in lowest terms.
    fn fraction(
        &self,
        numerator: Form,
        denominator: Option<&Form>,
        budget: &Budget,
    ) -> Result<Integral> {
        let Some(denominator) = denominator.filter(|_| !numerator.is_zero()) else {
            return Ok(self.sibling(numerator));
        };
        let (numerator, denominator) = numerator.cancel(denominator, budget)?;
        let denominator = denominator.as_number().is_none().then(|| denominator.into());
        Ok(Integral { denominator, ..self.sibling(numerator) })
    }

    /// `numerator` over the denominator of this value.
    fn with_numerator(&self, numerator: Form, budget: &Budget) -> Result<Integral> {
        self.fraction(numerator, self.denominator.as_deref(), budget)
    }

    /// `value` over the denominator of this value.
    fn dividing(&self, value: Integral, budget: &Budget) -> Result<Integral> {
        match &self.denominator {
            Some(denominator) => value.try_div(&self.sibling(denominator.clone()), budget),
            None => Ok(value),
        }
    }
}
