//! The forms in steps: a polynomial, and multiples of `step(x - a)` and `step(-x + a)`
//! (von Mohrenschildt 1998, Definition 3.2 and the remark after Theorem 3.4).

use nf_core::Result;
use nf_core::syntax::{Expr, Node};

use super::Piecewise;
use crate::algebraic::Notation;
use crate::{Polynomial, RealAlgebraic};

impl Piecewise {
    /// In the `canonical` form every `step(-x + a)` has a constant coefficient. In the other, a
    /// point where the function is continuous from the right has that step alone.
    pub(crate) fn steps(&self, canonical: bool, notation: Notation<'_>) -> Result<Expr> {
        let budget = notation.budget;
        let (mut base, mut steps) = (self.0.piece(0).clone(), Vec::new());
        for point in self.0.breakpoints() {
            let falling = if point.joins_left(budget)? {
                Polynomial::zero()
            } else if !canonical && point.joins_right(budget)? {
                point.left.sub(point.right, budget)?
            } else {
                let gap = point.left.sub(point.value, budget)?.try_value_at(point.at, budget)?;
                Polynomial::constant(gap, budget)?
            };
            let rising = point.right.sub(point.left, budget)?.add(&falling, budget)?;
            base = base.sub(&falling, budget)?;
            steps.extend(step_term(&rising, point.at, true, notation)?);
            steps.extend(step_term(&falling, point.at, false, notation)?);
        }
        let mut terms = base.terms(notation)?;
        terms.append(&mut steps);
        Ok(Expr::sum(terms))
    }
}

/// `coefficient * step(x - at)` or `coefficient * step(-x + at)`, unless it is zero.
fn step_term(
    coefficient: &Polynomial,
    at: &RealAlgebraic,
    rising: bool,
    notation: Notation<'_>,
) -> Result<Option<Expr>> {
    let Some(degree) = coefficient.degree() else { return Ok(None) };
    let (x, budget) = (notation.variable(), notation.budget);
    let argument = match notation.term(at, Vec::new())? {
        Some(point) if rising => Expr::sum([x].into_iter().chain(negated_terms(point)).collect()),
        _ if rising => x,
        point => Expr::sum([x.negated()].into_iter().chain(point).collect()),
    };
    let (step, terms) = (Expr::call("step", vec![argument]), coefficient.terms(notation)?);
    if terms.len() > 1 {
        return Ok(Some(Expr::product(vec![Expr::sum(terms), step])));
    }
    let power = (degree > 0).then(|| notation.variable().power(degree));
    notation
        .term(&coefficient.coefficient(degree, budget)?, power.into_iter().chain([step]).collect())
}

fn negated_terms(number: Expr) -> Vec<Expr> {
    match number.into_node() {
        Node::Sum(terms) => terms.into_iter().map(Expr::negated).collect(),
        node => vec![Expr::from(node).negated()],
    }
}
