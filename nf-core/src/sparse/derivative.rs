//! Partial derivatives.

use super::{Sparse, Terms, listed};
use crate::number::Integer;

impl Sparse<Integer> {
    /// The derivative with respect to one variable.
    pub fn derivative(&self, variable: usize) -> Self {
        if self.layout.is_listed() {
            let (mut result, step) =
                (Terms::in_layout(self.layout, 0), listed::row([(variable, 1)]));
            for (index, (monomial, coefficient)) in self.terms().enumerate() {
                if let exponent @ 1.. = monomial.exponent(variable) {
                    let row = listed::merged(self.row(index), &step, |a, b| a - b);
                    result.push_row(&row, coefficient * Integer::from(exponent));
                }
            }
            return result.in_order();
        }
        let (word, shift) = self.layout.place(variable);
        let mut result = Sparse::empty(self.layout);
        for (words, coefficient) in self.rows().zip(&self.coefficients) {
            let exponent = self.layout.view(words).exponent(variable);
            if exponent != 0 {
                let start = result.exponents.len();
                result.push(words, coefficient * Integer::from(exponent));
                result.exponents[start + word] -= 1 << shift;
            }
        }
        result
    }
}
