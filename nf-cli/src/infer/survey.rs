//! The walk over a statement that gathers its needs.

use nf_core::lang::{functions_of, may_be_unknown};
use nf_core::syntax::{Constant, Declaration, Definition, Expr, Node};
use nf_core::{Name, grow_stack};
use rustc_hash::FxHashSet;

use super::needs::{Mark, Rank};
use super::scope::Meaning;
use super::{Needs, Scope, takes_declarations};
use crate::engines::{EngineId, EngineSet};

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

    fn is_bound(&self, name: &Name) -> bool {
        self.parameters.contains(name) || self.indices.contains(&name)
    }

    fn is_free(&self, name: &Name) -> bool {
        !self.is_bound(name) && !self.scope.defined.contains_key(name)
    }

    /// Takes on the needs of `name`, if it is bound or defined.
    fn lookup(&mut self, name: &Name) -> Option<Shape> {
        if self.is_bound(name) {
            return Some(Shape::Integer);
        }
        let index = *self.scope.defined.get(name)?;
        let entry = &self.scope.entries[index];
        let is_new = self.uses.insert(index);
        self.needs.merge(&entry.needs);
        Some(match &entry.meaning {
            Meaning::Value(shape, variables) => {
                match variables {
                    Variables::None => {}
                    Variables::One(name) => _ = self.variable(name),
                    Variables::Several => self.variables = Variables::Several,
                }
                *shape
            }
            Meaning::Declaration => Shape::Constant,
            Meaning::Function(definition) => {
                if is_new && !self.is_deferred {
                    self.body(definition);
                }
                Shape::Integer
            }
        })
    }

    fn variable(&mut self, name: &Name) -> Shape {
        match &self.variables {
            Variables::None => self.variables = Variables::One(name.clone()),
            Variables::One(known) if known == name => {}
            _ => self.variables = Variables::Several,
        }
        Shape::Varying
    }

    /// Takes on the needs of `name`, if it is declared.
    fn declared(&mut self, name: &str) -> Option<Declaration> {
        let kind = *self.scope.declared.get(name.trim_end_matches('\''))?;
        let rank = if kind == Declaration::Functions { Rank::Meaning } else { Rank::Hint };
        self.needs.require(rank, takes_declarations());
        Some(kind)
    }

    fn name(&mut self, name: &Name) -> Shape {
        if let Some(shape) = self.lookup(name) {
            return shape;
        }
        match self.declared(name) {
            Some(Declaration::Constants) => return Shape::Constant,
            Some(_) => return self.variable(name),
            None => {}
        }
        match &**name {
            "pi" | "Pi" => {
                // As `pi` is transcendental, a field cannot tell it from a variable.
                self.require(Rank::Meaning, &["poly", "compose", "exp"]);
                self.require(Rank::Hint, &["exp"]);
                return Shape::Constant;
            }
            // Bounds, and the options of poly's functions.
            "inf" | "expanded" | "products" | "factored" => return Shape::Constant,
            "i" | "I" => self.needs.mark(Mark::I),
            "e" | "E" => self.needs.mark(Mark::E),
            "h" | "j" | "H" | "J" | "R" | "V" => self.needs.mark(Mark::BesideI),
            _ if name.ends_with('\'') => self.require(Rank::Meaning, &["compose", "integral"]),
            // The exp engine asks whether `sinx` is `sin(x)`.
            "sinx" | "cosx" | "tanx" | "sin2x" | "cos2x" => self.require(Rank::Hint, &["exp"]),
            _ => match name.rsplit_once('_') {
                Some((_, "y" | "z")) => self.needs.mark(Mark::Component),
                Some((_, suffix)) if is_jet(suffix) => self.needs.mark(Mark::Jet),
                _ => {}
            },
        }
        self.variable(name)
    }

    fn call(&mut self, name: &'a Name, arguments: &'a [Expr]) -> Shape {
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

/// Whether `suffix` is `x`, `xx` and so on, or a count and `x`.
fn is_jet(suffix: &str) -> bool {
    let is_all = |text: &str, test: fn(u8) -> bool| text.bytes().all(test);
    suffix.strip_suffix('x').is_some_and(|rest| {
        is_all(rest, |byte| byte == b'x') || is_all(rest, |byte| byte.is_ascii_digit())
    })
}
