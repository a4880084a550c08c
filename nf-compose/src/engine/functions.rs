//! Names, calls, `@`, `diff` and `subs`, for the engine and for the tracer alike.

use nf_core::lang::{
    Domain, Evaluator, Item, arguments, is_known_function, optional_arguments, unknown_function,
};
use nf_core::syntax::{Declaration, Expr, Node};
use nf_core::{Budget, Error, Name, Result, Span};
use rustc_hash::FxHashMap;

use super::Scope;
use crate::Composite;
use crate::atom::Atom;
use crate::symbol::Symbol;

/// Variables, and the values that replace them.
pub(super) type Bindings<D> = FxHashMap<Atom, <D as Domain>::Value>;

type Outcome<D> = Result<Item<<D as Domain>::Value>>;

/// A domain whose values hold canonical forms.
pub(super) trait Forms: Domain {
    fn scope(&mut self) -> &mut Scope;

    /// A number or a variable as a value.
    fn leaf(form: Composite) -> Self::Value;

    fn form(value: &Self::Value) -> &Composite;

    fn apply(
        &mut self,
        symbol: Symbol,
        arguments: Vec<Self::Value>,
        budget: &Budget,
    ) -> Result<Self::Value>;

    fn differentiate(
        &mut self,
        value: Self::Value,
        variable: &Atom,
        order: u64,
        budget: &Budget,
    ) -> Result<Self::Value>;

    /// The item that `outer` evaluates to, with variables replaced.
    fn substitute(
        cx: &mut Evaluator<'_, Self>,
        outer: impl FnOnce(&mut Evaluator<'_, Self>) -> Outcome<Self>,
        bindings: Bindings<Self>,
    ) -> Outcome<Self>;
}

pub(super) fn free_name<D: Forms>(cx: &mut Evaluator<'_, D>, name: &Name) -> Outcome<D> {
    let scope = cx.domain.scope();
    if *name == scope.x().symbol().name {
        return Ok(Item::Value(D::leaf(scope.identity())));
    }
    if name.ends_with('\'') || scope.declaration(name) == Some(Declaration::Functions) {
        let x = D::leaf(scope.identity());
        return apply(cx, name, vec![x]);
    }
    scope.note(name, 0)?;
    Ok(Item::Value(D::leaf(Atom::variable(name.clone()).into_value())))
}

pub(super) fn call<D: Forms>(cx: &mut Evaluator<'_, D>, name: &Name, given: &[Expr]) -> Outcome<D> {
    match &**name {
        "diff" => diff(cx, given),
        "subs" => subs(cx, given),
        _ => {
            let arguments =
                given.iter().map(|argument| cx.value(argument)).collect::<Result<_>>()?;
            apply(cx, name, arguments)
        }
    }
}

pub(super) fn construct<D: Forms>(cx: &mut Evaluator<'_, D>, expr: &Expr) -> Outcome<D> {
    let Node::Composition(outer, inner) = &expr.node else { return Err(D::unsupported(expr)) };
    let (x, inner) = (cx.domain.scope().x().clone(), cx.value(inner)?);
    // The outer side is a function of `x`, even where that name is a parameter or has a value.
    let bound = cx.lookup(&x.symbol().name)?;
    let is_free = match bound {
        Some(Item::Value(value)) => D::form(&value).fraction().as_variable() == Some(&x),
        other => other.is_none(),
    };
    let outer = |cx: &mut Evaluator<'_, D>| match is_free {
        true => cx.evaluate(outer),
        false => {
            let identity = Item::Value(D::leaf(x.clone().into_value()));
            cx.with_local(&x.symbol().name, identity, |cx| cx.evaluate(outer))
        }
    };
    D::substitute(cx, outer, Bindings::<D>::from_iter([(x.clone(), inner)]))
}

