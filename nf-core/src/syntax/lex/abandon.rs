//! Finding the end of a statement that the budget does not allow, fast and in constant memory.

use super::{Bracket, Kind, Lexer, Token};
use crate::{Budget, Result};

/// The tokens between two looks at the budget.
const STRETCH: usize = 4096;

/// The least that the tree takes for each token. It covers a doubling of the list too.
const TOKEN_BYTES: usize = 24;

/// Whether the budget allows more tokens, as far as it is asked.
pub(super) fn admit(tokens: &[Token], budget: &Budget) -> Result<()> {
    if !(tokens.len() + 1).is_multiple_of(STRETCH) {
        return Ok(());
    }
    budget.check()?;
    budget.reserve(tokens.len(), TOKEN_BYTES)
}

/// Drops the tokens that do not bear on where the statement ends. `line` is the place of the first
/// token of the current line.
pub(super) fn shed(tokens: &mut Vec<Token>, line: &mut usize) {
    if tokens.len() < STRETCH {
        return;
    }
    tokens.drain((*line + 1).min(tokens.len() - 2)..tokens.len() - 2);
    if *line > 3 {
        tokens.drain(1..*line - 2);
        *line = 3;
    }
    tokens.shrink_to(2 * STRETCH);
}

impl Lexer<'_> {
    /// Passes over names, numerals, operators and round brackets, none of which ends a statement,
    /// up to the last token of their run.
    pub(super) fn skip_arithmetic(&mut self) {
        let (source, mut resume, mut pending) = (self.source.as_bytes(), self.at, None);
        for at in self.at..source.len() {
            match source[at] {
                b'(' | b'/' if source.get(at + 1) == Some(&b'*') => break,
                b'+' | b'-' | b'*' | b'/' | b'^' | b',' | b'(' | b')' => {}
                b' ' if source.get(at + 1).is_some_and(u8::is_ascii_alphanumeric) => {}
                b' ' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => continue,
                _ => break,
            }
            match pending.replace(source[at]) {
                Some(b'(') => self.track(Kind::Open(Bracket::Round), resume),
                Some(b')') => self.track(Kind::Close(Bracket::Round), resume),
                _ => {}
            }
            resume = at;
        }
        self.at = resume;
    }
}
