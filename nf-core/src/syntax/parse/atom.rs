//! Atoms: the dispatch on their first token, brackets, lists and absolute values.

use super::Reader;
use super::reader::{ROUND, Scope};
use crate::syntax::lex::{Bracket, Keyword, Kind};
use crate::syntax::{Expr, Node, Relation};
use crate::{Error, Result};

impl Reader<'_> {
    pub(super) fn atom(&mut self) -> Result<Expr> {
        let token = self.token();
        self.budget.charge(16 * (1 + token.span.range().len()))?;
        if let Some(derivative) = self.maple_derivative() {
            return Ok(self.place(derivative?, token.span));
        }
        let expr = match token.kind {
            Kind::Name(symbol) => return self.name(symbol),
            Kind::Number => return self.numeral(),
            Kind::Fraction => self.vulgar_fraction(),
            Kind::Truth(truth) if self.eat(token.kind) => Node::Truth(truth).into(),
            Kind::Constant(constant) if self.eat(token.kind) => Node::Constant(constant).into(),
            Kind::Radical(degree) => self.radical(degree)?,
            Kind::Bar => self.absolute_value()?,
            Kind::Keyword(Keyword::If) => self.nested(Self::conditional)?,
            Kind::Command(command) => self.command(command)?,
            Kind::Open(Bracket::Round) => return self.parenthesis(),
            Kind::Open(bracket) if token.tex => return self.latex_bracket(bracket),
            Kind::Open(_) => Node::List(self.enclosed(Self::items)?).into(),
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.place(expr, token.span))
    }

    /// Reads the opening bracket that is next, `rule`, and the closing one.
    pub(super) fn enclosed<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let Kind::Open(bracket) = self.peek() else { return Err(self.unexpected("a bracket")) };
        let (contents, _) = self.enclosed_by(&[bracket], rule)?;
        Ok(contents)
    }

    /// As [`Reader::enclosed`], with a choice of closing brackets. Returns the one that it found.
    pub(super) fn enclosed_by<T>(
        &mut self,
        closers: &[Bracket],
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, Bracket)> {
        let open = self.advance().span;
        let inside = Scope { bracketed: true, ..Scope::default() };
        let outside = std::mem::replace(&mut self.scope, inside);
        let contents = self.nested(rule)?;
        match self.peek() {
            Kind::Close(bracket) if closers.contains(&bracket) => {
                self.advance();
                self.scope = outside;
                Ok((contents, bracket))
            }
            Kind::End => {
                Err(Error::syntax(format!("this `{}` is never closed", self.excerpt(open)))
                    .at(open))
            }
            _ => {
                let opener = self.excerpt(open);
                Err(self.unexpected(&format!("an operator or the bracket that closes `{opener}`")))
            }
        }
    }

    /// `(a)`, or a tuple of Python where it is the whole of an item.
    fn parenthesis(&mut self) -> Result<Expr> {
        let (start, before) = (self.here(), self.tokens[self.at.saturating_sub(1)].kind);
        let is_item = self.scope.bracketed
            && matches!(before, ROUND | Kind::Open(Bracket::Square) | Kind::Comma);
        let (first, others) = self.enclosed(|reader| {
            let first = reader.condition()?;
            Ok((first, if reader.eat(Kind::Comma) { Some(reader.items()?) } else { None }))
        })?;
        let Some(mut items) = others else { return Ok(first) };
        if !is_item || !matches!(self.peek(), Kind::Comma | Kind::Close(_)) {
            let message = "a comma stands in round brackets: a list is `[a, b]`, an interval is \
                           `a < x < b`, and a decimal has a point";
            return Err(Error::syntax(message).at(self.since(start)));
        }
        items.insert(0, first);
        Ok(self.finish(Node::List(items), start))
    }

    pub(super) fn items(&mut self) -> Result<Vec<Expr>> {
        let mut items = Vec::new();
        if !matches!(self.peek(), Kind::Close(_) | Kind::End) {
            while items.is_empty() || self.eat(Kind::Comma) {
                items.push(self.item()?);
            }
        }
        Ok(items)
    }

    /// Maple's `x$2` and `k = a..b` are read as the lists that other systems write there.
    fn item(&mut self) -> Result<Expr> {
        let (start, item) = (self.here(), self.condition()?);
        let mut parts = match (self.peek(), &item.node) {
            (Kind::Repeat, _) => vec![item],
            (Kind::Range, Node::Comparison(_, relations)) if **relations == [Relation::Equal] => {
                super::foreign::operands(item)
            }
            // The end of a pure function of Mathematica.
            (Kind::Ampersand, _) if !self.token().tex && self.eat(Kind::Ampersand) => {
                return Ok(item);
            }
            _ => return Ok(item),
        };
        self.advance();
        parts.push(self.sum()?);
        Ok(self.finish(Node::List(parts), start))
    }

    /// `|a|`. A bar after an operand closes if it can.
    fn absolute_value(&mut self) -> Result<Expr> {
        let open = self.advance().span;
        self.scope.bars += 1;
        let operand = self.nested(Self::sum)?;
        if !self.eat(Kind::Bar) {
            let message = "this `|` is never closed; between conditions, write `or`";
            return Err(match self.peek() {
                Kind::Stray => self.unexpected("`|`"),
                _ => Error::syntax(message).at(open),
            });
        }
        self.scope.doubtful_bar |= self.starts_factor() && self.peek() != Kind::Bar;
        self.scope.bars -= 1;
        Ok(Expr::call("abs", vec![operand]))
    }
}
