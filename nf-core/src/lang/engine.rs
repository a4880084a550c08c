//! The trait that makes a domain an engine.

use super::{Claim, Definitions, Domain, Evaluator, Verdict};
use crate::syntax::{Declaration, Definition, Dialect, Expr, Statement};
use crate::{Budget, Error, Name, Result};

/// A domain of canonical forms, which a [`Runner`](super::Runner) can run statements in.
pub trait Engine: Domain + Default {
    /// How the parser settles what depends on the engine.
    const DIALECT: Dialect = Dialect::PLAIN;

    /// Whether `a(b)` is a composition, and never a product, where `a` names a value. `x(b)` is
    /// a product even then, so that a text keeps its meaning under a witness that defines `x`.
    const COMPOSES: bool = false;

    /// The work to spend on the sides of an identity before [`Engine::refute`] is tried.
    const PATIENCE: u64 = u64::MAX;

    /// The tree that `value` prints as.
    fn express(&mut self, value: &Self::Value, budget: &Budget) -> Result<Expr>;

    /// The trees of the values of one list, after any named subexpressions that they use.
    fn express_all(
        &mut self,
        values: &[&Self::Value],
        budget: &Budget,
    ) -> Result<(Vec<Definition>, Vec<Expr>)> {
        let trees = values.iter().map(|value| self.express(value, budget));
        Ok((Vec::new(), trees.collect::<Result<_>>()?))
    }

    /// At least how many digits `base^exponent` prints, where that is told faster than the power
    /// is computed.
    fn digits_of_power(&self, _base: &Self::Value, _exponent: u64, _: &Budget) -> Result<usize> {
        Ok(0)
    }

    /// Whether two values are equal. `true` must be a proof.
    fn equal(&mut self, left: &Self::Value, right: &Self::Value, budget: &Budget) -> Result<bool>;

    /// The verdict on a claim whose sides have the unequal values `left` and `right`. Its witness
    /// must give both sides a value as they are written; [`Evaluator::replay`] can test that.
    /// The runner adds the difference.
    fn witness(
        cx: &mut Evaluator<'_, Self>,
        claim: &Claim<'_>,
        left: &Self::Value,
        right: &Self::Value,
    ) -> Result<Verdict>;

    /// Looks for a witness by evaluation alone, for sides that are costly to expand.
    fn refute(_cx: &mut Evaluator<'_, Self>, _claim: &Claim<'_>) -> Result<Option<Verdict>> {
        Ok(None)
    }

    /// Takes note of `functions` or `constants`.
    fn declare(&mut self, _kind: Declaration, _names: &[Name]) -> Result<()> {
        Err(Error::unsupported(format!(
            "the {} engine has no declarations; the integral and compose engines take them",
            Self::NAME
        )))
    }

    /// Whether this declaration, not yet made, changes the meaning of a name that values may hold.
    /// Named values are then evaluated again from their text as they are needed.
    fn outdates_values(&self, _kind: Declaration, _names: &[Name]) -> bool {
        false
    }

    /// Sees each statement before it is run or stored, and may rewrite it.
    fn prepare(&mut self, _statement: &mut Statement, _definitions: &Definitions) -> Result<()> {
        Ok(())
    }

    /// Whether `name(...)` is a product, for a name that is no known function. It `stands_bare`
    /// if the statement also has it without arguments.
    fn is_variable(&self, _name: &str, stands_bare: bool) -> bool {
        stands_bare
    }
}
