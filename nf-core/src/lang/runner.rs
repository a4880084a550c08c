//! Running statements one after another. A failure costs only its own statement.

use super::evaluate::Named;
use super::{Claim, Definitions, Engine, Evaluator, Item, Verdict, functions_of};
use crate::syntax::{Definition, Expr, Node, Parser, Statement, StatementKind};
use crate::{Budget, Error, Result, Span, limits};

/// What a statement gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// A canonical form.
    Form(Expr),
    /// The verdict on an identity.
    Verdict(Verdict),
    /// Nothing to print: a definition or a declaration.
    Silent,
}

/// The outcome of one statement.
#[derive(Debug)]
#[non_exhaustive]
pub struct Record {
    /// Where the statement stands; for one that could not be read, where the fault is.
    pub span: Span,
    /// Its answer, or an error that has a place.
    pub answer: Result<Answer>,
    /// What is left of its budget, for printing the answer.
    pub budget: Budget,
    /// The offset at which the rest of the source begins.
    pub end: usize,
}

/// Runs source text in the engine `E`, and remembers definitions from one text to the next.
#[derive(Default)]
pub struct Runner<E: Engine> {
    engine: E,
    definitions: Definitions,
    named: Named<E::Value>,
    is_for_printing: bool,
}

impl<E: Engine> Runner<E> {
    /// A runner without definitions.
    pub fn new() -> Self {
        Runner {
            engine: E::default(),
            definitions: Definitions::default(),
            named: Named::default(),
            is_for_printing: false,
        }
    }

    /// Says that every form will be printed, so that a power which would pass the limit on output
    /// is not computed.
    pub fn for_printing(self) -> Self {
        Runner { is_for_printing: true, ..self }
    }

    /// The definitions made so far.
    pub fn definitions(&self) -> &Definitions {
        &self.definitions
    }

    /// Runs the statements of `source` as the iterator is advanced, each on a renewed `budget`.
    pub fn run<'a>(
        &'a mut self,
        source: &'a str,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Record> + 'a {
        let mut parser = Parser::new(source, E::DIALECT);
        std::iter::from_fn(move || {
            let budget = budget.renewed();
            let (span, answer) = match self.read(&mut parser, &budget)? {
                Ok(statement) => (statement.span, self.answer(statement, &budget)),
                Err(error) => (error.span().unwrap_or_default(), Err(error)),
            };
            let answer = answer.map_err(|error| error.at(span));
            Some(Record { span, answer, budget, end: parser.offset() })
        })
    }

    /// The value of the expression that ends `source`, after any definitions and declarations.
    pub fn value(&mut self, source: &str, budget: &Budget) -> Result<E::Value> {
        let mut parser = Parser::new(source, E::DIALECT);
        let mut value = None;
        while let Some(statement) = self.read(&mut parser, budget) {
            let statement = statement?;
            let span = statement.span;
            if value.is_some() || matches!(statement.kind, StatementKind::Identity(..)) {
                return Err(Error::syntax(
                    "one expression is expected, with nothing but definitions before it",
                )
                .at(span));
            }
            let item = self.execute(statement, budget)?;
            value = item
                .map(|item| self.evaluator(budget).scalar(item))
                .transpose()
                .map_err(|error| error.at(span))?;
        }
        value.ok_or_else(|| Error::syntax("an expression is expected"))
    }

    fn read(&mut self, parser: &mut Parser<'_>, budget: &Budget) -> Option<Result<Statement>> {
        let is_variable = |name: &str, stands_bare| match self.definitions.get(name) {
            Some(definition) if !definition.parameters.is_empty() => false,
            Some(_) if E::COMPOSES => name == "x",
            _ => {
                !functions_of(E::NAME).contains(&name) && self.engine.is_variable(name, stands_bare)
            }
        };
        let is_defined = |name: &str| self.definitions.get(name).is_some();
        let statement = parser.next_within(&is_variable, &is_defined, budget);
        if let Some(name) = parser.undefined.take() {
            self.definitions.push(name, None);
        }
        statement
    }

    fn evaluator<'a>(&'a mut self, budget: &'a Budget) -> Evaluator<'a, E> {
        Evaluator::new(&mut self.engine, budget, &self.definitions, &mut self.named)
    }

    fn answer(&mut self, statement: Statement, budget: &Budget) -> Result<Answer> {
        Ok(match self.execute(statement, budget)? {
            None => Answer::Silent,
            Some(Item::Verdict(verdict)) => Answer::Verdict(*verdict),
            Some(Item::Form(expr)) => Answer::Form(*expr),
            Some(item) => Answer::Form(self.evaluator(budget).express(&item)?),
        })
    }

    fn execute(
        &mut self,
        mut statement: Statement,
        budget: &Budget,
    ) -> Result<Option<Item<E::Value>>> {
        let prepared = self.engine.prepare(&mut statement, &self.definitions);
        match statement.kind {
            StatementKind::Definition(definition) => {
                self.define(definition, prepared, budget).map(|()| None)
            }
            _ if prepared.is_err() => prepared.map(|()| None),
            StatementKind::Declaration(kind, names) => {
                if self.engine.outdates_values(kind, &names) {
                    self.named.clear();
                }
                self.engine.declare(kind, &names).map(|()| None)
            }
            StatementKind::Expression(expr) => match &expr.node {
                Node::Power(base, exponent) if self.is_for_printing => self
                    .printed_power(base, exponent, budget)
                    .map(|power| Some(Item::Value(power)))
                    .map_err(|error| error.at(expr.span)),
                _ => self.evaluator(budget).evaluate(&expr).map(Some),
            },
            StatementKind::Identity(left, right) => {
                let verdict =
                    self.evaluator(budget).decide(&Claim { left: &left, right: &right })?;
                Ok(Some(Item::Verdict(Box::new(verdict))))
            }
        }
    }

    fn printed_power(&mut self, base: &Expr, exponent: &Expr, budget: &Budget) -> Result<E::Value> {
        let mut cx = self.evaluator(budget);
        let (base, exponent) = (cx.value(base)?, cx.value(exponent)?);
        let number = cx.domain.try_as_number(&exponent, budget)?;
        if let Some(n) = number.and_then(|q| q.as_integer()?.abs().to_u64()) {
            limits::check_output(cx.domain.digits_of_power(&base, n, budget)?)?;
        }
        cx.power(base, exponent)
    }

    fn define(
        &mut self,
        definition: Definition,
        prepared: Result<()>,
        budget: &Budget,
    ) -> Result<()> {
        let is_value = definition.parameters.is_empty();
        let item = prepared.and_then(|()| {
            is_value.then(|| self.evaluator(budget).evaluate(&definition.body)).transpose()
        });
        if let Some(old) = self.definitions.find(&definition.name, self.definitions.len()) {
            self.named.remove(&old);
        }
        let index = self.definitions.len();
        self.definitions.push(definition.name.clone(), item.is_ok().then_some(definition));
        self.named.extend(item?.map(|item| (index, item)));
        Ok(())
    }
}
