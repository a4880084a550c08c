//! What follows a backslash: a command of LaTeX, or a character as Mathematica escapes it.

use super::letters::FONTS;
use super::unicode::is_blank;
use super::{Bracket, Command, Kind, Lexer};
use crate::syntax::words::{greek_named, is_elementary};
use crate::syntax::{Constant, Relation};

#[rustfmt::skip]
const EQUATIONS: &[&str] = &[
    "equation", "align", "aligned", "eqnarray", "gather", "gathered", "multline", "split", "math",
    "displaymath",
];

fn operator(name: &str) -> Option<Kind> {
    Some(match name {
        "cdot" | "times" | "ast" | "cdotp" => Kind::Times,
        "div" => Kind::Divide,
        "circ" => Kind::Compose,
        "lt" => Kind::Relation(Relation::Less),
        "gt" => Kind::Relation(Relation::Greater),
        "le" | "leq" | "leqslant" | "leqq" => Kind::Relation(Relation::LessOrEqual),
        "ge" | "geq" | "geqslant" | "geqq" => Kind::Relation(Relation::GreaterOrEqual),
        "ne" | "neq" => Kind::Relation(Relation::NotEqual),
        "equiv" => Kind::Identical,
        "coloneqq" | "coloneq" => Kind::Define,
        "land" | "wedge" => Kind::And,
        "lor" | "vee" => Kind::Or,
        "lnot" | "neg" => Kind::Not,
        "in" => Kind::In,
        "cup" => Kind::Union,
        "infty" => Kind::Constant(Constant::Infinity),
        "vert" | "mid" => Kind::Bar,
        "lvert" => Kind::Open(Bracket::Bars),
        "rvert" => Kind::Close(Bracket::Bars),
        "{" | "lbrace" => Kind::Open(Bracket::Set),
        "}" | "rbrace" => Kind::Close(Bracket::Set),
        "lbrack" => Kind::Open(Bracket::Square),
        "rbrack" => Kind::Close(Bracket::Square),
        "(" | "[" => Kind::Open(Bracket::Math),
        ")" | "]" => Kind::Close(Bracket::Math),
        "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => Kind::Command(Command::Frac),
        "over" => Kind::Command(Command::Over),
        "binom" | "dbinom" | "tbinom" => Kind::Command(Command::Binom),
        "sqrt" => Kind::Command(Command::Sqrt),
        "boxed" | "fbox" => Kind::Command(Command::Boxed),
        "sum" => Kind::Command(Command::Sum),
        "prod" => Kind::Command(Command::Prod),
        "int" => Kind::Command(Command::Int),
        "cr" => Kind::Command(Command::Row),
        "emptyset" | "varnothing" => Kind::Command(Command::EmptySet),
        _ => return None,
    })
}

impl<'a> Lexer<'a> {
    /// The token for the backslash at `start`, or `None` if it only opens a group of text.
    pub(super) fn command(&mut self, start: usize) -> Option<Kind> {
        self.at = start;
        if let Some(kind) = self.attempt(Self::escaped) {
            return Some(kind);
        }
        let name = self.command_name().unwrap_or_default();
        self.context.marked = true;
        if FONTS.contains(&name) {
            return self.font(name, start);
        }
        let kind = self.attempt(|lexer| match name {
            "left" | "bigl" | "Bigl" | "biggl" | "Biggl" | "mleft" => lexer.delimiter(Kind::Open),
            "right" | "bigr" | "Bigr" | "biggr" | "Biggr" | "mright" => {
                lexer.delimiter(Kind::Close)
            }
            "begin" => lexer.environment(true).map(Kind::Open),
            "end" => lexer.environment(false).map(Kind::Close),
            "not" => lexer.expect("=").map(|()| Kind::Relation(Relation::NotEqual)),
            "mathbb" => lexer.expect("{R}").map(|()| Kind::Command(Command::Reals)),
            "\\" => {
                lexer.attempt(Self::skip_row_height);
                Some(Kind::Command(Command::Row))
            }
            "partial" => Some(lexer.symbol("∂".into())),
            "pi" => Some(lexer.symbol(name.into())),
            "min" | "max" | "inf" | "sup" | "gcd" => Some(lexer.named(name)),
            _ => operator(name).or_else(|| match greek_named(name) {
                Some(letter) => Some(lexer.symbol(letter.into())),
                None => is_elementary(name).then(|| lexer.named(name)),
            }),
        });
        if kind.is_none() && name == "begin" {
            self.attempt(Self::raw_argument);
        }
        Some(kind.unwrap_or(Kind::Stray))
    }

