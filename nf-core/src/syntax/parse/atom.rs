//! Names, calls, brackets and lists.

use super::Reader;
use crate::syntax::lex::{Bracket, Kind};
use crate::syntax::{Expr, Node};
use crate::{Error, Result};

impl Reader<'_> {
    pub(super) fn atom(&mut self) -> Result<Expr> {
        let start = self.here();
        let node = match self.peek() {
            Kind::Number => self.numeral()?,
            Kind::Truth(truth) => {
                self.advance();
                Node::Truth(truth)
            }
            Kind::Name(symbol) => {
                self.advance();
                let name = self.symbols[symbol].clone();
                if self.peek() == Kind::Open(Bracket::Round) && !self.multiplies(symbol) {
                    Node::Call(name, self.enclosed(Bracket::Round, Self::items)?)
                } else {
                    Node::Name(name)
                }
            }
            Kind::Open(Bracket::Round) => return self.enclosed(Bracket::Round, Self::condition),
            Kind::Open(bracket) => Node::List(self.enclosed(bracket, Self::items)?),
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.finish(node, start))
    }

    /// Reads the opening bracket that is next, `rule`, and the closing one.
    pub(super) fn enclosed<T>(
        &mut self,
        bracket: Bracket,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let open = self.advance().span;
        let outside = std::mem::replace(&mut self.bracketed, true);
        let contents = self.nested(rule)?;
        if !self.eat(Kind::Close(bracket)) {
            let opener = self.excerpt(open);
            return Err(match self.peek() {
                Kind::End => Error::syntax(format!("this `{opener}` is never closed")).at(open),
                _ => self.unexpected(&format!("an operator or the bracket that closes `{opener}`")),
            });
        }
        self.bracketed = outside;
        Ok(contents)
    }

    pub(super) fn items(&mut self) -> Result<Vec<Expr>> {
        let mut items = Vec::new();
        if !matches!(self.peek(), Kind::Close(_) | Kind::End) {
            while items.is_empty() || self.eat(Kind::Comma) {
                items.push(self.condition()?);
            }
        }
        Ok(items)
    }
}
