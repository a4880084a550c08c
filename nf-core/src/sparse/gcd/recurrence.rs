//! Sums of geometric sequences, `s[j] = sum of c * r^j`, taken apart (Ben-Or and Tiwari 1988).

use crate::dense::residue;
use crate::number::PrimeField;
use crate::{Budget, Random, Result};

/// The monic polynomial whose roots are the ratios, by Berlekamp and Massey's algorithm, if the
/// sequence is long enough to confirm it.
pub(super) fn minimal_polynomial(
    sequence: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Vec<u64>>> {
    let (mut current, mut previous, mut length, mut gap, mut inverse) = (vec![1], vec![1], 0, 1, 1);
    for j in 0..sequence.len() {
        budget.charge(4 * current.len())?;
        let discrepancy = residue::dot(current.iter().zip(sequence[..=j].iter().rev()), field);
        if let Some(next_inverse) = field.inverse(discrepancy) {
            let (before, factor) =
                ((2 * length <= j).then(|| current.clone()), field.mul(discrepancy, inverse));
            current.resize(current.len().max(previous.len() + gap), 0);
            current[gap..]
                .iter_mut()
                .zip(&previous)
                .for_each(|(a, &b)| *a = field.sub(*a, field.mul(factor, b)));
            if let Some(before) = before {
                (previous, length, gap, inverse) = (before, j + 1 - length, 0, next_inverse);
            }
        }
        gap += 1;
    }
    current.resize(length + 1, 0);
    current.reverse();
    Ok((2 * length < sequence.len()).then_some(current))
}

/// The roots of a monic polynomial, if it is a product of distinct linear factors.
pub(super) fn roots(
    polynomial: Vec<u64>,
    field: &PrimeField,
    random: &mut Random,
    budget: &Budget,
) -> Result<Option<Vec<u64>>> {
    // A try splits such a product at least half of the time.
    const TRIES: usize = 40;
    let (mut roots, mut pending) = (Vec::new(), vec![(polynomial, 0)]);
    while let Some((factor, tries)) = pending.pop() {
        match factor[..] {
            [_] => {}
            [constant, _] => roots.push(field.neg(constant)),
            _ if tries == TRIES => return Ok(None),
            _ => {
                let line = [random.below(field.modulus()), 1];
                let mut power = residue::Modulus::new(&factor, field, budget)?
                    .pow(&line, field.modulus() / 2)?;
                power.resize(factor.len(), 0);
                power[0] = field.sub(power[0], 1);
                let divisor = residue::gcd(factor.clone(), residue::trimmed(power), field, budget)?;
                let tries =
                    if divisor.len() == 1 || divisor.len() == factor.len() { tries + 1 } else { 0 };
                pending.push((residue::div_rem(factor, &divisor, field, budget)?.0, tries));
                pending.push((divisor, tries));
            }
        }
    }
    Ok(Some(roots))
}

/// The coefficients that belong to `ratios`: the solution of a transposed Vandermonde system.
/// `None` if two ratios are equal, or if spare terms of the sequence contradict them.
pub(super) fn coefficients(
    ratios: &[u64],
    sequence: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Vec<u64>>> {
    let count = ratios.len();
    let mut master = vec![1];
    for &ratio in ratios {
        budget.charge(2 * master.len())?;
        master.push(0);
        for k in (1..master.len()).rev() {
            master[k] = field.sub(master[k], field.mul(ratio, master[k - 1]));
        }
    }
    // `master` has its highest coefficient first. Times the sequence, it gives the numerator of
    // the sum of c / (z - r), and then zeros.
    let numerator = |k: usize| residue::dot(master.iter().zip(sequence[..=k].iter().rev()), field);
    if sequence.len() > count && numerator(sequence.len() - 1) != 0 {
        return Ok(None);
    }
    let (mut above, mut below) = (vec![0; count], vec![0; count]);
    for (k, &c) in master[..count].iter().enumerate() {
        budget.charge(6 * count)?;
        let (top, derivative) = (numerator(k), field.mul(c, (count - k) as u64));
        for ((above, below), &ratio) in above.iter_mut().zip(&mut below).zip(ratios) {
            (*above, *below) = (
                field.add(field.mul(*above, ratio), top),
                field.add(field.mul(*below, ratio), derivative),
            );
        }
    }
    Ok(above
        .into_iter()
        .zip(below)
        .map(|(above, below)| Some(field.mul(above, field.inverse(below)?)))
        .collect())
}

/// The residues whose order is a power of two, where logarithms are easy (Pohlig and Hellman 1978).
pub(super) struct Subgroup {
    pub field: PrimeField,
    pub generator: u64,
    /// The generator to the powers `-1, -2, -4, ...`.
    inverse_squares: Vec<u64>,
}

impl Subgroup {
    pub fn new(field: PrimeField) -> Subgroup {
        let p = field.modulus();
        let bits = (p - 1).trailing_zeros();
        let non_square = (2..p)
            .find(|&a| field.pow(a, p / 2) != 1)
            .expect("half of the residues are not squares");
        let generator = field.pow(non_square, p >> bits);
        let inverse_squares =
            std::iter::successors(field.inverse(generator), |&a| Some(field.mul(a, a)))
                .take(bits as usize)
                .collect();
        Subgroup { field, generator, inverse_squares }
    }

    pub fn order(&self) -> u64 {
        1 << self.inverse_squares.len()
    }

    /// The logarithm of `a`, if it is in the subgroup.
    pub fn log(&self, a: u64) -> Option<u64> {
        self.log_within(a, self.inverse_squares.len())
    }

    /// The logarithm in the subgroup of order `2^bits`: its lower half, and then its upper.
    fn log_within(&self, a: u64, bits: usize) -> Option<u64> {
        if bits == 1 {
            return [1, self.field.neg(1)].iter().position(|&sign| sign == a).map(|log| log as u64);
        }
        let lower_bits = bits / 2;
        let lower =
            self.log_within((lower_bits..bits).fold(a, |a, _| self.field.mul(a, a)), lower_bits)?;
        let inverse = self.inverse_squares[self.inverse_squares.len() - bits];
        Some(
            lower
                | self.log_within(
                    self.field.mul(a, self.field.pow(inverse, lower)),
                    bits - lower_bits,
                )? << lower_bits,
        )
    }
}