/// A function that has no definition under this spelling.
fn apply<D: Forms>(
    cx: &mut Evaluator<'_, D>,
    spelling: &Name,
    arguments: Vec<D::Value>,
) -> Outcome<D> {
    let symbol = Symbol::function(spelling, arguments.len())?;
    let name = &symbol.name;
    if symbol.total_order() > 0 && (cx.parameters(name).is_some() || cx.lookup(name)?.is_some()) {
        return known_derivative(cx, &symbol, arguments);
    }
    let scope = cx.domain.scope();
    if scope.is_variable(name) {
        let role =
            if scope.declaration(name).is_some() { "a declared constant" } else { "the identity" };
        return Err(Error::syntax(format!("`{name}` is {role}, not an unknown function")));
    }
    if scope.declaration(name).is_none() && name.len() > 1 && is_known_function(name) {
        // Its laws are not known here, so `false` would mislead. `D` and `I` are just letters.
        let refusal = unknown_function(D::NAME, name);
        return Err(Error::unsupported(format!(
            "{refusal}; to use the name for an unknown function, declare `functions {name}`"
        )));
    }
    scope.note(name, symbol.arity())?;
    cx.domain.apply(symbol, arguments, cx.budget).map(Item::Value)
}

/// A derivative of a defined function, or of a value as a function of `x`.
fn known_derivative<D: Forms>(
    cx: &mut Evaluator<'_, D>,
    symbol: &Symbol,
    arguments: Vec<D::Value>,
) -> Outcome<D> {
    let (name, budget) = (&symbol.name, cx.budget);
    let value = cx.lookup(name)?;
    let variables: Vec<Atom> = match value {
        Some(_) if arguments.len() > 1 => {
            return Err(Error::syntax(format!(
                "`{name}` takes 1 argument, not {}",
                arguments.len()
            )));
        }
        Some(_) => vec![cx.domain.scope().x().clone()],
        None => (0..arguments.len()).map(|k| Atom::variable(format!("#{k}").into())).collect(),
    };
    let outer = |cx: &mut Evaluator<'_, D>| {
        let generic =
            variables.iter().map(|variable| Item::Value(D::leaf(variable.clone().into_value())));
        let mut item =
            value.map_or_else(|| cx.apply(name, generic.collect(), Span::default()), Ok)?;
        for (variable, &order) in variables.iter().zip(&symbol.orders) {
            item = cx.map(item, &mut |domain, value| {
                domain.differentiate(value, variable, order.into(), budget).map(Item::Value)
            })?;
        }
        Ok(item)
    };
    D::substitute(cx, outer, variables.iter().cloned().zip(arguments).collect())
}

/// The variable that `value`, the value of `expr`, is.
fn variable<D: Forms>(value: &D::Value, expr: &Expr) -> Result<Atom> {
    let atom = D::form(value).fraction().as_variable();
    atom.filter(|atom| atom.is_variable()).cloned().ok_or_else(|| {
        let hint = if atom.is_some() { "; `constants` declares a name as one" } else { "" };
        Error::syntax(format!("`x` or a constant is needed here{hint}")).at(expr.span)
    })
}

fn diff<D: Forms>(cx: &mut Evaluator<'_, D>, given: &[Expr]) -> Outcome<D> {
    let ([operand, by], order) = optional_arguments("diff", given, 1)?;
    let (operand, by, budget) =
        (cx.evaluate(operand)?, variable::<D>(&cx.value(by)?, by)?, cx.budget);
    let order = order.first().map_or(Ok(1), |order| cx.count(order))?;
    cx.map(operand, &mut |domain, value| {
        domain.differentiate(value, &by, order, budget).map(Item::Value)
    })
}

/// `subs(E, x, value)`, or `subs(E, [x, c], [a, b])` for several at once.
fn subs<D: Forms>(cx: &mut Evaluator<'_, D>, given: &[Expr]) -> Outcome<D> {
    let [operand, targets, images] = arguments("subs", given)?;
    let (variables, values) = (cx.values(targets)?, cx.values(images)?);
    let counts = [variables.len(), values.len()];
    let pairs = variables
        .iter()
        .zip(values)
        .map(|(target, value)| Ok((variable::<D>(target, targets)?, value)));
    let bindings: Bindings<D> = pairs.collect::<Result<_>>()?;
    if counts != [bindings.len(); 2] {
        let message = "`subs` needs distinct variables, and one value for each";
        return Err(Error::syntax(message).at(targets.span.to(images.span)));
    }
    D::substitute(cx, |cx| cx.evaluate(operand), bindings)
}
