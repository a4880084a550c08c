//! What an expression of the engine evaluates to.

use nf_core::number::Rational;
use nf_core::syntax::Expr;
use nf_core::{Budget, Error, Name, Result};

use crate::algebraic::Notation;
use crate::{Piecewise, RealAlgebraic, RealSet};

/// A function or a set, with the name of its variable.
#[derive(Clone, Debug)]
pub struct Value {
    pub(super) variable: Variable,
    pub(super) body: Body,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    Function(Piecewise),
    Set(RealSet),
}

/// The one free name of some expressions, if they have one.
#[derive(Clone, Debug, Default)]
pub(super) struct Variable(pub(super) Option<Name>);

impl Variable {
    /// Takes note of another expression's variable, which must not be a second one.
    pub(super) fn include(&mut self, other: Variable) -> Result<()> {
        match (&self.0, other.0) {
            (Some(own), Some(other)) if *own != other => Err(Error::unsupported(format!(
                "`{other}` is a second variable beside `{own}`, but the piecewise engine takes piecewise \
                 polynomials in one real variable; the poly engine takes polynomials in several"
            ))),
            (None, other) => {
                self.0 = other;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// The function that `value` must be, with its variable included.
    pub(super) fn function(&mut self, mut value: Value) -> Result<Piecewise> {
        self.include(std::mem::take(&mut value.variable))?;
        value.into_function()
    }

    /// The set that `value` must be, with its variable included.
    pub(super) fn set(&mut self, mut value: Value) -> Result<RealSet> {
        self.include(std::mem::take(&mut value.variable))?;
        value.into_set()
    }

    pub(super) fn name(&self) -> Name {
        self.0.clone().unwrap_or_else(|| "x".into())
    }

    pub(super) fn of(self, function: Piecewise) -> Value {
        Value { variable: self, body: Body::Function(function) }
    }

    pub(super) fn of_set(self, set: RealSet) -> Value {
        Value { variable: self, body: Body::Set(set) }
    }
}

impl Value {
    /// The function, or an error for a set.
    pub fn into_function(self) -> Result<Piecewise> {
        match self.body {
            Body::Function(function) => Ok(function),
            Body::Set(_) => Err(Error::unsupported(
                "a function is needed here, not a condition; piecewise(CONDITION, 1) is 1 where it holds",
            )),
        }
    }

    /// The set, or an error for a function.
    pub fn into_set(self) -> Result<RealSet> {
        match self.body {
            Body::Set(set) => Ok(set),
            Body::Function(_) => {
                Err(Error::syntax("a condition is needed here, such as `x > 0` or `x^2 = 2`"))
            }
        }
    }

    /// The name of the variable, if the expression had one.
    pub fn variable(&self) -> Option<&str> {
        self.variable.0.as_deref()
    }

    pub(super) fn identity(name: &Name) -> Value {
        Variable(Some(name.clone())).of(Piecewise::variable())
    }

    pub(super) fn number(number: RealAlgebraic, budget: &Budget) -> Result<Value> {
        Ok(Variable::default().of(Piecewise::constant(number, budget)?))
    }

    pub(super) fn as_constant(&self, budget: &Budget) -> Result<Option<RealAlgebraic>> {
        if let Body::Function(function) = &self.body {
            function.try_as_constant(budget)
        } else {
            Ok(None)
        }
    }

    pub(super) fn as_rational(&self, budget: &Budget) -> Result<Option<Rational>> {
        self.as_constant(budget)?.map_or(Ok(None), |constant| constant.to_rational(budget))
    }

    /// The image of a function under `operation`.
    pub(super) fn map(
        self,
        operation: impl FnOnce(Piecewise) -> Result<Piecewise>,
    ) -> Result<Value> {
        let mut variable = Variable::default();
        let image = operation(variable.function(self)?)?;
        Ok(variable.of(image))
    }

    /// `self(inner)`. For a set, that is the condition that `inner` lies in it.
    pub(super) fn compose(self, inner: Value, budget: &Budget) -> Result<Value> {
        match self.body {
            Body::Function(outer) => inner.map(|inner| outer.compose(&inner, budget)),
            Body::Set(set) => {
                let mut variable = Variable::default();
                let indicator =
                    set.indicator(budget)?.compose(&variable.function(inner)?, budget)?;
                Ok(variable.of_set(indicator.solve(std::cmp::Ordering::is_gt, budget)?))
            }
        }
    }

    /// The tree that this prints as, exactly or with numbers rounded to `digits`.
    pub(super) fn express(&self, digits: Option<u64>, budget: &Budget) -> Result<Expr> {
        let notation = Notation { variable: &self.variable.name(), digits, budget };
        match &self.body {
            Body::Function(function) => function.express(notation),
            Body::Set(set) => set.express(notation),
        }
    }
}
