//! The definitions that inference has read. A name carries the needs of its definition.

use std::ops::Range;
use std::time::{Duration, Instant};

use nf_core::lang::functions_of;
use nf_core::syntax::{Declaration, Definition, Dialect, Parser, Statement, StatementKind};
use nf_core::{Budget, Error, ErrorKind, Name, Result, Span};
use rustc_hash::FxHashMap;

use super::Needs;
use super::needs::Rank;
use super::survey::{Shape, Survey, Variables};
use crate::engines::{EngineId, EngineSet};
use crate::panics;

/// A statement of a text, and what it takes to run it.
pub struct Step {
    /// A piece of the text that holds this statement alone.
    pub piece: Range<usize>,
    pub span: Span,
    pub needs: Needs,
    /// The entries of the scope that it uses.
    pub uses: Vec<usize>,
    /// The entry that it makes, if it is a definition or a declaration.
    pub makes: Option<usize>,
    /// How many declarations come before it.
    pub declarations: usize,
    /// The time that reading it took.
    pub time: Duration,
    /// The limit that reading it met. What it needs and uses is then unknown.
    pub refusal: Option<Error>,
}

/// A definition or a declaration.
pub struct Entry {
    pub text: Box<str>,
    /// The entries that it uses; all are earlier.
    pub uses: Vec<usize>,
    pub name: Option<Name>,
    pub(super) meaning: Meaning,
    pub(super) needs: Needs,
}

pub(super) enum Meaning {
    Value(Shape, Variables),
    /// Names in its body are looked up at each call.
    Function(Definition),
    Declaration,
}

/// The engines that have `functions` and `constants`.
pub fn takes_declarations() -> EngineSet {
    EngineSet::of(&["integral", "compose"])
}

/// The entries so far, in order.
#[derive(Default)]
pub struct Scope {
    pub entries: Vec<Entry>,
    /// The entries that are declarations. Every statement of an engine that has them uses them.
    pub declarations: Vec<usize>,
    pub(super) defined: FxHashMap<Name, usize>,
    pub(super) declared: FxHashMap<Name, Declaration>,
}

impl Scope {
    /// The names that are defined or declared.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.defined.keys().chain(self.declared.keys())
    }

    /// Reads the statements of `text`, which will run in `chosen` if the user has named an engine.
    pub fn read(&mut self, text: &str, chosen: Option<EngineId>, budget: &Budget) -> Vec<Step> {
        let mut parser = Parser::new(text, chosen.map_or(Dialect::PLAIN, EngineId::dialect));
        let (mut steps, mut start) = (Vec::new(), 0);
        while start < text.len()
            && let (began, budget) = (Instant::now(), &budget.renewed())
            && let Some(parsed) = self.parse(&mut parser, budget)
        {
            // Only a parser that has failed as a whole stands still.
            let piece = start..if parser.offset() > start { parser.offset() } else { text.len() };
            start = piece.end;
            let span = parsed.as_ref().map_or_else(|e| e.span().unwrap_or_default(), |s| s.span);
            let (needs, declarations) = (Needs::default(), self.declarations.len());
            let refusal = parsed.as_ref().err().filter(|e| e.kind() == ErrorKind::Limit).cloned();
            let (uses, time) = (Vec::new(), Duration::ZERO);
            let mut step =
                Step { piece, span, needs, uses, makes: None, declarations, time, refusal };
            let text = &text[step.piece.clone()];
            let statement = match (parsed, chosen) {
                (Err(_), None) if step.refusal.is_none() => {
                    self.in_other_dialect(text, &mut step.needs, budget)
                }
                (parsed, _) => parsed.ok(),
            };
            if let Some(engine) = chosen {
                step.needs.prefer(engine);
            }
            if let Some(statement) = statement {
                self.study(statement.kind, text, &mut step);
            }
            steps.push(Step { time: began.elapsed(), ..step });
        }
        steps
    }

    fn parse(&self, parser: &mut Parser<'_>, budget: &Budget) -> Option<Result<Statement>> {
        let is_defined = |name: &str| self.defined.contains_key(name);
        let multiplies = |name: &str, stands_bare| self.multiplies(name, stands_bare);
        let parsed = panics::caught(|| parser.next_within(&multiplies, &is_defined, budget));
        parsed.unwrap_or_else(|error| Some(Err(error)))
    }

    /// Whether `name(...)` is a product, whichever engine is chosen.
    fn multiplies(&self, name: &str, stands_bare: bool) -> bool {
        match self.defined.get(name).map(|&index| &self.entries[index].meaning) {
            Some(Meaning::Function(_)) => false,
            _ => stands_bare && !EngineId::all().any(|e| functions_of(e.name()).contains(&name)),
        }
    }

    /// Reads a notation that only some engines' parsers take.
    fn in_other_dialect(
        &self,
        text: &str,
        needs: &mut Needs,
        budget: &Budget,
    ) -> Option<Statement> {
        let parse = |dialect| self.parse(&mut Parser::new(text, dialect), budget)?.ok();
        // Where any name may be a function, a foreign function that was refused would be misread.
        // So that dialect is never the only one that takes the text.
        let statement = parse(Dialect::INTEGRAL)?;
        let takers = EngineId::all().filter(|engine| parse(engine.dialect()).is_some());
        needs.require(Rank::Unknown, takers.collect());
        needs.require(Rank::Hint, EngineSet::of(&["integral"]));
        Some(statement)
    }

    fn study(&mut self, statement: StatementKind, text: &str, step: &mut Step) {
        let mut survey = Survey::new(self, step.needs);
        let shape = match &statement {
            StatementKind::Expression(expr) => survey.visit(expr),
            StatementKind::Identity(left, right) => survey.visit(left).max(survey.visit(right)),
            StatementKind::Definition(definition) => survey.definition(definition),
            _ => {
                survey.needs.require(Rank::Vocabulary, takes_declarations());
                Shape::Constant
            }
        };
        let context = step.needs;
        let variables;
        (step.needs, step.uses, variables) = survey.finish();

        let index = self.entries.len();
        let (name, meaning, needs) = match statement {
            StatementKind::Definition(definition) => {
                let name = definition.name.clone();
                self.defined.insert(name.clone(), index);
                match definition.parameters.is_empty() {
                    true => (Some(name), Meaning::Value(shape, variables), step.needs),
                    false => (Some(name), Meaning::Function(definition), context),
                }
            }
            StatementKind::Declaration(kind, names) => {
                self.declared.extend(names.into_iter().map(|name| (name, kind)));
                self.declarations.push(index);
                (None, Meaning::Declaration, context)
            }
            _ => return,
        };
        self.entries.push(Entry {
            text: text.into(),
            uses: step.uses.clone(),
            name,
            meaning,
            needs,
        });
        step.makes = Some(index);
    }
}
