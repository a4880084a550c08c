//! From a syntax tree to an item of some domain.

use rustc_hash::{FxHashMap, FxHashSet};

use super::locals::Locals;
use super::{Definitions, Domain, Item, vocabulary};
use crate::number::{Integer, Rational};
use crate::syntax::{Expr, Node};
use crate::{Budget, Error, ErrorKind, Name, Result, Span, grow_stack, limits};

/// The work charged for visiting one node.
const NODE_WORK: usize = 64;

/// The items of named values, by the index of their definition.
pub(super) type Named<V> = FxHashMap<usize, Item<V>>;

/// Evaluates expressions in a domain, in the scope of one statement.
pub struct Evaluator<'a, D: Domain> {
    /// The domain that does the arithmetic.
    pub domain: &'a mut D,
    /// The budget of the statement.
    pub budget: &'a Budget,
    pub(super) definitions: &'a Definitions,
    named: &'a mut Named<D::Value>,
    /// How many of the definitions are in sight.
    horizon: usize,
    pub(super) locals: Locals<D::Value>,
    /// The functions that are being applied.
    active: FxHashSet<usize>,
    /// Whether this is within a loop whose first rounds have been let pass.
    pub(super) is_piloted: bool,
}

impl<'a, D: Domain> Evaluator<'a, D> {
    pub(super) fn new(
        domain: &'a mut D,
        budget: &'a Budget,
        definitions: &'a Definitions,
        named: &'a mut Named<D::Value>,
    ) -> Self {
        Evaluator {
            domain,
            budget,
            definitions,
            named,
            horizon: definitions.len(),
            locals: Locals::new(Vec::new()),
            active: FxHashSet::default(),
            is_piloted: false,
        }
    }

