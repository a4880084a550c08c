//! The state of parsing one statement: a cursor that never passes the `End` token.

use rustc_hash::FxHashSet;

use crate::syntax::lex::{Bracket, Kind, Lexer, Symbol, Symbols, Token};
use crate::syntax::{Dialect, Expr, Node};
use crate::{Error, Result, Span, grow_stack, limits};

pub(super) struct Reader<'a> {
    source: &'a str,
    pub symbols: &'a mut Symbols,
    pub dialect: Dialect,
    pub tokens: &'a [Token],
    pub at: usize,
    depth: usize,
    /// Whether the cursor is inside brackets, where `==` is a relation.
    pub bracketed: bool,
    /// The parameters of the definition that is being read.
    pub parameters: FxHashSet<Symbol>,
    /// The names that occur without being applied, once asked for.
    bare: Option<FxHashSet<Symbol>>,
    is_variable: &'a dyn Fn(&str, bool) -> bool,
}

impl<'a> Reader<'a> {
    pub fn new(
        lexer: &'a mut Lexer<'_>,
        tokens: &'a [Token],
        dialect: Dialect,
        is_variable: &'a dyn Fn(&str, bool) -> bool,
    ) -> Reader<'a> {
        Reader {
            source: lexer.source,
            symbols: &mut lexer.symbols,
            dialect,
            tokens,
            at: 0,
            depth: 0,
            bracketed: false,
            parameters: FxHashSet::default(),
            bare: None,
            is_variable,
        }
    }

    pub fn peek(&self) -> Kind {
        self.tokens[self.at].kind
    }

    /// The kind of the token that is `distance` past the next.
    pub fn ahead(&self, distance: usize) -> Kind {
        self.tokens.get(self.at + distance).map_or(Kind::End, |token| token.kind)
    }

    /// The span of the next token.
    pub fn here(&self) -> Span {
        self.tokens[self.at].span
    }

    pub fn advance(&mut self) -> Token {
        let token = self.tokens[self.at];
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        if found {
            self.advance();
        }
        found
    }

    /// The span from `start` to the last token that was read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    /// `node`, placed from `start` to the last token that was read.
    pub fn finish(&self, node: Node, start: Span) -> Expr {
        Expr { node, span: self.since(start) }
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    /// The text of `span`, on one line and short enough for a message.
    pub fn excerpt(&self, span: Span) -> String {
        let mut chars = self.text(span).chars().map(|c| if c.is_control() { ' ' } else { c });
        let start: String = chars.by_ref().take(40).collect();
        if chars.next().is_some() { start + "..." } else { start }
    }

    /// Runs `rule` one level deeper.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(limits::nesting_error().at(self.here()));
        }
        self.depth += 1;
        let result = grow_stack(|| rule(self));
        self.depth -= 1;
        result
    }

    /// Whether `symbol(...)` is a product.
    pub fn multiplies(&mut self, symbol: Symbol) -> bool {
        if self.parameters.contains(&symbol) {
            return true;
        }
        let bare = self.bare.get_or_insert_with(|| {
            let bare = |pair: &[Token]| match (pair[0].kind, pair[1].kind) {
                (Kind::Name(_), Kind::Open(Bracket::Round)) => None,
                (Kind::Name(symbol), _) => Some(symbol),
                _ => None,
            };
            self.tokens.windows(2).filter_map(bare).collect()
        });
        (self.is_variable)(&self.symbols[symbol], bare.contains(&symbol))
    }

    /// The error for a next token that is not the `wanted` one.
    pub fn unexpected(&self, wanted: &str) -> Error {
        let (span, found) = (self.here(), self.excerpt(self.here()));
        let message = match self.peek() {
            Kind::End => {
                let last = self.tokens[self.at.saturating_sub(1)].span;
                let message = format!("expected {wanted} after `{}`", self.excerpt(last));
                return Error::syntax(message).at(last);
            }
            Kind::Stray => format!("`{found}` has no meaning here"),
            Kind::Define => "`:=` needs a name or `F(a, b)` on its left".into(),
            Kind::Close(_) if !self.bracketed => format!("this `{found}` closes no bracket"),
            _ => format!("expected {wanted}, found `{found}`"),
        };
        Error::syntax(message).at(span)
    }
}
