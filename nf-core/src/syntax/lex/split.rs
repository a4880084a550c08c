//! Where statements end. A line continues inside brackets and after an operator, but a bracket
//! that is never closed holds on to no line that could be a statement by itself.

use super::unicode::{is_blank, is_line_break};
use super::{Context, Gap, Keyword, Kind, Lexer, Token, abandon};
use crate::Budget;

impl Lexer<'_> {
    /// Fills `tokens` with the next statement, and returns the offset at which its scan began.
    pub(super) fn split(&mut self, tokens: &mut Vec<Token>, budget: &Budget) -> Option<usize> {
        let start = self.read(tokens, budget);
        if !self.context.open.is_empty() && !self.is_never_closed() {
            self.unclosed = self.context.open.iter().map(|&(_, offset)| offset).collect();
            self.at = start;
            self.read(tokens, budget);
        }
        (!tokens.is_empty()).then_some(start)
    }

    /// Whether the text stops inside a bracket or after an operator.
    pub fn is_unfinished(&mut self) -> bool {
        let (mut tokens, mut unfinished) = (Vec::new(), false);
        while self.at < self.source.len() {
            self.read(&mut tokens, &Budget::unlimited());
            let hangs = !self.context.open.is_empty() || ends_with_operator(&tokens);
            unfinished = hangs && self.context.last == Some(Kind::End);
        }
        unfinished
    }

    fn is_never_closed(&self) -> bool {
        let innermost = self.context.open.last();
        innermost.is_some_and(|(_, offset)| self.unclosed.binary_search(offset).is_ok())
    }

    fn read(&mut self, tokens: &mut Vec<Token>, budget: &Budget) -> usize {
        tokens.clear();
        (self.context, self.defines, self.symbols.is_closed) = (Context::default(), false, false);
        let mut start = self.at;
        // The first token of the current line, the depth there, and the offset of the line.
        let (mut line, mut line_depth, mut line_start) = (0, 0, start);
        let mut stranded = false;
        loop {
            let token = self.scan();
            match token.kind {
                Kind::End => return start,
                Kind::Semicolon | Kind::Newline if tokens.is_empty() => {
                    (start, self.context) = (self.at, Context::default());
                    continue;
                }
                Kind::Semicolon => return start,
                Kind::Newline => {
                    line_depth = self.context.open.len();
                    if line_depth == 0 && !ends_with_operator(tokens) && !self.hangs_below(start) {
                        return start;
                    }
                    (line, line_start, stranded) = (tokens.len(), self.at, self.is_never_closed());
                    continue;
                }
                _ => {}
            }
            // A definition starts a statement, whatever the line before left unfinished.
            let defines = token.kind == Kind::Define
                && line_depth == self.context.open.len()
                && matches!(tokens.get(line), Some(Token { kind: Kind::Name(_), .. }))
                && !tokens[..line].last().is_some_and(|last| last.tex);
            let is_new = stranded && line == tokens.len() && could_start_statement(tokens, token);
            if line > 0 && (defines || is_new) {
                self.at = line_start;
                self.context.open.truncate(if is_new { 0 } else { line_depth });
                tokens.truncate(line);
                return start;
            }
            tokens.push(token);
            self.defines |= token.kind == Kind::Define;
            if self.context.refusal.is_some() {
                abandon::shed(tokens, &mut line);
                self.skip_arithmetic();
            } else if let Err(error) = abandon::admit(tokens, budget) {
                self.context.refusal = Some(error);
                self.symbols.close();
            }
        }
    }

    /// Whether the next line starts with an operator and is indented deeper than the statement
    /// that began at `start`. That is how Maxima wraps a long result.
    fn hangs_below(&mut self, start: usize) -> bool {
        let indent = |text: &str| text.chars().take_while(|&c| is_blank(c)).count();
        let next =
            self.rest().strip_prefix('\n').filter(|_| self.source[..self.at].ends_with('\r'));
        let next = next.unwrap_or(self.rest());
        let text = next.trim_start_matches(is_blank);
        let words = ["then ", "else ", "elseif ", "and ", "or "];
        let is_operator = text.starts_with(['+', '-', '*', '/', '^', '='])
            && !text.starts_with("/*")
            || words.iter().any(|word| text.starts_with(word));
        let source = self.source;
        let first_indent = || {
            let line = source[..start].rsplit(is_line_break).next().unwrap_or_default();
            indent(&source[start - line.len()..])
        };
        is_operator && indent(next) > *self.context.indent.get_or_insert_with(first_indent)
    }

    /// Makes keywords of `if` and its fellows, where a `then` shows that they are no names.
    pub(super) fn find_keywords(&self, tokens: &mut [Token]) {
        let Some(then) = self.symbols.find("then").map(Kind::Name) else { return };
        let has = |kind| tokens.iter().any(|token| token.kind == kind && !token.quoted);
        if !has(then) || !self.symbols.find("if").map(Kind::Name).is_some_and(has) {
            return;
        }
        for token in tokens {
            let Kind::Name(symbol) = token.kind else { continue };
            token.kind = Kind::Keyword(match &*self.symbols[symbol] {
                "if" => Keyword::If,
                "then" => Keyword::Then,
                "elseif" => Keyword::ElseIf,
                "else" => Keyword::Else,
                _ => continue,
            });
        }
    }
}

fn ends_with_operator(tokens: &[Token]) -> bool {
    match tokens {
        // `||` is Mathematica's `or` if a space sets it off.
        [.., a, b] if a.kind == Kind::Bar && b.kind == Kind::Bar => {
            a.gap != Gap::None && b.gap == Gap::None
        }
        // Outside brackets a comma is the punctuation of a sentence, or an error.
        [.., last] => last.kind.wants_operand() && !(last.kind == Kind::Comma && tokens[0].tex),
        [] => false,
    }
}

/// Whether a line that starts with `first` looks unrelated to the `tokens` before it.
fn could_start_statement(tokens: &[Token], first: Token) -> bool {
    match first.kind {
        _ if ends_with_operator(tokens) => false,
        Kind::Plus | Kind::Close(_) => false,
        Kind::Minus => first.gap == Gap::None,
        kind => !kind.is_infix(),
    }
}
