//! Names in LaTeX: a letter with its subscript and primes, or a word in a font of its own.

use super::unicode::{fold, fold_all, from_subscript, is_blank, is_letter};
use super::word::reserved;
use super::{Bracket, Keyword, Kind, Lexer};
use crate::syntax::words::{TRIGONOMETRIC, greek_named, is_builtin, is_elementary};

/// The commands whose argument is a word.
#[rustfmt::skip]
pub(super) const FONTS: &[&str] = &[
    "mathit", "mathrm", "operatorname", "text", "textrm", "textit", "textnormal", "mbox", "hbox",
];

/// Words that show a sentence around the formula.
const PROSE: &[&str] = &["the", "answer", "therefore", "thus", "hence", "where"];

/// The words of `cases`.
fn keyword(word: &str) -> Option<Kind> {
    Some(Kind::Keyword(match word {
        "if" | "If" | "for" | "when" => Keyword::If,
        "otherwise" | "Otherwise" | "else" | "elsewhere" => Keyword::Else,
        _ => return None,
    }))
}

/// Whether nobody would mean the product of these letters. `mu`, `nu` and `xi` could be one.
pub(super) fn is_word(word: &str, applied: bool) -> bool {
    let options = ["pi", "eps", "inf", "expanded", "products", "factored"];
    is_elementary(word)
        || options.contains(&word)
        || ["functions", "constants"].contains(&word)
        || word.len() > 2 && greek_named(word).is_some()
        || applied && is_builtin(word)
}

