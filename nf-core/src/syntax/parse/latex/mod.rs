//! LaTeX's own atoms. Where TeX and the likely author disagree, as on `x^23`, the text is refused.

mod calculus;
mod tables;

use super::Reader;
use super::reader::{CURLY, SQUARE};
use crate::Result;
use crate::syntax::lex::{Bracket, Command, Kind};
use crate::syntax::{Expr, Node};

impl Reader<'_> {
    pub(super) fn command(&mut self, command: Command) -> Result<Expr> {
        let rule = match command {
            Command::Frac => Self::fraction,
            Command::Sqrt => Self::sqrt,
            Command::Boxed => Self::argument,
            Command::Binom => |reader: &mut Self| {
                Ok(Expr::call("binomial", vec![reader.argument()?, reader.argument()?]))
            },
            Command::Sum => |reader: &mut Self| reader.big_operator("sum"),
            Command::Prod => |reader: &mut Self| reader.big_operator("product"),
            Command::Int => Self::latex_integral,
            _ => return Err(self.unexpected("an expression")),
        };
        self.advance();
        // Braces count as a level by themselves.
        if self.peek() == CURLY && matches!(command, Command::Sqrt | Command::Frac) {
            rule(self)
        } else {
            self.nested(rule)
        }
    }

    /// The argument of a command or of `^`: a group, or one token.
    pub(super) fn argument(&mut self) -> Result<Expr> {
        let token = self.token();
        match token.kind {
            CURLY => self.braces(),
            Kind::Minus if self.eat(Kind::Minus) => {
                let operand = self.nested(Self::argument)?;
                Ok(self.finish(Node::Negation(Box::new(operand)), token.span))
            }
            Kind::Number if token.tex && self.text(token.span).len() > 1 => {
                let numeral = self.excerpt(token.span);
                let remedy =
                    format!("LaTeX takes only its first digit here; write `{{{numeral}}}`");
                Err(self.ambiguous(token.span, &remedy))
            }
            Kind::Name(symbol) if !self.is_function_word(self.at) && self.eat(token.kind) => {
                self.check_variable(symbol, token)?;
                Ok(self.variable(symbol, token.span))
            }
            Kind::Number => self.numeral(),
            _ => self.nested(Self::atom),
        }
    }

    /// A group, which `\over` may divide.
    fn braces(&mut self) -> Result<Expr> {
        let start = self.here();
        let (above, below) = self.enclosed(|reader| {
            let above = reader.condition()?;
            let is_divided = reader.eat(Kind::Command(Command::Over));
            Ok((above, if is_divided { Some((reader.at, reader.condition()?)) } else { None }))
        })?;
        let Some((first, below)) = below else { return Ok(above) };
        let quotient = self.quotient(above, below, first)?;
        Ok(self.place(quotient, start))
    }

    fn fraction(&mut self) -> Result<Expr> {
        let above = self.argument()?;
        let (first, below) = (self.at, self.argument()?);
        self.quotient(above, below, first)
    }

    /// A fraction or a derivative, whose denominator starts at the token `first`.
    fn quotient(&mut self, above: Expr, below: Expr, first: usize) -> Result<Expr> {
        let lead = self.tokens[first + usize::from(self.tokens[first].kind == CURLY)];
        if !lead.quoted
            && let Some(variables) = self.differentials(&above, &below)
        {
            return self.leibniz(above, variables);
        }
        let span = below.span;
        Ok(Node::Product(vec![above, Expr { node: Node::Reciprocal(Box::new(below)), span }])
            .into())
    }

    fn sqrt(&mut self) -> Result<Expr> {
        let degree =
            if self.peek() == SQUARE { self.enclosed(Self::sum)? } else { Expr::integer(2) };
        let radicand = self.argument()?;
        self.real_root(radicand, degree)
    }

    pub(super) fn latex_bracket(&mut self, bracket: Bracket) -> Result<Expr> {
        let start = self.here();
        let expr = match bracket {
            Bracket::Bars => Expr::call("abs", vec![self.enclosed(Self::condition)?]),
            Bracket::Cases => self.enclosed(Self::cases)?,
            Bracket::Matrix => self.enclosed(Self::matrix)?,
            Bracket::Invisible => self.evaluation_bar()?,
            Bracket::Set if self.ahead(1) == Kind::Open(Bracket::Matrix) => {
                self.enclosed_by(&[Bracket::Invisible], |reader| reader.enclosed(Self::cases))?.0
            }
            Bracket::Square | Bracket::Set => {
                let mut items = self.enclosed(Self::items)?;
                let groups = bracket == Bracket::Square
                    || self.peek() == Kind::Caret
                    || self.starts_factor();
                if groups && items.len() == 1 {
                    return Ok(items.remove(0));
                }
                Node::List(items).into()
            }
            _ => return self.braces(),
        };
        Ok(self.place(expr, start))
    }
}
