//! Sums, products and powers, with no more brackets than their value needs.

use super::{Format, Level, Writer};
use crate::number::Integer;
use crate::syntax::{Expr, Node};
use crate::{Result, grow_stack};

/// A decimal that needs more zeros than this is written with a power of ten.
const ZEROS: u64 = 50;

/// A term as its sign, its first factor and its other factors.
fn split_term(term: &Expr) -> (bool, &Expr, &[Expr]) {
    match &term.node {
        Node::Negation(operand) => (true, operand, &[]),
        Node::Product(factors) if !factors.is_empty() => match &factors[0].node {
            Node::Negation(first) => (true, first, &factors[1..]),
            _ => (false, &factors[0], &factors[1..]),
        },
        _ => (false, term, &[]),
    }
}

pub(super) fn divisor(factor: &Expr) -> Option<&Expr> {
    if let Node::Reciprocal(divisor) = &factor.node { Some(divisor) } else { None }
}

pub(super) fn is_positional(digits: &Integer, exponent: i64) -> bool {
    // Never fewer than the digits less one, so a mantissa such as 1.25 is always positional.
    let room = if exponent < 0 { digits.bits() * 30_103 / 100_000 } else { 0 };
    exponent.unsigned_abs() <= room + ZEROS
}

impl Writer<'_> {
    pub(super) fn sum(&mut self, terms: &[Expr], context: Level) -> Result<()> {
        self.bracketed(context > Level::Sum, |writer| writer.terms(terms, true))
    }

    fn terms(&mut self, terms: &[Expr], mut leading: bool) -> Result<()> {
        if terms.is_empty() && leading {
            self.put("0");
        }
        for term in terms {
            if let Node::Sum(inner) = &term.node {
                grow_stack(|| self.terms(inner, leading))?;
            } else {
                let (negative, first, rest) = split_term(term);
                self.put(match (leading, negative) {
                    (true, true) => "-",
                    (true, false) => "",
                    (false, true) => " - ",
                    (false, false) => " + ",
                });
                self.factors(first, rest)?;
            }
            leading = false;
        }
        Ok(())
    }

    /// A negation, a product or a reciprocal.
    pub(super) fn term(&mut self, term: &Expr, context: Level) -> Result<()> {
        if matches!(&term.node, Node::Product(factors) if factors.is_empty()) {
            return self.integer(&Integer::ONE);
        }
        let (negative, first, rest) = split_term(term);
        let level = if negative { Level::Signed } else { Level::Product };
        self.bracketed(context > level, |writer| {
            writer.put(if negative { "-" } else { "" });
            writer.factors(first, rest)
        })
    }

    /// Divisors that follow each other share a stroke: `x/(2*y)`.
    fn factors(&mut self, first: &Expr, rest: &[Expr]) -> Result<()> {
        if self.format == Format::Latex {
            return self.latex_factors(first, rest);
        }
        let mut factors = std::iter::once(first).chain(rest).peekable();
        let mut leading = true;
        while let Some(factor) = factors.next() {
            if let Some(below) = divisor(factor) {
                self.put(if leading { "1/" } else { "/" });
                let several = factors.peek().is_some_and(|next| divisor(next).is_some());
                self.bracketed(several, |writer| {
                    writer.expr(below, if several { Level::Product } else { Level::Power })?;
                    while let Some(next) = factors.peek().and_then(|next| divisor(next)) {
                        factors.next();
                        writer.put("*");
                        writer.expr(next, Level::Product)?;
                    }
                    Ok(())
                })?;
            } else {
                self.put(if leading { "" } else { "*" });
                self.expr(factor, Level::Product)?;
            }
            leading = false;
        }
        Ok(())
    }

    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr, context: Level) -> Result<()> {
        self.bracketed(context > Level::Power, |writer| {
            writer.expr(base, Level::Atom)?;
            writer.put(if writer.format == Format::Sympy { "**" } else { "^" });
            writer.expr(exponent, Level::Atom)
        })
    }

    /// The `e` notation is avoided, since it is ambiguous where `e` is a constant.
    pub(super) fn decimal(
        &mut self,
        digits: &Integer,
        exponent: i64,
        context: Level,
    ) -> Result<()> {
        if is_positional(digits, exponent) {
            return self.positional(digits, exponent);
        }
        let places = digits.to_string().len() as i64 - 1;
        let scale = Expr::integer(10).power(i128::from(exponent) + i128::from(places));
        let mantissa = Node::Decimal(digits.clone(), -places).into();
        self.expr(&Expr::product(vec![mantissa, scale]), context)
    }
}
