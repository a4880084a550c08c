//! Lemmas 5 and 6 of Aberer (1990): give the atoms values, and find polynomials that take them.
//! With derivatives and several arguments, that is Hermite interpolation.

use std::collections::BTreeMap;

use nf_core::number::Rational;
use nf_core::{Budget, Error, Random, Result};
use smallvec::smallvec;

use super::{Exact, Model, Polynomial, Problem};
use crate::symbol::Orders;

/// What one function must do: at each point, the values of some derivatives.
type Table = BTreeMap<Vec<Rational>, BTreeMap<Orders, Rational>>;

/// Interpolation is bounded by the limit on digits alone.
const UNBOUNDED: Exact = Exact { bits: u64::MAX };

impl Problem {
    /// Draws values from a `range` of small integers, at most `most` for each function, and gives
    /// the model that has them if they separate the sides.
    pub(super) fn interpolate(
        &self,
        range: u64,
        most: usize,
        numbers: &Exact,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Option<Model>> {
        let mut tables = vec![(0, Table::new()); self.names.len()];
        let lowest = -(random.below(range / 2 + 1) as i64);
        let draw = |symbol: usize, point: &[Rational]| {
            let ((count, table), orders) =
                (&mut tables[self.name_of(symbol)], &self.graph.symbols[symbol].orders);
            if let Some(value) = table.get(point).and_then(|values| values.get(orders)) {
                return Ok(value.clone());
            }
            *count += 1;
            if *count > most {
                return Err(Error::limit("the table outgrew the trial"));
            }
            let value = Rational::from(lowest + random.below(range) as i64);
            table.entry(point.to_vec()).or_default().insert(orders.clone(), value.clone());
            Ok(value)
        };
        if !self.separates(numbers, draw, budget)? {
            return Ok(None);
        }
        let model =
            tables.iter().map(|(_, table)| hermite(table, budget)).collect::<Result<Model>>()?;
        Ok(self.is_witness(&model, &UNBOUNDED, budget)?.then_some(model))
    }
}

/// A polynomial that fits `table`, by Newton's method: each correction vanishes to a high enough
/// order at the earlier points, and leaves alone the lower derivatives at its own.
fn hermite(table: &Table, budget: &Budget) -> Result<Polynomial> {
    let (mut result, mut vanishing) = (Polynomial::default(), Vanishing::default());
    for (earlier, (point, values)) in table.iter().enumerate() {
        vanishing.extend(table, earlier, point, budget)?;
        // The lexicographic order puts each derivative after those that it is a derivative of.
        for (orders, wanted) in values {
            let mut correction = vanishing.polynomial.clone();
            for (parameter, (coordinate, &order)) in point.iter().zip(orders).enumerate() {
                correction.add_root(parameter, coordinate, order, budget)?;
            }
            let [have, unit] =
                [&result, &correction].map(|p| p.derivative_at(orders, point, &UNBOUNDED, budget));
            let unit = unit?.inverse().expect("no earlier point is this one");
            let scale = wanted.try_add(&-have?, budget)?.try_mul(&unit, budget)?;
            result.add_scaled(&correction, &scale, budget)?;
        }
    }
    Ok(result)
}

/// A product of powers of factors `parameter - root`.
#[derive(Default)]
struct Vanishing<'a> {
    powers: BTreeMap<(usize, &'a Rational), u32>,
    polynomial: Polynomial,
}

impl<'a> Vanishing<'a> {
    /// Makes it vanish at the `earlier` points of `table`, with all the derivatives that are given
    /// there, but not at `point`.
    fn extend(
        &mut self,
        table: &'a Table,
        earlier: usize,
        point: &[Rational],
        budget: &Budget,
    ) -> Result<()> {
        let mut needed: BTreeMap<(usize, &Rational), u32> = BTreeMap::new();
        for (other, values) in table.iter().take(earlier) {
            budget.charge(64 * (point.len() + values.len()))?;
            let parameter = other.iter().zip(point).take_while(|(a, b)| a == b).count();
            let order = values.keys().map(|orders| orders[parameter]).max().unwrap_or(0);
            let power = needed.entry((parameter, &other[parameter])).or_default();
            *power = (order + 1).max(*power);
        }
        // In one parameter the factors only accumulate; in several, some must go at times.
        if earlier == 0
            || self.powers.iter().any(|(factor, power)| needed.get(factor) < Some(power))
        {
            *self = Vanishing::default();
            self.polynomial.set(smallvec![0; point.len()], Rational::ONE);
        }
        for (factor @ (parameter, root), power) in &needed {
            let missing = power - self.powers.get(factor).unwrap_or(&0);
            self.polynomial.add_root(*parameter, root, missing, budget)?;
        }
        self.powers = needed;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Composite;

    #[test]
    fn the_polynomial_of_example_3() {
        let entry = |(point, value): (i64, i64)| {
            (vec![point.into()], [(smallvec![0], value.into())].into())
        };
        let table: Table = [(-1, 0), (0, 1), (1, 2)].map(entry).into();
        let polynomial = hermite(&table, &Budget::default()).unwrap();
        assert_eq!(polynomial.to_expr(&["t".into()]).to_string(), "t + 1");
    }

    #[test]
    fn interpolants_fit_their_tables() {
        let budget = Budget::default();
        for seed in 0..300 {
            let (mut random, mut table) = (Random::new(seed), Table::new());
            let arity = random.below(4);
            for _ in 0..random.below(9) {
                let point =
                    (0..arity).map(|_| Rational::new(random.below(4), 2).unwrap()).collect();
                let orders = (0..arity).map(|_| random.below(3) as u32).collect();
                table.entry(point).or_default().insert(orders, random.below(9).into());
            }
            let polynomial = hermite(&table, &budget).unwrap();
            for (point, values) in &table {
                for (orders, value) in values {
                    assert_eq!(
                        polynomial.derivative_at(orders, point, &UNBOUNDED, &budget).as_ref(),
                        Ok(value)
                    );
                }
            }
        }
    }

    #[test]
    fn a_wide_range_separates_whatever_differs() {
        let budget = Budget::default();
        for text in
            ["(f(1) - 1)*(f(f(x)) - f(1))", "f(g(x)) - g(f(x))", "h_1'(x, c)/(h(c, x) - h(x, c))"]
        {
            let sides: [Composite; 2] = [text.parse().unwrap(), 0.into()];
            let problem = Problem::new(&sides, None, [], &budget).unwrap();
            let model = problem.interpolate(1 << 20, 9, &UNBOUNDED, &mut Random::new(1), &budget);
            assert!(model.unwrap().is_some(), "{text}");
        }
    }
}