impl Lexer<'_> {
    /// The next letter, unless it starts a word.
    pub(super) fn letter(&mut self) -> Kind {
        if self.at >= self.context.letters_end
            && let Some(kind) = self.attempt(Self::whole_word)
        {
            return kind;
        }
        let letter = self.peek().unwrap_or(' ');
        self.at += letter.len_utf8();
        self.symbol(fold(letter).into())
    }

    fn whole_word(&mut self) -> Option<Kind> {
        let start = self.at;
        let word = &*fold_all(self.eat_while(|c| fold(c).is_ascii_alphabetic()));
        let end = self.at;
        self.eat_while(|c| fold(c).is_ascii_alphanumeric() || c == '_');
        let full = &*fold_all(&self.source[start..self.at]);
        if self.symbols.find(full).is_some_and(|symbol| self.context.whole.contains(&symbol)) {
            return Some(self.symbol(full.into()));
        }
        self.context.letters_end = self.at;
        let applied = self.peek().map(fold) == Some('(') || self.rest().starts_with("\\left(");
        if full.len() > 1 && is_word(full, applied) {
            return Some(self.symbol(full.into()));
        }
        self.at = end;
        if let Some(kind) = keyword(word).or_else(|| reserved(word)) {
            return Some(kind);
        }
        let in_text = self.innermost() == Some(Bracket::Text)
            || PROSE.iter().any(|prose| prose.eq_ignore_ascii_case(word));
        let hides = |name: &&str| full.contains(name) && !is_elementary(word);
        if word.len() > 1 && in_text || TRIGONOMETRIC.iter().chain(&["exp", "sqrt"]).any(hides) {
            self.at = self.context.letters_end;
            return Some(Kind::Stray);
        }
        (word.len() > 1 && is_word(word, false)).then(|| self.symbol(word.into()))
    }

    /// The name that `base` makes with the subscript and the primes that follow it.
    pub(super) fn symbol(&mut self, mut name: String) -> Kind {
        let mut primes = String::new();
        self.raised_primes(&mut primes);
        let start = self.at;
        if self.context.tex && self.attempt(Self::skip_superscript).is_some() {
            let lowered = self.at;
            if let Some(subscript) = self.attempt(Self::subscript) {
                name += &subscript;
                self.context.taken = lowered..self.at;
            }
            self.at = start;
        } else if let Some(subscript) = self.attempt(Self::subscript) {
            name += &subscript;
            self.raised_primes(&mut primes);
        }
        Kind::Name(self.symbols.intern(&(name + &primes)))
    }

    /// `'`, `^\prime` or `^{\prime\prime}`.
    fn raised_primes(&mut self, primes: &mut String) {
        self.primes(primes);
        let count = self.attempt(|lexer| {
            lexer.expect("^")?;
            let braced = lexer.eat("{");
            let mut count = 0;
            while lexer.eat("\\prime") || lexer.eat(" \\prime") {
                count += 1;
            }
            (count > 0 && (!braced || lexer.eat("}"))).then_some(count)
        });
        primes.push_str(&"'".repeat(count.unwrap_or(0)));
    }

    fn skip_superscript(&mut self) -> Option<()> {
        self.expect("^")?;
        if self.peek()?.is_ascii_alphanumeric() {
            self.at += 1;
            return Some(());
        }
        self.raw_argument().map(drop)
    }

    /// A subscript, with its `_`. Without braces it is one character; where TeX's reading is
    /// unlikely to be the author's, as for `x_12` and `u_xx`, it is left for the parser to refuse.
    fn subscript(&mut self) -> Option<String> {
        if self.at == self.context.taken.start && !self.context.taken.is_empty() {
            return None;
        }
        let lowered = self.eat_while(|c| from_subscript(c).is_some());
        if !lowered.is_empty() {
            return Some(
                std::iter::once('_').chain(lowered.chars().filter_map(from_subscript)).collect(),
            );
        }
        self.eat_while(is_blank);
        self.expect("_")?;
        self.eat_while(is_blank);
        let subscript = match self.rest().as_bytes() {
            [b'0'..=b'9', b'0'..=b'9', ..] | [b'x', b'x', ..] => return None,
            [b'{', ..] => self.expect("{").and_then(|()| self.spelt_group())?,
            [b'\\', ..] => match self.command_name()? {
                font if FONTS.contains(&font) => {
                    self.expect("{").and_then(|()| self.spelt_group())?
                }
                name => greek_named(name)?.into(),
            },
            _ => {
                let c = self.peek().filter(|&c| c.is_ascii_digit() || is_letter(fold(c)))?;
                self.at += c.len_utf8();
                fold(c).into()
            }
        };
        Some(format!("_{subscript}"))
    }

    /// The letters and digits up to the brace that closes the one just read. A comma becomes `_`.
    pub(super) fn spelt_group(&mut self) -> Option<String> {
        let (mut text, mut depth) = (String::new(), 1);
        while depth > 0 {
            let c = self.peek()?;
            if c == '\\' {
                match self.command_name()? {
                    "_" => text.push('_'),
                    "," | " " | "rm" | "it" => {}
                    name if FONTS.contains(&name) || ["max", "min"].contains(&name) => {
                        text += if name.len() == 3 { name } else { "" };
                    }
                    name => text.push(greek_named(name)?),
                }
                continue;
            }
            self.at += c.len_utf8();
            match fold(c) {
                // Deeper braces are refused, so that looking ahead stays linear.
                '{' if depth < 2 => depth += 1,
                '}' => depth -= 1,
                ',' => text.push('_'),
                c if is_letter(c) || c.is_ascii_digit() || matches!(c, '\u{300}'..='\u{36f}') => {
                    text.push(c);
                }
                c if is_blank(c) => {}
                _ => return None,
            }
        }
        (!text.is_empty()).then_some(text)
    }

    /// The word in `\mathrm{word}`, after the brace. Italics make it a name and nothing else.
    pub(super) fn font_word(&mut self, italic: bool) -> Option<Kind> {
        let start = self.at;
        let word = self.spelt_group()?;
        let inner = self.source[start..self.source.floor_char_boundary(self.at - 1)].trim();
        if inner.contains(',') || inner.contains(' ') && !inner.contains('\\') {
            return None;
        }
        word.starts_with(|c| c == '_' || is_letter(c)).then_some(())?;
        self.context.marked = true;
        if let Some(kind) = reserved(&word).or(keyword(&word).filter(|_| !italic)) {
            return Some(kind);
        }
        self.context.quoted = italic;
        Some(self.symbol(word))
    }

    /// `{\it word}`, after the brace.
    pub(super) fn declared_font(&mut self) -> Option<Kind> {
        let font = self.command_name().filter(|font| matches!(*font, "it" | "rm"))?;
        self.font_word(font == "it")
    }
}
