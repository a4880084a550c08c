//! Tokens to trees, by recursive descent, in linear time.
//!
//! ```text
//! statement   = ("functions" | "constants") name {"," name}
//!             | name ["(" name {"," name} ")"] ":=" condition
//!             | condition ["==" condition]
//! condition   = conjunction {"or" conjunction}
//! conjunction = negation {"and" negation}
//! negation    = "not" negation | sum {("<" | "<=" | ">" | ">=" | "=" | "!=") sum}
//! sum         = product {("+" | "-") product}
//! product     = composition {["*" | "/"] composition}
//! composition = signed ["@" composition]
//! signed      = ("-" | "+") signed | power
//! power       = atom [("^" | "**") signed]
//! atom        = numeral | name | name "(" [items] ")" | "(" condition ")"
//!             | "[" [items] "]" | "{" [items] "}" | "true" | "false"
//! items       = condition {"," condition}
//! ```
//!
//! Inside brackets `==` is a relation like `=`. The other notations add atoms to this grammar, and
//! are translated as they are read: `latex` holds LaTeX, and `foreign` the other systems.

mod atom;
mod elementary;
mod errors;
mod foreign;
mod latex;
mod name;
mod numeral;
mod operators;
mod power;
mod reader;
mod sets;
mod statement;

use std::str::FromStr;

use self::reader::Reader;
use super::lex::{Kind, Lexer, Token};
use super::{Dialect, Expr, Statement, StatementKind};
use crate::{Budget, Error, Result, limits};

/// Reads a source text, one statement at a time.
///
/// ```
/// use nf_core::syntax::{Dialect, Parser};
///
/// let mut parser = Parser::new("(x + 1\n2x(x + 1)", Dialect::PLAIN);
/// let mut next = || parser.next_statement(&|_name, stands_bare| stands_bare);
/// assert!(next().unwrap().is_err());
/// assert!(next().unwrap().is_ok());
/// assert!(next().is_none());
/// ```
#[derive(Debug)]
pub struct Parser<'a> {
    lexer: Lexer<'a>,
    dialect: Dialect,
    tokens: Vec<Token>,
    /// The name that the last statement would have defined, if it could not be read.
    pub(crate) undefined: Option<crate::Name>,
}

impl<'a> Parser<'a> {
    /// A parser at the start of `source`.
    pub fn new(source: &'a str, dialect: Dialect) -> Parser<'a> {
        Parser { lexer: Lexer::new(source), dialect, tokens: Vec::new(), undefined: None }
    }

    /// Whether `source` stops inside a bracket or after an operator, so that a prompt should ask
    /// for another line.
    pub fn is_unfinished(source: &str) -> bool {
        source.len() <= limits::INPUT_BYTES && Lexer::new(source).is_unfinished()
    }

    /// How much of the source has been read. The text between two offsets holds the statements
    /// that were read between them, with any delimiters that their spans leave out.
    ///
    /// ```
    /// use nf_core::syntax::{Dialect, Parser};
    ///
    /// let mut parser = Parser::new("$xy$; z", Dialect::PLAIN);
    /// parser.next_statement(&|_, _| false);
    /// assert_eq!(parser.offset(), 5);
    /// ```
    pub fn offset(&self) -> usize {
        self.lexer.at
    }

    /// The next statement, or `None` at the end. After an error, the one after it comes next.
    ///
    /// `is_variable(name, stands_bare)` decides whether `name(...)` is a product or a call;
    /// `stands_bare` says whether the name also occurs in the statement without being applied.
    pub fn next_statement(
        &mut self,
        is_variable: &dyn Fn(&str, bool) -> bool,
    ) -> Option<Result<Statement>> {
        self.next_in_scope(is_variable, &|_| false)
    }

    /// As [`Parser::next_statement`]. A name that `is_defined` means nothing in other notations.
    pub fn next_in_scope(
        &mut self,
        is_variable: &dyn Fn(&str, bool) -> bool,
        is_defined: &dyn Fn(&str) -> bool,
    ) -> Option<Result<Statement>> {
        self.next_within(is_variable, is_defined, &Budget::unlimited())
    }

    /// As [`Parser::next_in_scope`]. A statement that `budget` does not allow is passed over with
    /// an error.
    pub fn next_within(
        &mut self,
        is_variable: &dyn Fn(&str, bool) -> bool,
        is_defined: &dyn Fn(&str) -> bool,
        budget: &Budget,
    ) -> Option<Result<Statement>> {
        if self.lexer.source.len() > limits::INPUT_BYTES {
            self.lexer = Lexer::new("");
            let limit = limits::INPUT_BYTES >> 30;
            return Some(Err(Error::limit(format!("the input passes the limit of {limit} GiB"))));
        }
        let scanned = self.lexer.next_statement(&mut self.tokens, is_defined, budget)?;
        let span = self.tokens[0].span.to(self.tokens[self.tokens.len() - 1].span);
        let statement = scanned.and_then(|()| {
            Reader::new(
                &mut self.lexer,
                &self.tokens,
                self.dialect,
                is_variable,
                is_defined,
                budget,
            )
            .statement()
        });
        let statement = statement.map_err(|error| error.at(span));
        self.undefined = match self.tokens[0].kind {
            Kind::Name(symbol) if statement.is_err() && self.lexer.defines => {
                Some(self.lexer.symbols[symbol].clone())
            }
            _ => None,
        };
        // A huge statement should not keep its tokens while it is evaluated.
        self.tokens.clear();
        self.tokens.shrink_to(1 << 12);
        Some(statement)
    }
}

/// Reads one expression. `x(...)` is a product if `x` also stands by itself.
impl FromStr for Expr {
    type Err = Error;

    fn from_str(source: &str) -> Result<Expr> {
        let mut parser = Parser::new(source, Dialect::PLAIN);
        let mut next = || parser.next_statement(&|_, stands_bare| stands_bare).transpose();
        let first =
            next()?.ok_or_else(|| Error::syntax("expected an expression, found nothing"))?;
        match (first.kind, next()?) {
            (StatementKind::Expression(expr), None) => Ok(expr),
            (StatementKind::Expression(_), Some(second)) => {
                Err(Error::syntax("expected one expression, found a second").at(second.span))
            }
            _ => Err(Error::syntax("expected an expression, found a statement").at(first.span)),
        }
    }
}
