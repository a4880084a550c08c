//! LaTeX. Letters that stand side by side multiply, so a longer name is set in `\mathit`.

use super::infix::divisor;
use super::{Level, Writer, branches};
use crate::Result;
use crate::syntax::words::{TRIGONOMETRIC, derivative_orders, greek_letter, split_primes};
use crate::syntax::{Expr, Node};

/// The most columns that amsmath sets in a matrix.
const COLUMNS: usize = 10;

fn is_letter(name: &str) -> bool {
    name.chars().count() == 1 || name == "pi"
}

/// Whether a bracket after `factor` could be taken for the arguments of a function.
fn could_be_function(factor: &Expr) -> bool {
    let base = if let Node::Power(base, _) = &factor.node { base } else { factor };
    matches!(&base.node, Node::Name(name) if !is_letter(name.split('_').next().unwrap_or_default()))
}

fn is_matrix(rows: &[Expr]) -> bool {
    let is_entry = |entry: &Expr| !matches!(entry.node, Node::List(_));
    let width = |row: &Expr| match &row.node {
        Node::List(entries) if entries.iter().all(is_entry) => entries.len(),
        _ => 0,
    };
    rows.first().map(width).is_some_and(|first| {
        (1..=COLUMNS).contains(&first) && rows.iter().all(|row| width(row) == first)
    })
}

