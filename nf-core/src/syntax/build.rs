//! Trees for results. These constructors leave out what a reader would: factors of 1, exponents
//! of 1 and sums of one term.

use super::{Expr, Node};
use crate::number::{Integer, Rational};
use crate::{Name, Span};

impl From<Node> for Expr {
    fn from(node: Node) -> Expr {
        Expr { node, span: Span::default() }
    }
}

impl Expr {
    /// The outermost operation, by value.
    pub fn into_node(mut self) -> Node {
        std::mem::replace(&mut self.node, Node::Truth(false))
    }

    /// An integer of either sign.
    pub fn integer(n: impl Into<Integer>) -> Expr {
        let n = n.into();
        if n.is_negative() {
            Expr::from(Node::Integer(-n)).negated()
        } else {
            Node::Integer(n).into()
        }
    }

    /// A rational number, as `-3/2`.
    pub fn rational(q: &Rational) -> Expr {
        Expr::term(q, [])
    }

    /// A name.
    pub fn name(name: impl Into<Name>) -> Expr {
        Node::Name(name.into()).into()
    }

    /// A call of one of nf's functions.
    pub fn call(name: impl Into<Name>, arguments: Vec<Expr>) -> Expr {
        Node::Call(name.into(), arguments).into()
    }

    /// The sum of `terms`, which is 0 if there are none.
    pub fn sum(mut terms: Vec<Expr>) -> Expr {
        if terms.len() > 1 {
            Node::Sum(terms).into()
        } else {
            terms.pop().unwrap_or_else(|| Expr::integer(0))
        }
    }

    /// The product of `factors`, which is 1 if there are none.
    pub fn product(mut factors: Vec<Expr>) -> Expr {
        if factors.len() > 1 {
            Node::Product(factors).into()
        } else {
            factors.pop().unwrap_or_else(|| Expr::integer(1))
        }
    }

    /// `coefficient` times `factors`, as `-3*x*y/2`: the sign and the numerator in front, and
    /// the denominator behind.
    pub fn term(coefficient: &Rational, factors: impl IntoIterator<Item = Expr>) -> Expr {
        let mut factors = factors.into_iter().peekable();
        let (numerator, denominator) = (coefficient.numerator().abs(), coefficient.denominator());
        let front =
            (!numerator.is_one() || factors.peek().is_none()).then(|| Expr::integer(numerator));
        let back = (!denominator.is_one()).then(|| Expr::integer(denominator.clone()).reciprocal());
        let product = Expr::product(front.into_iter().chain(factors).chain(back).collect());
        if coefficient.is_negative() { product.negated() } else { product }
    }

    /// `-self`.
    pub fn negated(self) -> Expr {
        match self.into_node() {
            Node::Negation(operand) => *operand,
            node => Node::Negation(Box::new(node.into())).into(),
        }
    }

    /// `1/self`.
    pub fn reciprocal(self) -> Expr {
        Node::Reciprocal(Box::new(self)).into()
    }

    /// `self^exponent`.
    pub fn power(self, exponent: impl Into<Integer>) -> Expr {
        let exponent = exponent.into();
        if exponent.is_one() {
            self
        } else {
            Node::Power(Box::new(self), Box::new(Expr::integer(exponent))).into()
        }
    }

    /// `self/denominator`, with a sign in front of the whole: `-2*x/(x + 1)`.
    pub fn over(self, denominator: Expr) -> Expr {
        if matches!(&denominator.node, Node::Integer(n) if n.is_one()) {
            return self;
        }
        let mut factors = match self.into_node() {
            Node::Negation(operand) => return operand.over(denominator).negated(),
            Node::Product(factors) => factors,
            node => vec![node.into()],
        };
        factors.push(denominator.reciprocal());
        Expr::product(factors)
    }
}
