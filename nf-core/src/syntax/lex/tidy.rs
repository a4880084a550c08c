//! Takes the layout out of a side in LaTeX, so that the parser sees only the formula.

use super::{Bracket, Command, Gap, Keyword, Kind, Lexer, Token};
use crate::Span;

const ROW: Kind = Kind::Command(Command::Row);

impl Lexer<'_> {
    pub(super) fn tidy(&mut self, side: &mut Vec<Token>) {
        let tokens = std::mem::take(side);
        // The brackets that are open, and for each integral that awaits its `dx`, its depth.
        let (mut open, mut integrals) = (Vec::new(), Vec::new());
        let mut k = 0;
        while let Some(&token) = tokens.get(k) {
            k += 1;
            let ahead = |distance: usize| tokens.get(k + distance).map_or(Kind::End, |t| t.kind);
            let in_table = matches!(open.last(), Some(Bracket::Cases | Bracket::Matrix));
            match token.kind {
                Kind::Open(bracket) => open.push(bracket),
                Kind::Close(_) => drop(open.pop()),
                Kind::Comma | Kind::Dot if ends_clause(ahead(0)) => continue,
                Kind::Ampersand | ROW if !in_table && is_layout(side.last(), ahead(0)) => continue,
                Kind::Command(Command::Int) => integrals.push(open.len()),
                Kind::Number
                    if side.last().is_some_and(|t| t.kind == Kind::Command(Command::Frac)) =>
                {
                    side.extend(self.digits_of(token));
                    continue;
                }
                Kind::Name(_) if self.symbols.is(token.kind, "d") && !token.quoted => {
                    // Maxima puts the integrand and its `\;dx` in one group.
                    let grouped =
                        token.gap == Gap::Explicit && ahead(1) == Kind::Close(Bracket::Curly);
                    if let Kind::Name(variable) = ahead(0)
                        && let Some(depth) = integrals.pop_if(|depth| {
                            *depth == open.len() || grouped && *depth + 1 == open.len()
                        })
                    {
                        let span = token.span.to(tokens[k].span);
                        if depth < open.len() {
                            open.pop();
                            side.push(tokens[k + 1]);
                            k += 1;
                        }
                        side.push(Token { kind: Kind::Differential(variable), span, ..token });
                        k += 1;
                        continue;
                    }
                }
                _ => {}
            }
            side.push(token);
        }
        unwrap(side);
    }

    /// The two arguments in `\frac12`.
    fn digits_of(&self, numeral: Token) -> Vec<Token> {
        let start = numeral.span.start;
        match self.source[numeral.span.range()].as_bytes() {
            [b'0'..=b'9', b'0'..=b'9'] => [start, start + 1]
                .map(|start| Token { span: Span { start, end: start + 1 }, ..numeral })
                .into(),
            _ => vec![numeral],
        }
    }
}

/// Whether a comma or a point before `next` is punctuation.
fn ends_clause(next: Kind) -> bool {
    matches!(next, Kind::End | Kind::Ampersand | ROW | Kind::Keyword(Keyword::If | Keyword::Else))
        || matches!(next, Kind::Close(Bracket::Math | Bracket::Cases | Bracket::Matrix))
}

/// Whether `&` or `\\` only aligns one formula, which is so next to an operator.
fn is_layout(last: Option<&Token>, next: Kind) -> bool {
    last.is_none_or(|last| last.kind.wants_operand())
        || next.is_infix()
        || matches!(next, Kind::Plus | Kind::Minus | Kind::End | Kind::Close(Bracket::Math))
}

/// Removes the `$` and the `\boxed` around a whole side.
fn unwrap(side: &mut Vec<Token>) {
    // Real text has two or three layers; any further ones are read as brackets.
    for _ in 0..4 {
        let opening = match side[..] {
            [Token { kind: Kind::Open(Bracket::Math), .. }, _, _, ..] => 1,
            [boxed, brace, _, _, ..]
                if boxed.kind == Kind::Command(Command::Boxed)
                    && brace.kind == Kind::Open(Bracket::Curly) =>
            {
                2
            }
            _ => return,
        };
        let Kind::Open(bracket) = side[opening - 1].kind else { return };
        let mut depth = 1;
        let close = side[opening..].iter().position(|token| {
            depth += i32::from(matches!(token.kind, Kind::Open(_)));
            depth -= i32::from(matches!(token.kind, Kind::Close(_)));
            depth == 0
        });
        if close != Some(side.len() - opening - 1)
            || side[side.len() - 1].kind != Kind::Close(bracket)
        {
            return;
        }
        side.pop();
        side.drain(..opening);
    }
}
