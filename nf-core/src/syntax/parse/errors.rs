//! The messages for text that cannot be read. Each names the cause, and the remedy if there is one.

use super::Reader;
use crate::syntax::lex::{Command, Kind};
use crate::{Error, Span};

impl Reader<'_> {
    /// The text of `span`, on one line and short enough for a message.
    pub(super) fn excerpt(&self, span: Span) -> String {
        let mut chars = self.text(span).chars().map(|c| if c.is_control() { ' ' } else { c });
        let start: String = chars.by_ref().take(40).collect();
        if chars.next().is_some() { start + "..." } else { start }
    }

    /// The error for text that has several readings.
    pub(super) fn ambiguous(&self, span: Span, remedy: &str) -> Error {
        Error::syntax(format!("`{}` is ambiguous: {remedy}", self.excerpt(span))).at(span)
    }

    /// The error for a next token that is not the `wanted` one.
    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        let (span, found) = (self.here(), self.excerpt(self.here()));
        let message = match self.peek() {
            Kind::End => {
                let last = self.tokens[self.at.saturating_sub(1)].span;
                let message = format!("expected {wanted} after `{}`", self.excerpt(last));
                return Error::syntax(message).at(last);
            }
            Kind::Stray => stray(self.text(span), &found),
            Kind::Define => "`:=` needs a name or `F(a, b)` on its left".into(),
            Kind::Close(_) if !self.scope.bracketed => format!("this `{found}` closes no bracket"),
            Kind::Underscore => "a subscript is part of a name and holds only letters and digits; \
                                 in LaTeX one of several characters needs braces, as in `x_{12}`"
                .into(),
            Kind::Prime => {
                "a prime goes on the name of a function; otherwise write `diff(E, x)`".into()
            }
            Kind::Dot => "`.` is no operator: write `*` for a product".into(),
            Kind::Command(Command::Row) => {
                "`\\\\` starts another formula: give each its own line".into()
            }
            _ => format!("expected {wanted}, found `{found}`"),
        };
        Error::syntax(message).at(span)
    }
}

fn stray(text: &str, found: &str) -> String {
    match text {
        "±" | "∓" | "\\pm" | "\\mp" => {
            format!("`{found}` stands for two expressions: give each by itself")
        }
        "≈" | "\\approx" => format!("`{found}` is not exact: nf decides only `==`"),
        "..." | "…" | "⋯" | "\\dots" | "\\ldots" | "\\cdots" => {
            format!("`{found}` leaves terms to be guessed: write `sum(E, k, from, to)`")
        }
        "->" | "→" | "↦" | "\\to" | "\\mapsto" => {
            format!("`{found}` is not read: write `F(x) := E`, or `subs(E, x, value)`")
        }
        _ if text.starts_with("(*") || text.starts_with("/*") => {
            "this comment is never closed".into()
        }
        _ if text.starts_with('%') => {
            format!(
                "`{found}` is not read: `%` starts only `%pi`, `%e` and `%i`, and a comment starts with `#`"
            )
        }
        _ if text.starts_with('\\') => format!("`{found}` is not a command that nf reads here"),
        _ if text.starts_with(|c: char| c.is_ascii_alphabetic())
            && text.contains(['(', '`', '{']) =>
        {
            format!("`{found}` is not a name in nf")
        }
        _ if text.starts_with(|c: char| c.is_ascii_alphabetic()) => format!(
            "`{found}` looks like a word, but in LaTeX letters multiply: leave out any prose, \
             and write a function as `\\sin x` and a long name as `\\mathit{{name}}`"
        ),
        _ => match text.chars().next().filter(|c| !c.is_ascii_graphic()) {
            Some(c) => format!("`{found}` (U+{:04X}) has no meaning here", c as u32),
            None => format!("`{found}` has no meaning here"),
        },
    }
}
