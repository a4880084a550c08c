//! The walk over a statement that gathers its needs.

mod calls;
mod names;

use nf_core::syntax::{Constant, Definition, Expr, Node};
use nf_core::{Name, grow_stack};
use rustc_hash::FxHashSet;

use super::needs::Rank;
use super::{Needs, Scope};
use crate::engines::EngineSet;

/// The free variables of an expression.
#[derive(Clone, Default)]
pub(super) enum Variables {
    #[default]
    None,
    One(Name),
    Several,
}

/// What an expression may be, from the narrowest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    /// Parameters count as integers: nothing is known of them.
    Integer,
    Rational,
    Constant,
    Varying,
}

pub(super) struct Survey<'a> {
    scope: &'a Scope,
    pub needs: Needs,
    uses: FxHashSet<usize>,
    variables: Variables,
    /// The parameters of the function that is being read, and the indices of sums.
    parameters: FxHashSet<&'a Name>,
    indices: Vec<&'a Name>,
    /// In a function's definition, a call may be of one that is defined later.
    is_deferred: bool,
}

impl<'a> Survey<'a> {
    pub fn new(scope: &'a Scope, needs: Needs) -> Survey<'a> {
        Survey {
            scope,
            needs,
            uses: FxHashSet::default(),
            variables: Variables::None,
            parameters: FxHashSet::default(),
            indices: Vec::new(),
            is_deferred: false,
        }
    }

    pub fn finish(mut self) -> (Needs, Vec<usize>, Variables) {
        if matches!(self.variables, Variables::Several) && !self.is_deferred {
            self.needs.require(Rank::Class, EngineSet::but(&["piecewise"]));
        }
        (self.needs, self.uses.into_iter().collect(), self.variables)
    }

    pub fn definition(&mut self, definition: &'a Definition) -> Shape {
        self.is_deferred = !definition.parameters.is_empty();
        self.body(definition)
    }

    fn body(&mut self, definition: &'a Definition) -> Shape {
        let parameters = definition.parameters.iter().collect();
        let parameters = std::mem::replace(&mut self.parameters, parameters);
        let indices = std::mem::take(&mut self.indices);
        let shape = self.visit(&definition.body);
        (self.parameters, self.indices) = (parameters, indices);
        shape
    }

    fn require(&mut self, rank: Rank, engines: &[&str]) {
        self.needs.require(rank, EngineSet::of(engines));
    }

    pub fn visit(&mut self, expr: &'a Expr) -> Shape {
        grow_stack(|| match &expr.node {
            Node::Integer(_) => Shape::Integer,
            Node::Decimal(..) => Shape::Rational,
            Node::Name(name) => self.name(name),
            Node::Call(name, arguments) => self.call(name, arguments),
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Reciprocal(divisor) => {
                let shape = self.visit(divisor);
                self.divide(shape)
            }
            Node::Sum(_) | Node::Product(_) | Node::Negation(_) | Node::List(_) => {
                self.visit_all(expr.children())
            }
            Node::Constant(Constant::Infinity | Constant::Undefined) => {
                self.require(Rank::Vocabulary, &["piecewise"]);
                Shape::Constant
            }
            Node::Constant(_) => {
                self.require(Rank::Vocabulary, &["exp"]);
                Shape::Constant
            }
            Node::Composition(..) => {
                self.require(Rank::Vocabulary, &["compose", "piecewise"]);
                self.visit_all(expr.children())
            }
            Node::Comparison(..) | Node::And(_) | Node::Or(_) | Node::Not(_) => {
                self.require(Rank::Vocabulary, &["piecewise"]);
                self.visit_all(expr.children())
            }
            _ => self.visit_all(expr.children()),
        })
    }

    fn visit_all(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Shape {
        exprs.into_iter().map(|expr| self.visit(expr)).max().unwrap_or(Shape::Integer)
    }

    fn divide(&mut self, divisor: Shape) -> Shape {
        if divisor == Shape::Varying {
            self.needs.require(Rank::Class, EngineSet::but(&["piecewise", "integral"]));
        }
        divisor.max(Shape::Rational)
    }

    fn power(&mut self, base: &'a Expr, exponent: &'a Expr) -> Shape {
        let shape = self.visit(exponent);
        if shape == Shape::Integer {
            let base = self.visit(base);
            return if matches!(exponent.node, Node::Negation(_)) {
                self.divide(base)
            } else {
                base
            };
        }
        if matches!(&base.node, Node::Name(name) if matches!(&**name, "e" | "E") && self.is_free(name))
        {
            self.require(Rank::Vocabulary, &["exp"]);
            return shape.max(Shape::Constant);
        }
        // The exponent may yet be an integer, as in `x^(n/2)`, so this is no more than a hint.
        let base = self.visit(base);
        if matches!(&exponent.node, Node::Product(f) if matches!(f[0].node, Node::Integer(_)))
            || matches!(exponent.node, Node::Decimal(..))
        {
            self.require(Rank::Hint, &["exp", "piecewise"]);
            self.root(base);
        }
        base.max(shape).max(Shape::Constant)
    }

    /// The exp engine takes square roots of rationals only.
    fn root(&mut self, radicand: Shape) {
        if radicand > Shape::Rational {
            self.needs.require(Rank::Class, EngineSet::but(&["exp"]));
        }
    }
}
