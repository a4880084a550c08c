//! The foreign forms that are more than a name and its arguments.

use super::{operands, tuple};
use crate::syntax::lex::{Bracket, Kind, Symbol};
use crate::syntax::parse::Reader;
use crate::syntax::parse::reader::{CURLY, ROUND, SQUARE};
use crate::syntax::{Definition, Expr, Node};
use crate::{Result, limits};

const CLOSE: Kind = Kind::Close(Bracket::Round);

impl Reader<'_> {
    fn take_name(&mut self) -> Option<Symbol> {
        let Kind::Name(symbol) = self.peek() else { return None };
        self.take(self.peek()).map(|()| symbol)
    }

    /// `[1, 2]`.
    pub(in crate::syntax::parse) fn counts(&mut self, bracket: Bracket) -> Option<Vec<usize>> {
        self.take(Kind::Open(bracket))?;
        let mut counts = Vec::new();
        while counts.is_empty() || self.eat(Kind::Comma) {
            counts.push(self.count()?);
        }
        self.take(Kind::Close(bracket)).map(|()| counts)
    }

    /// The derivative of `function` at the arguments that are next. Each step is the place of an
    /// argument and an order.
    pub(in crate::syntax::parse) fn derivative_at(
        &mut self,
        function: Symbol,
        steps: &[(usize, usize)],
    ) -> Result<Expr> {
        let (start, at_x) = (self.here(), self.is_at_x());
        let (function, arguments) = (self.symbols[function].clone(), self.arguments()?);
        let name = self
            .differentiated(&function, arguments.len(), steps)
            .map_err(|error| error.at(self.since(start)))?;
        if self.dialect.has_jets && at_x {
            let symbol = self.symbols.intern(&name);
            return Ok(self.variable(symbol, start));
        }
        Ok(Expr::call(name, arguments))
    }

    /// The rest of `Derivative[2][f][x]`.
    pub(super) fn mathematica_derivative(&mut self) -> Result<Expr> {
        let head = self.attempt(|reader| {
            let orders = reader.counts(Bracket::Square)?;
            reader.take(SQUARE)?;
            let function = reader.take_name()?;
            reader.take(Kind::Close(Bracket::Square)).map(|()| (function, orders))
        });
        let (function, orders) =
            head.ok_or_else(|| super::misshapen("Derivative", "Derivative[n][f][x]"))?;
        self.derivative_at(function, &orders.into_iter().enumerate().collect::<Vec<_>>())
    }

    /// `D(f)(x)`, `(D@@2)(f)(x)` or `D[1, 2](h)(x, y)`, perhaps with the function in brackets.
    pub(in crate::syntax::parse) fn maple_derivative(&mut self) -> Option<Result<Expr>> {
        let brackets = (0..3).find(|&k| self.ahead(k) != ROUND)?;
        let Kind::Name(d) = self.ahead(brackets) else { return None };
        if &*self.symbols[d] != "D" || self.is_bound(d) || self.tokens[self.at + brackets].quoted {
            return None;
        }
        let (function, steps) = self.attempt(|reader| {
            reader.at += brackets + 1;
            let (mut open, mut steps) = (brackets, vec![(0, 1)]);
            if reader.peek() == SQUARE {
                steps = reader
                    .counts(Bracket::Square)?
                    .into_iter()
                    .map(|place| (place.wrapping_sub(1), 1))
                    .collect();
            } else if reader.eat(Kind::Compose) {
                reader.take(Kind::Compose)?;
                (steps, open) = (vec![(0, reader.count()?)], open.checked_sub(1)?);
                reader.take(CLOSE)?;
            }
            reader.take(ROUND)?;
            let function = reader.take_name()?;
            (0..=open).try_for_each(|_| reader.take(CLOSE))?;
            // Where `D` is nf's own, `D(u)(v + w)` is a product.
            let is_applied =
                if reader.dialect.has_jets { reader.is_at_x() } else { reader.peek() == ROUND };
            is_applied.then_some((function, steps))
        })?;
        Some(self.derivative_at(function, &steps))
    }

    /// SymPy's `.subs(x, a)` or `.subs([(x, a), (y, b)])`, which substitutes in turn.
    pub(in crate::syntax::parse) fn subs_method(&mut self, mut body: Expr) -> Result<Expr> {
        let start = self.here();
        self.at += 2;
        let mut arguments = self.enclosed(Self::items)?;
        let pairs = match arguments.len() {
            1 if matches!(arguments[0].node, Node::List(_)) => operands(arguments.remove(0)),
            _ => vec![Node::List(arguments).into()],
        };
        if pairs.len() > limits::NESTING {
            return Err(limits::nesting_error().at(self.since(start)));
        }
        for pair in pairs {
            let error = || super::misshapen("subs", "E.subs(x, a)").at(self.since(start));
            let [variable, value] = tuple(pair).ok_or_else(error)?;
            body = self.substitution(body, variable, value)?;
        }
        Ok(body)
    }

    /// Maxima's `a: E`, or Python's `{a: E}` or `{f: Lambda(t, E)}`.
    pub(in crate::syntax::parse) fn foreign_definition(&mut self) -> Option<Result<Definition>> {
        let braced = usize::from(self.peek() == CURLY);
        let (Kind::Name(symbol), Kind::Colon) = (self.ahead(braced), self.ahead(braced + 1)) else {
            return None;
        };
        let entry = |reader: &mut Self| {
            reader.at += 2;
            let name = reader.symbols[symbol].clone();
            if reader.ahead(1) != ROUND || !reader.eat_name("Lambda") {
                return Ok(Definition { name, parameters: Vec::new(), body: reader.condition()? });
            }
            reader.enclosed(|reader| {
                let parameters = match reader.take_name() {
                    Some(parameter) => vec![parameter],
                    None => reader.enclosed(|reader| reader.names(false))?,
                };
                reader.parameters.extend(&parameters);
                reader.expect(Kind::Comma, "a comma")?;
                Ok(Definition {
                    name,
                    parameters: reader.spell(&parameters),
                    body: reader.condition()?,
                })
            })
        };
        Some(if braced == 1 { self.enclosed(entry) } else { entry(self) })
    }
}
