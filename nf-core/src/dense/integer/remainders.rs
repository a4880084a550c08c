//! Chinese remaindering of a list of integers, one prime at a time.

use crate::dense::residue;
use crate::number::{Integer, PrimeField};
use crate::{Budget, Result};

/// The integers of least absolute value that have all the residues given so far.
pub(crate) struct Remainders {
    values: Vec<Integer>,
    modulus: Integer,
}

impl Remainders {
    /// `count` integers of which nothing is known.
    pub(crate) fn new(count: usize) -> Remainders {
        Remainders { values: vec![Integer::ZERO; count], modulus: Integer::ONE }
    }

    pub(crate) fn values(&self) -> &[Integer] {
        &self.values
    }

    /// The product of the primes.
    pub(crate) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// Takes in the residues modulo a new odd prime. Those left out at the end are zero.
    pub(crate) fn include(
        &mut self,
        residues: &[u64],
        field: &PrimeField,
        budget: &Budget,
    ) -> Result<()> {
        budget.reserve(self.values.len(), 8 * self.modulus.words())?;
        let inverse = field.inverse(field.reduce(&self.modulus)).unwrap_or(0);
        let known = residue::reduce(&self.values, field, budget)?;
        for (value, difference) in self.values.iter_mut().zip(residue::sub(residues, &known, field))
        {
            budget.charge(4 * self.modulus.words())?;
            let digit = field.mul(difference, inverse);
            value.add_mul(&self.modulus, &field.balanced(digit).into());
        }
        self.modulus *= Integer::from(field.modulus());
        Ok(())
    }

    /// Whether the values are so far below the modulus that they are probably final.
    pub(crate) fn look_final(&self) -> bool {
        super::max_bits(&self.values) + 12 <= self.modulus.bits()
    }
}
