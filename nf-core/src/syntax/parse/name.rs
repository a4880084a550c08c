//! What starts with a name: a variable, a call, or a variable that multiplies a bracket.

use super::Reader;
use super::reader::{CURLY, ROUND, SQUARE, opens_arguments};
use crate::syntax::lex::{Bracket, Gap, Kind, Symbol, Token};
use crate::syntax::words::{is_builtin, is_elementary, split_primes};
use crate::syntax::{Expr, Node};
use crate::{Error, Result, Span};

impl Reader<'_> {
    pub(super) fn name(&mut self, symbol: Symbol) -> Result<Expr> {
        let token = self.advance();
        if self.is_function_word(self.at - 1) {
            return self.elementary(symbol, token.span);
        }
        self.check_variable(symbol, token)?;
        if token.tex {
            if let Some(derivative) =
                self.derivative_operator(symbol).or_else(|| self.raised_order(symbol))
            {
                return Ok(self.place(derivative?, token.span));
            }

            let text = self.text(token.span);
            let is_operator = text.starts_with("\\operatorname")
                || text.strip_prefix('\\').is_some_and(is_builtin);
            if is_operator && !(self.peek() == Kind::Caret && self.ahead(1) == CURLY) {
                return self.operator(symbol, token.span);
            }
        }
        if opens_arguments(&self.tokens[self.at..]) {
            self.applied(symbol, token.span)
        } else {
            Ok(self.variable(symbol, token.span))
        }
    }

    /// What follows `\max` or an `\operatorname`, which is never a variable.
    fn operator(&mut self, symbol: Symbol, start: Span) -> Result<Expr> {
        let is_grouped = self.peek() == CURLY && self.ahead(1) == ROUND;
        if !is_grouped && !matches!(self.peek(), ROUND | SQUARE | Kind::Open(Bracket::Set)) {
            let message = format!("`{}` needs its arguments in brackets", self.excerpt(start));
            return Err(Error::syntax(message).at(start));
        }
        match self.foreign_call(symbol, start) {
            Some(translation) => Ok(self.place(translation?, start)),
            None => self.call(symbol, start),
        }
    }

    /// Whether the token at `at` is a function that needs no brackets.
    pub(super) fn is_function_word(&self, at: usize) -> bool {
        let token = self.tokens[at];
        matches!(token.kind, Kind::Name(symbol)
            if is_elementary(&self.symbols[symbol]) && !token.quoted && !self.is_bound(symbol))
    }

    /// Refuses the names that would be misread where there are exponentials.
    pub(super) fn check_variable(&self, symbol: Symbol, token: Token) -> Result<()> {
        if !self.dialect.has_e {
            return Ok(());
        }
        let (name, Token { quoted, span, .. }) = (&*self.symbols[symbol], token);
        if quoted && ["e", "i", "pi", "E", "I", "Pi"].contains(&name) {
            let message =
                format!("`{name}` is a constant in this engine, so no variable has that name");
            return Err(Error::syntax(message).at(span));
        }
        let function = name.strip_suffix(['x', 'y', 'z', 'θ']).unwrap_or_default();
        let function = function.trim_end_matches(|c: char| c.is_ascii_digit());
        if is_elementary(function) && !quoted && !self.is_bound(symbol) {
            let remedy =
                format!("write `{function}({})`, or choose another name", &name[function.len()..]);
            return Err(self.ambiguous(span, &remedy));
        }
        Ok(())
    }

    /// A name by itself. Where names are functions of `x`, its primes are derivatives.
    pub(super) fn variable(&self, symbol: Symbol, span: Span) -> Expr {
        let name = &self.symbols[symbol];
        let node = match split_primes(name) {
            (base, order @ 1..) if self.dialect.has_jets && !self.is_bound(symbol) => {
                let base = Expr { node: Node::Name(base.into()), span };
                Node::Call("D".into(), vec![base, Expr::integer(order)])
            }
            _ => Node::Name(name.clone()),
        };
        Expr { node, span }
    }

    /// The name that is all there is in the next brackets.
    pub(super) fn lone_argument(&self) -> Option<Symbol> {
        let inner = usize::from(self.peek() == CURLY);
        match (self.ahead(inner + 1), self.ahead(inner + 2)) {
            (Kind::Name(symbol), Kind::Close(_)) => Some(symbol),
            _ => None,
        }
    }

    /// Whether `(x)` is next.
    pub(super) fn is_at_x(&self) -> bool {
        opens_arguments(&self.tokens[self.at..])
            && self.lone_argument().is_some_and(|symbol| &*self.symbols[symbol] == "x")
    }

    /// A name before a bracket.
    pub(super) fn applied(&mut self, symbol: Symbol, start: Span) -> Result<Expr> {
        let (name, open) = (self.symbols[symbol].clone(), self.token());
        if let Some(translation) = self.foreign_call(symbol, start) {
            return Ok(self.place(translation?, start));
        }
        if self.dialect.has_jets && self.is_at_x() && &*name != "x" {
            if !self.parameters.contains(&symbol) && !name.ends_with('\'') {
                return self.call(symbol, start);
            }
            self.arguments()?;
            return Ok(self.variable(symbol, start));
        }
        let is_product = match open.kind {
            SQUARE => return self.square_call(symbol, start),
            // LaTeX that programs print has a space in a product, and none in a call.
            _ if open.tex && open.gap != Gap::None && self.lone_argument().is_none() => {
                self.may_multiply(symbol)
            }
            _ if &*name == "pi" => self.may_multiply(symbol),
            _ => self.multiplies(symbol),
        };
        if is_product { Ok(self.variable(symbol, start)) } else { self.call(symbol, start) }
    }

    /// Mathematica's `f[x]`, or the `a[1]` of Maple and Maxima.
    fn square_call(&mut self, symbol: Symbol, start: Span) -> Result<Expr> {
        let mut call = self.call(symbol, start)?;
        let indices = || {
            call.children().map(|index| {
                if let Node::Integer(n) = &index.node { Some(format!("_{n}")) } else { None }
            })
        };
        if !self.dialect.has_unknowns
            && !self.is_bound(symbol)
            && self.symbols[symbol].chars().count() == 1
            && !is_builtin(&self.symbols[symbol])
            && let Some(subscript) =
                indices().collect::<Option<String>>().filter(|text| !text.is_empty())
        {
            call.node = Node::Name(format!("{}{subscript}", self.symbols[symbol]).into());
        }
        Ok(call)
    }

    pub(super) fn call(&mut self, symbol: Symbol, start: Span) -> Result<Expr> {
        let arguments = self.arguments()?;
        Ok(self.finish(Node::Call(self.symbols[symbol].clone(), arguments), start))
    }

    /// The items in the next brackets, which SymPy's LaTeX puts in braces.
    pub(super) fn arguments(&mut self) -> Result<Vec<Expr>> {
        if self.peek() == CURLY && self.ahead(1) == ROUND {
            self.enclosed(|reader| reader.enclosed(Self::items))
        } else {
            self.enclosed(Self::items)
        }
    }
}
