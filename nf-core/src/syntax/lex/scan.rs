//! One token from the text.

use super::unicode::{self, fold, is_blank, is_letter, is_line_break};
use super::{Bracket, Gap, Kind, Lexer, Token};
use crate::syntax::{Constant, Relation};
use crate::{Span, limits};

impl Lexer<'_> {
    pub(super) fn scan(&mut self) -> Token {
        let (mut gap, mut start, mut kind) = (Gap::None, self.at, None);
        while kind.is_none() {
            gap = gap.max(self.skip_blanks());
            start = self.at;
            kind = self.kind(gap);
            if self.at == start
                && let Some(c) = self.peek()
            {
                // No deadline would end a scan that stood still.
                debug_assert!(false, "no rule reads {c:?}");
                (self.at, kind) = (start + c.len_utf8(), Some(Kind::Stray));
            }
        }
        let kind = kind.unwrap_or(Kind::End);
        self.track(kind, start);
        let context = &mut self.context;
        Token {
            kind,
            span: Span { start: start as u32, end: self.at as u32 },
            gap,
            tex: std::mem::take(&mut context.marked) || context.tex,
            quoted: std::mem::take(&mut context.quoted),
        }
    }

    pub(super) fn track(&mut self, kind: Kind, start: usize) {
        let context = &mut self.context;
        match kind {
            Kind::Newline => return,
            Kind::Open(_) if context.refusal.is_some() && context.open.len() > limits::NESTING => {
                context.uncounted += 1;
            }
            Kind::Close(_) if context.uncounted > 0 => context.uncounted -= 1,
            Kind::Open(bracket) => {
                context.open.push((bracket, start as u32));
                let last = context.last.unwrap_or(Kind::End);
                context.marked |= bracket == Bracket::Curly && last == Kind::Caret;
                if bracket == Bracket::Square && self.symbols.is(last, "Root") {
                    context.root_depth.get_or_insert(context.open.len());
                }
            }
            Kind::Close(_) => {
                context.root_depth.take_if(|depth| *depth == context.open.len());
                context.open.pop();
            }
            _ => {}
        }
        context.last = Some(kind);
    }

    /// Reads at least a character, unless at the end. `None` is for text that gives no token.
    fn kind(&mut self, gap: Gap) -> Option<Kind> {
        let Some(c) = self.peek() else { return Some(Kind::End) };
        let start = self.at;
        self.at += c.len_utf8();
        Some(match fold(c) {
            '0'..='9' if c.is_ascii() => self.number(start),
            '.' if self.eat("..") => Kind::Stray,
            '.' if self.eat(".") => Kind::Range,
            '.' if c == '.' && self.peek().is_some_and(|c| c.is_ascii_digit()) => {
                self.number(start)
            }
            '.' => Kind::Dot,
            '+' => Kind::Plus,
            '-' if self.eat_sign('>') => Kind::Stray,
            '-' => Kind::Minus,
            '*' if self.eat_sign('*') => Kind::Caret,
            '*' => Kind::Times,
            '/' | '(' if self.peek() == Some('*') => {
                self.eat_while(|c| !is_line_break(c));
                Kind::Stray
            }
            '/' => Kind::Divide,
            '^' => Kind::Caret,
            '@' => Kind::Compose,
            '<' if self.eat_sign('=') => Kind::Relation(Relation::LessOrEqual),
            '<' if self.eat_sign('>') => Kind::Relation(Relation::NotEqual),
            '<' => Kind::Relation(Relation::Less),
            '>' if self.eat_sign('=') => Kind::Relation(Relation::GreaterOrEqual),
            '>' => Kind::Relation(Relation::Greater),
            '=' if self.eat_sign('=') => Kind::Identical,
            '=' => Kind::Relation(Relation::Equal),
            '!' if self.eat_sign('=') => Kind::Relation(Relation::NotEqual),
            '!' => Kind::Bang,
            '~' => Kind::Not,
            '&' if !self.context.tex && self.eat_sign('&') => Kind::And,
            '&' => Kind::Ampersand,
            '|' => Kind::Bar,
            '#' if self.context.root_depth.is_some() => {
                self.eat("1");
                Kind::Name(self.symbols.intern("_Z"))
            }
            '#' if c.is_ascii() => Kind::Relation(Relation::NotEqual),
            ':' if self.eat_sign('=') => Kind::Define,
            ':' if self.context.open.is_empty() && self.at_line_end() => Kind::Semicolon,
            ':' => Kind::Colon,
            ',' => Kind::Comma,
            ';' if matches!(self.innermost(), Some(Bracket::Cases | Bracket::Text)) => Kind::Comma,
            ';' => Kind::Semicolon,
            '$' => self.dollar(gap),
            '%' => return self.percent(),
            '\'' | '"' => return self.quote(start, gap),
            '(' => Kind::Open(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            '{' => self.attempt(Self::declared_font).unwrap_or(Kind::Open(Bracket::Curly)),
            ')' => Kind::Close(Bracket::Round),
            ']' => Kind::Close(Bracket::Square),
            '}' => Kind::Close(Bracket::Curly),
            '\\' if c.is_ascii() => return self.command(start),
            'π' => self.symbol("pi".into()),
            '∂' => self.symbol("∂".into()),
            '_' if !self.underscore_starts_name() => Kind::Underscore,
            c if c == '_' || is_letter(c) => self.word(start),
            c if is_line_break(c) => Kind::Newline,
            c => self.unicode_operator(c),
        })
    }

    /// The second character of an operator, in any of its variants.
    fn eat_sign(&mut self, sign: char) -> bool {
        let next = self.peek().filter(|&c| fold(c) == sign);
        self.at += next.map_or(0, char::len_utf8);
        next.is_some()
    }

    fn unicode_operator(&mut self, c: char) -> Kind {
        let kind = unicode::operator(c).unwrap_or(Kind::Stray);
        if kind == Kind::Superscript {
            self.eat_while(|c| unicode::from_superscript(c).is_some());
        }
        kind
    }

    /// Outside LaTeX, `_t` is a name, and so is `_1` where it cannot be a subscript.
    fn underscore_starts_name(&self) -> bool {
        !self.context.tex
            && (self.peek().map(fold).is_some_and(is_letter)
                || self.context.last.is_none_or(Kind::wants_operand))
    }

    fn at_line_end(&self) -> bool {
        let next = self.rest().trim_start_matches(is_blank).chars().next();
        next.is_none_or(|c| c == '#' || is_line_break(c))
    }

    /// `$` opens or closes LaTeX, ends a statement of Maxima, or is Maple's operator.
    fn dollar(&mut self, gap: Gap) -> Kind {
        let closes = self.innermost() == Some(Bracket::Math);
        let opens = self.context.last.is_none_or(Kind::wants_operand)
            || self.innermost() == Some(Bracket::Text)
            || gap != Gap::None && self.peek().is_some_and(|c| c == '\\' || c.is_alphabetic());
        if closes || opens {
            self.eat("$");
            self.context.marked = true;
            if closes { Kind::Close(Bracket::Math) } else { Kind::Open(Bracket::Math) }
        } else if self.context.open.is_empty() {
            Kind::Semicolon
        } else {
            Kind::Repeat
        }
    }

    /// Maxima's constants, and the sign of its unevaluated `%at`.
    fn percent(&mut self) -> Option<Kind> {
        if self.rest().starts_with("at(") {
            return None;
        }
        Some(match self.eat_while(|c| c.is_ascii_alphanumeric()) {
            "pi" => Kind::Constant(Constant::Pi),
            "e" => Kind::Constant(Constant::E),
            "i" => Kind::Constant(Constant::I),
            _ => Kind::Stray,
        })
    }

    /// A prime, a numeral in Python's quotes, or a quote to pass over: that of Maxima's
    /// unevaluated `'diff`, or of the domain of SymPy's `Poly`.
    fn quote(&mut self, start: usize, gap: Gap) -> Option<Kind> {
        let mark = &self.source[start..self.at];
        let follows_operand = self.context.last.is_some_and(|last| !last.wants_operand());
        if mark != "\"" && follows_operand && (gap == Gap::None || self.context.tex) {
            return Some(Kind::Prime);
        }
        let nouns = ["diff(", "integrate(", "sum(", "product(", "at(", "ZZ'", "QQ'"];
        if mark == "'" && nouns.iter().any(|noun| self.rest().starts_with(noun)) {
            return None;
        }
        let numeral = self.attempt(|lexer| {
            lexer.peek().filter(char::is_ascii_digit)?;
            lexer.number(lexer.at);
            lexer.expect(mark)
        });
        Some(if numeral.is_some() { Kind::Number } else { Kind::Stray })
    }

    /// Digits, which a continuation may interrupt. Returns whether there are any.
    fn digits(&mut self) -> bool {
        let start = self.at;
        while !self.eat_while(|c| c.is_ascii_digit()).is_empty() {
            self.attempt(|lexer| {
                lexer.skip_continuation().then_some(())?;
                lexer.eat_while(is_blank);
                lexer.peek().filter(char::is_ascii_digit)
            });
        }
        self.at > start
    }

    fn number(&mut self, start: usize) -> Kind {
        self.at = start;
        self.digits();
        if !matches!(self.peek(), Some('.' | 'e' | 'E' | '`' | '*')) {
            return Kind::Number;
        }
        // In LaTeX, a point with no digit after it ends a sentence.
        let point = match self.rest().as_bytes() {
            [b'.', b'0'..=b'9', ..] => self.eat("."),
            [b'.', b'.', ..] => false,
            _ => !self.context.tex && self.eat("."),
        };
        self.digits();
        if self.eat("`") {
            self.eat_while(|c| c.is_ascii_digit() || c == '.' || c == '`');
        }
        self.attempt(|lexer| {
            // TeX has no such numerals: its `2e-1` is a difference.
            let letter = (point || !lexer.context.tex) && (lexer.eat("e") || lexer.eat("E"));
            (letter || lexer.eat("*^")).then_some(())?;
            let _ = lexer.eat("-") || lexer.eat("+") || lexer.eat("−");
            lexer.digits().then_some(())
        });
        Kind::Number
    }
}
