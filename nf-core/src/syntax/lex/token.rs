//! Tokens. They are small and `Copy`; names are kept once each, in a table.

use rustc_hash::FxHashMap;

use crate::syntax::{Constant, Relation};
use crate::{Name, Span};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// What stands before it.
    pub gap: Gap,
    /// Whether it is LaTeX.
    pub tex: bool,
    /// Whether it is spelt as a name and nothing else, as `\mathit{sin}` is.
    pub quoted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    /// A spacing command, such as `\,`.
    Explicit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    /// A character such as `½`.
    Fraction,
    /// A run of raised characters.
    Superscript,
    /// `√`, `∛` or `∜`, by its degree.
    Radical(u8),
    Name(Symbol),
    Constant(Constant),
    Truth(bool),
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Compose,
    Relation(Relation),
    /// `==`.
    Identical,
    /// `:=`.
    Define,
    And,
    Or,
    Not,
    In,
    Union,
    Comma,
    Open(Bracket),
    Close(Bracket),
    Bar,
    Ampersand,
    Bang,
    Prime,
    Underscore,
    Colon,
    Dot,
    /// Maple's `..`.
    Range,
    /// Maple's `$`.
    Repeat,
    Keyword(Keyword),
    Command(Command),
    /// The `dx` that ends an integrand.
    Differential(Symbol),
    Semicolon,
    Newline,
    /// Text that means nothing.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// `\{`.
    Set,
    /// `\left|`.
    Bars,
    /// `\left.`.
    Invisible,
    /// `$`, `\[` or an environment for equations.
    Math,
    Cases,
    Matrix,
    /// `\text{`, which gives no token.
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    If,
    Then,
    ElseIf,
    Else,
}

/// The commands of LaTeX that have no like in the plain language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Frac,
    Over,
    Binom,
    Sqrt,
    Boxed,
    Sum,
    Prod,
    Int,
    /// `\\`.
    Row,
    Reals,
    EmptySet,
}

impl Kind {
    /// Whether an operand must follow, so that a line cannot end here.
    pub fn wants_operand(self) -> bool {
        use Kind::*;
        self.is_infix() || matches!(self, Plus | Minus | Not | Open(_) | Radical(_))
    }

    /// Whether an operand must come before, so that a statement cannot start here.
    pub fn is_infix(self) -> bool {
        use Kind::*;
        matches!(self, Times | Divide | Caret | Compose | Relation(_) | Identical | Define)
            || matches!(self, And | Or | In | Union | Comma | Ampersand)
    }
}

/// A name's place in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(u32);

/// The names of a source text.
#[derive(Debug, Default)]
pub(crate) struct Symbols {
    names: Vec<Name>,
    places: FxHashMap<Name, Symbol>,
    /// Whether new names all get one symbol, in a statement that will not be parsed.
    pub(super) is_closed: bool,
}

impl Symbols {
    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.places.get(text).copied()
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        self.find(text).or_else(|| self.is_closed.then(|| self.find("")).flatten()).unwrap_or_else(
            || {
                let (name, symbol) = (Name::from(text), Symbol(self.names.len() as u32));
                self.names.push(name.clone());
                self.places.insert(name, symbol);
                symbol
            },
        )
    }

    pub(super) fn close(&mut self) {
        self.intern("");
        self.is_closed = true;
    }

    /// Whether `kind` is the name `text`.
    pub fn is(&self, kind: Kind, text: &str) -> bool {
        matches!(kind, Kind::Name(symbol) if *self[symbol] == *text)
    }
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = Name;

    fn index(&self, symbol: Symbol) -> &Name {
        &self.names[symbol.0 as usize]
    }
}
