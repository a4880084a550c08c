//! Functions that are written without brackets or with a power in the middle: `sin 2x`,
//! `sin^2(x)`. Where custom does not settle how far the argument reaches, the text is refused.

use super::Reader;
use super::reader::{CURLY, ROUND, SQUARE};
use crate::syntax::lex::{Bracket, Gap, Kind, Symbol};
use crate::syntax::{Expr, Node};
use crate::{Error, Result, Span};

impl Reader<'_> {
    /// What follows the name of the function.
    pub(super) fn elementary(&mut self, symbol: Symbol, start: Span) -> Result<Expr> {
        let exponent = match self.peek() {
            Kind::Superscript => Some(self.superscript()?),
            Kind::Caret if self.eat(Kind::Caret) => Some(self.nested(Self::argument)?),
            _ => None,
        };
        let head = self.since(start);
        let name = if &*self.symbols[symbol] == "sgn" && !self.dialect.has_unknowns {
            "sign".into()
        } else {
            self.symbols[symbol].clone()
        };
        let base = if self.starts_factor() || self.peek() == SQUARE || self.token().tex {
            if exponent.as_ref().is_some_and(|exponent| *exponent == Expr::integer(-1)) {
                let remedy =
                    format!("write `1/{name}(...)`; inverse functions are outside nf's classes");
                return Err(self.ambiguous(head, &remedy));
            }
            let arguments = self.elementary_arguments(start)?;
            self.finish(Node::Call(name, arguments), start)
        } else {
            self.variable(symbol, start)
        };
        Ok(match exponent {
            Some(exponent) => self.finish(Node::Power(Box::new(base), Box::new(exponent)), start),
            None => base,
        })
    }

    fn elementary_arguments(&mut self, start: Span) -> Result<Vec<Expr>> {
        match self.peek() {
            ROUND | SQUARE | Kind::Open(Bracket::Set) => self.enclosed(Self::items),
            CURLY => {
                // Braces do not show in print, so they must not be all that ends the argument.
                let is_bare = self.ahead(1) != ROUND;
                let is_numeral =
                    self.ahead(1) == Kind::Number && matches!(self.ahead(2), Kind::Close(_));
                let argument = self.argument()?;
                let is_letter =
                    matches!(self.peek(), Kind::Name(_)) && !self.is_function_word(self.at);
                if is_bare && self.peek() == Kind::Caret || is_numeral && is_letter {
                    return Err(self.unclear_argument(start));
                }
                Ok(vec![argument])
            }
            _ => self
                .nested(|reader| reader.unbracketed_argument(start))
                .map(|argument| vec![argument]),
        }
    }

    /// Constants and then letters, up to the next function or operator.
    fn unbracketed_argument(&mut self, start: Span) -> Result<Expr> {
        let (first, mut factors) = (self.here(), Vec::new());
        // Whether a variable has come, and whether the last factor was a letter.
        let (mut is_variable, mut after_letter) = (false, false);
        while factors.is_empty() || self.starts_factor() && !self.is_function_word(self.at) {
            let (from, token) = (self.at, self.token());
            let is_letter = matches!(token.kind, Kind::Name(_));
            let is_constant = ["e", "i"].iter().any(|name| self.symbols.is(token.kind, name));
            let continues = after_letter && is_letter && !is_constant && token.gap != Gap::Explicit;
            if is_variable && (!continues || self.ahead(1) == ROUND) {
                return Err(self.unclear_argument(start));
            }
            factors.push(if factors.is_empty() { self.signed()? } else { self.juxtaposed()? });
            after_letter = is_letter;
            is_variable |= self.tokens[from..self.at].iter().any(|token| {
                matches!(token.kind, Kind::Name(_)) && !self.symbols.is(token.kind, "pi")
            });
        }
        let is_unclear = match self.peek() {
            Kind::Divide => true,
            Kind::Times => !is_variable || !self.token().tex,
            _ => false,
        };
        if is_unclear && !self.is_function_word(self.at + 1) {
            return Err(self.unclear_argument(start));
        }
        Ok(self.place(Expr::product(factors), first))
    }

    fn unclear_argument(&self, start: Span) -> Error {
        let remedy = format!("put brackets around the argument of `{}`", self.excerpt(start));
        self.ambiguous(start.to(self.here()), &remedy)
    }
}
