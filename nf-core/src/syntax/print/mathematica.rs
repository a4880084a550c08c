//! The Wolfram Language.

use super::{Level, Writer, branches, no_composition, root_index};
use crate::Result;
use crate::syntax::words::{TRIGONOMETRIC, derivative_orders, greek_letter};
use crate::syntax::{Expr, Node, Relation};

/// Whether `name` is sure not to be built in: those names start with a capital.
fn is_free(name: &str) -> bool {
    let stem = name.split(|c: char| c == '_' || c.is_ascii_digit()).next().unwrap_or_default();
    !name.starts_with(|c: char| c.is_ascii_uppercase())
        || stem.len() == 1 && !["C", "D", "E", "I", "K", "N", "O"].contains(&name)
}

impl Writer<'_> {
    pub(super) fn mathematica(&mut self, expr: &Expr, context: Level) -> Result<()> {
        match &expr.node {
            Node::Jet(name, order) => {
                self.mathematica_unknown(name, &[Expr::name("x")], &[*order as usize])
            }
            Node::Unknown(name, arguments) => {
                let (base, orders) = derivative_orders(name, arguments.len());
                self.mathematica_unknown(base, arguments, &orders)
            }
            Node::Call(name, arguments) => self.mathematica_call(name, arguments),
            // `a != b != c` would say that all three differ.
            Node::Comparison(operands, relations)
                if relations.len() > 1 && relations.contains(&Relation::NotEqual) =>
            {
                self.bracketed(context > Level::And, |writer| {
                    operands.windows(2).zip(relations).enumerate().try_for_each(
                        |(k, (pair, relation))| {
                            writer.put(if k == 0 { "" } else { " && " });
                            writer.chain(pair, &[*relation])
                        },
                    )
                })
            }
            Node::Composition(..) => Err(no_composition("Mathematica")),
            _ => self.plain(expr, context),
        }
    }

    /// `_` would make a pattern and `'` a derivative, so letters that look like them stand in.
    pub(super) fn mathematica_name(&mut self, name: &str) {
        if self.in_root {
            return self.put("#1");
        }
        self.put(if is_free(name) { "" } else { "Global`" });
        for c in name.chars() {
            match (c, greek_letter(c)) {
                ('_', _) => self.put("\\[UnderBracket]"),
                ('\'', _) => self.put("\\[Prime]"),
                (_, Some(greek)) => self.show(format_args!("\\[{}]", greek.mathematica)),
                _ => self.put(c.encode_utf8(&mut [0; 4])),
            }
        }
    }

    fn mathematica_call(&mut self, name: &str, arguments: &[Expr]) -> Result<()> {
        match (name, arguments) {
            ("step", [operand]) => self.between("Boole[", operand, " > 0]"),
            ("I", [integrand]) => self.between("Integrate[", integrand, ", {x, -Infinity, x}]"),
            ("root", [polynomial, index]) if let Some(k) = root_index(index) => {
                let outside = std::mem::replace(&mut self.in_root, true);
                self.between("Root[", polynomial, &format!(" &, {k}]"))?;
                self.in_root = outside;
                Ok(())
            }
            ("piecewise", _) => {
                let (pairs, otherwise) = branches(arguments);
                self.put("Piecewise[{");
                self.each(pairs, |writer, [condition, value]| {
                    writer.between("{", value, ", ")?;
                    writer.between("", condition, "}")
                })?;
                self.between("}, ", &otherwise, "]")
            }
            _ if TRIGONOMETRIC.contains(&name)
                || ["exp", "sqrt", "abs", "sign", "min", "max"].contains(&name) =>
            {
                self.call(&(name[..1].to_uppercase() + &name[1..]), arguments)
            }
            _ => self.mathematica_unknown(name, arguments, &[]),
        }
    }

    fn mathematica_unknown(
        &mut self,
        name: &str,
        arguments: &[Expr],
        orders: &[usize],
    ) -> Result<()> {
        if let [order @ ..=2] = *orders {
            self.mathematica_name(name);
            self.put(&"''"[..order]);
        } else if orders.iter().all(|&order| order == 0) {
            self.mathematica_name(name);
        } else {
            let orders: Vec<String> = orders.iter().map(usize::to_string).collect();
            self.show(format_args!("Derivative[{}][", orders.join(", ")));
            self.mathematica_name(name);
            self.put("]");
        }
        self.call("", arguments)
    }
}
