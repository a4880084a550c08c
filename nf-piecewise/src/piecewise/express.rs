//! The form in pieces. A breakpoint joins its left piece if it can, else its right one, else it
//! stands alone.

use nf_core::syntax::{Expr, Format, Relation};
use nf_core::{Budget, Result};

use super::Piecewise;
use crate::RealAlgebraic;
use crate::algebraic::Notation;
use crate::partition::Joins;
use crate::set::comparison;

impl Piecewise {
    pub(crate) fn express(&self, notation: Notation<'_>) -> Result<Expr> {
        let budget = notation.budget;
        if let Some(polynomial) = self.as_polynomial() {
            return polynomial.express(notation);
        }
        budget.reserve(self.0.len(), 8 * size_of::<Expr>())?;
        let mut arguments = Vec::with_capacity(2 * self.0.len() + 1);
        for point in self.0.breakpoints() {
            let (at, joins_left) = (notation.number(point.at)?, point.joins_left(budget)?);
            let alone = (!joins_left && !point.joins_right(budget)?).then(|| at.clone());
            let relation = if joins_left { Relation::LessOrEqual } else { Relation::Less };
            arguments.extend([comparison(relation, at, notation), point.left.express(notation)?]);
            if let Some(at) = alone {
                let value = notation.number(&point.value.try_value_at(point.at, budget)?)?;
                arguments.extend([comparison(Relation::Equal, at, notation), value]);
            }
        }
        arguments.push(self.0.last().express(notation)?);
        Ok(Expr::call("piecewise", arguments))
    }

    /// The number of pieces that are printed, where a point that stands alone is one.
    pub(crate) fn printed_pieces(&self, budget: &Budget) -> Result<usize> {
        let mut count = self.0.len() + 1;
        for point in self.0.breakpoints().filter(|point| point.joins == Joins::NONE) {
            count += usize::from(!point.joins_left(budget)? && !point.joins_right(budget)?);
        }
        Ok(count)
    }
}

/// A number for an error message: exact, or rounded if that would be costly or long.
pub(super) fn describe(number: &RealAlgebraic, budget: &Budget) -> Result<String> {
    let text = |digits: Option<u64>, budget: &Budget| {
        Notation { variable: &"x".into(), digits, budget }
            .number(number)?
            .print(Format::Text, budget)
    };
    match budget.attempt(1 << 24, |budget| text(None, budget))? {
        Some(exact) if exact.len() <= 400 => Ok(exact),
        _ => Ok(format!("{} (rounded)", text(Some(20), budget)?)),
    }
}
