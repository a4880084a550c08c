//! The engine: statements of the language, evaluated in canonical forms.

mod functions;
mod prepare;
mod scope;
mod trace;

use nf_core::lang::{Claim, Definitions, Domain, Engine, Evaluator, Item, Size, Verdict};
use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Declaration, Definition, Dialect, Expr, Node, Statement, StatementKind};
use nf_core::{Budget, Name, Result};
use rustc_hash::FxHashSet;

use self::functions::{Bindings, Forms};
use self::scope::Scope;
use crate::Composite;
use crate::atom::{Atom, check_depth};
use crate::composite::Images;
use crate::graph::Graph;
use crate::symbol::Symbol;

/// The engine for `.compose` files, for use with a [`Runner`](nf_core::lang::Runner).
///
/// ```
/// use nf_compose::{Budget, ComposeEngine};
/// use nf_core::lang::{Answer, Runner};
///
/// let (mut runner, budget) = (Runner::<ComposeEngine>::new(), Budget::default());
/// let record = runner.run("(f + g) @ h == f @ h + g @ h", &budget).next().unwrap();
/// assert!(matches!(record.answer, Ok(Answer::Verdict(verdict)) if verdict.equal));
/// ```
#[derive(Debug, Default)]
pub struct ComposeEngine {
    scope: Scope,
    /// The names that definitions mention, and that named values may therefore hold.
    mentioned: FxHashSet<Name>,
}

impl Domain for ComposeEngine {
    type Value = Composite;

    const NAME: &'static str = "compose";

    fn number(&mut self, q: Rational) -> Composite {
        q.into()
    }

    fn as_number(&self, value: &Composite) -> Option<Rational> {
        value.fraction().as_rational()
    }

    fn sum(&mut self, terms: Vec<Composite>, budget: &Budget) -> Result<Composite> {
        Composite::try_sum(terms, budget)
    }

    fn product(&mut self, factors: Vec<Composite>, budget: &Budget) -> Result<Composite> {
        Composite::try_product(factors, budget)
    }

    fn negate(&mut self, value: Composite, budget: &Budget) -> Result<Composite> {
        budget.charge(value.work()).map(|()| -value)
    }

    fn invert(&mut self, value: Composite, budget: &Budget) -> Result<Composite> {
        budget.charge(value.work())?;
        value.into_fraction().inverse().map(Composite::new)
    }

    fn power(&mut self, base: Composite, exponent: &Integer, budget: &Budget) -> Result<Composite> {
        base.fraction().try_pow(exponent.clone(), budget).map(Composite::new)
    }

    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<Composite>> {
        functions::free_name(cx, name)
    }

    fn call(cx: &mut Evaluator<'_, Self>, name: &Name, given: &[Expr]) -> Result<Item<Composite>> {
        functions::call(cx, name, given)
    }

    fn construct(cx: &mut Evaluator<'_, Self>, expr: &Expr) -> Result<Item<Composite>> {
        functions::construct(cx, expr)
    }

    fn terms(&mut self, value: &Composite, _: &Budget) -> Result<usize> {
        Ok(value.fraction().numerator().len())
    }

    /// The arguments are left out, since they are shared.
    fn size(&self, value: &Composite) -> Size {
        let depth = value.atoms().iter().map(Atom::depth).max().unwrap_or(0);
        Size::from(value.fraction()).plus(Size::new(0, 0, depth))
    }

    fn check_extent(depth: u64) -> Result<()> {
        check_depth(depth)
    }

    fn identity(&mut self) -> Option<Composite> {
        Some(self.scope.identity())
    }

    fn compose(
        &mut self,
        outer: Composite,
        inner: Composite,
        budget: &Budget,
    ) -> Result<Composite> {
        outer.substitute(&Images::from_iter([(self.scope.x().clone(), inner)]), budget)
    }
}

impl Forms for ComposeEngine {
    fn scope(&mut self) -> &mut Scope {
        &mut self.scope
    }

