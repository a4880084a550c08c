//! Where statements end. A line continues inside brackets and after an operator, but a bracket
//! that is never closed holds on to no line that could be a statement by itself.

use super::{Kind, Symbols, Token};
use crate::Span;

#[derive(Debug)]
pub(crate) struct Lexer<'a> {
    pub source: &'a str,
    pub symbols: Symbols,
    /// The offset of the first byte that is not yet read.
    pub(super) at: usize,
    /// The offsets of the brackets that a look ahead found unclosed, ascending. Remembering them
    /// keeps a file full of such brackets linear.
    unclosed: Vec<u32>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Lexer<'a> {
        Lexer { source, symbols: Symbols::default(), at: 0, unclosed: Vec::new() }
    }

    /// Fills `tokens` with the next statement and an `End`, or returns false if there is none.
    pub fn next_statement(&mut self, tokens: &mut Vec<Token>) -> bool {
        let start = self.at;
        let open = self.read(tokens);
        if open.last().is_some_and(|last| self.unclosed.binary_search(last).is_err()) {
            (self.at, self.unclosed) = (start, open);
            self.read(tokens);
        }
        let Some(&Token { span: Span { end, .. }, .. }) = tokens.last() else { return false };
        tokens.push(Token { kind: Kind::End, span: Span { start: end, end } });
        true
    }

    /// Reads to the end of a statement, and returns the brackets that are still open.
    fn read(&mut self, tokens: &mut Vec<Token>) -> Vec<u32> {
        tokens.clear();
        let mut open: Vec<u32> = Vec::new();
        // The first token of the current line, and the depth there.
        let (mut line, mut line_depth) = (0, 0);
        loop {
            let token = self.scan();
            match token.kind {
                Kind::End => return open,
                Kind::Semicolon | Kind::Newline if tokens.is_empty() => continue,
                Kind::Semicolon => return open,
                Kind::Newline => {
                    if open.is_empty() && !tokens[tokens.len() - 1].kind.wants_operand() {
                        return open;
                    }
                    (line, line_depth) = (tokens.len(), open.len());
                    continue;
                }
                // A definition starts a statement, whatever the line before left unfinished.
                Kind::Define
                    if line > 0
                        && line_depth == open.len()
                        && matches!(tokens.get(line), Some(Token { kind: Kind::Name(_), .. })) =>
                {
                    self.at = tokens[line].span.start as usize;
                    tokens.truncate(line);
                    return open;
                }
                _ => {}
            }
            if line > 0
                && line == tokens.len()
                && open.last().is_some_and(|last| self.unclosed.binary_search(last).is_ok())
                && self.could_start_statement(tokens[line - 1], token)
            {
                self.at = token.span.start as usize;
                return open;
            }
            match token.kind {
                Kind::Open(_) => open.push(token.span.start),
                Kind::Close(_) => drop(open.pop()),
                _ => {}
            }
            tokens.push(token);
        }
    }

    /// Whether a line that starts with `first` looks unrelated to one that ends with `last`.
    fn could_start_statement(&self, last: Token, first: Token) -> bool {
        let indented = self.source[..first.span.start as usize].ends_with([' ', '\t']);
        match first.kind {
            _ if last.kind.wants_operand() => false,
            Kind::Plus | Kind::Close(_) => false,
            Kind::Minus => !indented,
            kind => !kind.is_infix(),
        }
    }
}
