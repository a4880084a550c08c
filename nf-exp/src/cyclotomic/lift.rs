//! Numbers from their images: interpolation over the embeddings, Chinese remainders over the
//! primes, and rational reconstruction (Encarnación 1995). The result is a guess, to be checked.

use nf_core::number::{Integer, PrimeField, Rational};
use nf_core::{Budget, Result, limits};

use super::integers::euclid_until;
use super::{Cyclotomic, Splitting, Subfield};

/// A fraction is believed if it is this many bits smaller than it would be by chance.
const MARGIN: u64 = 8;

/// What is known of a list of numbers of one field.
pub(crate) struct Lift<'a> {
    subfield: &'a Subfield,
    modulus: Integer,
    /// For each power product of the generators, its coefficient in each number.
    residues: Vec<Vec<Integer>>,
    primes: usize,
}

impl<'a> Lift<'a> {
    pub fn new(subfield: &'a Subfield) -> Lift<'a> {
        Lift { subfield, modulus: Integer::ONE, residues: Vec::new(), primes: 0 }
    }

    /// Takes the images of the numbers under each embedding of one more prime, and may give the
    /// numbers.
    pub fn add(
        &mut self,
        splitting: &Splitting<'_>,
        mut images: Vec<Vec<u64>>,
        budget: &Budget,
    ) -> Result<Option<Vec<Cyclotomic>>> {
        let (field, count) = (&splitting.field, images[0].len());
        limits::check_bits(self.modulus.bits() / 2)?;
        budget.reserve(images.len() * count, 64 + 8 * self.modulus.words())?;
        let mut stride = 1;
        for nodes in splitting.conjugates() {
            images = interpolate(&images, &nodes, stride, field, budget)?;
            stride *= nodes.len();
        }
        self.residues.resize(images.len(), vec![Integer::ZERO; count]);
        let inverse = field.inverse(field.reduce(&self.modulus)).expect("the primes are distinct");
        for (residue, &image) in self.residues.iter_mut().flatten().zip(images.iter().flatten()) {
            budget.charge(16 + 4 * self.modulus.words())?;
            let step = field.mul(field.sub(image, field.reduce(residue)), inverse);
            residue.add_mul(&self.modulus, &step.into());
        }
        self.modulus *= Integer::from(field.modulus());
        self.primes += 1;
        if self.primes.is_power_of_two() { self.numbers(count, budget) } else { Ok(None) }
    }

    fn numbers(&self, count: usize, budget: &Budget) -> Result<Option<Vec<Cyclotomic>>> {
        let mut numbers = Vec::with_capacity(count);
        for number in 0..count {
            let mut terms = Vec::new();
            for (index, residues) in self.residues.iter().enumerate() {
                match Lift::rational(&residues[number], &self.modulus, budget)? {
                    None => return Ok(None),
                    Some(q) if q.is_zero() => {}
                    Some(q) => terms.push((self.subfield.power_product(index as u64), q)),
                }
            }
            numbers.push(Cyclotomic::reduce(terms, budget)?);
        }
        Ok(Some(numbers))
    }

    /// The small fraction with this residue, if there is one.
    pub fn rational(
        residue: &Integer,
        modulus: &Integer,
        budget: &Budget,
    ) -> Result<Option<Rational>> {
        let bound = Integer::ONE << ((modulus.bits() - MARGIN) / 2);
        let [numerator, denominator] = euclid_until(residue, modulus, &bound, budget)?;
        Ok((denominator.abs() <= bound).then(|| Rational::new(numerator, denominator)).flatten())
    }
}

/// Lagrange's formula along one digit of the index of `values`, whose place value is `stride`.
fn interpolate(
    values: &[Vec<u64>],
    nodes: &[u64],
    stride: usize,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<Vec<u64>>> {
    let n = nodes.len();
    // The polynomial that vanishes at all nodes, highest coefficient first.
    let mut vanishing = vec![1];
    for &node in nodes {
        budget.charge(4 * n)?;
        vanishing.push(0);
        for k in (1..vanishing.len()).rev() {
            vanishing[k] = field.sub(vanishing[k], field.mul(vanishing[k - 1], node));
        }
    }
    let mut result = vec![vec![0; values[0].len()]; values.len()];
    let mut quotient = vec![0; n];
    for (j, &node) in nodes.iter().enumerate() {
        let (mut carry, mut at_node) = (0, 0);
        for (entry, &coefficient) in quotient.iter_mut().rev().zip(&vanishing) {
            carry = field.add(field.mul(carry, node), coefficient);
            (*entry, at_node) = (carry, field.add(field.mul(at_node, node), carry));
        }
        let weight = field.inverse(at_node).expect("the nodes are distinct");
        for line in (0..values.len() / n).map(|k| k / stride * stride * n + k % stride) {
            budget.charge(4 * n * (2 + values[0].len()))?;
            for (number, &value) in values[line + j * stride].iter().enumerate() {
                let value = field.mul(value, weight);
                for (k, &entry) in quotient.iter().enumerate() {
                    let total = &mut result[line + k * stride][number];
                    *total = field.add(*total, field.mul(value, entry));
                }
            }
        }
    }
    Ok(result)
}