    fn leaf(form: Composite) -> Composite {
        form
    }

    fn form(value: &Composite) -> &Composite {
        value
    }

    fn apply(
        &mut self,
        symbol: Symbol,
        arguments: Vec<Composite>,
        budget: &Budget,
    ) -> Result<Composite> {
        Atom::apply(symbol, arguments.into_iter().collect(), budget).map(Atom::into_value)
    }

    fn differentiate(
        &mut self,
        value: Composite,
        variable: &Atom,
        order: u64,
        budget: &Budget,
    ) -> Result<Composite> {
        value.differentiate(variable, order, budget)
    }

    fn substitute(
        cx: &mut Evaluator<'_, Self>,
        outer: impl FnOnce(&mut Evaluator<'_, Self>) -> Result<Item<Composite>>,
        bindings: Bindings<Self>,
    ) -> Result<Item<Composite>> {
        let (outer, budget) = (outer(cx)?, cx.budget);
        cx.map(outer, &mut |_, value| value.substitute(&bindings, budget).map(Item::Value))
    }
}

impl ComposeEngine {
    /// Earlier statements may have used a name in two ways, and the text would not read back.
    fn graph<'a>(
        values: impl IntoIterator<Item = &'a Composite> + Clone,
        budget: &'a Budget,
    ) -> Result<Graph> {
        let graph = Graph::new(values, budget)?;
        graph.signature([]).map(|_| graph)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.scope.declaration(name).is_some()
    }
}

impl Engine for ComposeEngine {
    const DIALECT: Dialect = Dialect::COMPOSE;

    const COMPOSES: bool = true;

    // About a tenth of a second. An evaluation is no cheaper than a form that is merely deep.
    const PATIENCE: u64 = 1 << 26;

    fn express(&mut self, value: &Composite, budget: &Budget) -> Result<Expr> {
        Self::graph([value], budget)?.express_root(&|name| self.is_declared(name), budget)
    }

    fn express_all(
        &mut self,
        values: &[&Composite],
        budget: &Budget,
    ) -> Result<(Vec<Definition>, Vec<Expr>)> {
        Self::graph(values.iter().copied(), budget)?.express(&|name| self.is_declared(name), budget)
    }

    fn digits_of_power(&self, base: &Composite, exponent: u64, budget: &Budget) -> Result<usize> {
        base.fraction().digits_of_power(exponent, budget)
    }

    fn equal(&mut self, left: &Composite, right: &Composite, _: &Budget) -> Result<bool> {
        Ok(left == right)
    }

    fn witness(
        cx: &mut Evaluator<'_, Self>,
        claim: &Claim<'_>,
        _: &Composite,
        _: &Composite,
    ) -> Result<Verdict> {
        Ok(trace::witness(cx, claim)?.map_or_else(Verdict::fails, Verdict::refuted))
    }

    fn refute(cx: &mut Evaluator<'_, Self>, claim: &Claim<'_>) -> Result<Option<Verdict>> {
        Ok(trace::refute(cx, claim)?.map(Verdict::refuted))
    }

    fn outdates_values(&self, kind: Declaration, names: &[Name]) -> bool {
        let changes = |name: &Name| self.scope.declaration(name) != Some(kind);
        names.iter().any(|name| self.mentioned.contains(name) && changes(name))
    }

    fn declare(&mut self, kind: Declaration, names: &[Name]) -> Result<()> {
        self.scope.declare(kind, names)
    }

    fn prepare(&mut self, statement: &mut Statement, definitions: &Definitions) -> Result<()> {
        self.scope = self.scope.fresh();
        if let StatementKind::Definition(definition) = &statement.kind {
            for expr in definition.body.descendants() {
                if let Node::Name(name) | Node::Call(name, _) = &expr.node {
                    self.mentioned.insert(name.clone());
                }
            }
        }
        prepare::prepare(statement, &self.scope, definitions)
    }

    fn is_variable(&self, name: &str, _: bool) -> bool {
        self.scope.is_variable(name)
    }
}
