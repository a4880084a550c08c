//! The Taylor shift of a polynomial in two variables.

use super::bivariate::Rows;
use crate::number::PrimeField;
use crate::simd::{add_multiple, combination};
use crate::{Budget, Result};

/// The substitution of `y + a` for `y`. With row `l` scaled by `l!` it is a correlation with the
/// series of `exp(a y)`.
pub(super) struct Shift {
    field: PrimeField,
    factorials: Vec<u64>,
    reciprocals: Vec<u64>,
    exponential: Vec<u64>,
}

impl Shift {
    /// For up to `height` rows, which must be fewer than the prime.
    pub(super) fn new(a: u64, height: usize, field: &PrimeField) -> Shift {
        let running = |factor: &dyn Fn(u64) -> u64| -> Vec<u64> {
            let products = (1..=height as u64).scan(1, |product, n| {
                Some(std::mem::replace(product, field.mul(*product, factor(n))))
            });
            products.collect()
        };
        let factorials = running(&|n| n);
        let mut reciprocals = vec![field.inverse(factorials[height - 1]).unwrap_or(0); height];
        (1..height).rev().for_each(|n| reciprocals[n - 1] = field.mul(reciprocals[n], n as u64));
        let exponential = running(&|_| a)
            .iter()
            .zip(&reciprocals)
            .map(|(&power, &r)| field.mul(power, r))
            .collect();
        Shift { field: *field, factorials, reciprocals, exponential }
    }

    /// The first `count` rows of the result, each padded to whole vectors.
    pub(super) fn apply(&self, rows: &[Vec<u64>], count: usize, budget: &Budget) -> Result<Rows> {
        let (field, width) = (&self.field, rows[0].len().next_multiple_of(8));
        let scaled = |row: &[u64], factor: u64| {
            let mut result = vec![0; width];
            add_multiple(&mut result, factor, row, field);
            result
        };
        let rows: Rows = rows
            .iter()
            .zip(&self.factorials)
            .map(|(row, &factorial)| scaled(row, factorial))
            .collect();
        let row = |k: usize| {
            budget.charge(width * (rows.len() - k))?;
            let mut sum = vec![0; width];
            combination(&mut sum, &self.exponential[..rows.len() - k], |i| &rows[k + i], field);
            Ok(scaled(&sum, self.reciprocals[k]))
        };
        (0..count).map(row).collect()
    }
}
