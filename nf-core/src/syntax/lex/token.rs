//! Tokens. They are small and `Copy`; names are kept once each, in a table.

use rustc_hash::FxHashMap;

use crate::syntax::Relation;
use crate::{Name, Span};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name(Symbol),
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
    Comma,
    Open(Bracket),
    Close(Bracket),
    Semicolon,
    Newline,
    /// A character that means nothing.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

impl Kind {
    /// Whether an operand must follow, so that a line cannot end here.
    pub fn wants_operand(self) -> bool {
        use Kind::*;
        self.is_infix() || matches!(self, Plus | Minus | Not | Open(_))
    }

    /// Whether an operand must come before, so that a statement cannot start here.
    pub fn is_infix(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Times | Divide | Caret | Compose | Relation(_) | Identical | Define | And | Or | Comma
        )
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
}

impl Symbols {
    pub fn intern(&mut self, text: &str) -> Symbol {
        if let Some(&symbol) = self.places.get(text) {
            return symbol;
        }
        let (name, symbol) = (Name::from(text), Symbol(self.names.len() as u32));
        self.names.push(name.clone());
        self.places.insert(name, symbol);
        symbol
    }
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = Name;

    fn index(&self, symbol: Symbol) -> &Name {
        &self.names[symbol.0 as usize]
    }
}
