//! The printed form. Terms with fewer antiderivatives come first; then they are ordered by the
//! outer monomial and by the letters, each lexicographically with the highest first.

use std::cmp::{Ordering, Reverse};

use nf_core::number::Rational;
use nf_core::sort::sort_by;
use nf_core::syntax::{Expr, Node};
use nf_core::{Budget, Name, Result};

use super::Integral;
use crate::form::{Form, common_denominator};
use crate::monomial::{Kind, Power};
use crate::store::Rows;

/// A power, such that the earlier variable and then the higher exponent is the lesser.
type Factor = (Kind, Reverse<u64>);

impl Integral {
    /// The syntax tree that this prints as, for nf-core's printers.
    pub fn to_expr(&self, budget: &Budget) -> Result<Expr> {
        let printer = Printer { value: self, x: "x".into(), integral: "I".into(), budget };
        let Some(denominator) = &self.denominator else {
            return printer.sum(&self.numerator, &Rational::ONE);
        };
        let scale = common_denominator(self.numerator.terms.iter(), budget)?.into();
        Ok(printer.sum(&self.numerator, &scale)?.over(printer.sum(denominator, &scale)?))
    }
}

struct Printer<'a> {
    value: &'a Integral,
    x: Name,
    integral: Name,
    budget: &'a Budget,
}

impl Printer<'_> {
    fn sum(&self, form: &Form, scale: &Rational) -> Result<Expr> {
        let Form { lexicon, terms } = form;
        let mut nodes = 0usize;
        for term in terms.iter() {
            let word = &lexicon.words[term.word];
            nodes += 2 + term.monomial.len();
            nodes += word.iter().map(|&letter| 2 + lexicon.letters[letter].len()).sum::<usize>();
            self.budget.charge(1 + word.len())?;
        }
        self.budget.reserve(nodes, size_of::<Expr>() + 16)?;
        // A form that an allowance of work cannot cover is given up before it is sorted.
        self.budget.charge(16 * nodes)?;

        let (mut letters, mut monomials) = (Rows::default(), Rows::default());
        for letter in lexicon.letters.iter() {
            self.push_factors(letter, &mut letters)?;
        }
        let rows = terms.iter().zip(0..).map(|(term, index)| {
            Ok((
                &lexicon.words[term.word],
                self.push_factors(term.monomial, &mut monomials)?,
                index,
            ))
        });
        let mut rows: Vec<(&[u32], u32, u32)> = rows.collect::<Result<_>>()?;
        let compare = |&(v, m, _): &(&[u32], u32, u32), &(w, n, _): &(&[u32], u32, u32)| {
            let by_letters = || {
                let differing = v.iter().zip(w).find(|(a, b)| a != b);
                differing.map_or(Ordering::Equal, |(&a, &b)| compare(&letters[a], &letters[b]))
            };
            let by_depth = v.len().cmp(&w.len());
            by_depth.then_with(|| compare(&monomials[m], &monomials[n])).then_with(by_letters)
        };
        sort_by(&mut rows, 4 + nodes / terms.len().max(1), &compare, self.budget)?;

        let term = |(word, monomial, index): (&[u32], u32, u32)| {
            let mut inner = None;
            for &letter in word.iter().rev() {
                let integrand = Expr::product(self.factors(&letters[letter], inner)?);
                inner = Some(Expr::call(self.integral.clone(), vec![integrand]));
            }
            let coefficient = terms.get(index as usize).coefficient.try_mul(scale, self.budget)?;
            Ok(Expr::term(&coefficient, self.factors(&monomials[monomial], inner)?))
        };
        rows.into_iter().map(term).collect::<Result<_>>().map(Expr::sum)
    }

    fn push_factors(&self, monomial: &[Power], rows: &mut Rows<Factor>) -> Result<u32> {
        let factor = |power: &Power| (power.variable.kind(), Reverse(power.exponent));
        let mut factors: Vec<Factor> = monomial.iter().map(factor).collect();
        sort_by(&mut factors, 2, &Factor::cmp, self.budget)?;
        Ok(rows.push(factors))
    }

    fn factors(&self, factors: &[Factor], inner: Option<Expr>) -> Result<Vec<Expr>> {
        self.budget.charge(64 * (1 + factors.len()))?;
        let name = |symbol: u32| self.value.symbols[symbol as usize].name.clone();
        let factor = |&(kind, Reverse(exponent)): &Factor| match kind {
            Kind::Constant { symbol } => Expr::name(name(symbol)).power(exponent),
            Kind::X => Expr::name(self.x.clone()).power(exponent),
            Kind::Exp => exponential(exponent),
            Kind::Jet { symbol, order } => {
                Expr::from(Node::Jet(name(symbol), order)).power(exponent)
            }
        };
        Ok(factors.iter().map(factor).chain(inner).collect())
    }
}

/// `exp(rate*x)`.
pub(crate) fn exponential(rate: u64) -> Expr {
    Expr::call("exp", vec![Expr::term(&rate.into(), [Expr::name("x")])])
}

/// The order in which monomials print: a multiple comes before its divisor.
fn compare(a: &[Factor], b: &[Factor]) -> Ordering {
    let differing = a.iter().zip(b).map(|(p, q)| p.cmp(q)).find(|order| order.is_ne());
    differing.unwrap_or_else(|| b.len().cmp(&a.len()))
}
