//! Sums, integrals and derivatives as they are printed.

use crate::syntax::lex::{Bracket, Command, Kind, Symbol};
use crate::syntax::parse::Reader;
use crate::syntax::parse::foreign::{Differential, equation, operands};
use crate::syntax::parse::reader::{CURLY, opens_arguments};
use crate::syntax::{Expr, Node};
use crate::{Error, Result};

/// The exponent of `d`, `∂` or a power of one.
fn power_of_d(expr: &Expr) -> Option<u64> {
    let (base, order) = with_order(expr)?;
    matches!(&base.node, Node::Name(name) | Node::Call(name, _) if ["d", "∂"].contains(&&**name))
        .then_some(order)
}

fn with_order(expr: &Expr) -> Option<(&Expr, u64)> {
    match &expr.node {
        Node::Power(base, exponent) => match &exponent.node {
            Node::Integer(order) => Some((base, order.to_u64()?)),
            _ => None,
        },
        _ => Some((expr, 1)),
    }
}

impl Reader<'_> {
    /// The subscript and the superscript of a big operator, in either order.
    fn bounds(&mut self) -> Result<[Option<Expr>; 2]> {
        let mut bounds = [None, None];
        loop {
            match (self.peek(), &mut bounds) {
                (Kind::Underscore, [bound @ None, _]) | (Kind::Caret, [_, bound @ None]) => {
                    self.advance();
                    *bound = Some(self.argument()?);
                }
                _ => return Ok(bounds),
            }
        }
    }

    /// `\sum_{k=a}^{b}`, over the product that follows.
    pub(super) fn big_operator(&mut self, function: &str) -> Result<Expr> {
        let start = self.tokens[self.at - 1].span;
        let [below, above] = self.bounds()?;
        let (Some([index, from]), Some(to)) = (below.and_then(equation), above) else {
            let message =
                format!("a {function} needs its index and both bounds, as in `_{{k=1}}^{{n}}`");
            return Err(Error::syntax(message).at(self.since(start)));
        };
        let body = self.product()?;
        self.revisit(&body)?;
        if let Node::Name(index) = &index.node
            && let Some(indexed) = body.descendants().find(|expr| {
                matches!(&expr.node, Node::Name(name) | Node::Call(name, _)
                    if name.split_once('_').is_some_and(|(_, subscript)| subscript.contains(&**index)))
            })
        {
            let message = format!("a subscript is part of a name, so it cannot run with `{index}`");
            return Err(Error::unsupported(message).at(indexed.span));
        }
        Ok(Expr::call(function, vec![body, index, from, to]))
    }

    pub(super) fn latex_integral(&mut self) -> Result<Expr> {
        let start = self.tokens[self.at - 1].span;
        let bounds = match self.bounds()? {
            [Some(from), Some(to)] => Some([from, to]),
            [None, None] => None,
            _ => {
                return Err(
                    Error::syntax("an integral has two bounds or none").at(self.since(start))
                );
            }
        };
        let is_bare = matches!(self.peek(), Kind::Differential(_));
        let integrand = if is_bare { Expr::integer(1) } else { self.sum()? };
        let Kind::Differential(variable) = self.peek() else {
            return Err(self.unexpected("`dx` to end the integral"));
        };
        let span = self.advance().span;
        self.integral(integrand, self.variable(variable, span), bounds)
    }

    /// The variables of `d^2/(dx dy)`, if the fraction has that shape.
    pub(super) fn differentials(&self, above: &Expr, below: &Expr) -> Option<Vec<Differential>> {
        let Node::Product(factors) = &below.node else { return None };
        let operator = if let Node::Product(all) = &above.node { all.first()? } else { above };
        let mut left = power_of_d(operator)?;
        let mut variables = Vec::new();
        for pair in factors.chunks(2) {
            let [d, variable] = pair else { return None };
            let (variable, order) = with_order(variable).filter(|_| power_of_d(d) == Some(1))?;
            matches!(variable.node, Node::Name(_) | Node::Call(..)).then_some(())?;
            left = left.checked_sub(order)?;
            variables.push((variable.clone(), Expr::integer(order)));
        }
        (left == 0).then_some(variables)
    }

    /// `\frac{du}{dx}`, or `\frac{d}{dx}` and its operand.
    pub(super) fn leibniz(&mut self, above: Expr, variables: Vec<Differential>) -> Result<Expr> {
        let span = above.span;
        let function = match above.node {
            Node::Product(_) => Expr::product(operands(above).split_off(1)),
            Node::Call(..) => Expr::product(operands(above)),
            _ => self.operand_of_derivative()?,
        };
        if let Node::Name(name) = &function.node
            && !(self.dialect.has_jets || self.dialect.has_unknowns)
            && !self.symbols.find(name).is_some_and(|symbol| self.is_bound(symbol))
            && variables.iter().any(|(variable, _)| *variable != function)
        {
            let message = format!(
                "`{name}` is a variable here, so its derivative would be 0: define it first; \
                 the integral engine takes it as a function of x"
            );
            return Err(Error::unsupported(message).at(span));
        }
        self.derivative(function, variables)
    }

    /// One factor. More of them might be inside the derivative or outside it.
    fn operand_of_derivative(&mut self) -> Result<Expr> {
        let (start, operand) = (self.here(), self.nested(Self::power)?);
        let is_d = |distance| ["d", "∂"].iter().any(|d| self.symbols.is(self.ahead(distance), d));
        let is_derivative =
            self.ahead(1) == CURLY && is_d(2) || self.peek() == Kind::Open(Bracket::Invisible);
        let is_integral = self.peek() == Kind::Command(Command::Int);
        if self.starts_factor()
            && !is_derivative
            && !is_integral
            && self.tokens[self.at - 1].kind != Kind::Close(Bracket::Round)
        {
            let remedy = "put brackets around what is differentiated";
            return Err(self.ambiguous(start.to(self.here()), remedy));
        }
        Ok(operand)
    }

    /// `\partial_x` to a power that may be -1, or `D^{-1}`, after its name.
    pub(in crate::syntax::parse) fn derivative_operator(
        &mut self,
        symbol: Symbol,
    ) -> Option<Result<Expr>> {
        let name = self.symbols[symbol].clone();
        let is_inverse = [0, 1, 2].map(|k| self.ahead(k)) == [Kind::Caret, CURLY, Kind::Minus];
        let variable = match name.split_once('_') {
            Some(("∂", variable)) => variable,
            Some(("D", "x")) if self.dialect.has_jets => "x",
            // Otherwise `D` may be a constant, and `\partial` part of a fraction.
            None if self.dialect.has_jets && is_inverse && ["D", "∂"].contains(&&*name) => "x",
            _ => return None,
        };
        Some(self.apply_operator(Expr::name(variable)))
    }

    fn apply_operator(&mut self, variable: Expr) -> Result<Expr> {
        let order = if self.eat(Kind::Caret) { self.argument()? } else { Expr::integer(1) };
        let operand = self.operand_of_derivative()?;
        if order == Expr::integer(-1) {
            return self.integral(operand, variable, None);
        }
        self.derivative(operand, vec![(variable, order)])
    }

    /// The derivative that `^{(3)}` or `^{(1,0)}` makes of a name, where it is that of a function.
    pub(in crate::syntax::parse) fn raised_order(
        &mut self,
        function: Symbol,
    ) -> Option<Result<Expr>> {
        let start = self.here();
        let orders = self.attempt(|reader| {
            [Kind::Caret, CURLY].into_iter().try_for_each(|kind| reader.take(kind))?;
            let orders = reader.counts(Bracket::Round)?;
            reader.take(Kind::Close(Bracket::Curly))?;
            let is_function = opens_arguments(&reader.tokens[reader.at..])
                || reader.dialect.has_jets && orders.len() == 1;
            (is_function && &*reader.symbols[function] != "x").then_some(orders)
        })?;
        if self.dialect.has_jets && !self.is_at_x() {
            let function = self.variable(function, start);
            return Some(Ok(Expr::call("D", vec![function, Expr::integer(orders[0])])));
        }
        Some(self.derivative_at(function, &orders.into_iter().enumerate().collect::<Vec<_>>()))
    }

    /// `\left. E \right|_{x = a}`.
    pub(super) fn evaluation_bar(&mut self) -> Result<Expr> {
        let (body, close) =
            self.enclosed_by(&[Bracket::Bars, Bracket::Invisible], Self::condition)?;
        if close == Bracket::Invisible {
            return Ok(body);
        }
        self.expect(Kind::Underscore, "`_{x = value}`")?;
        let (start, place) = (self.here(), self.argument()?);
        match equation(place) {
            Some([variable, value]) if self.peek() != Kind::Caret => {
                self.substitution(body, variable, value)
            }
            _ => {
                Err(Error::syntax("a bar of evaluation takes one `_{x = value}`")
                    .at(self.since(start)))
            }
        }
    }
}
