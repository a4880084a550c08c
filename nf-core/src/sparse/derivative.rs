//! Partial derivatives.

use super::Sparse;
use crate::number::Integer;

impl Sparse<Integer> {
    /// The derivative with respect to one variable.
    pub fn derivative(&self, variable: usize) -> Self {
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
