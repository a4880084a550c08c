//! The four forms of a statement.

use super::Reader;
use super::reader::{ROUND, SQUARE};
use crate::syntax::lex::{Kind, Symbol};
use crate::syntax::{Declaration, Definition, Expr, Node, Relation, Statement, StatementKind};
use crate::{Error, Name, Result};

impl Reader<'_> {
    pub(super) fn statement(mut self) -> Result<Statement> {
        let start = self.here();
        let kind = if let Some(declaration) = self.declaration() {
            self.advance();
            let names = self.names(false)?;
            StatementKind::Declaration(declaration, self.spell(&names))
        } else if let Some(definition) = self.foreign_definition() {
            StatementKind::Definition(definition?)
        } else if self.tokens.iter().any(|token| token.kind == Kind::Define) {
            StatementKind::Definition(self.definition()?)
        } else {
            self.question()?
        };
        let message = match self.peek() {
            Kind::End => return Ok(Statement { kind, span: self.since(start) }),
            Kind::Identical => "a statement has one `==` at most; a condition goes in `solve(...)`",
            Kind::Comma => {
                "a comma stands outside brackets: a list is `[a, b]`, and a decimal has a point"
            }
            _ => return Err(self.unexpected("an operator")),
        };
        Err(Error::syntax(message).at(self.here()))
    }

    fn declaration(&self) -> Option<Declaration> {
        let (Kind::Name(word), Kind::Name(_)) = (self.peek(), self.ahead(1)) else { return None };
        match &*self.symbols[word] {
            _ if self.token().quoted => None,
            "functions" => Some(Declaration::Functions),
            "constants" => Some(Declaration::Constants),
            _ => None,
        }
    }

    pub(super) fn spell(&self, symbols: &[Symbol]) -> Vec<Name> {
        symbols.iter().map(|&symbol| self.symbols[symbol].clone()).collect()
    }

    /// Distinct names, between commas. Mathematica's `patterns` end in `_`.
    pub(super) fn names(&mut self, patterns: bool) -> Result<Vec<Symbol>> {
        let mut names = Vec::new();
        while names.is_empty() || self.eat(Kind::Comma) {
            let Kind::Name(mut symbol) = self.peek() else { return Err(self.unexpected("a name")) };
            let span = self.advance().span;
            if patterns && let Some(name) = self.symbols[symbol].clone().strip_suffix('_') {
                symbol = self.symbols.intern(name);
            }
            if !self.parameters.insert(symbol) {
                let message = format!("`{}` is listed twice", self.excerpt(span));
                return Err(Error::syntax(message).at(span));
            }
            names.push(symbol);
        }
        Ok(names)
    }

    fn definition(&mut self) -> Result<Definition> {
        let bad_head = |reader: &Self| {
            Error::syntax("`:=` needs a name or `F(a, b)` on its left").at(reader.here())
        };
        let Kind::Name(symbol) = self.peek() else { return Err(bad_head(self)) };
        self.advance();
        let mut parameters = Vec::new();
        if let open @ (ROUND | SQUARE) = self.peek() {
            parameters = self.enclosed(|reader| reader.names(open == SQUARE))?;
        }
        if !self.eat(Kind::Define) {
            return Err(bad_head(self));
        }
        let (name, parameters) = (self.symbols[symbol].clone(), self.spell(&parameters));
        Ok(Definition { name, parameters, body: self.side()? })
    }

    /// An expression or an identity.
    fn question(&mut self) -> Result<StatementKind> {
        let assigns = matches!(self.peek(), Kind::Name(_))
            && self.ahead(1) == Kind::Relation(Relation::Equal);
        let mut left = self.side()?;
        if self.eat(Kind::Identical) {
            self.scope = Default::default();
            return Ok(StatementKind::Identity(left, self.side()?));
        }
        if let Node::Comparison(sides, relations) = &mut left.node
            && let ([left, right], [Relation::Equal]) = (&mut **sides, &**relations)
        {
            if assigns {
                let name = self.excerpt(self.tokens[0].span);
                let message = format!(
                    "`{name} = ...` is ambiguous: write `{name} := ...` to define it, or \
                     `{name} == ...` to test it"
                );
                return Err(Error::syntax(message).at(self.tokens[1].span));
            }
            let [left, right] = [left, right].map(|side| std::mem::replace(side, Expr::integer(0)));
            return Ok(StatementKind::Identity(left, right));
        }
        Ok(StatementKind::Expression(left))
    }

    fn side(&mut self) -> Result<Expr> {
        let side = if self.starts_set() { self.whole_set() } else { self.condition() }?;
        let is_partial = |expr: &&Expr| matches!(&expr.node, Node::Name(name) | Node::Call(name, _) if name.starts_with('∂'));
        if self.text(side.span).contains(['∂', '\\'])
            && let Some(sign) = side.descendants().find(is_partial)
        {
            let message = "`∂` is read only in `\\partial_x` and `\\frac{\\partial}{\\partial x}`; write `diff(E, x)`";
            return Err(Error::syntax(message).at(sign.span));
        }
        Ok(side)
    }
}
