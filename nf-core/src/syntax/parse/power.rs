//! Powers and roots, and what else is written behind an atom.

use super::Reader;
use super::foreign::fragment;
use super::reader::{CURLY, opens_arguments};
use crate::syntax::lex::{Gap, Kind, Symbol, from_superscript};
use crate::syntax::{Expr, Node};
use crate::{Result, Span};

impl Reader<'_> {
    pub(super) fn power(&mut self) -> Result<Expr> {
        let (first, mut base) = (self.at, self.atom()?);
        let start = self.tokens[first].span;
        if matches!(self.peek(), Kind::Bang | Kind::Prime | Kind::Dot) {
            base = self.suffixes(base, start)?;
        }
        let is_name = self.at == first + 1;
        let exponent = match self.peek() {
            Kind::Superscript => self.superscript()?,
            Kind::Caret if self.advance().tex || self.peek() == CURLY => {
                self.nested(Self::argument)?
            }
            Kind::Caret => self.nested(Self::signed)?,
            _ => return Ok(base),
        };
        if let (true, Kind::Name(symbol)) = (is_name, self.tokens[first].kind)
            && opens_arguments(&self.tokens[self.at..])
        {
            base = self.raised_function(symbol, base, start)?;
        }
        Ok(self.finish(Node::Power(Box::new(base), Box::new(exponent)), start))
    }

    fn suffixes(&mut self, operand: Expr, start: Span) -> Result<Expr> {
        let suffixed = match self.peek() {
            Kind::Bang if self.eat(Kind::Bang) => Expr::call("factorial", vec![operand]),
            Kind::Prime if self.dialect.has_jets || self.dialect.has_unknowns => {
                self.advance();
                Expr::call("diff", vec![operand, Expr::name("x")])
            }
            Kind::Dot if self.symbols.is(self.ahead(1), "subs") => self.subs_method(operand)?,
            _ => return Ok(operand),
        };
        self.nested(|reader| reader.suffixes(reader.place(suffixed, start), start))
    }

    /// The base of `f^2(...)`, which is `f` if the whole is a product.
    fn raised_function(&mut self, symbol: Symbol, base: Expr, start: Span) -> Result<Expr> {
        let is_grouped = self.peek() == CURLY;
        if self.dialect.has_jets && self.is_at_x() && !self.symbols.is(Kind::Name(symbol), "x") {
            return self.applied(symbol, start);
        }
        let lone = self.lone_argument().is_some_and(|argument| argument != symbol);
        if self.may_multiply(symbol) && !(lone && self.token().gap == Gap::None) {
            return Ok(base);
        }
        if is_grouped {
            return self.call(symbol, start);
        }
        let name = &self.symbols[symbol];
        let remedy = format!(
            "write `{name}(...)^n` for a power of a function, `{name}({name}(...))` to repeat it, \
             or `*` for a product"
        );
        Err(self.ambiguous(start.to(self.here()), &remedy))
    }

    pub(super) fn superscript(&mut self) -> Result<Expr> {
        let span = self.advance().span;
        let lowered = self.text(span).chars().filter_map(from_superscript);
        let mut text = String::new();
        for c in lowered {
            text.push(c);
            // Raised letters multiply, as in LaTeX.
            text.extend(c.is_alphabetic().then_some(' '));
        }
        let inner = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        if inner.is_some_and(|order| order.bytes().all(|c| c.is_ascii_digit())) {
            return Err(self.ambiguous(span, "write primes for a derivative, or `^` for a power"));
        }
        fragment(&text, span).map_err(|error| error.within("in this exponent", span))
    }

    /// `√x`. Without a bar over it, only one atom is sure to be under the sign.
    pub(super) fn radical(&mut self, degree: u8) -> Result<Expr> {
        let start = self.advance().span;
        let is_bracketed = matches!(self.peek(), Kind::Open(_));
        let radicand = self.nested(Self::atom)?;
        let continues = match self.peek() {
            Kind::Caret | Kind::Superscript => true,
            Kind::Name(_) => self.token().gap == Gap::None,
            _ => false,
        };
        if continues && !is_bracketed {
            return Err(self.ambiguous(start.to(self.here()), "put brackets around the radicand"));
        }
        self.real_root(radicand, Expr::integer(u32::from(degree)))
    }

    /// The real root of the given degree: an odd one of a negative number is negative.
    pub(super) fn real_root(&mut self, radicand: Expr, degree: Expr) -> Result<Expr> {
        let is_odd = match &degree.node {
            Node::Integer(n) if n.to_i64() == Some(2) => {
                return Ok(Expr::call("sqrt", vec![radicand]));
            }
            Node::Integer(n) => n.is_odd(),
            _ => false,
        };
        let exponent = Box::new(Expr::integer(1).over(degree));
        let raise = |base: Expr| Expr::from(Node::Power(Box::new(base), exponent));
        let is_numeral = |expr: &Expr| matches!(expr.node, Node::Integer(_) | Node::Decimal(..));
        Ok(match &radicand.node {
            _ if !is_odd || is_numeral(&radicand) => raise(radicand),
            Node::Negation(operand) if is_numeral(operand) => raise(radicand.negated()).negated(),
            _ => {
                let sign = Expr::call("sign", vec![self.duplicate(&radicand)?]);
                Expr::product(vec![sign, raise(Expr::call("abs", vec![radicand]))])
            }
        })
    }
}
