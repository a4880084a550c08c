//! The integral engine of the language. Declarations hold for the whole session, named values
//! included: a new order of the functions is applied when a value is used, and a name that changes
//! between function and constant has the named values evaluated again.

mod calls;
mod names;
mod trial;
mod verdicts;

use nf_core::lang::{Claim, Definitions, Domain, Engine, Evaluator, Item, Size, Verdict};
use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Declaration, Dialect, Expr, Node, Statement, StatementKind};
use nf_core::{Budget, Error, Name, Result, limits};
use rustc_hash::FxHashMap;

use crate::Integral;
use crate::integral::{Role, Symbol};
use crate::limits::check_order;

/// The engine that runs `.integral` programs.
///
/// ```
/// use nf_core::lang::{Answer, Runner};
/// use nf_integral::{Budget, IntegralEngine};
///
/// let source = "R(v) := v_x + u*v + u_x*I(v); hereditary(R, u)";
/// let (mut runner, budget) = (Runner::<IntegralEngine>::new(), Budget::default());
/// let last = runner.run(source, &budget).last().unwrap();
/// assert!(matches!(last.answer, Ok(Answer::Verdict(verdict)) if verdict.equal));
/// ```
#[derive(Debug, Default)]
pub struct IntegralEngine {
    /// Every name that was declared or has been met.
    roles: FxHashMap<Name, Role>,
    declared: u64,
    /// The constants that this statement or a named value has divided by, by their text. A witness
    /// must not make one zero, even if it has cancelled.
    divisors: FxHashMap<String, Integral>,
    /// Those of the divisors that go when the statement ends.
    passing: Vec<String>,
    is_naming: bool,
    /// How many operators are being read, so that one inside another gets its own arguments.
    operators: usize,
    /// Where this engine only tests a claim, the values that stand for the names.
    trial: Option<trial::Trial>,
}

impl IntegralEngine {
    fn symbol(&self, name: Name) -> Symbol {
        Symbol { role: self.roles.get(&name).copied().unwrap_or(Role::Function), name }
    }

    fn is_declared(&self, name: &str) -> bool {
        self.roles.get(name).is_some_and(|&role| role != Role::Function)
    }

    /// The value in the normal form for the order that is declared now.
    fn current(&self, value: &Integral, budget: &Budget) -> Result<Integral> {
        if self.declared == 0 {
            return Ok(value.clone());
        }
        let role =
            |name: &str| self.roles.get(name).copied().filter(|&role| role != Role::Constant);
        value.reordered(|name| role(name).unwrap_or(Role::Function), budget)
    }
}

impl Domain for IntegralEngine {
    type Value = Integral;

    const NAME: &'static str = "integral";

    fn number(&mut self, q: Rational) -> Integral {
        Integral::number(q)
    }

    fn as_number(&self, value: &Integral) -> Option<Rational> {
        value.as_number()
    }

    fn sum(&mut self, terms: Vec<Integral>, budget: &Budget) -> Result<Integral> {
        Integral::add_all(terms, budget)
    }

    fn product(&mut self, factors: Vec<Integral>, budget: &Budget) -> Result<Integral> {
        Integral::multiply_all(factors, budget)
    }

    fn negate(&mut self, value: Integral, budget: &Budget) -> Result<Integral> {
        value.negated(budget)
    }

    fn invert(&mut self, value: Integral, budget: &Budget) -> Result<Integral> {
        let inverse = value.inverse(budget)?;
        if let Some(denominator) = &inverse.denominator {
            let divisor = inverse.sibling(denominator.clone());
            let text = divisor.to_expr(budget)?.print(Default::default(), budget)?;
            if self.divisors.insert(text.clone(), divisor).is_none() && !self.is_naming {
                self.passing.push(text);
            }
        }
        Ok(inverse)
    }

