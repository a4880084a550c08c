//! nf's own notation. The other formats fall back on it, with their own punctuation.

use super::{Format, Level, Writer};
use crate::Result;
use crate::syntax::words::jet_name;
use crate::syntax::{Constant, Definition, Expr, Node, Relation};

impl Writer<'_> {
    /// The one of four spellings that belongs to the format.
    pub(super) fn spelling(
        &self,
        [text, latex, sympy, mathematica]: [&'static str; 4],
    ) -> &'static str {
        match self.format {
            Format::Text => text,
            Format::Latex => latex,
            Format::Sympy => sympy,
            Format::Mathematica => mathematica,
        }
    }

    pub(super) fn name(&mut self, name: &str) {
        match self.format {
            Format::Text => self.put(name),
            Format::Latex => self.latex_name(name, "\\mathit"),
            Format::Sympy => self.sympy_name(name, "Symbol"),
            Format::Mathematica => self.mathematica_name(name),
        }
    }

    pub(super) fn plain(&mut self, expr: &Expr, context: Level) -> Result<()> {
        match &expr.node {
            Node::Integer(n) => return self.integer(n),
            Node::Decimal(digits, exponent) => return self.decimal(digits, *exponent, context),
            Node::Name(name) | Node::Jet(name, 0) => self.name(name),
            Node::Jet(name, order) => self.name(&jet_name(name, *order as usize)),
            Node::Constant(constant) => self.put(self.spelling(constant_spellings(*constant))),
            Node::Truth(true) => self.put(self.spelling(["true", "\\text{true}", "True", "True"])),
            Node::Truth(false) => {
                self.put(self.spelling(["false", "\\text{false}", "False", "False"]))
            }
            Node::Sum(terms) => return self.sum(terms, context),
            Node::Negation(_) | Node::Product(_) | Node::Reciprocal(_) => {
                return self.term(expr, context);
            }
            Node::Power(base, exponent) => return self.power(base, exponent, context),
            Node::Call(name, arguments) | Node::Unknown(name, arguments) => {
                return self.call(name, arguments);
            }
            Node::Composition(outer, inner) => {
                self.bracketed(context > Level::Composition, |writer| {
                    writer.expr(outer, Level::Power)?;
                    writer.put(if writer.format == Format::Latex { " \\circ " } else { " @ " });
                    writer.expr(inner, Level::Composition)
                })?
            }
            Node::List(items) => {
                self.put(self.spelling(["[", "\\left[", "[", "{"]));
                self.separated(items, ", ", Level::Or)?;
                self.put(self.spelling(["]", "\\right]", "]", "}"]));
            }
            Node::Comparison(operands, relations) => {
                self.bracketed(context > Level::Comparison, |writer| {
                    writer.chain(operands, relations)
                })?;
            }
            Node::And(all) => {
                self.joined(all, [" and ", " \\land ", " & ", " && "], Level::And, context)?
            }
            Node::Or(all) => {
                self.joined(all, [" or ", " \\lor ", " | ", " || "], Level::Or, context)?
            }
            Node::Not(operand) => self.bracketed(context > Level::Not, |writer| {
                writer.put(writer.spelling(["not ", "\\lnot ", "~", "!"]));
                writer.expr(
                    operand,
                    if writer.format == Format::Text { Level::Not } else { Level::Atom },
                )
            })?,
            Node::Where(definitions, value) => {
                for definition in definitions {
                    self.definition(definition)?;
                    self.put(self.spelling(["; ", ";\\quad ", "; ", "; "]));
                }
                self.expr(value, Level::Or)?;
            }
        }
        Ok(())
    }

    /// A call of the function that the format spells `name`.
    pub(super) fn call(&mut self, name: &str, arguments: &[Expr]) -> Result<()> {
        self.put(name);
        self.put(self.spelling(["(", "\\left(", "(", "["]));
        self.separated(arguments, ", ", Level::Or)?;
        self.put(self.spelling([")", "\\right)", ")", "]"]));
        Ok(())
    }

    pub(super) fn chain(&mut self, operands: &[Expr], relations: &[Relation]) -> Result<()> {
        for (k, operand) in operands.iter().enumerate() {
            self.expr(operand, Level::Sum)?;
            self.put(
                relations
                    .get(k)
                    .map_or("", |&relation| self.spelling(relation_spellings(relation))),
            );
        }
        Ok(())
    }

    fn joined(
        &mut self,
        all: &[Expr],
        word: [&'static str; 4],
        level: Level,
        context: Level,
    ) -> Result<()> {
        // Python's `&` and `|` bind tighter than its relations.
        let inner = if self.format == Format::Sympy { Level::Sum } else { level };
        self.bracketed(context > level, |writer| {
            writer.separated(all, writer.spelling(word), inner)
        })
    }

    pub(super) fn definition(&mut self, definition: &Definition) -> Result<()> {
        if self.format == Format::Sympy {
            return self.sympy_entry(definition, ["{", ": ", "}"]);
        }
        self.name(&definition.name);
        for (k, parameter) in definition.parameters.iter().enumerate() {
            self.put(if k == 0 { self.spelling(["(", "(", "(", "["]) } else { ", " });
            self.name(parameter);
            self.put(self.spelling(["", "", "", "_"]));
        }
        if !definition.parameters.is_empty() {
            self.put(self.spelling([")", ")", ")", "]"]));
        }
        self.put(" := ");
        self.expr(&definition.body, Level::Or)
    }
}

fn constant_spellings(constant: Constant) -> [&'static str; 4] {
    match constant {
        Constant::Pi => ["pi", "\\pi", "pi", "Pi"],
        Constant::E => ["e", "e", "E", "E"],
        Constant::I => ["i", "i", "I", "I"],
        Constant::Infinity => ["inf", "\\infty", "oo", "Infinity"],
        Constant::Undefined => ["undefined", "\\text{undefined}", "nan", "Indeterminate"],
    }
}

fn relation_spellings(relation: Relation) -> [&'static str; 4] {
    match relation {
        Relation::Less => [" < "; 4],
        Relation::LessOrEqual => [" <= ", " \\le ", " <= ", " <= "],
        Relation::Equal => [" = ", " = ", " == ", " == "],
        Relation::NotEqual => [" != ", " \\ne ", " != ", " != "],
        Relation::GreaterOrEqual => [" >= ", " \\ge ", " >= ", " >= "],
        Relation::Greater => [" > "; 4],
    }
}
