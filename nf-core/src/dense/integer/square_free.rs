//! Square-free decomposition (Yun 1976).

use crate::dense::Dense;
use crate::factor::Factors;
use crate::number::Integer;
use crate::ring::Integers;
use crate::{Budget, Result};

impl Dense<Integer> {
    /// The decomposition into square-free factors that are coprime, by rising multiplicity.
    pub fn square_free(&self, budget: &Budget) -> Result<Factors<Dense<Integer>>> {
        let (content, f) = self.split_content(budget)?;
        let mut factors = Vec::new();
        if f.is_constant() {
            return Ok(Factors::new(content, factors));
        }
        let [repeated, mut rest, mut slope] = f.primitive_gcd(&f.derivative(&Integers), budget)?;
        if repeated.is_constant() {
            return Ok(Factors::new(content, vec![(f, 1)]));
        }
        let mut multiplicity = 1;
        while !rest.is_constant() {
            let difference = slope.sub(&rest.derivative(&Integers), &Integers);
            let factor;
            [factor, rest, slope] = rest.primitive_gcd(&difference, budget)?;
            if !factor.is_constant() {
                factors.push((factor, multiplicity));
            }
            multiplicity += 1;
        }
        Ok(Factors::new(content, factors))
    }
}
