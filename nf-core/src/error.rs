//! The one error type. "Has no value" is kept apart from "unable to compute it".

use std::fmt;

/// The result of every fallible operation in nf.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A message of this length is given no more context.
const CONTEXT_BYTES: usize = 1000;

/// A range of bytes in the source text. Trees that no text gave rise to have empty spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset past the last byte.
    pub end: u32,
}

impl Span {
    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The span as an index into the text.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Why a statement has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is malformed or ambiguous.
    Syntax,
    /// The expression has no value, as `1/0`.
    Undefined,
    /// The expression is outside the engine's class.
    Unsupported,
    /// The work would pass a [`Budget`](crate::Budget) or one of the [`limits`](crate::limits).
    Limit,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Undefined => "undefined",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::Limit => "limit",
        })
    }
}

/// A failure, with its cause and, where it came from text, its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

// Boxed, so that a `Result` stays small in inner loops.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Span>,
}

impl Error {
    #[cold]
    fn new(kind: ErrorKind, message: String) -> Error {
        Error(Box::new(Details { kind, message, span: None }))
    }

    /// Malformed or ambiguous text.
    pub fn syntax(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message.into())
    }

    /// An expression without a value.
    pub fn undefined(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Undefined, message.into())
    }

    /// An expression outside the engine's class.
    pub fn unsupported(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Unsupported, message.into())
    }

    /// Work past a limit. The message names the limit, and the flag that raises it if there is one.
    pub fn limit(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Limit, message.into())
    }

    /// The error for a divisor that is identically zero.
    pub fn division_by_zero() -> Error {
        Error::undefined("division by zero: the divisor is identically zero")
    }

    /// Places the error, unless it has a place already: the innermost one is the most exact.
    pub fn at(mut self, span: Span) -> Error {
        if self.0.span.is_none() && span != Span::default() {
            self.0.span = Some(span);
        }
        self
    }

    /// Moves the error to `span`, and says in front of its message where it came from.
    pub fn within(mut self, context: impl fmt::Display, span: Span) -> Error {
        // A chain of definitions may be of any length.
        if self.0.message.len() < CONTEXT_BYTES {
            self.0.message = format!("{context}: {}", self.0.message);
        }
        self.0.span = None;
        self.at(span)
    }

    /// Which of the kinds of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, and the remedy if one is known.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The place in the source text.
    pub fn span(&self) -> Option<Span> {
        self.0.span
    }
}
