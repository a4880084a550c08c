//! What a name says about the engine.

use nf_core::Name;
use nf_core::syntax::Declaration;

use super::{Shape, Survey, Variables};
use crate::infer::needs::{Mark, Rank};
use crate::infer::scope::Meaning;
use crate::infer::takes_declarations;

impl Survey<'_> {
    pub(super) fn is_bound(&self, name: &Name) -> bool {
        self.parameters.contains(name) || self.indices.contains(&name)
    }

    pub(super) fn is_free(&self, name: &Name) -> bool {
        !self.is_bound(name) && !self.scope.defined.contains_key(name)
    }

    /// Takes on the needs of `name`, if it is bound or defined.
    pub(super) fn lookup(&mut self, name: &Name) -> Option<Shape> {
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
    pub(super) fn declared(&mut self, name: &str) -> Option<Declaration> {
        let kind = *self.scope.declared.get(name.trim_end_matches('\''))?;
        let rank = if kind == Declaration::Functions { Rank::Meaning } else { Rank::Hint };
        self.needs.require(rank, takes_declarations());
        Some(kind)
    }

    pub(super) fn name(&mut self, name: &Name) -> Shape {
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
}

/// Whether `suffix` is `x`, `xx` and so on, or a count and `x`.
fn is_jet(suffix: &str) -> bool {
    let is_all = |text: &str, test: fn(u8) -> bool| text.bytes().all(test);
    suffix.strip_suffix('x').is_some_and(|rest| {
        is_all(rest, |byte| byte == b'x') || is_all(rest, |byte| byte.is_ascii_digit())
    })
}
