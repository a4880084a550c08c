//! The operators, from the loosest to the tightest but one.

use super::Reader;
use super::sets::comparison;
use crate::syntax::lex::{Bracket, Command, Gap, Kind};
use crate::syntax::{Expr, Node, Relation};
use crate::{Error, Result, Span};

impl Reader<'_> {
    pub(super) fn condition(&mut self) -> Result<Expr> {
        self.joined(Self::eat_or, Node::Or, |reader| {
            reader.joined(Self::eat_and, Node::And, Self::negation)
        })
    }

    /// A bar that no product took is SymPy's `|` or Mathematica's `||`.
    fn eat_or(&mut self) -> bool {
        let bar = self.eat(Kind::Bar);
        if bar && self.token().gap == Gap::None {
            self.eat(Kind::Bar);
        }
        bar || self.eat(Kind::Or)
    }

    fn eat_and(&mut self) -> bool {
        match self.peek() {
            Kind::Ampersand if self.token().tex || self.ahead(1) == Kind::Comma => false,
            kind => matches!(kind, Kind::And | Kind::Ampersand) && self.eat(kind),
        }
    }

    fn joined(
        &mut self,
        eat: impl Fn(&mut Self) -> bool,
        node: fn(Vec<Expr>) -> Node,
        operand: impl Fn(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let (start, first) = (self.here(), operand(self)?);
        if !eat(self) {
            return Ok(first);
        }
        let mut operands = vec![first, operand(self)?];
        while eat(self) {
            operands.push(operand(self)?);
        }
        Ok(self.finish(node(operands), start))
    }

    fn negation(&mut self) -> Result<Expr> {
        let start = self.here();
        if self.eat(Kind::Not) || self.eat(Kind::Bang) {
            let operand = self.nested(Self::negation)?;
            return Ok(self.finish(Node::Not(Box::new(operand)), start));
        }
        (self.scope.compared, self.scope.doubtful_bar) = (false, false);
        let first = self.sum()?;
        if self.eat(Kind::In) {
            let condition = self.set(&first)?;
            return Ok(self.place(condition, start));
        }
        if self.relation().is_none() {
            return Ok(first);
        }
        let (mut operands, mut relations) = (vec![first], Vec::new());
        while let Some(relation) = self.relation() {
            self.advance();
            (self.scope.compared, self.scope.doubtful_bar) = (true, false);
            relations.push(relation);
            operands.push(self.sum()?);
        }
        Ok(self.place(comparison(operands, relations), start))
    }

    fn relation(&self) -> Option<Relation> {
        match self.peek() {
            Kind::Relation(relation) => Some(relation),
            Kind::Identical if self.scope.bracketed => Some(Relation::Equal),
            _ => None,
        }
    }

    pub(super) fn sum(&mut self) -> Result<Expr> {
        let (start, first) = (self.here(), self.product()?);
        if !matches!(self.peek(), Kind::Plus | Kind::Minus) {
            return Ok(first);
        }
        let mut terms = vec![first];
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            let (sign, term) = (self.advance(), self.product()?);
            terms.push(match sign.kind {
                Kind::Minus => self.finish(Node::Negation(Box::new(term)), sign.span),
                _ => term,
            });
        }
        Ok(self.finish(Node::Sum(terms), start))
    }

    pub(super) fn product(&mut self) -> Result<Expr> {
        let (start, first) = (self.here(), self.composition()?);
        let is_condition = matches!(
            first.node,
            Node::Comparison(..) | Node::And(_) | Node::Or(_) | Node::Not(_) | Node::Truth(_)
        );
        if !matches!(self.peek(), Kind::Times | Kind::Divide)
            && (is_condition || !self.starts_factor())
        {
            return Ok(first);
        }
        let mut factors = Vec::with_capacity(2);
        factors.push(first);
        loop {
            let factor = if self.eat(Kind::Times) {
                self.composition()?
            } else if self.peek() == Kind::Divide {
                self.divisor(start)?
            } else if self.starts_factor() {
                self.juxtaposed()?
            } else {
                return Ok(self.finish(Node::Product(factors), start));
            };
            factors.push(factor);
        }
    }

    /// Whether the next token, after an operand, starts a factor.
    pub(super) fn starts_factor(&self) -> bool {
        use Command::*;
        match self.peek() {
            Kind::Number
            | Kind::Fraction
            | Kind::Radical(_)
            | Kind::Name(_)
            | Kind::Constant(_) => true,
            Kind::Command(command) => {
                matches!(command, Frac | Binom | Sqrt | Boxed | Sum | Prod | Int)
            }
            Kind::Open(bracket) => bracket == Bracket::Round || self.token().tex,
            Kind::Bar => {
                self.scope.bars == 0 && !(self.scope.compared && self.ahead(1) == Kind::Bar)
            }
            _ => false,
        }
    }

    /// `/b`, in a product that began at `start`.
    fn divisor(&mut self, start: Span) -> Result<Expr> {
        let dividend = self.since(start);
        self.advance();
        let (first, divisor) = (self.here(), self.composition()?);
        let below = self.since(first);
        if self.starts_factor() {
            let next = self.here();
            self.juxtaposed()?;
            let [a, b, c] = [dividend, below, self.since(next)].map(|span| self.excerpt(span));
            let remedy = format!("write `({a}/{b})*{c}` or `{a}/({b}*{c})`");
            return Err(self.ambiguous(self.since(start), &remedy));
        }
        Ok(Expr { node: Node::Reciprocal(Box::new(divisor)), span: below })
    }

    /// A factor with no operator before it.
    pub(super) fn juxtaposed(&mut self) -> Result<Expr> {
        let (last, first) = (self.at - 1, self.token());
        let raised = matches!(self.ahead(1), Kind::Caret | Kind::Superscript);
        let after_numeral = self.tokens[last].kind == Kind::Number;
        // A bare numeral here is more often a lost operator, exponent or digit group than a factor.
        let could_be_digits =
            after_numeral && (first.gap == Gap::None || first.span.range().len() == 3);
        if first.kind == Kind::Number && (!raised || could_be_digits) {
            let numeral = self.excerpt(first.span);
            let message = format!("an operator is missing before `{numeral}`, such as `*` or `^`");
            return Err(Error::syntax(message).at(first.span));
        }
        if first.kind == Kind::Bar && self.scope.doubtful_bar {
            let message =
                "the bars can be paired in two ways: write `abs(...)`, or `*` beside them";
            return Err(Error::syntax(message).at(first.span));
        }
        let mut factor = self.composition()?;
        if after_numeral
            && matches!(first.kind, Kind::Fraction | Kind::Command(Command::Frac))
            && is_numeric_fraction(&factor)
            && (last == 0 || self.tokens[last - 1].kind != Kind::Caret)
        {
            let remedy = "write `+` for a mixed number, or `*` for a product";
            return Err(self.ambiguous(self.since(self.tokens[last].span), remedy));
        }
        // After a factor, `\{a + b\}` is one more shape of brackets.
        if let (Kind::Open(Bracket::Set), Node::List(items)) = (first.kind, &mut factor.node)
            && items.len() == 1
        {
            return Ok(items.remove(0));
        }
        Ok(factor)
    }

    fn composition(&mut self) -> Result<Expr> {
        let (start, outer) = (self.here(), self.signed()?);
        if !self.eat(Kind::Compose) {
            return Ok(outer);
        }
        let inner = self.nested(Self::composition)?;
        Ok(self.finish(Node::Composition(Box::new(outer), Box::new(inner)), start))
    }

    pub(super) fn signed(&mut self) -> Result<Expr> {
        let start = self.here();
        if self.eat(Kind::Minus) {
            let operand = self.nested(Self::signed)?;
            Ok(self.finish(Node::Negation(Box::new(operand)), start))
        } else if self.eat(Kind::Plus) {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }
}

fn is_numeric_fraction(expr: &Expr) -> bool {
    let is_integer = |expr: &Expr| matches!(expr.node, Node::Integer(_));
    matches!(&expr.node, Node::Product(parts) if matches!(&parts[..], [above, below]
        if is_integer(above) && below.children().all(is_integer)))
}
