//! The sides of a claim as they are written, for the search for a witness.
//!
//! A canonical form has forgotten the names and the divisors that cancelled. So the claim is
//! evaluated again, and each value carries a *guard*: a form that has a value just where no
//! divisor in its text vanishes. Guards are graphs too, and composition moves them like any form.

use nf_core::lang::{Claim, Domain, Evaluator, Item};
use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Definition, Expr};
use nf_core::{Budget, Error, ErrorKind, Name, Result};

use super::{Bindings, ComposeEngine, Forms, Scope, functions};
use crate::Composite;
use crate::atom::{Arguments, Atom};
use crate::composite::Images;
use crate::symbol::Symbol;
use crate::witness::Problem;

/// A witness for a claim that is false. There is none if its text divides by zero wherever it is
/// evaluated, as `(x/x) @ 0` does, or if the search passes a limit other than the deadline.
pub(super) fn witness(
    cx: &mut Evaluator<'_, ComposeEngine>,
    claim: &Claim<'_>,
) -> Result<Option<Vec<Definition>>> {
    match cx.attempt(u64::MAX, |cx| problem(cx, claim, false)?.solve(cx.budget)) {
        Err(error) if error.kind() == ErrorKind::Undefined => Ok(None),
        outcome => outcome,
    }
}

/// A witness found without expanding the sides, if one evaluation shows that they differ.
pub(super) fn refute(
    cx: &Evaluator<'_, ComposeEngine>,
    claim: &Claim<'_>,
) -> Result<Option<Vec<Definition>>> {
    match problem(cx, claim, true) {
        Ok(problem) if problem.is_solvable(cx.budget)? => problem.solve(cx.budget).map(Some),
        Err(error) if error.kind() == ErrorKind::Limit => Err(error),
        // Any fault in the input is for the expansion to report.
        _ => Ok(None),
    }
}

fn problem(cx: &Evaluator<'_, ComposeEngine>, claim: &Claim<'_>, is_lazy: bool) -> Result<Problem> {
    let engine = ComposeEngine { scope: cx.domain.scope.fresh(), mentioned: Default::default() };
    let mut tracer = Tracer { engine, is_lazy, guards: Vec::new() };
    let mut sides = Vec::new();
    for side in cx.replay(&mut tracer, |cx| cx.sides(claim))?.into_iter().flat_map(<[_; 2]>::from) {
        sides.push(side.form);
        tracer.guards.extend(side.guard);
    }
    let guard = join(tracer.guards, cx.budget)?;
    Problem::new(&sides, guard.as_ref(), tracer.engine.scope.into_arities(), cx.budget)
}

struct Tracer {
    engine: ComposeEngine,
    /// Whether each result is hidden in an atom of its own, so that nothing is ever expanded.
    is_lazy: bool,
    /// The guards of all divisions so far: an argument that a function ignores needs a value too.
    guards: Vec<Composite>,
}

#[derive(Clone)]
struct Traced {
    form: Composite,
    guard: Option<Composite>,
}

/// The guard that holds where all of `guards` do.
fn join(guards: impl IntoIterator<Item = Composite>, budget: &Budget) -> Result<Option<Composite>> {
    let mut guards: Arguments =
        guards.into_iter().filter(|guard| !guard.atoms().is_empty()).collect();
    guards.dedup();
    if guards.len() > 1 {
        Composite::projection(guards, budget).map(Some)
    } else {
        Ok(guards.pop())
    }
}

impl Tracer {
    /// The result of an operation of the engine, guarded as its operands are.
    fn lift(
        &mut self,
        operands: Vec<Traced>,
        budget: &Budget,
        operation: impl FnOnce(&mut ComposeEngine, Vec<Composite>) -> Result<Composite>,
    ) -> Result<Traced> {
        let (forms, guards): (Vec<_>, Vec<_>) =
            operands.into_iter().map(|value| (value.form, value.guard)).unzip();
        let mut form = operation(&mut self.engine, forms)?;
        if self.is_lazy && !form.atoms().is_empty() && form.fraction().as_variable().is_none() {
            form = Composite::projection([form].into_iter().collect(), budget)?;
        }
        Ok(Traced { form, guard: join(guards.into_iter().flatten(), budget)? })
    }

    /// `value` with variables replaced by `images`, whose joint guard is `inner`.
    fn moved(
        &mut self,
        value: Traced,
        images: &Images,
        inner: Option<Composite>,
        budget: &Budget,
    ) -> Result<Traced> {
        let outer = value.guard.map(|guard| guard.substitute(images, budget)).transpose()?;
        self.guards.extend(outer.clone());
        let value =
            Traced { form: value.form, guard: join(outer.into_iter().chain(inner), budget)? };
        self.lift(vec![value], budget, |_, forms| forms[0].substitute(images, budget))
    }

