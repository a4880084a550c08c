//! The syntax tree, for input and for output. Sums and products are flat, so a tree is only as
//! deep as its brackets.

use crate::number::Integer;
use crate::{Name, Span, grow_stack};

/// An expression, and where it stands in the source. Equality ignores the place.
#[derive(Debug)]
pub struct Expr {
    /// The outermost operation.
    pub node: Node,
    /// The text that it was read from.
    pub span: Span,
}

/// The operations of the language.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Node {
    /// An integer that is not negative.
    Integer(Integer),
    /// The numeral `digits * 10^exponent`, as `0.25` or `1.5e3`; the digits are not negative.
    Decimal(Integer, i64),
    /// A name. The primes of `f''` are part of it.
    Name(Name),
    /// A constant that another notation spells in its own way.
    Constant(Constant),
    /// The derivative of this order of an unknown function of `x`, as `u` or `u_xx`. Only
    /// results hold it; the parser gives a [`Node::Name`].
    Jet(Name, u32),
    /// `a + b + ...`. A term that is subtracted is a [`Node::Negation`].
    Sum(Vec<Expr>),
    /// `-a`.
    Negation(Box<Expr>),
    /// `a * b * ...`. A divisor is a [`Node::Reciprocal`].
    Product(Vec<Expr>),
    /// `1/a`.
    Reciprocal(Box<Expr>),
    /// `base^exponent`.
    Power(Box<Expr>, Box<Expr>),
    /// `f(a, b, ...)`.
    Call(Name, Vec<Expr>),
    /// An unknown function at its arguments, which no format takes for one of its own. Only
    /// results hold it; the parser gives a [`Node::Call`]. The name of a derivative has a prime for
    /// each order, as `f''`; with several arguments also a subscript for each, as `h_1_2''`.
    Unknown(Name, Vec<Expr>),
    /// `outer @ inner`.
    Composition(Box<Expr>, Box<Expr>),
    /// `[a, b, ...]`.
    List(Vec<Expr>),
    /// A chain such as `a < b <= c`: one more operand than relations.
    Comparison(Box<[Expr]>, Box<[Relation]>),
    /// `a and b and ...`.
    And(Vec<Expr>),
    /// `a or b or ...`.
    Or(Vec<Expr>),
    /// `not a`.
    Not(Box<Expr>),
    /// `true` or `false`.
    Truth(bool),
    /// `t1 := a; t2 := b; c`: a result with named subexpressions. Only a whole result is one.
    Where(Vec<Definition>, Box<Expr>),
}

/// The constants that are not rational.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Constant {
    /// `pi`.
    Pi,
    /// `e`.
    E,
    /// `i`.
    I,
    /// `inf`.
    Infinity,
    /// No value. It stands only as a branch of `piecewise`, for the notations in which a function
    /// is undefined where no condition holds; it is an error if some point takes that branch.
    Undefined,
}

/// How two neighbours in a comparison are related.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<`.
    Less,
    /// `<=`.
    LessOrEqual,
    /// `=`.
    Equal,
    /// `!=`.
    NotEqual,
    /// `>=`.
    GreaterOrEqual,
    /// `>`.
    Greater,
}

/// `name := body`, or `name(parameters) := body`.
#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    /// What is defined.
    pub name: Name,
    /// The parameters of a function; a value has none.
    pub parameters: Vec<Name>,
    /// The right-hand side.
    pub body: Expr,
}

/// What a declaration makes of its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Declaration {
    /// `functions u, v`.
    Functions,
    /// `constants a, b`.
    Constants,
}

/// A statement, and where it stands in the source.
#[derive(Clone, Debug)]
pub struct Statement {
    /// What it asks for.
    pub kind: StatementKind,
    /// The text that it was read from.
    pub span: Span,
}

/// The forms of a statement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StatementKind {
    /// An expression, whose canonical form is wanted.
    Expression(Expr),
    /// `left == right`.
    Identity(Expr, Expr),
    /// A definition of a value or a function.
    Definition(Definition),
    /// A declaration of names.
    Declaration(Declaration, Vec<Name>),
}

/// The children of a node, borrowed in the given way.
macro_rules! children {
    ($node:expr, $iter:ident, $($borrow:tt)+) => {{
        let (mut many, mut definitions, mut pair) = (None, None, [None, None]);
        match $node {
            Node::Sum(all) | Node::Product(all) | Node::List(all) | Node::And(all) | Node::Or(all)
            | Node::Call(_, all) | Node::Unknown(_, all) => many = Some(all.$iter()),
            Node::Comparison(all, _) => many = Some(all.$iter()),
            Node::Negation(a) | Node::Reciprocal(a) | Node::Not(a) => pair[0] = Some($($borrow)+ **a),
            Node::Power(a, b) | Node::Composition(a, b) => pair = [Some($($borrow)+ **a), Some($($borrow)+ **b)],
            Node::Where(all, a) => (definitions, pair[0]) = (Some(all.$iter()), Some($($borrow)+ **a)),
            Node::Integer(_) | Node::Decimal(..) | Node::Name(_) | Node::Constant(_) | Node::Jet(..)
            | Node::Truth(_) => {}
        }
        let bodies = definitions.into_iter().flatten().map(|definition| $($borrow)+ definition.body);
        many.into_iter().flatten().chain(bodies).chain(pair.into_iter().flatten())
    }};
}

impl Expr {
    /// The operands, from left to right.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        children!(&self.node, iter, &)
    }

    /// The operands, for rewriting.
    pub fn children_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        children!(&mut self.node, iter_mut, &mut)
    }

    /// This expression and all within it, in reading order.
    pub fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().rev());
            Some(next)
        })
    }
}

impl Clone for Expr {
    fn clone(&self) -> Expr {
        Expr { node: grow_stack(|| self.node.clone()), span: self.span }
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        grow_stack(|| self.node == other.node)
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        if !matches!(self.node, Node::Integer(_) | Node::Name(_) | Node::Truth(_)) {
            grow_stack(|| self.node = Node::Truth(false));
        }
    }
}
