//! Text to tokens, a statement at a time. The lexer never fails: what it cannot read becomes a
//! token that the parser reports, so the end of a statement is found whatever is in it.
//!
//! A statement is scanned once to find its end. Each side of it that turns out to be LaTeX is
//! scanned again by TeX's rules, under which `xy` is two letters.

mod abandon;
mod blank;
mod command;
mod letters;
mod scan;
mod sides;
mod split;
mod tidy;
mod token;
mod unicode;
mod word;

pub(super) use token::{Bracket, Command, Gap, Keyword, Kind, Symbol, Symbols, Token};
#[cfg(test)]
pub(super) use unicode::is_variant_or_operator;
pub(super) use unicode::{from_superscript, vulgar_fraction};

use crate::{Budget, Error, Result};

#[derive(Debug)]
pub(super) struct Lexer<'a> {
    pub source: &'a str,
    pub symbols: Symbols,
    /// The offset of the first byte that is not yet read.
    pub at: usize,
    /// The offsets of the brackets that a look ahead found unclosed, ascending. Remembering them
    /// keeps a file full of such brackets linear.
    unclosed: Vec<u32>,
    /// Whether a comment was found to have no end, for the same reason.
    endless_comment: bool,
    /// Whether the statement that was read last has a `:=`.
    pub defines: bool,
    context: Context,
}

/// What the meaning of a character depends on. It starts afresh with each scan of a statement.
#[derive(Debug, Default)]
struct Context {
    /// Whether TeX's rules hold.
    tex: bool,
    /// Whether a command of LaTeX was met since the last token.
    marked: bool,
    /// Whether the name that is being scanned is known to be no more than a name.
    quoted: bool,
    last: Option<Kind>,
    /// The indentation of the first line, once asked for.
    indent: Option<usize>,
    /// The brackets that are open, and their offsets.
    open: Vec<(Bracket, u32)>,
    /// The depth inside Mathematica's `Root[`, where `#` starts no comment.
    root_depth: Option<usize>,
    /// Whether this is between Maxima's `if` and `then`, where `#` is `!=`.
    testing: bool,
    /// The end of the run of letters that is being split.
    letters_end: usize,
    /// A subscript that was read ahead of its superscript.
    taken: std::ops::Range<usize>,
    /// Why the budget does not allow this statement. Only its end is then sought.
    refusal: Option<Error>,
    /// The open brackets of such a statement that are too deep to keep.
    uncounted: usize,
    /// Words that TeX's rules must not split.
    whole: rustc_hash::FxHashSet<Symbol>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Lexer<'a> {
        let (symbols, context) = Default::default();
        Lexer {
            source,
            symbols,
            at: 0,
            unclosed: Vec::new(),
            endless_comment: false,
            defines: false,
            context,
        }
    }

    /// Fills `tokens` with the next statement and an `End`, if there is one. If the budget runs
    /// out, they have only its first token, its last and some between.
    pub fn next_statement(
        &mut self,
        tokens: &mut Vec<Token>,
        is_defined: &dyn Fn(&str) -> bool,
        budget: &Budget,
    ) -> Option<Result<()>> {
        while let Some(start) = self.split(tokens, budget) {
            let mut outcome = self.context.refusal.take().map_or(Ok(()), Err);
            if outcome.is_ok() && tokens.iter().any(|token| token.tex) {
                let (end, ends) = (self.at, [tokens[0], tokens[tokens.len() - 1]]);
                outcome = self.rescan_latex(start, tokens, is_defined, budget);
                self.at = end;
                if outcome.is_err() {
                    *tokens = ends.into();
                }
            }
            self.find_keywords(tokens);
            if let Some(last) = tokens.last() {
                let span = crate::Span { start: last.span.end, ..last.span };
                tokens.push(Token { kind: Kind::End, span, ..*last });
                return Some(outcome);
            }
        }
        None
    }

    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Runs `rule`, and goes back if it finds nothing.
    fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = rule(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    fn innermost(&self) -> Option<Bracket> {
        self.context.open.last().map(|&(bracket, _)| bracket)
    }
}