    /// The name in Mathematica's `\[Name]`.
    pub(super) fn escape(&mut self) -> Option<&'a str> {
        self.expect("\\[")?;
        let name = self.eat_while(|c| c.is_ascii_alphabetic());
        self.expect("]").map(|()| name)
    }

    fn escaped(&mut self) -> Option<Kind> {
        let start = self.at;
        if self.attempt(Self::escaped_letter).is_some() {
            self.at = start;
            let name = self.spelling();
            return Some(self.named(&name));
        }
        Some(match self.escape()? {
            "Pi" => self.named("pi"),
            "ExponentialE" => Kind::Constant(Constant::E),
            "ImaginaryI" => Kind::Constant(Constant::I),
            "Infinity" => Kind::Constant(Constant::Infinity),
            "LessEqual" => Kind::Relation(Relation::LessOrEqual),
            "GreaterEqual" => Kind::Relation(Relation::GreaterOrEqual),
            "NotEqual" => Kind::Relation(Relation::NotEqual),
            "Equal" => Kind::Identical,
            "Times" => Kind::Times,
            "And" => Kind::And,
            "Or" => Kind::Or,
            "Not" => Kind::Not,
            _ => Kind::Stray,
        })
    }

    fn font(&mut self, font: &str, start: usize) -> Option<Kind> {
        self.eat_while(is_blank);
        if !self.eat("{") {
            return None;
        }
        let word = self.attempt(|lexer| lexer.font_word(font == "mathit"));
        if word.is_none() {
            self.context.open.push((Bracket::Text, start as u32));
        }
        word
    }

    /// The delimiter after `\left` or `\right`.
    fn delimiter(&mut self, side: fn(Bracket) -> Kind) -> Option<Kind> {
        self.eat_while(is_blank);
        let name = self.attempt(Self::command_name).or_else(|| {
            let c = self.rest().get(..1)?;
            self.expect(c).map(|()| c)
        })?;
        let escaped = self.source[..self.at - name.len()].ends_with('\\');
        Some(side(match (name, escaped) {
            ("(" | ")", false) => Bracket::Round,
            // A reversed square bracket is the open end of an interval.
            ("[" | "]", false)
                if (name == "[") != (side(Bracket::Round) == Kind::Open(Bracket::Round)) =>
            {
                Bracket::Round
            }
            ("[" | "]", false) | ("lbrack" | "rbrack", true) => Bracket::Square,
            ("{" | "}" | "lbrace" | "rbrace", true) => Bracket::Set,
            ("|", false) | ("vert" | "lvert" | "rvert", true) => Bracket::Bars,
            (".", false) => Bracket::Invisible,
            _ => return None,
        }))
    }

    fn environment(&mut self, begins: bool) -> Option<Bracket> {
        Some(match self.raw_argument()?.trim_end_matches('*') {
            "cases" | "dcases" => Bracket::Cases,
            "matrix" | "pmatrix" | "bmatrix" | "Bmatrix" | "smallmatrix" => Bracket::Matrix,
            "array" if begins => self.raw_argument().map(|_| Bracket::Matrix)?,
            "array" => Bracket::Matrix,
            name if EQUATIONS.contains(&name) => Bracket::Math,
            _ => return None,
        })
    }

    /// The `[2pt]` of `\\[2pt]`.
    fn skip_row_height(&mut self) -> Option<()> {
        self.expect("[")?;
        self.eat_while(|c| c.is_ascii_digit() || c == '.' || c == '-');
        ["pt]", "ex]", "em]", "mm]", "cm]"].iter().find_map(|unit| self.expect(unit))
    }
}
