//! nf's own notation.

use super::{Format, Level, Writer};
use crate::syntax::{Constant, Definition, Expr, Node, Relation};
use crate::{Error, Result};

impl Writer<'_> {
    pub(super) fn node(&mut self, expr: &Expr, context: Level) -> Result<()> {
        if self.format != Format::Text {
            return Err(Error::unsupported("only the text format can be printed"));
        }
        match &expr.node {
            Node::Integer(n) => return self.integer(n),
            Node::Decimal(digits, exponent) => return self.decimal(digits, *exponent, context),
            Node::Name(name) | Node::Jet(name, 0) => self.put(name),
            Node::Constant(Constant::Pi) => self.put("pi"),
            Node::Constant(Constant::E) => self.put("e"),
            Node::Constant(Constant::I) => self.put("i"),
            Node::Constant(Constant::Infinity) => self.put("inf"),
            Node::Jet(name, order @ 1..=3) => {
                self.show(format_args!("{name}_{}", &"xxx"[..*order as usize]));
            }
            Node::Jet(name, order) => self.show(format_args!("{name}_{order}x")),
            Node::Sum(terms) => return self.sum(terms, context),
            Node::Negation(_) | Node::Product(_) | Node::Reciprocal(_) => {
                return self.term(expr, context);
            }
            Node::Power(base, exponent) => return self.power(base, exponent, context),
            Node::Call(name, arguments) | Node::Unknown(name, arguments) => {
                self.put(name);
                self.bracketed(true, |writer| writer.separated(arguments, ", ", Level::Or))?;
            }
            Node::Composition(outer, inner) => {
                self.bracketed(context > Level::Composition, |writer| {
                    writer.expr(outer, Level::Power)?;
                    writer.put(" @ ");
                    writer.expr(inner, Level::Composition)
                })?;
            }
            Node::List(items) => {
                self.put("[");
                self.separated(items, ", ", Level::Or)?;
                self.put("]");
            }
            Node::Comparison(operands, relations) => {
                self.bracketed(context > Level::Comparison, |writer| {
                    for (k, operand) in operands.iter().enumerate() {
                        writer.expr(operand, Level::Sum)?;
                        writer.put(relations.get(k).map_or("", |&relation| spelling(relation)));
                    }
                    Ok(())
                })?;
            }
            Node::And(all) => self.bracketed(context > Level::And, |writer| {
                writer.separated(all, " and ", Level::And)
            })?,
            Node::Or(all) => self.bracketed(context > Level::Or, |writer| {
                writer.separated(all, " or ", Level::Or)
            })?,
            Node::Not(operand) => self.bracketed(context > Level::Not, |writer| {
                writer.put("not ");
                writer.expr(operand, Level::Not)
            })?,
            Node::Truth(truth) => self.show(truth),
            Node::Where(definitions, value) => {
                for definition in definitions {
                    self.definition(definition)?;
                    self.put("; ");
                }
                self.expr(value, Level::Or)?;
            }
        }
        Ok(())
    }

    pub(super) fn definition(&mut self, definition: &Definition) -> Result<()> {
        self.put(&definition.name);
        for (k, parameter) in definition.parameters.iter().enumerate() {
            self.put(if k == 0 { "(" } else { ", " });
            self.put(parameter);
        }
        self.put(if definition.parameters.is_empty() { " := " } else { ") := " });
        self.expr(&definition.body, Level::Or)
    }
}

fn spelling(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => " < ",
        Relation::LessOrEqual => " <= ",
        Relation::Equal => " = ",
        Relation::NotEqual => " != ",
        Relation::GreaterOrEqual => " >= ",
        Relation::Greater => " > ",
    }
}
