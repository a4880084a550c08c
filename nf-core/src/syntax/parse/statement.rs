//! The four forms of a statement.

use super::Reader;
use crate::syntax::lex::{Bracket, Kind, Symbol};
use crate::syntax::{Declaration, Definition, Expr, Node, Relation, Statement, StatementKind};
use crate::{Error, Name, Result};

impl Reader<'_> {
    pub(super) fn statement(mut self) -> Result<Statement> {
        let start = self.here();
        let kind = if let Some(declaration) = self.declaration() {
            self.advance();
            let names = self.names()?;
            StatementKind::Declaration(declaration, self.spell(&names))
        } else if self.tokens.iter().any(|token| token.kind == Kind::Define) {
            StatementKind::Definition(self.definition()?)
        } else {
            self.question()?
        };
        match self.peek() {
            Kind::End => Ok(Statement { kind, span: self.since(start) }),
            Kind::Identical => Err(Error::syntax(
                "a statement has one `==` at most; a condition goes in `solve(...)`",
            )
            .at(self.here())),
            Kind::Comma => Err(Error::syntax(
                "a comma stands outside brackets: a list is `[a, b]`, and a decimal has a point",
            )
            .at(self.here())),
            _ => Err(self.unexpected("an operator")),
        }
    }

    fn declaration(&self) -> Option<Declaration> {
        let (Kind::Name(word), Kind::Name(_)) = (self.peek(), self.ahead(1)) else { return None };
        match &*self.symbols[word] {
            "functions" => Some(Declaration::Functions),
            "constants" => Some(Declaration::Constants),
            _ => None,
        }
    }

    fn spell(&self, symbols: &[Symbol]) -> Vec<Name> {
        symbols.iter().map(|&symbol| self.symbols[symbol].clone()).collect()
    }

    fn name(&mut self) -> Result<Symbol> {
        let Kind::Name(symbol) = self.peek() else { return Err(self.unexpected("a name")) };
        self.advance();
        Ok(symbol)
    }

    /// Distinct names, between commas.
    fn names(&mut self) -> Result<Vec<Symbol>> {
        let mut names = Vec::new();
        while names.is_empty() || self.eat(Kind::Comma) {
            let (span, symbol) = (self.here(), self.name()?);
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
        let symbol = self.name().map_err(|_| bad_head(self))?;
        let mut parameters = Vec::new();
        if self.eat(Kind::Open(Bracket::Round)) {
            self.bracketed = true;
            parameters = self.names()?;
            if !self.eat(Kind::Close(Bracket::Round)) {
                return Err(bad_head(self));
            }
            self.bracketed = false;
        }
        if !self.eat(Kind::Define) {
            return Err(bad_head(self));
        }
        let (name, parameters) = (self.symbols[symbol].clone(), self.spell(&parameters));
        Ok(Definition { name, parameters, body: self.condition()? })
    }

    /// An expression or an identity.
    fn question(&mut self) -> Result<StatementKind> {
        let assigns = matches!(
            (self.peek(), self.ahead(1)),
            (Kind::Name(_), Kind::Relation(Relation::Equal))
        );
        let (first, left) = (self.at, self.condition()?);
        if self.eat(Kind::Identical) {
            return Ok(StatementKind::Identity(left, self.condition()?));
        }
        let span = left.span;
        match left.into_node() {
            Node::Comparison(_, relations) if assigns && *relations == [Relation::Equal] => {
                let name = self.excerpt(self.tokens[first].span);
                let message = format!(
                    "`{name} = ...` is ambiguous: write `{name} := ...` to define it, or \
                     `{name} == ...` to test it"
                );
                Err(Error::syntax(message).at(self.tokens[first + 1].span))
            }
            Node::Comparison(sides, relations) => match <[Expr; 2]>::try_from(sides.into_vec()) {
                Ok([left, right]) if *relations == [Relation::Equal] => {
                    Ok(StatementKind::Identity(left, right))
                }
                sides => {
                    let sides = sides.map_or_else(Vec::into_boxed_slice, Box::from);
                    Ok(StatementKind::Expression(Expr {
                        node: Node::Comparison(sides, relations),
                        span,
                    }))
                }
            },
            node => Ok(StatementKind::Expression(Expr { node, span })),
        }
    }
}
