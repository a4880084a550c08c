//! The output buffer, which is held to the budget and to the limit on output.

use std::fmt::Write;

use super::Format;
use crate::number::Integer;
use crate::syntax::{Expr, Node};
use crate::{Budget, Result, grow_stack, limits};

/// The bytes that are written between two visits to the budget.
const STRIDE: usize = 1 << 12;

/// How tightly a printed form holds together, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    /// A product with a sign in front.
    Signed,
    Product,
    Composition,
    Power,
    Atom,
}

pub(super) struct Writer<'a> {
    pub format: Format,
    /// Whether the result has unknown functions, so that any name before a bracket could be one.
    pub has_unknowns: bool,
    /// Whether a variable `d` would look like a differential here.
    pub guards_d: bool,
    /// Whether this is inside Mathematica's `Root`, whose variable is `#1`.
    pub in_root: bool,
    out: String,
    budget: &'a Budget,
    /// The length of the output when it was last charged for.
    charged: usize,
    /// The whole result, until its digits have been counted.
    uncounted: Option<&'a Expr>,
}

/// At least how many digits the integers in `result` have.
fn digits_in(result: &Expr) -> usize {
    let bits = |expr: &Expr| if let Node::Integer(n) = &expr.node { n.bits() } else { 0 };
    (result.descendants().map(bits).sum::<u64>() as f64 * std::f64::consts::LOG10_2) as usize
}

impl<'a> Writer<'a> {
    pub fn new(format: Format, result: &'a Expr, budget: &'a Budget) -> Writer<'a> {
        let has_unknowns = format == Format::Latex
            && result.descendants().any(|expr| matches!(expr.node, Node::Unknown(..)));
        Writer {
            format,
            has_unknowns,
            guards_d: false,
            in_root: false,
            out: String::new(),
            budget,
            charged: 0,
            uncounted: Some(result),
        }
    }

    pub fn finish(mut self) -> Result<String> {
        self.charge()?;
        Ok(self.out)
    }

    fn charge(&mut self) -> Result<()> {
        limits::check_output(self.out.len())?;
        if self.out.capacity() - self.out.len() < 2 * STRIDE {
            self.budget.reserve(self.out.len(), 2)?;
        }
        self.budget.charge(self.out.len() - std::mem::replace(&mut self.charged, self.out.len()))
    }

    pub fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    pub fn show(&mut self, value: impl std::fmt::Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.out, "{value}");
    }

    pub fn position(&self) -> usize {
        self.out.len()
    }

    /// What was written after `position`.
    pub fn since(&self, position: usize) -> &str {
        &self.out[position..]
    }

    pub fn insert(&mut self, position: usize, text: &str) -> Result<()> {
        self.out.insert_str(position, text);
        self.budget.charge((self.out.len() - position) / 8)
    }

    pub fn integer(&mut self, n: &Integer) -> Result<()> {
        if n.words() > 16 {
            // Long numbers are slow to write, so too many are refused at the first.
            if let Some(result) = self.uncounted.take() {
                let digits = digits_in(result);
                limits::check_output(digits).and_then(|()| self.budget.reserve(digits, 1))?;
            }
            self.budget.charge(n.words().saturating_mul(n.words().isqrt()))?;
        }
        self.show(n);
        Ok(())
    }

    /// `digits * 10^exponent`, with a decimal point.
    pub fn positional(&mut self, digits: &Integer, exponent: i64) -> Result<()> {
        let start = self.out.len();
        self.integer(digits)?;
        let places = exponent.unsigned_abs() as usize;
        if exponent < 0 {
            let zeros = (places + 1).saturating_sub(self.out.len() - start);
            self.out.insert_str(start, &"0".repeat(zeros));
            self.out.insert(self.out.len() - places, '.');
        } else if !digits.is_zero() {
            self.put(&"0".repeat(places));
        }
        Ok(())
    }

    /// Writes `expr`, in brackets if it is looser than `context`.
    pub fn expr(&mut self, expr: &Expr, context: Level) -> Result<()> {
        if self.out.len() - self.charged > STRIDE {
            self.charge()?;
        }
        if matches!(expr.node, Node::Integer(_) | Node::Name(_)) {
            return self.plain(expr, context);
        }
        grow_stack(|| match self.format {
            Format::Text => self.plain(expr, context),
            Format::Latex => self.latex(expr, context),
            Format::Sympy => self.sympy(expr, context),
            Format::Mathematica => self.mathematica(expr, context),
        })
    }

    /// Writes `expr` between two texts that set it off.
    pub fn between(&mut self, before: &str, expr: &Expr, after: &str) -> Result<()> {
        self.put(before);
        self.expr(expr, Level::Or)?;
        self.put(after);
        Ok(())
    }

    /// Runs `write` on each item, with commas between.
    pub fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        items.into_iter().enumerate().try_for_each(|(k, item)| {
            self.put(if k > 0 { ", " } else { "" });
            write(self, item)
        })
    }

    /// Runs `write`, between round brackets if they are `needed`.
    pub fn bracketed(
        &mut self,
        needed: bool,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if !needed {
            return write(self);
        }
        let is_latex = self.format == Format::Latex;
        self.put(if is_latex { "\\left(" } else { "(" });
        write(self)?;
        self.put(if is_latex { "\\right)" } else { ")" });
        Ok(())
    }

    pub fn separated(&mut self, items: &[Expr], separator: &str, context: Level) -> Result<()> {
        for (k, item) in items.iter().enumerate() {
            self.put(if k > 0 { separator } else { "" });
            self.expr(item, context)?;
        }
        Ok(())
    }
}
