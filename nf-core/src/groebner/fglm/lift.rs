//! From residues modulo many primes to rational numbers over one denominator.

use crate::groebner::divider::multiply;
use crate::number::{Integer, PrimeField};
use crate::{Budget, Result};

/// A fraction is believed if it is this many bits shorter than the modulus.
const SLACK: u64 = 40;

/// Distinct primes, prepared for Chinese remaindering in a tree.
pub(super) struct Moduli {
    fields: Vec<PrimeField>,
    /// The inverse, modulo each prime, of the product of the others.
    weights: Vec<u64>,
    /// The primes, then the products of neighbours, and so on up to the whole product.
    levels: Vec<Vec<Integer>>,
}

impl Moduli {
    pub fn new(fields: Vec<PrimeField>, budget: &Budget) -> Result<Moduli> {
        let weight = |field: &PrimeField| {
            budget.charge(8 * fields.len())?;
            let others = fields.iter().filter(|other| *other != field);
            let product = others.fold(1, |product, other| {
                field.mul(product, field.reduce_wide(other.modulus().into()))
            });
            Ok(field.inverse(product).expect("the primes are distinct"))
        };
        let weights = fields.iter().map(weight).collect::<Result<_>>()?;
        let mut levels: Vec<Vec<Integer>> =
            vec![fields.iter().map(|field| field.modulus().into()).collect()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            budget.check()?;
            let product = |pair: &[Integer]| pair.iter().fold(Integer::ONE, |a, b| a * b);
            levels.push(level.chunks(2).map(product).collect());
        }
        Ok(Moduli { fields, weights, levels })
    }

    fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    pub fn bits(&self) -> u64 {
        self.modulus().bits()
    }

    /// Numerators and, last, their denominator, that agree with the vectors `residues`, one for
    /// each prime. `None` if they would be too long for the modulus to determine them.
    pub fn lift(&self, residues: &[&[u64]], budget: &Budget) -> Result<Option<Vec<Integer>>> {
        // The denominator so far is folded into the weights, so most numerators come at once.
        let (mut integers, mut weights) = (vec![Integer::ONE], self.weights.clone());
        for place in (0..residues[0].len()).rev() {
            let scaled = self.fields.iter().zip(&weights).zip(residues);
            let scaled = scaled.map(|((field, &weight), vector)| field.mul(weight, vector[place]));
            let value = self.combine(scaled.map(Integer::from).collect(), budget)?;
            let Some([numerator, denominator]) = reconstruct(value, self.modulus(), budget)? else {
                return Ok(None);
            };
            if !denominator.is_one() {
                integers.iter_mut().try_for_each(|n| multiply(n, &denominator, budget))?;
                if integers[0].bits() > self.bits() {
                    return Ok(None);
                }
                for (field, weight) in self.fields.iter().zip(&mut weights) {
                    budget.charge(8 * denominator.words())?;
                    *weight = field.mul(*weight, field.reduce(&denominator));
                }
            }
            integers.push(numerator);
        }
        integers.reverse();
        Ok(Some(integers))
    }

    /// The sum of each value times the other primes, modulo them all.
    fn combine(&self, mut values: Vec<Integer>, budget: &Budget) -> Result<Integer> {
        for level in &self.levels {
            budget.charge(level.len() * (64 + level[0].words().pow(2)))?;
            let pairs = values.chunks(2).zip(level.chunks(2));
            values = pairs
                .map(|pair| match pair {
                    ([a, b], [m, n]) => a * n + b * m,
                    (single, _) => single[0].clone(),
                })
                .collect();
        }
        Ok(values[0].div_mod_floor(self.modulus()).1)
    }
}

/// A short numerator and a denominator that are congruent to `value`. They precede a very large
/// quotient in Euclid's algorithm (Monagan 2004), which Lehmer's steps never pass over.
fn reconstruct(value: Integer, modulus: &Integer, budget: &Budget) -> Result<Option<[Integer; 2]>> {
    let mut remainders = [modulus.clone(), value];
    let mut cofactors = [Integer::ZERO, Integer::ONE];
    while remainders[1].bits() + cofactors[1].bits() + SLACK > modulus.bits() {
        if remainders[1].is_zero() {
            return Ok(None);
        }
        budget.charge(256 + 16 * modulus.words())?;
        let steps = lehmer_steps(&remainders).unwrap_or_else(|| {
            let quotient = remainders[0].div_mod_floor(&remainders[1]).0;
            [[Integer::ZERO, Integer::ONE], [Integer::ONE, -quotient]]
        });
        [remainders, cofactors] =
            [remainders, cofactors].map(|[x, y]| steps.each_ref().map(|[a, b]| a * &x + b * &y));
    }
    let ([_, numerator], [_, denominator]) = (remainders, cofactors);
    Ok(Some(match denominator.is_negative() {
        true => [-numerator, -denominator],
        false => [numerator, denominator],
    }))
}

/// The matrix of the steps that the leading words determine (Knuth's Algorithm 4.5.2 L), as far
/// as their quotients are small.
fn lehmer_steps(pair: &[Integer; 2]) -> Option<[[Integer; 2]; 2]> {
    let shift = pair[0].bits().checked_sub(120)?;
    let [mut x, mut y] = [(&pair[0] >> shift).to_i128()?, (&pair[1] >> shift).to_i128()?];
    let [mut a, mut b, mut c, mut d] = [1i128, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> (SLACK - 4) != 0 {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then(|| [[a, b], [c, d]].map(|row| row.map(Integer::from)))
}
