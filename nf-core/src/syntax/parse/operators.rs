//! The operators, from the loosest to the tightest.

use super::Reader;
use crate::syntax::lex::{Bracket, Kind};
use crate::syntax::{Expr, Node, Relation};
use crate::{Error, Result, Span};

impl Reader<'_> {
    pub(super) fn condition(&mut self) -> Result<Expr> {
        self.joined(Kind::Or, Node::Or, |reader| {
            reader.joined(Kind::And, Node::And, Self::negation)
        })
    }

    fn joined(
        &mut self,
        word: Kind,
        node: fn(Vec<Expr>) -> Node,
        operand: impl Fn(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let (start, first) = (self.here(), operand(self)?);
        if self.peek() != word {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.eat(word) {
            operands.push(operand(self)?);
        }
        Ok(self.finish(node(operands), start))
    }

    fn negation(&mut self) -> Result<Expr> {
        let start = self.here();
        if self.eat(Kind::Not) {
            let operand = self.nested(Self::negation)?;
            return Ok(self.finish(Node::Not(Box::new(operand)), start));
        }
        let first = self.sum()?;
        if self.relation().is_none() {
            return Ok(first);
        }
        let (mut operands, mut relations) = (vec![first], Vec::new());
        while let Some(relation) = self.relation() {
            self.advance();
            relations.push(relation);
            operands.push(self.sum()?);
        }
        Ok(self.finish(Node::Comparison(operands.into(), relations.into()), start))
    }

    fn relation(&self) -> Option<Relation> {
        match self.peek() {
            Kind::Relation(relation) => Some(relation),
            Kind::Identical if self.bracketed => Some(Relation::Equal),
            _ => None,
        }
    }

    pub(super) fn sum(&mut self) -> Result<Expr> {
        let (start, first) = (self.here(), self.product()?);
        if !matches!(self.peek(), Kind::Plus | Kind::Minus) {
            return Ok(first);
        }
        let mut terms = vec![first];
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            let (sign, term) = (self.advance(), self.product()?);
            terms.push(match sign.kind {
                Kind::Minus => self.finish(Node::Negation(Box::new(term)), sign.span),
                _ => term,
            });
        }
        Ok(self.finish(Node::Sum(terms), start))
    }

    pub(super) fn product(&mut self) -> Result<Expr> {
        let (start, first) = (self.here(), self.composition()?);
        if !matches!(self.peek(), Kind::Times | Kind::Divide) && !self.starts_factor() {
            return Ok(first);
        }
        let mut factors = Vec::with_capacity(2);
        factors.push(first);
        loop {
            let factor = if self.eat(Kind::Times) {
                self.composition()?
            } else if self.peek() == Kind::Divide {
                self.divisor(start)?
            } else if self.starts_factor() {
                self.juxtaposed()?
            } else {
                return Ok(self.finish(Node::Product(factors), start));
            };
            factors.push(factor);
        }
    }

    /// Whether the next token can only be the start of a factor.
    pub(super) fn starts_factor(&self) -> bool {
        matches!(self.peek(), Kind::Number | Kind::Name(_) | Kind::Open(Bracket::Round))
    }

    /// `/b`, in a product that began at `start`.
    fn divisor(&mut self, start: Span) -> Result<Expr> {
        let dividend = self.since(start);
        self.advance();
        let (first, divisor) = (self.here(), self.composition()?);
        let below = self.since(first);
        if self.starts_factor() {
            let next = self.here();
            self.juxtaposed()?;
            let [a, b, c] = [dividend, below, self.since(next)].map(|span| self.excerpt(span));
            let whole = self.excerpt(self.since(start));
            let message =
                format!("`{whole}` is ambiguous: write `({a}/{b})*{c}` or `{a}/({b}*{c})`");
            return Err(Error::syntax(message).at(self.since(start)));
        }
        Ok(Expr { node: Node::Reciprocal(Box::new(divisor)), span: below })
    }

    /// A factor with no operator before it. A bare numeral there is more often a lost operator,
    /// exponent or digit group than a factor.
    pub(super) fn juxtaposed(&mut self) -> Result<Expr> {
        if self.peek() == Kind::Number && self.ahead(1) != Kind::Caret {
            let numeral = self.excerpt(self.here());
            let message = format!("an operator is missing before `{numeral}`, such as `*` or `^`");
            return Err(Error::syntax(message).at(self.here()));
        }
        self.composition()
    }

    fn composition(&mut self) -> Result<Expr> {
        let (start, outer) = (self.here(), self.signed()?);
        if !self.eat(Kind::Compose) {
            return Ok(outer);
        }
        let inner = self.nested(Self::composition)?;
        Ok(self.finish(Node::Composition(Box::new(outer), Box::new(inner)), start))
    }

    pub(super) fn signed(&mut self) -> Result<Expr> {
        let start = self.here();
        if self.eat(Kind::Minus) {
            let operand = self.nested(Self::signed)?;
            Ok(self.finish(Node::Negation(Box::new(operand)), start))
        } else if self.eat(Kind::Plus) {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<Expr> {
        let (start, base) = (self.here(), self.atom()?);
        if !self.eat(Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(self.finish(Node::Power(Box::new(base), Box::new(exponent)), start))
    }
}
