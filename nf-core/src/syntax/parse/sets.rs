//! Sets of real numbers, as intervals and their unions. Each becomes a condition.

use super::Reader;
use super::reader::{CURLY, ROUND, SQUARE};
use crate::Result;
use crate::syntax::lex::{Bracket, Command, Kind};
use crate::syntax::words::is_builtin;
use crate::syntax::{Constant, Expr, Node, Relation};

/// What SymPy and Maple call their sets.
const SETS: &[&str] = &["Interval", "Union", "FiniteSet", "RealRange", "EmptySet", "Reals"];

/// The sign of an infinity, and 0 for all else.
pub(super) fn infinity(expr: &Expr) -> i32 {
    match &expr.node {
        Node::Constant(Constant::Infinity) => 1,
        Node::Negation(operand) if operand.node == Node::Constant(Constant::Infinity) => -1,
        _ => 0,
    }
}

/// A chain of relations, without the ends that only say that a number is finite.
pub(super) fn comparison(mut operands: Vec<Expr>, mut relations: Vec<Relation>) -> Expr {
    let slope = |relation: Option<&Relation>| match relation {
        Some(Relation::Less | Relation::LessOrEqual) => 1,
        Some(Relation::Greater | Relation::GreaterOrEqual) => -1,
        _ => 0,
    };
    if let [first, second, ..] = &operands[..]
        && infinity(first) * slope(relations.first()) < 0
        && infinity(second) == 0
    {
        operands.remove(0);
        relations.remove(0);
    }
    if let [.., before, last] = &operands[..]
        && infinity(last) * slope(relations.last()) > 0
        && infinity(before) == 0
    {
        operands.pop();
        relations.pop();
    }
    if relations.is_empty() {
        Node::Truth(true)
    } else {
        Node::Comparison(operands.into(), relations.into())
    }
    .into()
}

fn union(mut parts: Vec<Expr>) -> Expr {
    if parts.len() > 1 {
        Node::Or(parts).into()
    } else {
        parts.pop().unwrap_or(Node::Truth(false).into())
    }
}

impl Reader<'_> {
    /// Whether the side that starts here is a set. `[a, b]` and `{a, b}` are lists, unless they
    /// are compared with `solve(...)`.
    pub(super) fn starts_set(&self) -> bool {
        let is_solution = self.at > 0
            && self.symbols.is(self.tokens[0].kind, "solve")
            && self.tokens[self.at - 1].kind == Kind::Identical;
        match self.peek() {
            Kind::Command(command) => matches!(command, Command::Reals | Command::EmptySet),
            Kind::Name(symbol) => {
                SETS.contains(&&*self.symbols[symbol])
                    && (is_solution || matches!(self.ahead(1), ROUND | Kind::Dot))
                    && !(self.is_bound(symbol) || self.dialect.has_unknowns)
            }
            Kind::Open(
                open @ (Bracket::Round | Bracket::Square | Bracket::Curly | Bracket::Set),
            ) => {
                let (mut depth, mut commas, mut is_infinite) = (0, 0, false);
                for (k, token) in self.tokens.iter().enumerate().skip(self.at) {
                    match token.kind {
                        Kind::Open(_) => depth += 1,
                        Kind::Close(close) if depth == 1 => {
                            let is_half_open = open != close
                                && [open, close]
                                    .iter()
                                    .all(|b| matches!(b, Bracket::Round | Bracket::Square));
                            return self.tokens[k + 1].kind == Kind::Union
                                || is_solution && (commas > 0 || open != Bracket::Round)
                                || commas == 1
                                    && is_infinite
                                    && (is_half_open || open == Bracket::Round);
                        }
                        Kind::Close(_) => depth -= 1,
                        Kind::Comma => commas += usize::from(depth == 1),
                        kind => is_infinite |= kind == Kind::Constant(Constant::Infinity),
                    }
                }
                false
            }
            _ => false,
        }
    }

    /// A set that is a whole side, as a set of values of the statement's variable.
    pub(super) fn whole_set(&mut self) -> Result<Expr> {
        let start = self.here();
        let variable = self.tokens[..self.at].windows(2).find_map(|pair| match pair[0].kind {
            Kind::Name(symbol) if !matches!(pair[1].kind, Kind::Open(_) | Kind::Define) => {
                Some(&self.symbols[symbol])
                    .filter(|name| !self.is_bound(symbol) && !is_builtin(name))
            }
            _ => None,
        });
        let variable = Expr::name(variable.cloned().unwrap_or("x".into()));
        let condition = self.set(&variable)?;
        Ok(self.place(Expr::call("solve", vec![condition]), start))
    }

    /// The condition that `member` is in the set that is next.
    pub(super) fn set(&mut self, member: &Expr) -> Result<Expr> {
        let mut parts = Vec::new();
        while parts.is_empty() || self.eat(Kind::Union) {
            parts.push(self.simple_set(member)?);
        }
        Ok(union(parts))
    }

    fn simple_set(&mut self, member: &Expr) -> Result<Expr> {
        if self.eat(Kind::Command(Command::Reals)) || self.eat_name("Reals") {
            Ok(Node::Truth(true).into())
        } else if self.eat(Kind::Command(Command::EmptySet)) || self.eat_name("EmptySet") {
            Ok(Node::Truth(false).into())
        } else if self.eat_name("Union") {
            self.enclosed(|reader| {
                let mut parts = Vec::new();
                while parts.is_empty() || reader.eat(Kind::Comma) {
                    parts.push(reader.set(member)?);
                }
                Ok(union(parts))
            })
        } else if self.eat_name("FiniteSet")
            || matches!(self.peek(), CURLY | Kind::Open(Bracket::Set))
        {
            let points = self.enclosed(Self::items)?.into_iter();
            let equations = points.map(|point| {
                Ok(comparison(vec![self.duplicate(member)?, point], vec![Relation::Equal]))
            });
            equations.collect::<Result<_>>().map(union)
        } else {
            self.interval(member)
        }
    }

    fn interval(&mut self, member: &Expr) -> Result<Expr> {
        let named = self.eat_name("Interval") || self.eat_name("RealRange");
        let mut open = [!named && self.peek() == ROUND, false];
        if named && self.eat(Kind::Dot) {
            let methods =
                [("open", [true, true]), ("Lopen", [true, false]), ("Ropen", [false, true])];
            let method = methods.into_iter().find(|(name, _)| self.eat_name(name));
            open = method.ok_or_else(|| self.unexpected("`open`, `Lopen` or `Ropen`"))?.1;
        }
        if !matches!(self.peek(), ROUND | SQUARE) {
            return Err(self.unexpected("an interval or a set of numbers"));
        }
        let ([low, high], close) =
            self.enclosed_by(&[Bracket::Round, Bracket::Square], |reader| {
                open[0] |= reader.eat_name("Open");
                let low = reader.sum()?;
                reader.expect(Kind::Comma, "a comma and the other end of the interval")?;
                open[1] |= reader.eat_name("Open");
                Ok([low, reader.sum()?])
            })?;
        open[1] |= !named && close == Bracket::Round;
        let relations = open.map(|open| if open { Relation::Less } else { Relation::LessOrEqual });
        Ok(comparison(vec![low, self.duplicate(member)?, high], relations.into()))
    }
}
