//! Names outside LaTeX, in the spellings of nf, Mathematica and SymPy.

use super::unicode::{fold, from_subscript, is_letter, is_line_break};
use super::{Kind, Lexer};
use crate::syntax::Constant;
use crate::syntax::words::GREEK;

/// The token for a word that cannot be a name.
pub(super) fn reserved(word: &str) -> Option<Kind> {
    Some(match word {
        "and" => Kind::And,
        "or" => Kind::Or,
        "not" => Kind::Not,
        "true" | "True" => Kind::Truth(true),
        "false" | "False" => Kind::Truth(false),
        "oo" | "Infinity" | "infinity" => Kind::Constant(Constant::Infinity),
        _ => return None,
    })
}

impl Lexer<'_> {
    pub(super) fn word(&mut self, start: usize) -> Kind {
        self.at = start;
        if self.context.tex {
            return self.letter();
        }
        let word = self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_');
        match word {
            "if" | "elseif" | "then" => self.context.testing = word != "then",
            "Symbol" | "Function" | "Dummy"
                if ["('", "(\""].iter().any(|open| self.rest().starts_with(open)) =>
            {
                return self.python_name().unwrap_or_else(|| {
                    self.eat_while(|c| !matches!(c, ')' | ';') && !is_line_break(c));
                    self.eat(")");
                    Kind::Stray
                });
            }
            "Global" if self.eat("`") => {
                let name = self.spelling();
                return self.quoted(&name);
            }
            _ => {}
        }
        if self.peek().is_none_or(|c| c.is_ascii() && !matches!(c, '\'' | '\\' | '{')) {
            return self.named(word);
        }
        self.at = start;
        let name = self.spelling();
        self.named(&name)
    }

    pub(super) fn named(&mut self, word: &str) -> Kind {
        reserved(word).unwrap_or_else(|| Kind::Name(self.symbols.intern(word)))
    }

    /// A name from a notation that can quote one. It must be a name in nf's notation too.
    pub(super) fn quoted(&mut self, name: &str) -> Kind {
        if !name.starts_with(|c| c == '_' || is_letter(c)) || reserved(name).is_some() {
            return Kind::Stray;
        }
        self.context.quoted = true;
        self.named(name)
    }

    /// The `('x')` of `Symbol('x')`.
    fn python_name(&mut self) -> Option<Kind> {
        let name = if self.eat("('") {
            self.spelling().strip_suffix('\'')?.to_owned()
        } else {
            self.expect("(\"")?;
            let name = self.spelling();
            self.expect("\"").map(|()| name)?
        };
        self.eat(", real=True");
        self.expect(")").map(|()| self.quoted(&name))
    }

    /// The whole of a name: letters, digits, subscripts, and then primes.
    pub(super) fn spelling(&mut self) -> String {
        let (mut name, mut lowered) = (String::new(), false);
        while let Some(c) = self.peek() {
            if let Some(subscript) = self.attempt(Self::braced_subscript) {
                name += &subscript;
            } else if let Some(letter) = self.attempt(Self::escaped_letter) {
                name.push(letter);
            } else if let Some(low) = from_subscript(c) {
                name.extend((!lowered).then_some('_').into_iter().chain([low]));
                (self.at, lowered) = (self.at + c.len_utf8(), true);
                continue;
            } else if !lowered && (is_letter(fold(c)) || c.is_ascii_digit() || fold(c) == '_')
                || matches!(c, '\u{300}'..='\u{36f}')
            {
                name.push(fold(c));
                self.at += c.len_utf8();
                continue;
            } else if c == '\u{ad}' {
                self.at += c.len_utf8();
            } else if !self.skip_continuation() {
                break;
            }
            // What follows `x_{1}` or `x₁` is another factor.
            lowered |= self.source[..self.at].ends_with('}');
        }
        self.primes(&mut name);
        name
    }

    fn braced_subscript(&mut self) -> Option<String> {
        self.expect("_{")?;
        let subscript = self.spelt_group()?;
        self.context.marked = true;
        Some(format!("_{subscript}"))
    }

    pub(super) fn primes(&mut self, name: &mut String) {
        loop {
            let next = self.peek().unwrap_or(' ');
            let count = match fold(next) {
                '\'' => 1,
                '″' => 2,
                '‴' => 3,
                _ if self.eat("\\[Prime]") => 0,
                _ => return,
            };
            self.at += if count > 0 { next.len_utf8() } else { 0 };
            name.push_str(&"'''"[..count.max(1)]);
        }
    }

    /// A letter as Mathematica escapes it: `\[Alpha]`.
    pub(super) fn escaped_letter(&mut self) -> Option<char> {
        match self.escape()? {
            "UnderBracket" => Some('_'),
            name => GREEK.iter().find(|greek| greek.mathematica == name).map(|greek| greek.letter),
        }
    }
}
