//! One token from the text.

use super::{Bracket, Kind, Lexer, Token};
use crate::Span;
use crate::syntax::Relation;

impl Lexer<'_> {
    pub(super) fn scan(&mut self) -> Token {
        self.skip_blanks();
        let start = self.at;
        let kind = self.kind();
        Token { kind, span: Span { start: start as u32, end: self.at as u32 } }
    }

    fn peek(&self) -> Option<char> {
        self.source[self.at..].chars().next()
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.source[self.at..].starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) {
        while let Some(c) = self.peek().filter(|&c| wanted(c)) {
            self.at += c.len_utf8();
        }
    }

    fn skip_blanks(&mut self) {
        self.eat_while(|c| c.is_whitespace() && c != '\n');
        if self.eat("#") {
            self.eat_while(|c| c != '\n');
        }
    }

    fn kind(&mut self) -> Kind {
        let Some(c) = self.peek() else { return Kind::End };
        let start = self.at;
        self.at += c.len_utf8();
        match c {
            '0'..='9' => self.number(start),
            '.' if self.peek().is_some_and(|c| c.is_ascii_digit()) => self.number(start),
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' if self.eat("*") => Kind::Caret,
            '*' => Kind::Times,
            '/' => Kind::Divide,
            '^' => Kind::Caret,
            '@' => Kind::Compose,
            '<' if self.eat("=") => Kind::Relation(Relation::LessOrEqual),
            '<' => Kind::Relation(Relation::Less),
            '>' if self.eat("=") => Kind::Relation(Relation::GreaterOrEqual),
            '>' => Kind::Relation(Relation::Greater),
            '=' if self.eat("=") => Kind::Identical,
            '=' => Kind::Relation(Relation::Equal),
            '!' if self.eat("=") => Kind::Relation(Relation::NotEqual),
            ':' if self.eat("=") => Kind::Define,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '\n' => Kind::Newline,
            '(' => Kind::Open(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            '{' => Kind::Open(Bracket::Curly),
            ')' => Kind::Close(Bracket::Round),
            ']' => Kind::Close(Bracket::Square),
            '}' => Kind::Close(Bracket::Curly),
            c if c.is_alphabetic() => self.word(start),
            _ => Kind::Stray,
        }
    }

    fn number(&mut self, start: usize) -> Kind {
        self.at = start;
        self.eat_while(|c| c.is_ascii_digit());
        if self.eat(".") {
            self.eat_while(|c| c.is_ascii_digit());
        }
        let mantissa_end = self.at;
        if self.eat("e") || self.eat("E") {
            let _ = self.eat("-") || self.eat("+");
            let digits = self.at;
            self.eat_while(|c| c.is_ascii_digit());
            if self.at == digits {
                self.at = mantissa_end;
            }
        }
        Kind::Number
    }

    fn word(&mut self, start: usize) -> Kind {
        self.eat_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        self.eat_while(|c| c == '\'');
        match &self.source[start..self.at] {
            "and" => Kind::And,
            "or" => Kind::Or,
            "not" => Kind::Not,
            "true" => Kind::Truth(true),
            "false" => Kind::Truth(false),
            name => Kind::Name(self.symbols.intern(name)),
        }
    }
}
