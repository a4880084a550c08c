//! What stands between tokens: spaces, comments, prompts, and LaTeX that only adjusts the look.

use super::unicode::{is_blank, is_line_break};
use super::{Bracket, Gap, Lexer};

#[rustfmt::skip]
const SPACES: &[&str] = &[
    ",", ";", ":", "!", ">", " ", "quad", "qquad", "enspace", "thinspace", "medspace", "thickspace",
];

#[rustfmt::skip]
const STYLES: &[&str] = &[
    "displaystyle", "textstyle", "scriptstyle", "limits", "nolimits", "nonumber", "notag", "big",
    "Big", "bigg", "Bigg", "substack", "mathop", "allowbreak",
];

impl<'a> Lexer<'a> {
    pub(super) fn skip_blanks(&mut self) -> Gap {
        let mut gap = Gap::None;
        loop {
            let start = self.at;
            if start == self.context.taken.start {
                self.at = start.max(self.context.taken.end);
            }
            let skipped = match self.source.as_bytes().get(self.at) {
                Some(b'\\') => self.attempt(Self::skip_command),
                Some(b'~') if self.context.tex => self.expect("~").map(|()| Gap::Explicit),
                Some(b'}') if self.innermost() == Some(Bracket::Text) => {
                    self.context.open.pop();
                    self.expect("}").map(|()| Gap::Space)
                }
                Some(b'#') if self.context.root_depth.is_none() && !self.context.testing => {
                    self.eat_while(|c| !is_line_break(c));
                    Some(Gap::Space)
                }
                Some(b'(' | b'/' | b'I' | b'O') => self
                    .attempt(Self::skip_comment)
                    .or_else(|| self.attempt(Self::skip_prompt))
                    .map(|()| Gap::Space),
                Some(b'!'..=b'~') => None,
                _ => (!self.eat_while(is_blank).is_empty()).then_some(Gap::Space),
            };
            match skipped {
                Some(skipped) => gap = gap.max(skipped),
                None => return gap,
            }
        }
    }

    /// A backslash at the end of a line, with which Mathematica breaks even a numeral.
    pub(super) fn skip_continuation(&mut self) -> bool {
        self.peek() == Some('\\') && (self.eat("\\\r\n") || self.eat("\\\n") || self.eat("\\\r"))
    }

    /// A backslash and the word or the one character after it.
    pub(super) fn command_name(&mut self) -> Option<&'a str> {
        self.expect("\\")?;
        let (rest, word) = (self.rest(), self.eat_while(|c| c.is_ascii_alphabetic()));
        if !word.is_empty() {
            return Some(word);
        }
        let length = self.peek().filter(|&c| !is_line_break(c)).map_or(0, char::len_utf8);
        self.at += length;
        Some(&rest[..length])
    }

    fn skip_command(&mut self) -> Option<Gap> {
        if self.skip_continuation() {
            return Some(Gap::Space);
        }
        let gap = match self.command_name()? {
            name if SPACES.contains(&name) => Gap::Explicit,
            name if STYLES.contains(&name) => Gap::None,
            "label" | "tag" | "hspace" | "phantom" => self.raw_argument().map(|_| Gap::Space)?,
            _ => return None,
        };
        self.context.marked = true;
        Some(gap)
    }

    /// The text of a short `{...}` that holds no braces.
    pub(super) fn raw_argument(&mut self) -> Option<&'a str> {
        self.eat_while(is_blank);
        self.expect("{")?;
        let text = self.eat_while(|c| !matches!(c, '{' | '}') && !is_line_break(c));
        self.expect("}").map(|()| text)
    }

    /// `(* ... *)`, which nests, or `/* ... */`.
    fn skip_comment(&mut self) -> Option<()> {
        let (open, close): (&[u8], &[u8]) = match self.rest().as_bytes() {
            [b'(', b'*', ..] => (b"(*", b"*)"),
            [b'/', b'*', ..] => (b"/*", b"*/"),
            _ => return None,
        };
        let (bytes, mut at, mut depth) = (self.source.as_bytes(), self.at + 2, 1);
        while depth > 0 {
            let rest = &bytes[at..];
            if rest.is_empty() || self.endless_comment && matches!(rest[0], b'\n' | b'\r') {
                self.endless_comment = true;
                return None;
            }
            let step = i32::from(rest.starts_with(open)) - i32::from(rest.starts_with(close));
            (at, depth) = (at + if step == 0 { 1 } else { 2 }, depth + step);
        }
        self.at = at;
        Some(())
    }

    /// Maxima's `(%o1)`, or Mathematica's `In[1]:=` or `Out[1]=`, at the start of a statement.
    fn skip_prompt(&mut self) -> Option<()> {
        self.context.last.is_none().then_some(())?;
        let maxima = self.eat("(%o") || self.eat("(%i");
        (maxima || self.eat("In[") || self.eat("Out[")).then_some(())?;
        (!self.eat_while(|c| c.is_ascii_digit()).is_empty()).then_some(())?;
        if maxima {
            return self.expect(")");
        }
        let ends = ["]:=", "]=", "]//InputForm=", "]//FullForm=", "]//TeXForm="];
        ends.iter().find_map(|end| self.expect(end))
    }
}
