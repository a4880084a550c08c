//! Finding the end of a statement that the budget does not allow, fast and in constant memory.

use super::{Lexer, Token};
use crate::{Budget, Result};

/// The tokens between two looks at the budget.
const STRETCH: usize = 4096;

/// About the bytes that the tree and the growth of the list take for each token.
const TOKEN_BYTES: usize = 48;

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
    /// Passes over names, numerals and operators, which neither end a statement nor nest, up to
    /// the last token of their run.
    pub(super) fn skip_arithmetic(&mut self) {
        let is_separator = |byte: &u8| matches!(byte, b'+' | b'-' | b'*' | b'^' | b' ');
        let rest = self.rest().as_bytes();
        let length =
            rest.iter().take_while(|b| b.is_ascii_alphanumeric() || is_separator(b)).count();
        self.at += rest[..length].trim_ascii_end().iter().rposition(is_separator).unwrap_or(0);
    }
}
