//! The recursive form: a polynomial in one variable, whose coefficients are in the others.

use super::{RationalFunction, express};
use crate::syntax::{Expr, Node};
use crate::{Budget, Name, Result, grow_stack};

impl RationalFunction {
    /// The function by descending powers of the first of `variables`, with each coefficient
    /// collected in the rest. If the denominator holds that variable, it and the numerator are
    /// collected apart.
    ///
    /// ```
    /// use nf_core::{Budget, RationalFunction};
    ///
    /// let f: RationalFunction = "(3*x - 1)*(4*x*y + 3)".parse()?;
    /// let form = f.collect(&["x".into()], &Budget::default())?;
    /// assert_eq!(form.to_string(), "12*y*x^2 + (-4*y + 9)*x - 3");
    /// # Ok::<(), nf_core::Error>(())
    /// ```
    pub fn collect(&self, variables: &[Name], budget: &Budget) -> Result<Expr> {
        let found = variables.iter().enumerate().find_map(|(place, variable)| {
            Some((place, self.variables().binary_search(variable).ok()?))
        });
        budget.charge(16 * found.map_or(variables.len(), |found| found.0))?;
        let Some((place, index)) = found else { return express(self, budget) };
        let size = 256 + 4 * self.numerator().term_size();
        budget.reserve(self.numerator().len(), size)?;
        budget.charge(self.numerator().len() * size)?;
        let denominator = self.sibling(self.denominator().clone());
        if self.denominator().degree(index) > 0 {
            let above = self.sibling(self.numerator().clone()).collect(variables, budget)?;
            return Ok(above.over(denominator.collect(variables, budget)?));
        }
        let mut terms = Vec::new();
        for (exponents, coefficient) in self.numerator().coefficients_within(&[index], budget)? {
            let coefficient = self.sibling(coefficient).try_div(&denominator, budget)?;
            let coefficient = grow_stack(|| coefficient.collect(&variables[place + 1..], budget))?;
            match (exponents[0], coefficient.into_node()) {
                (0, Node::Sum(rest)) => terms.extend(rest),
                (0, node) => terms.push(node.into()),
                (n, node) => terms.push(times(node, Expr::name(variables[place].clone()).power(n))),
            }
        }
        Ok(Expr::sum(terms))
    }
}

/// `coefficient * power`, with the sign in front and the divisors behind.
fn times(coefficient: Node, power: Expr) -> Expr {
    let mut factors = match coefficient {
        Node::Negation(operand) => return times(operand.into_node(), power).negated(),
        Node::Product(factors) => factors,
        node => vec![node.into()],
    };
    factors.retain(|factor| !matches!(&factor.node, Node::Integer(n) if n.is_one()));
    let divisors = factors.partition_point(|factor| !matches!(factor.node, Node::Reciprocal(_)));
    factors.insert(divisors, power);
    Expr::product(factors)
}
