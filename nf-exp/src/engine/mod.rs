//! The exp engine: the language's view of [`Quotient`]s.

mod functions;
mod model;
mod points;
mod witness;

use nf_core::lang::{Claim, Domain, Engine, Evaluator, Item, Size, Verdict};
use nf_core::number::{Integer, Rational};
use nf_core::syntax::{Constant, Dialect, Expr, Node};
use nf_core::{Budget, Name, Result};

use crate::cyclotomic::Cyclotomic;
use crate::print::{Style, express};
use crate::quotient::Quotient;
use crate::sum::{Sum, Symbol};

/// The engine for `.exp` files, to be run by a [`Runner`](nf_core::lang::Runner).
///
/// ```
/// use nf_core::Budget;
/// use nf_core::lang::{Answer, Runner};
/// use nf_exp::ExpEngine;
///
/// let (mut runner, budget) = (Runner::<ExpEngine>::new(), Budget::default());
/// let record = runner.run("sin(2*x) == 2*sin(x)", &budget).next().unwrap();
/// let Answer::Verdict(verdict) = record.answer? else { panic!("an identity has a verdict") };
/// assert!(!verdict.equal);
/// assert_eq!(verdict.witness.unwrap()[0].to_string(), "x := 1");
/// # Ok::<(), nf_core::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct ExpEngine {
    /// Kept only while a witness is sought.
    trace: Option<witness::Trace>,
}

impl ExpEngine {
    /// Takes note that the statement, as it is written, divides by this.
    fn divides_by(&mut self, divisor: &Sum) {
        if let Some(trace) = &mut self.trace {
            trace.add_divisor(divisor);
        }
    }
}

/// The constant that a name stands for.
pub(crate) fn constant_named(name: &str) -> Option<Constant> {
    match name {
        "pi" | "Pi" | "π" => Some(Constant::Pi),
        "e" | "E" => Some(Constant::E),
        "i" | "I" => Some(Constant::I),
        _ => None,
    }
}

impl Domain for ExpEngine {
    type Value = Quotient;

    const NAME: &'static str = "exp";

    fn number(&mut self, q: Rational) -> Quotient {
        Quotient::number(q)
    }

    fn as_number(&self, value: &Quotient) -> Option<Rational> {
        value.as_rational()
    }

    fn sum(&mut self, terms: Vec<Quotient>, budget: &Budget) -> Result<Quotient> {
        Quotient::sum(terms, budget)
    }

    fn product(&mut self, factors: Vec<Quotient>, budget: &Budget) -> Result<Quotient> {
        Quotient::product(factors, budget)
    }

    fn negate(&mut self, value: Quotient, budget: &Budget) -> Result<Quotient> {
        budget.charge(value.words()).map(|()| value.negated())
    }

    fn invert(&mut self, value: Quotient, budget: &Budget) -> Result<Quotient> {
        self.divides_by(value.numerator());
        value.inverse(budget)
    }

    fn power(&mut self, base: Quotient, exponent: &Integer, budget: &Budget) -> Result<Quotient> {
        base.pow(exponent, budget)
    }

    fn general_power(
        &mut self,
        base: Quotient,
        exponent: Quotient,
        budget: &Budget,
    ) -> Result<Quotient> {
        base.general_power(&exponent, budget)
    }

    fn free_name(cx: &mut Evaluator<'_, Self>, name: &Name) -> Result<Item<Quotient>> {
        if let Some(constant) = constant_named(name) {
            return Self::construct(cx, &Node::Constant(constant).into());
        }
        if let Some(trace) = &mut cx.domain.trace {
            trace.names.insert(name.clone());
        }
        Ok(Item::Value(Quotient::symbol(Symbol::Variable(name.clone()))))
    }

    fn call(
        cx: &mut Evaluator<'_, Self>,
        name: &Name,
        arguments: &[Expr],
    ) -> Result<Item<Quotient>> {
        functions::call(cx, name, arguments)
    }

    fn construct(cx: &mut Evaluator<'_, Self>, expr: &Expr) -> Result<Item<Quotient>> {
        Ok(Item::Value(match expr.node {
            Node::Constant(Constant::Pi) => Quotient::symbol(Symbol::Pi),
            Node::Constant(Constant::E) => Quotient::number(Rational::ONE).exp(cx.budget)?,
            Node::Constant(Constant::I) => Quotient::number(Cyclotomic::i()),
            _ => return Err(Self::unsupported(expr)),
        }))
    }

    fn terms(&mut self, value: &Quotient, budget: &Budget) -> Result<usize> {
        Ok(value.to_canonical(budget)?.numerator().len())
    }

    fn size(&self, value: &Quotient) -> Size {
        value.size()
    }
}

impl Engine for ExpEngine {
    const DIALECT: Dialect = Dialect::EXPONENTIAL;

    // Some tens of milliseconds: balls cost about as much as a small expansion does.
    const PATIENCE: u64 = 1 << 25;

    fn express(&mut self, value: &Quotient, budget: &Budget) -> Result<Expr> {
        express(&*value.to_printable(budget)?, Style::Natural, budget)
    }

    fn equal(&mut self, left: &Quotient, right: &Quotient, budget: &Budget) -> Result<bool> {
        left.equals(right, budget)
    }

    fn witness(
        cx: &mut Evaluator<'_, Self>,
        claim: &Claim<'_>,
        left: &Quotient,
        right: &Quotient,
    ) -> Result<Verdict> {
        witness::verdict(cx, claim, [left, right])
    }

    fn refute(cx: &mut Evaluator<'_, Self>, claim: &Claim<'_>) -> Result<Option<Verdict>> {
        Ok(model::refute(cx, claim)?.map(Verdict::refuted))
    }

    fn is_variable(&self, name: &str, stands_bare: bool) -> bool {
        stands_bare || matches!(name, "pi" | "Pi" | "π" | "i" | "e")
    }
}