    fn power(&mut self, base: Integral, exponent: &Integer, budget: &Budget) -> Result<Integral> {
        let is_bounded = || base.as_number().is_some_and(|q| q.is_zero() || q.abs().is_one());
        match exponent.to_u64().filter(|&n| n <= limits::EXPONENT) {
            Some(exponent) => base.try_pow(exponent, budget),
            None if is_bounded() => base.try_pow(2 - u64::from(exponent.is_odd()), budget),
            None => Err(limits::exponent_error()),
        }
    }

    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<Integral>> {
        names::evaluate(cx, name)
    }

    fn call(
        cx: &mut Evaluator<'_, Self>,
        name: &Name,
        arguments: &[Expr],
    ) -> Result<Item<Integral>> {
        calls::evaluate(cx, name, arguments)
    }

    fn construct(cx: &mut Evaluator<'_, Self>, expr: &Expr) -> Result<Item<Integral>> {
        let Node::Jet(name, order) = &expr.node else { return Err(Self::unsupported(expr)) };
        names::derivative(cx, name, (*order).into())
    }

    fn terms(&mut self, value: &Integral, budget: &Budget) -> Result<usize> {
        self.check_symbolic()?;
        self.current(value, budget).map(|value| value.terms())
    }

    fn size(&self, value: &Integral) -> Size {
        value.denominator.iter().fold(value.numerator.size(), |size, below| size.plus(below.size()))
    }

    fn check_extent(order: u64) -> Result<()> {
        check_order(order).map(drop)
    }

    fn identity(&mut self) -> Option<Integral> {
        Some(Integral::x())
    }

    fn compose(&mut self, outer: Integral, inner: Integral, _: &Budget) -> Result<Integral> {
        if calls::is_x(&inner) {
            return Ok(outer);
        }
        Err(Error::unsupported(
            "a value of the integral engine can only be taken at `x`; write `*` for a product",
        ))
    }
}

impl Engine for IntegralEngine {
    const DIALECT: Dialect = Dialect::INTEGRAL;

    const PATIENCE: u64 = 1 << 26;

    fn express(&mut self, value: &Integral, budget: &Budget) -> Result<Expr> {
        self.current(value, budget)?.to_expr(budget)
    }

    fn equal(&mut self, left: &Integral, right: &Integral, budget: &Budget) -> Result<bool> {
        left.try_eq(right, budget)
    }

    fn witness(
        cx: &mut Evaluator<'_, Self>,
        claim: &Claim<'_>,
        left: &Integral,
        right: &Integral,
    ) -> Result<Verdict> {
        let difference = left.try_sub(right, cx.budget)?;
        verdicts::refute(cx, &difference, &[claim.left, claim.right], Vec::new(), Some(claim))
    }

    fn refute(cx: &mut Evaluator<'_, Self>, claim: &Claim<'_>) -> Result<Option<Verdict>> {
        trial::refute(cx, claim)
    }

    fn outdates_values(&self, kind: Declaration, names: &[Name]) -> bool {
        let changes = |&role: &Role| (role == Role::Constant) != (kind == Declaration::Constants);
        names.iter().any(|name| self.roles.get(name).is_some_and(changes))
    }

    fn declare(&mut self, kind: Declaration, names: &[Name]) -> Result<()> {
        names.iter().try_for_each(|name| names::check_declarable(name))?;
        for name in names {
            let role = match kind {
                Declaration::Constants => Role::Constant,
                _ => Role::Declared(self.declared),
            };
            self.declared += u64::from(role != Role::Constant);
            self.roles.insert(name.clone(), role);
        }
        Ok(())
    }

    fn prepare(&mut self, statement: &mut Statement, _: &Definitions) -> Result<()> {
        for text in self.passing.drain(..) {
            self.divisors.remove(&text);
        }
        self.is_naming = matches!(statement.kind, StatementKind::Definition(_));
        Ok(())
    }

    fn is_variable(&self, name: &str, stands_bare: bool) -> bool {
        stands_bare || name == "x" || self.roles.get(name) == Some(&Role::Constant)
    }
}