    /// The definitions made so far.
    pub fn definitions(&self) -> &'a Definitions {
        self.definitions
    }

    /// Runs `job` with the same definitions in another domain. Named values are evaluated again
    /// from their text as they are needed; parameters and indices are not carried over.
    pub fn replay<M: Domain, T>(
        &self,
        model: &mut M,
        job: impl FnOnce(&mut Evaluator<'_, M>) -> Result<T>,
    ) -> Result<T> {
        let mut named = Named::default();
        job(&mut Evaluator {
            horizon: self.horizon,
            ..Evaluator::new(model, self.budget, self.definitions, &mut named)
        })
    }

    /// Runs `job` for at most `work` units; see [`Budget::attempt`].
    pub fn attempt<T>(
        &mut self,
        work: u64,
        job: impl FnOnce(&mut Evaluator<'_, D>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.budget.attempt(work, |budget| {
            let mut inner = Evaluator {
                horizon: self.horizon,
                active: self.active.clone(),
                is_piloted: self.is_piloted,
                ..Evaluator::new(self.domain, budget, self.definitions, self.named)
            };
            std::mem::swap(&mut inner.locals, &mut self.locals);
            let result = job(&mut inner);
            self.locals = inner.locals;
            result
        })
    }

    /// The item that `expr` stands for. An error is placed at the innermost expression at fault.
    pub fn evaluate(&mut self, expr: &Expr) -> Result<Item<D::Value>> {
        self.budget
            .charge(NODE_WORK)
            .and_then(|()| {
                grow_stack(|| {
                    if self.may_be_invariant(expr) {
                        self.invariant(expr)
                    } else {
                        self.evaluate_node(expr)
                    }
                })
            })
            .map_err(|error| error.at(expr.span))
    }

    pub(super) fn evaluate_node(&mut self, expr: &Expr) -> Result<Item<D::Value>> {
        let budget = self.budget;
        match &expr.node {
            Node::Integer(n) => Ok(Item::Value(self.domain.number(n.clone().into()))),
            Node::Decimal(digits, exponent) => {
                let scale =
                    Rational::from(10).try_pow(if digits.is_zero() { 0 } else { *exponent })?;
                Ok(Item::Value(self.domain.number(scale.try_mul(&digits.clone().into(), budget)?)))
            }
            Node::Name(name) => self.name(name, expr.span),
            Node::Sum(terms) => self.add_all(terms.len(), |cx, k| cx.evaluate(&terms[k])),
            Node::Product(factors) => {
                self.multiply_all(factors.len(), |cx, k| cx.evaluate(&factors[k]))
            }
            Node::Negation(operand) => {
                let operand = self.evaluate(operand)?;
                self.map(operand, &mut |domain, value| {
                    domain.negate(value, budget).map(Item::Value)
                })
            }
            Node::Reciprocal(divisor) => {
                let value = self.value(divisor)?;
                self.domain
                    .invert(value, budget)
                    .map(Item::Value)
                    .map_err(|error| error.at(divisor.span))
            }
            Node::Power(base, exponent) => {
                let (base, exponent) = (self.value(base)?, self.value(exponent)?);
                self.power(base, exponent).map(Item::Value)
            }
            Node::Call(name, arguments) | Node::Unknown(name, arguments) => {
                self.call(name, arguments, expr.span)
            }
            Node::List(items) => {
                let list = Item::List(
                    items.iter().map(|item| self.evaluate(item)).collect::<Result<_>>()?,
                );
                let (size, depth) = list.size_and_depth();
                budget.charge(32 * size)?;
                budget.reserve(4 * size, size_of::<Item<D::Value>>())?;
                if depth > limits::NESTING { Err(limits::nesting_error()) } else { Ok(list) }
            }
            Node::Where(definitions, body) => self.in_scope(self.horizon, Vec::new(), |cx| {
                for definition in definitions {
                    let item = cx.evaluate(&definition.body)?;
                    cx.locals.push(definition.name.clone(), item);
                }
                cx.evaluate(body)
            }),
            _ => D::construct(self, expr),
        }
    }

    pub(super) fn power(&mut self, mut base: D::Value, exponent: D::Value) -> Result<D::Value> {
        let number = self.domain.try_as_number(&exponent, self.budget)?;
        let Some(n) = number.and_then(|q| q.as_integer().cloned()) else {
            return self.domain.general_power(base, exponent, self.budget);
        };
        if n.is_negative() {
            base = self.domain.invert(base, self.budget)?;
        }
        self.domain.power(base, &Integer::abs(&n), self.budget)
    }

    fn name(&mut self, name: &Name, span: Span) -> Result<Item<D::Value>> {
        if let Some(item) = self.lookup(name)? {
            // The copy may have been of any size.
            return self.budget.check().map(|()| item);
        }
        match self.parameters(name) {
            None => D::free_name(self, name),
            Some(parameters) => match self.domain.identity().filter(|_| parameters.len() == 1) {
                Some(x) => self.apply(name, vec![Item::Value(x)], span),
                None => Err(Error::syntax(format!(
                    "`{name}` is a function, and needs arguments: {name}({})",
                    parameters.join(", ")
                ))),
            },
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Expr], span: Span) -> Result<Item<D::Value>> {
        if self.parameters(name).is_some() {
            let arguments =
                arguments.iter().map(|argument| self.evaluate(argument)).collect::<Result<_>>()?;
            return self.apply(name, arguments, span);
        }
        if let Some(result) = self.builtin(name, arguments) {
            return result;
        }
        if !vocabulary::functions_of(D::NAME).contains(&&**name)
            && let Some(outer) = self.lookup(name)?
        {
            let [inner] = super::arguments(name, arguments)?;
            let (outer, inner) = (self.scalar(outer)?, self.value(inner)?);
            return self.domain.compose(outer, inner, self.budget).map(Item::Value);
        }
        D::call(self, name, arguments)
    }

    /// The item that `name` is bound to as a parameter, an index or a named value.
    pub fn lookup(&mut self, name: &str) -> Result<Option<Item<D::Value>>> {
        if let Some(item) = self.locals.read(name) {
            return Ok(Some(item.clone()));
        }
        let definitions = self.definitions;
        let Some(index) = definitions.find(name, self.horizon) else { return Ok(None) };
        let Some(definition) = definitions.at(index) else {
            return Err(Error::undefined(format!(
                "`{name}` has no value, because its definition failed"
            )));
        };
        if !definition.parameters.is_empty() {
            return Ok(None);
        }
        if !self.named.contains_key(&index) {
            let item = self.in_definition(name, index, |cx| cx.evaluate(&definition.body))?;
            self.named.insert(index, item);
        }
        Ok(self.named.get(&index).cloned())
    }

    /// The index and the text of the definition of `name`, if it is a named value.
    pub(crate) fn named_value(&self, name: &str) -> Option<(usize, &'a Expr)> {
        let index = self.definitions.find(name, self.horizon)?;
        let definition = self.definitions.at(index)?;
        let hidden = self.locals.contains(name);
        (definition.parameters.is_empty() && !hidden).then_some((index, &definition.body))
    }

    /// Runs `job` in the scope of the definition of `name`, which has this index.
    pub(crate) fn in_definition<T>(
        &mut self,
        name: &str,
        index: usize,
        job: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let active = std::mem::take(&mut self.active);
        let result = self.in_scope(index, Vec::new(), job);
        self.active = active;
        result.map_err(|error| error.within(format!("in `{name}`"), Span::default()))
    }

    /// The parameters of `name`, if it is a defined function.
    pub fn parameters(&self, name: &str) -> Option<&'a [Name]> {
        let definition = self.definitions.at(self.definitions.find(name, self.horizon)?)?;
        let hidden = self.locals.contains(name);
        (!definition.parameters.is_empty() && !hidden).then_some(&definition.parameters)
    }

    /// Applies the defined function `name`, called at `span`. A single list is spread over
    /// several parameters.
    pub fn apply(
        &mut self,
        name: &str,
        arguments: Vec<Item<D::Value>>,
        span: Span,
    ) -> Result<Item<D::Value>> {
        self.apply_with(name, arguments, span, Self::evaluate)
    }

    /// As [`Evaluator::apply`], with `job` to evaluate the body.
    pub(crate) fn apply_with<T>(
        &mut self,
        name: &str,
        mut arguments: Vec<Item<D::Value>>,
        span: Span,
        job: impl FnOnce(&mut Self, &Expr) -> Result<T>,
    ) -> Result<T> {
        let definitions = self.definitions;
        let found = definitions
            .find(name, self.horizon)
            .and_then(|index| Some((index, definitions.at(index)?)));
        let Some((index, definition)) =
            found.filter(|(_, definition)| !definition.parameters.is_empty())
        else {
            return Err(Error::syntax(format!(
                "`{name}` is not a defined function; define it as in {name}(t) := ..."
            ))
            .at(span));
        };
        let wanted = definition.parameters.len();
        if let [Item::List(items)] = &mut arguments[..]
            && wanted > 1
        {
            arguments = std::mem::take(items);
        }
        if arguments.len() != wanted {
            return Err(
                super::arguments::wrong_count(name, wanted, wanted, arguments.len()).at(span)
            );
        }
        if !self.active.insert(index) {
            return Err(Error::syntax(format!(
                "`{name}` calls itself; recursion is not allowed, but `iterate` repeats a function"
            )));
        }
        let locals = definition.parameters.iter().cloned().zip(arguments).collect();
        let result = self.in_scope(self.horizon, locals, |cx| job(cx, &definition.body));
        self.active.remove(&index);
        // The body may stand in another text, so the error moves to the call.
        result.map_err(|error| match error.kind() {
            ErrorKind::Limit if !self.active.is_empty() => error,
            _ => error.within(format!("in `{name}`"), span),
        })
    }

    /// Runs `job` with `name` bound to `item`.
    pub fn with_local<T>(
        &mut self,
        name: &Name,
        item: Item<D::Value>,
        job: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.locals.push(name.clone(), item);
        let result = job(self);
        self.locals.pop();
        result
    }

    pub(crate) fn in_scope<T>(
        &mut self,
        horizon: usize,
        locals: Vec<(Name, Item<D::Value>)>,
        job: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = (
            std::mem::replace(&mut self.horizon, horizon),
            std::mem::replace(&mut self.locals, Locals::new(locals)),
        );
        let result = job(self);
        (self.horizon, self.locals) = outer;
        result
    }
}