impl Writer<'_> {
    pub(super) fn latex(&mut self, expr: &Expr, context: Level) -> Result<()> {
        match &expr.node {
            Node::Power(base, exponent) => {
                self.bracketed(context > Level::Power, |writer| writer.latex_power(base, exponent))
            }
            Node::Call(name, arguments) => self.latex_call(name, arguments, context),
            Node::Unknown(name, arguments) => self.latex_unknown(name, arguments),
            Node::List(rows) if is_matrix(rows) => {
                for (k, row) in rows.iter().enumerate() {
                    self.put(if k == 0 { "\\begin{pmatrix} " } else { " \\\\ " });
                    let Node::List(entries) = &row.node else { continue };
                    self.separated(entries, " & ", Level::Or)?;
                }
                self.put(" \\end{pmatrix}");
                Ok(())
            }
            // Square brackets around one item would only group it.
            Node::List(items) if items.len() == 1 => {
                self.between("\\left\\{", &items[0], "\\right\\}")
            }
            _ => self.plain(expr, context),
        }
    }

    fn latex_power(&mut self, base: &Expr, exponent: &Expr) -> Result<()> {
        if let (Node::Call(name, arguments), Node::Integer(_)) = (&base.node, &exponent.node)
            && TRIGONOMETRIC.contains(&&**name)
        {
            self.operator_name(name);
            self.between("^{", exponent, "}")?;
            return self.call("", arguments);
        }
        let is_primed = matches!(&base.node, Node::Name(name) if name.ends_with('\''));
        self.bracketed(is_primed, |writer| writer.expr(base, Level::Atom))?;
        self.between("^{", exponent, "}")
    }

    fn operator_name(&mut self, name: &str) {
        match name {
            "sign" => self.put("\\operatorname{sgn}"),
            "sech" | "csch" => self.latex_name(name, "\\operatorname"),
            _ if TRIGONOMETRIC.contains(&name) || ["min", "max"].contains(&name) => {
                self.show(format_args!("\\{name}"));
            }
            _ => self.latex_name(name, "\\operatorname"),
        }
    }

    fn latex_call(&mut self, name: &str, arguments: &[Expr], context: Level) -> Result<()> {
        match (name, arguments) {
            ("sqrt", [radicand]) => self.between("\\sqrt{", radicand, "}"),
            ("abs", [operand]) => self.between("\\left|", operand, "\\right|"),
            ("exp", [exponent]) => self
                .bracketed(context > Level::Power, |writer| writer.between("e^{", exponent, "}")),
            ("I", [integrand]) => self.bracketed(context > Level::Product, |writer| {
                writer.put("\\int_{-\\infty}^{x} ");
                writer.guarding_d(|writer| writer.expr(integrand, Level::Product))?;
                writer.put(" \\, dx");
                Ok(())
            }),
            ("piecewise", _) => self.bracketed(context > Level::Sum, |writer| {
                let (pairs, otherwise) = branches(arguments);
                writer.put("\\begin{cases} ");
                for [condition, value] in pairs {
                    writer.between("", value, " & \\text{if } ")?;
                    writer.between("", condition, " \\\\ ")?;
                }
                writer.between("", &otherwise, " & \\text{otherwise} \\end{cases}")
            }),
            _ => {
                self.operator_name(name);
                self.call("", arguments)
            }
        }
    }

    fn latex_unknown(&mut self, name: &str, arguments: &[Expr]) -> Result<()> {
        let (base, orders) = derivative_orders(name, arguments.len());
        self.latex_name(base, "\\mathit");
        match orders[..] {
            [order @ ..=3] => self.put(&"'''"[..order]),
            _ if orders.iter().all(|&order| order == 0) => {}
            _ => {
                let orders: Vec<String> = orders.iter().map(usize::to_string).collect();
                self.show(format_args!("^{{({})}}", orders.join(",")));
            }
        }
        self.call("", arguments)
    }

    /// Runs `write` where a variable `d` would look like a differential.
    fn guarding_d(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let outside = std::mem::replace(&mut self.guards_d, true);
        write(self)?;
        self.guards_d = outside;
        Ok(())
    }

    /// A product, as one fraction if it has divisors.
    pub(super) fn latex_factors(&mut self, first: &Expr, rest: &[Expr]) -> Result<()> {
        let factors = || std::iter::once(first).chain(rest);
        let above = || factors().filter(|factor| divisor(factor).is_none());
        if above().count() > rest.len() {
            return self.juxtapose(above(), Level::Product);
        }
        let alone = |count| if count == 1 { Level::Or } else { Level::Product };
        let below = || factors().filter_map(divisor);
        self.put("\\frac{");
        self.juxtapose(above(), alone(above().count()))?;
        self.put(if above().count() == 0 { "1}{" } else { "}{" });
        let write = |writer: &mut Self| writer.juxtapose(below(), alone(below().count()));
        let mut lead = above().next();
        while let Some(expr) =
            lead.filter(|expr| matches!(expr.node, Node::Product(_) | Node::Power(..)))
        {
            lead = expr.children().next();
        }
        if lead.is_some_and(
            |lead| matches!(&lead.node, Node::Name(d) | Node::Unknown(d, _) if &**d == "d"),
        ) {
            self.guarding_d(write)?;
        } else {
            write(self)?;
        }
        self.put("}");
        Ok(())
    }

    /// Factors side by side, with a dot only where a space would be misread.
    fn juxtapose<'e>(
        &mut self,
        factors: impl Iterator<Item = &'e Expr>,
        context: Level,
    ) -> Result<()> {
        let mut previous: Option<&Expr> = None;
        for factor in factors {
            self.put(if previous.is_some() { " " } else { "" });
            let start = self.position();
            self.expr(factor, context)?;
            let Some(mut previous) = previous.replace(factor) else { continue };
            while let Node::Product(inner) = &previous.node
                && let Some(last) = inner.last()
            {
                previous = last;
            }
            let text = self.since(start);
            if text.starts_with(|c: char| c.is_ascii_digit())
                || text.starts_with("\\frac")
                || text.starts_with("\\left(") && (self.has_unknowns || could_be_function(previous))
            {
                self.insert(start, "\\cdot ")?;
            }
        }
        Ok(())
    }

    /// A name, with what follows a `_` as its subscript.
    pub(super) fn latex_name(&mut self, name: &str, font: &str) {
        let (name, primes) = split_primes(name);
        let has_subscript = name.split('_').all(|part| !part.is_empty());
        let (base, subscript) =
            name.split_once('_').filter(|_| has_subscript).unwrap_or((name, ""));
        if base == "pi" {
            self.put("\\pi");
        } else if is_letter(base) && !(self.guards_d && name == "d") {
            self.letters(base, "\\_");
        } else {
            self.show(format_args!("{font}{{"));
            self.letters(base, "\\_");
            self.put("}");
        }
        if !subscript.is_empty() {
            self.put("_{");
            self.letters(subscript, ",");
            self.put("}");
        }
        self.put(&"'".repeat(primes));
    }

    fn letters(&mut self, text: &str, underscore: &str) {
        let mut after_command = false;
        for c in text.chars() {
            match greek_letter(c) {
                Some(greek) => self.show(format_args!("\\{}", greek.latex)),
                None if c == '_' => self.put(underscore),
                None => self.show(format_args!("{}{c}", if after_command { " " } else { "" })),
            }
            after_command = greek_letter(c).is_some();
        }
    }
}
