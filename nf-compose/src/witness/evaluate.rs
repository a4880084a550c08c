//! The values of a problem's sides, once the symbols have a meaning.

use nf_core::number::Integer;
use nf_core::sparse::Sparse;
use nf_core::{Budget, Fraction, Result};
use smallvec::SmallVec;

use super::{Arithmetic, Model, Problem};
use crate::graph::{Rank, Step};

impl Problem {
    /// Whether two sides differ if `apply` gives the value of a symbol at a point. A pole anywhere
    /// in the graph is an error.
    pub(super) fn separates<A: Arithmetic>(
        &self,
        numbers: &A,
        mut apply: impl FnMut(usize, &[A::Number]) -> Result<A::Number>,
        budget: &Budget,
    ) -> Result<bool> {
        let mut values: Vec<A::Number> = Vec::with_capacity(self.graph.steps.len());
        for step in &self.graph.steps {
            budget.charge(32)?;
            values.push(match step {
                Step::Fraction(fraction) => fraction_value(fraction, &values, numbers, budget)?,
                Step::Atom { symbol, arguments } if self.meanings[*symbol].is_none() => {
                    values[arguments[0]].clone()
                }
                Step::Atom { symbol, arguments } => {
                    let point = arguments.iter().map(|&argument| values[argument].clone());
                    apply(*symbol, &point.collect::<SmallVec<[_; 2]>>())?
                }
            });
        }
        Ok(self.graph.roots.chunks_exact(2).any(|pair| values[pair[0]] != values[pair[1]]))
    }

    /// The index of the name of a symbol that is no projection.
    pub(super) fn name_of(&self, symbol: usize) -> usize {
        self.meanings[symbol].expect("projections are not applied")
    }

    /// The value of a symbol at a point, in a model.
    pub(super) fn value<A: Arithmetic>(
        &self,
        model: &Model,
        symbol: usize,
        point: &[A::Number],
        numbers: &A,
        budget: &Budget,
    ) -> Result<A::Number> {
        let orders = &self.graph.symbols[symbol].orders;
        model[self.name_of(symbol)].derivative_at(orders, point, numbers, budget)
    }
}

fn fraction_value<A: Arithmetic>(
    fraction: &Fraction<Rank>,
    values: &[A::Number],
    numbers: &A,
    budget: &Budget,
) -> Result<A::Number> {
    let ranks = fraction.variables();
    let value = |part: &Sparse<Integer>| {
        let mut sum = numbers.integer(&Integer::ZERO);
        for (monomial, coefficient) in part.terms() {
            budget.charge(16 + coefficient.words() + ranks.len() / 8)?;
            let mut term = numbers.integer(coefficient);
            for (index, exponent) in monomial.powers() {
                let power = numbers.pow(&values[ranks[index].step], exponent, budget)?;
                term = numbers.mul(&term, &power, budget)?;
            }
            sum = numbers.add(&sum, &term, budget)?;
        }
        Ok(sum)
    };
    if fraction.denominator().is_one() {
        return value(fraction.numerator());
    }
    numbers.div(&value(fraction.numerator())?, &value(fraction.denominator())?, budget)
}
