//! Euclid's algorithm, with long runs of quotients found from the top coefficients alone (the
//! half-gcd; von zur Gathen and Gerhard 2013, section 11.1).

use super::{add, add_multiple, div_rem, gcd_in_place, make_monic, mul, scale, trimmed};
use crate::dense::transform::{Cyclic, LONGEST, PARALLEL_WORDS, both, padded};
use crate::number::PrimeField;
use crate::simd::PRIME_BOUND;
use crate::{Budget, Result};

/// Below this length, steps without an inversion beat vector code.
const SHORT: usize = 128;

/// From this length, a gcd halves.
const HALVING_LENGTH: usize = 1500;

/// Runs of quotients up to this total degree are found one by one.
const RUN: usize = 128;

type Pair = [Vec<u64>; 2];

/// The two columns of a matrix that takes a pair of remainders to a later pair.
type Matrix = [Pair; 2];

struct Euclid<'a> {
    field: &'a PrimeField,
    budget: &'a Budget,
}

/// The monic gcd.
pub(crate) fn gcd(
    a: Vec<u64>,
    b: Vec<u64>,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<u64>> {
    let (euclid, mut pair) = (Euclid { field, budget }, [trimmed(a), trimmed(b)]);
    let halving = if field.modulus() < PRIME_BOUND { HALVING_LENGTH } else { HALVING_LENGTH / 2 };
    while !pair[1].is_empty() && pair[0].len().max(pair[1].len()) >= SHORT {
        euclid.step(&mut pair, &mut [])?;
        if pair[1].len() >= halving && pair[0].len() <= LONGEST {
            let matrix = euclid.half(&pair[0], &pair[1], pair[0].len() / 2)?;
            [pair] = euclid.apply(
                &matrix,
                [[&pair[0], &pair[1]]],
                pair[0].len() + 1 - matrix[1][1].len(),
            )?;
        }
    }
    let [mut a, mut b] = pair;
    if b.is_empty() {
        make_monic(&mut a, field);
        return Ok(a);
    }
    budget.charge(a.len() * b.len())?;
    Ok(gcd_in_place(&mut a, &mut b, field).to_vec())
}

/// The inverse of `a` modulo `m`, if they are coprime.
pub(crate) fn inverse_mod(
    a: &[u64],
    m: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Vec<u64>>> {
    let euclid = Euclid { field, budget };
    let mut pair = [m.to_vec(), div_rem(a.to_vec(), m, field, budget)?.1];
    let mut column = [[Vec::new(), vec![1]]];
    if HALVING_LENGTH <= pair[1].len() && m.len() <= LONGEST {
        let matrix = euclid.half(m, &pair[1], m.len() - 2)?;
        [pair] = euclid.apply(&matrix, [[m, &pair[1]]], m.len())?;
        let [_, second] = matrix;
        column = [second];
    }
    while pair[1].len() > 1 {
        euclid.step(&mut pair, &mut column)?;
    }
    let [[_, mut inverse]] = column;
    Ok(pair[1].first().and_then(|&c| field.inverse(c)).map(|factor| {
        scale(&mut inverse, factor, field);
        inverse
    }))
}

impl Euclid<'_> {
    /// One division, whose quotient is also applied to `columns`.
    fn step(&self, pair: &mut Pair, columns: &mut [Pair]) -> Result<()> {
        let (field, budget) = (self.field, self.budget);
        let (quotient, remainder) = div_rem(std::mem::take(&mut pair[0]), &pair[1], field, budget)?;
        pair[0] = remainder;
        pair.swap(0, 1);
        for [first, second] in columns.iter_mut() {
            first.resize(first.len().max((quotient.len() + second.len()).saturating_sub(1)), 0);
            if quotient.len() <= 4 {
                budget.charge(quotient.len() * second.len())?;
                for (shift, &c) in quotient.iter().enumerate() {
                    add_multiple(&mut first[shift..], field.neg(c), second, field);
                }
            } else {
                add_multiple(first, field.neg(1), &mul(&quotient, second, field, budget)?, field);
            }
            *first = trimmed(std::mem::take(first));
            std::mem::swap(first, second);
        }
        Ok(())
    }

    /// The matrix of the first steps on `a` and the shorter `b` whose quotients have degrees that
    /// add up to `run` at most. They depend only on the top `2 run + 1` coefficients.
    fn half(&self, a: &[u64], b: &[u64], run: usize) -> Result<Matrix> {
        let mut matrix = [[vec![1], Vec::new()], [Vec::new(), vec![1]]];
        if b.is_empty() || b.len() + run < a.len() {
            return Ok(matrix);
        }
        let cut = a.len().saturating_sub(2 * run + 1);
        let (a, b) = (&a[cut..], &b[cut..]);
        let goes_on = |pair: &Pair| !pair[1].is_empty() && pair[1].len() + run >= a.len();
        if run <= RUN {
            let mut pair = [a.to_vec(), b.to_vec()];
            while goes_on(&pair) {
                self.step(&mut pair, &mut matrix)?;
            }
            return Ok(matrix);
        }
        // A first part just under a power of two fills its transforms.
        matrix = self.half(a, b, (run + 1).next_power_of_two() / 2 - 1)?;
        let [mut pair] = self.apply(&matrix, [[a, b]], a.len() + 1 - matrix[1][1].len())?;
        if !goes_on(&pair) {
            return Ok(matrix);
        }
        self.step(&mut pair, &mut matrix)?;
        let later = self.half(&pair[0], &pair[1], run + pair[0].len() - a.len())?;
        let columns = matrix.each_ref().map(|[first, second]| [&first[..], &second[..]]);
        self.apply(&later, columns, later[1][1].len() + matrix[1][1].len() - 1)
    }

    /// `matrix` times each column, where no result is longer than `length`. Terms past that
    /// cancel, so the products may wrap around.
    fn apply<const N: usize>(
        &self,
        matrix: &Matrix,
        columns: [[&[u64]; 2]; N],
        length: usize,
    ) -> Result<[Pair; N]> {
        let (field, budget) = (self.field, self.budget);
        let mut results = [const { [Vec::new(), Vec::new()] }; N];
        if matrix[1][1].len() < 32 {
            for (result, [x, y]) in results.iter_mut().zip(columns) {
                for (i, entry) in result.iter_mut().enumerate() {
                    *entry = add(
                        &mul(&matrix[0][i], x, field, budget)?,
                        &mul(&matrix[1][i], y, field, budget)?,
                        field,
                    );
                }
            }
            return Ok(results);
        }
        let longest =
            columns.iter().flatten().map(|x| x.len()).fold(matrix[1][1].len(), usize::max);
        let size = padded(length.max(longest.div_ceil(2)));
        let cyclic = Cyclic::new(field, size, budget)?;
        let [left, right] =
            matrix.each_ref().map(|[first, second]| cyclic.forward_pair([first, second], size));
        for (result, column) in results.iter_mut().zip(columns) {
            let [x, y] = cyclic.forward_pair(column, size);
            let entry =
                |i: usize| cyclic.sum(&[(&left[i], &x), (&right[i], &y)], budget).map(trimmed);
            let (first, second) = both(size >= PARALLEL_WORDS, || entry(0), || entry(1));
            *result = [first?, second?];
        }
        Ok(results)
    }
}
