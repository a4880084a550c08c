//! What a call says about the engine.

use nf_core::Name;
use nf_core::lang::{functions_of, may_be_unknown};
use nf_core::syntax::{Expr, Node};

use super::{Shape, Survey, Variables};
use crate::engines::{EngineId, EngineSet};
use crate::infer::needs::{Mark, Rank};
use crate::infer::scope::Meaning;

impl<'a> Survey<'a> {
    pub(super) fn call(&mut self, name: &'a Name, arguments: &'a [Expr]) -> Shape {
        if let Some(shape) = self.lookup(name) {
            // Only a value in one variable is plainly a function; `a(x + 1)` may mean a product.
            let index = self.scope.defined.get(name).filter(|_| !self.is_bound(name));
            if let Some(Meaning::Value(_, Variables::One(variable))) =
                index.map(|&index| &self.scope.entries[index].meaning)
            {
                match &**variable {
                    "x" => self.require(Rank::Unknown, &["compose", "piecewise"]),
                    _ => self.require(Rank::Hint, &["piecewise"]),
                }
            }
            return shape.max(self.visit_all(arguments));
        }
        let takers: EngineSet =
            EngineId::all().filter(|e| functions_of(e.name()).contains(&&**name)).collect();
        if self.declared(name).is_some() || takers.is_empty() {
            self.unknown(name, arguments);
            self.visit_all(arguments);
            return Shape::Varying;
        }
        // `I(...)` may be a product with the imaginary unit.
        self.needs.require(if &**name == "I" { Rank::Unknown } else { Rank::Vocabulary }, takers);
        match (&**name, arguments) {
            ("sum" | "product", [body, Expr { node: Node::Name(index), .. }, bounds @ ..]) => {
                self.visit_all(bounds);
                self.indices.push(index);
                let shape = self.visit(body);
                self.indices.pop();
                shape
            }
            ("iterate", [Expr { node: Node::Name(function), .. }, start, rest @ ..]) => {
                self.visit_all(rest);
                self.call(function, std::slice::from_ref(start))
            }
            ("terms", _) => self.visit_all(arguments).min(Shape::Integer),
            _ => {
                let shape = self.visit_all(arguments);
                match &**name {
                    "diff" | "integrate" if arguments.get(1).is_some_and(is_x) => {
                        self.needs.mark(Mark::Calculus);
                    }
                    "sqrt" => self.root(shape),
                    _ => {}
                }
                match &**name {
                    "integrate" if arguments.len() == 4 => Shape::Constant,
                    "root" | "minimum" | "maximum" | "subs" => Shape::Constant,
                    _ => shape.max(Shape::Constant),
                }
            }
        }
    }

    fn unknown(&mut self, name: &str, arguments: &[Expr]) {
        let is_declared = self.scope.declared.contains_key(name);
        if !is_declared && !may_be_unknown(name) {
            // A function in no engine's class, or a misspelt one, must be refused.
            self.needs.require(Rank::Meaning, EngineSet::but(&["compose", "integral"]));
        } else if !self.is_deferred {
            let is_at_x = matches!(arguments, [only] if is_x(only));
            if !is_declared
                && name.trim_end_matches(|c: char| !c.is_alphabetic()).chars().count() > 2
            {
                self.needs.mark(Mark::Word);
            }
            self.require(
                Rank::Unknown,
                if is_at_x { &["compose", "integral"] } else { &["compose"] },
            );
        }
    }
}

fn is_x(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Name(name) if &**name == "x")
}
