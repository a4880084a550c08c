//! What SymPy's `sympify` reads as the same value.

use super::{Level, Writer, branches, no_composition, root_index};
use crate::Result;
use crate::syntax::words::{TRIGONOMETRIC, derivative_orders, greek_named};
use crate::syntax::{Definition, Expr, Node, Relation};

/// The most terms in one run. Python compiles a sum by recursion, so longer ones are bracketed.
const RUN: usize = 200;

/// Whether `name` is sure to mean nothing to SymPy or to Python.
fn is_free(name: &str) -> bool {
    let stem = name.split(|c: char| c == '_' || c.is_ascii_digit()).next().unwrap_or_default();
    let is_greek = greek_named(name).is_some() && name.starts_with(char::is_lowercase);
    name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
        && (stem.len() == 1 || is_greek || name == "eps")
        && !["E", "E1", "I", "N", "O", "Q", "S", "beta", "gamma", "zeta", "lambda"].contains(&name)
}

impl Writer<'_> {
    pub(super) fn sympy(&mut self, expr: &Expr, context: Level) -> Result<()> {
        match &expr.node {
            // Python's own decimals are rounded.
            Node::Decimal(digits, exponent) if super::infix::is_positional(digits, *exponent) => {
                self.put("Rational('");
                self.positional(digits, *exponent)?;
                self.put("')");
                Ok(())
            }
            Node::Sum(terms) if terms.len() > RUN => {
                self.bracketed(context > Level::Sum, |writer| writer.long_sum(terms))
            }
            Node::Jet(name, order) => {
                self.sympy_unknown(name, &[Expr::name("x")], &[*order as usize])
            }
            Node::Unknown(name, arguments) => {
                let (base, orders) = derivative_orders(name, arguments.len());
                self.sympy_unknown(base, arguments, &orders)
            }
            Node::Call(name, arguments) => self.sympy_call(name, arguments),
            Node::Comparison(operands, relations) => self.sympy_chain(operands, relations, context),
            Node::Not(operand) => self.between("Not(", operand, ")"),
            Node::Composition(..) => Err(no_composition("SymPy")),
            Node::Where(definitions, value) => {
                match &value.node {
                    Node::List(items) => self.call("Tuple", items)?,
                    _ => self.between("(", value, ")")?,
                }
                self.put(".subs([");
                for (k, definition) in definitions.iter().rev().enumerate() {
                    self.sympy_entry(definition, [if k == 0 { "(" } else { ", (" }, ", ", ")"])?;
                }
                self.put("])");
                Ok(())
            }
            _ => self.plain(expr, context),
        }
    }

    fn long_sum(&mut self, terms: &[Expr]) -> Result<()> {
        if terms.len() <= RUN {
            return self.sum(terms, Level::Sum);
        }
        for (k, part) in terms.chunks(RUN.max(terms.len().div_ceil(RUN))).enumerate() {
            self.put(if k == 0 { "" } else { " + " });
            self.bracketed(true, |writer| writer.long_sum(part))?;
        }
        Ok(())
    }

    /// A name, made by the constructor `class` if it could mean something else.
    pub(super) fn sympy_name(&mut self, name: &str, class: &str) {
        let quote = if name.contains('\'') { '"' } else { '\'' };
        if is_free(name) {
            self.put(name)
        } else {
            self.show(format_args!("{class}({quote}{name}{quote})"))
        }
    }

    fn sympy_call(&mut self, name: &str, arguments: &[Expr]) -> Result<()> {
        match (name, arguments) {
            ("step", [operand]) => self.between("Heaviside(", operand, ", 0)"),
            ("abs", _) => self.call("Abs", arguments),
            ("min", _) => self.call("Min", arguments),
            ("max", _) => self.call("Max", arguments),
            ("I", [integrand]) => self.between("Integral(", integrand, ", (x, -oo, x))"),
            ("root", [polynomial, index]) if let Some(k) = root_index(index) => {
                self.between("CRootOf(", polynomial, &format!(", {})", k - 1))
            }
            ("piecewise", _) => {
                let (pairs, otherwise) = branches(arguments);
                self.put("Piecewise(");
                for [condition, value] in pairs {
                    self.between("(", value, ", ")?;
                    self.between("", condition, "), ")?;
                }
                self.between("(", &otherwise, ", True))")
            }
            _ if TRIGONOMETRIC.contains(&name) || ["exp", "sqrt", "sign"].contains(&name) => {
                self.call(name, arguments)
            }
            _ => self.sympy_unknown(name, arguments, &[]),
        }
    }

    /// An unknown function, differentiated by each argument as often as `orders` says.
    fn sympy_unknown(&mut self, name: &str, arguments: &[Expr], orders: &[usize]) -> Result<()> {
        let places: Vec<usize> = (0..orders.len()).filter(|&k| orders[k] > 0).collect();
        if places.is_empty() {
            self.sympy_name(name, "Function");
            return self.call("", arguments);
        }
        // SymPy differentiates by a variable, so any other argument is put in afterwards.
        let is_direct = matches!(arguments, [Expr { node: Node::Name(_), .. }]);
        let argument = |writer: &mut Self, k: usize| {
            if is_direct || orders[k] == 0 {
                return writer.expr(&arguments[k], Level::Or);
            }
            writer.show(format_args!("_xi_{}", k + 1));
            Ok(())
        };
        self.put(if is_direct { "Derivative(" } else { "Subs(Derivative(" });
        self.sympy_name(name, "Function");
        self.bracketed(true, |writer| writer.each(0..arguments.len(), argument))?;
        self.put(", ");
        self.each(places.iter().copied(), |writer, k| {
            writer.bracketed(orders[k] > 1, |writer| {
                argument(writer, k)?;
                writer.put(&if orders[k] > 1 { format!(", {}", orders[k]) } else { String::new() });
                Ok(())
            })
        })?;
        if !is_direct {
            self.put("), ");
            self.bracketed(places.len() > 1, |writer| {
                writer.each(places.iter().copied(), argument)
            })?;
            self.put(", ");
            self.bracketed(places.len() > 1, |writer| {
                writer.each(&places, |writer, &k| writer.expr(&arguments[k], Level::Or))
            })?;
        }
        self.put(")");
        Ok(())
    }

    /// Python's chains and its `==` give truth values, not conditions.
    fn sympy_chain(
        &mut self,
        operands: &[Expr],
        relations: &[Relation],
        context: Level,
    ) -> Result<()> {
        let is_chain = relations.len() > 1;
        self.bracketed(is_chain && context > Level::And, |writer| {
            for (k, (pair, relation)) in operands.windows(2).zip(relations).enumerate() {
                writer.put(if k == 0 { "" } else { " & " });
                match relation {
                    Relation::Equal => writer.call("Eq", pair)?,
                    Relation::NotEqual => writer.call("Ne", pair)?,
                    _ => writer.bracketed(is_chain || context > Level::Comparison, |writer| {
                        writer.chain(pair, &[*relation])
                    })?,
                }
            }
            Ok(())
        })
    }

    /// A definition as `subs` takes it: what is replaced, and by what.
    pub(super) fn sympy_entry(
        &mut self,
        definition: &Definition,
        [open, middle, close]: [&str; 3],
    ) -> Result<()> {
        let parameters = &definition.parameters;
        self.put(open);
        self.sympy_name(
            &definition.name,
            if parameters.is_empty() { "Symbol" } else { "Function" },
        );
        self.put(middle);
        if parameters.is_empty() {
            return self.between("", &definition.body, close);
        }
        self.put("Lambda(");
        self.bracketed(parameters.len() > 1, |writer| {
            writer.each(parameters, |writer, parameter| {
                writer.name(parameter);
                Ok(())
            })
        })?;
        self.between(", ", &definition.body, &format!("){close}"))
    }
}