    fn needs_expansion(&self) -> Result<()> {
        if self.is_lazy { Err(Error::unsupported("this needs a canonical form")) } else { Ok(()) }
    }
}

impl Domain for Tracer {
    type Value = Traced;

    const NAME: &'static str = ComposeEngine::NAME;

    fn number(&mut self, q: Rational) -> Traced {
        Tracer::leaf(q.into())
    }

    fn as_number(&self, value: &Traced) -> Option<Rational> {
        self.engine.as_number(&value.form)
    }

    fn sum(&mut self, terms: Vec<Traced>, budget: &Budget) -> Result<Traced> {
        self.lift(terms, budget, |engine, terms| engine.sum(terms, budget))
    }

    fn product(&mut self, factors: Vec<Traced>, budget: &Budget) -> Result<Traced> {
        self.lift(factors, budget, |engine, factors| engine.product(factors, budget))
    }

    fn negate(&mut self, value: Traced, budget: &Budget) -> Result<Traced> {
        self.lift(vec![value], budget, |engine, mut forms| engine.negate(forms.remove(0), budget))
    }

    fn invert(&mut self, value: Traced, budget: &Budget) -> Result<Traced> {
        let inverse = self.lift(vec![value], budget, |engine, mut forms| {
            engine.invert(forms.remove(0), budget)
        })?;
        let guard = join(inverse.guard.into_iter().chain([inverse.form.clone()]), budget)?;
        self.guards.extend(guard.clone());
        Ok(Traced { form: inverse.form, guard })
    }

    fn power(&mut self, base: Traced, exponent: &Integer, budget: &Budget) -> Result<Traced> {
        self.lift(vec![base], budget, |engine, mut forms| {
            engine.power(forms.remove(0), exponent, budget)
        })
    }

    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<Traced>> {
        functions::free_name(cx, name)
    }

    fn call(cx: &mut Evaluator<'_, Self>, name: &Name, given: &[Expr]) -> Result<Item<Traced>> {
        functions::call(cx, name, given)
    }

    fn construct(cx: &mut Evaluator<'_, Self>, expr: &Expr) -> Result<Item<Traced>> {
        functions::construct(cx, expr)
    }

    fn terms(&mut self, value: &Traced, budget: &Budget) -> Result<usize> {
        self.needs_expansion().and_then(|()| self.engine.terms(&value.form, budget))
    }

    fn identity(&mut self) -> Option<Traced> {
        self.engine.identity().map(Tracer::leaf)
    }

    fn compose(&mut self, outer: Traced, inner: Traced, budget: &Budget) -> Result<Traced> {
        let images = Images::from_iter([(self.engine.scope.x().clone(), inner.form)]);
        self.moved(outer, &images, inner.guard, budget)
    }
}

impl Forms for Tracer {
    fn scope(&mut self) -> &mut Scope {
        &mut self.engine.scope
    }

    fn leaf(form: Composite) -> Traced {
        Traced { form, guard: None }
    }

    fn form(value: &Traced) -> &Composite {
        &value.form
    }

    fn apply(&mut self, symbol: Symbol, arguments: Vec<Traced>, budget: &Budget) -> Result<Traced> {
        self.lift(arguments, budget, |engine, arguments| engine.apply(symbol, arguments, budget))
    }

    fn differentiate(
        &mut self,
        value: Traced,
        variable: &Atom,
        order: u64,
        budget: &Budget,
    ) -> Result<Traced> {
        self.needs_expansion()?;
        self.lift(vec![value], budget, |_, forms| forms[0].differentiate(variable, order, budget))
    }

    fn substitute(
        cx: &mut Evaluator<'_, Self>,
        outer: impl FnOnce(&mut Evaluator<'_, Self>) -> Result<Item<Traced>>,
        bindings: Bindings<Self>,
    ) -> Result<Item<Traced>> {
        let (earlier, budget) = (cx.domain.guards.len(), cx.budget);
        let outer = outer(cx)?;
        let inner = join(bindings.values().filter_map(|value| value.guard.clone()), budget)?;
        let images: Images =
            bindings.into_iter().map(|(variable, value)| (variable, value.form)).collect();
        // The divisions of the outer text happen at the images, not at the variables.
        if let Some(guard) = join(cx.domain.guards.split_off(earlier), budget)? {
            cx.domain.guards.push(guard.substitute(&images, budget)?);
        }
        cx.map(outer, &mut |tracer, value| {
            tracer.moved(value, &images, inner.clone(), budget).map(Item::Value)
        })
    }
}
