//! The state of parsing one statement: a cursor that never passes the `End` token.

use rustc_hash::FxHashSet;

use crate::syntax::lex::{Bracket, Gap, Kind, Lexer, Symbol, Symbols, Token};
use crate::syntax::{Dialect, Expr, Node};
use crate::{Budget, Error, Result, Span, grow_stack, limits};

pub(super) const ROUND: Kind = Kind::Open(Bracket::Round);
pub(super) const SQUARE: Kind = Kind::Open(Bracket::Square);
pub(super) const CURLY: Kind = Kind::Open(Bracket::Curly);

pub(super) struct Reader<'a> {
    source: &'a str,
    pub symbols: &'a mut Symbols,
    pub dialect: Dialect,
    pub budget: &'a Budget,
    pub tokens: &'a [Token],
    pub at: usize,
    depth: usize,
    pub scope: Scope,
    /// The parameters of the definition that is being read.
    pub parameters: FxHashSet<Symbol>,
    /// The names that occur without being applied, once asked for.
    bare: Option<FxHashSet<Symbol>>,
    /// How many nodes translations may still copy or search. It keeps parsing linear.
    spare: usize,
    is_variable: &'a dyn Fn(&str, bool) -> bool,
    is_defined: &'a dyn Fn(&str) -> bool,
}

/// What holds inside one pair of brackets.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// Whether there are any, so that `==` is a relation.
    pub bracketed: bool,
    /// Whether the cursor is to the right of a relation, where `||` is `or`.
    pub compared: bool,
    /// How many `|` are open.
    pub bars: usize,
    /// Whether a `|` was taken to close that could also have opened.
    pub doubtful_bar: bool,
}

impl<'a> Reader<'a> {
    pub fn new(
        lexer: &'a mut Lexer<'_>,
        tokens: &'a [Token],
        dialect: Dialect,
        is_variable: &'a dyn Fn(&str, bool) -> bool,
        is_defined: &'a dyn Fn(&str) -> bool,
        budget: &'a Budget,
    ) -> Reader<'a> {
        Reader {
            source: lexer.source,
            symbols: &mut lexer.symbols,
            dialect,
            budget,
            tokens,
            at: 0,
            depth: 0,
            scope: Scope::default(),
            parameters: FxHashSet::default(),
            bare: None,
            spare: 8 * tokens.len() + (1 << 18),
            is_variable,
            is_defined,
        }
    }

    /// The next token.
    pub fn token(&self) -> Token {
        self.tokens[self.at]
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
        self.at += usize::from(found);
        found
    }

    pub fn eat_name(&mut self, name: &str) -> bool {
        self.symbols.is(self.peek(), name) && self.eat(self.peek())
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// Runs `rule`, which reads a few tokens, and goes back if it finds nothing.
    pub fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = rule(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    pub fn take(&mut self, kind: Kind) -> Option<()> {
        self.eat(kind).then_some(())
    }

    /// The span from `start` to the last token that was read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    /// `node`, placed from `start` to the last token that was read.
    pub fn finish(&self, node: Node, start: Span) -> Expr {
        Expr { node, span: self.since(start) }
    }

    /// A translation, placed as by [`Reader::finish`].
    pub fn place(&self, expr: Expr, start: Span) -> Expr {
        self.finish(expr.into_node(), start)
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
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

    pub fn spend(&mut self, nodes: usize) -> Result<()> {
        let message = "the translation into nf's own functions would be far longer than the text";
        self.spare = self.spare.checked_sub(nodes).ok_or_else(|| Error::limit(message))?;
        self.budget.charge(16 * nodes)
    }

    /// Accounts for a pass over `expr`, which has been read already.
    pub fn revisit(&mut self, expr: &Expr) -> Result<()> {
        self.spend(expr.descendants().count())
    }

    pub fn duplicate(&mut self, expr: &Expr) -> Result<Expr> {
        self.revisit(expr).map(|()| expr.clone())
    }

    /// Whether the user has given the name a meaning.
    pub fn is_bound(&self, symbol: Symbol) -> bool {
        self.parameters.contains(&symbol) || (self.is_defined)(&self.symbols[symbol])
    }

    pub fn stands_bare(&mut self, symbol: Symbol) -> bool {
        let tokens = self.tokens;
        let bare = |(k, token): (usize, &Token)| match token.kind {
            Kind::Name(symbol) if !opens_arguments(&tokens[k + 1..]) => Some(symbol),
            _ => None,
        };
        let all = || tokens.iter().enumerate().filter_map(bare).collect();
        self.bare.get_or_insert_with(all).contains(&symbol)
    }

    /// Whether `symbol(...)` is a product.
    pub fn multiplies(&mut self, symbol: Symbol) -> bool {
        // Beside unknown functions a parameter may be a function too, so the engine decides.
        (self.parameters.contains(&symbol) && !self.dialect.has_unknowns) || {
            let stands_bare = self.stands_bare(symbol);
            (self.is_variable)(&self.symbols[symbol], stands_bare)
        }
    }

    /// Whether `symbol(...)` is a product where the notation suggests one.
    pub fn may_multiply(&self, symbol: Symbol) -> bool {
        self.parameters.contains(&symbol) || (self.is_variable)(&self.symbols[symbol], true)
    }
}

/// Whether `tokens` start as the arguments of a function do: `(`, Mathematica's `[`, or the `{(`
/// of SymPy's LaTeX.
pub(super) fn opens_arguments(tokens: &[Token]) -> bool {
    match tokens {
        [first, ..] if first.kind == ROUND => true,
        [first, ..] if first.kind == SQUARE => !first.tex && first.gap == Gap::None,
        [first, second, ..] => {
            first.kind == CURLY && first.tex && first.gap == Gap::None && second.kind == ROUND
        }
        _ => false,
    }
}
