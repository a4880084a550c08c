//! Sums of products of residues, reduced once at the end.

use std::ops::Range;

use super::{Kernel, Lanes, PRIME_BOUND, Portable, SUM_TERMS, dispatch, quotient};
use crate::number::PrimeField;

/// `total += factor * a`, as far as both reach, for any prime.
pub(crate) fn add_multiple(total: &mut [u64], factor: u64, a: &[u64], field: &PrimeField) {
    if field.modulus() < PRIME_BOUND && a.len() >= 8 {
        return dispatch(AddMultiple { total, factor, a, p: field.modulus() });
    }
    let quotient = field.shoup(factor);
    for (total, &c) in total.iter_mut().zip(a) {
        *total = field.add(*total, field.mul_shoup(factor, quotient, c));
    }
}

/// Adds `weights[i] * row(i)` to `total` for every `i`, for any prime. No row may be shorter than
/// `total`. Entries need not be reduced, if they are below 2^50.
pub(crate) fn combination<'a>(
    total: &mut [u64],
    weights: &[u64],
    row: impl Fn(usize) -> &'a [u64],
    field: &PrimeField,
) {
    if field.modulus() < PRIME_BOUND {
        return sum(total, weights.len(), |i| (row(i), weights[i]), field);
    }
    weights.iter().enumerate().for_each(|(i, &weight)| add_multiple(total, weight, row(i), field));
}

/// Adds the pointwise product of `pair(i)` to `total` for every `i < count`, for a prime below
/// [`PRIME_BOUND`].
pub(crate) fn sum_of_products<'a>(
    total: &mut [u64],
    count: usize,
    pair: impl Fn(usize) -> (&'a [u64], &'a [u64]),
    field: &PrimeField,
) {
    debug_assert!(field.modulus() < PRIME_BOUND);
    sum(total, count, pair, field);
}

fn sum<'a, W: Weight>(
    total: &mut [u64],
    count: usize,
    term: impl Fn(usize) -> (&'a [u64], W),
    field: &PrimeField,
) {
    for start in (0..count).step_by(SUM_TERMS) {
        let sums = Sums { total, terms: start..count.min(start + SUM_TERMS), term: &term, field };
        if sums.total.len() < 8 { sums.run(Portable) } else { dispatch(sums) }
    }
}

struct AddMultiple<'a> {
    total: &'a mut [u64],
    factor: u64,
    a: &'a [u64],
    p: u64,
}

impl Kernel for AddMultiple<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        #[inline(always)]
        fn part<L: Lanes>(l: L, total: &mut [u64], a: &[u64], factor: [u64; 2], p: u64) {
            let (factor, p) = ([l.splat(factor[0]), l.splat(factor[1])], l.splat(p));
            for (total, a) in total.chunks_exact_mut(L::WIDTH).zip(a.chunks_exact(L::WIDTH)) {
                let product = l.fold(l.mul(l.load(a), factor, p), p);
                l.store(total, l.fold(l.add(l.load(total), product), p));
            }
        }
        let AddMultiple { total, factor, a, p } = self;
        let (factor, whole) =
            ([factor, quotient(factor, p)], total.len().min(a.len()) / L::WIDTH * L::WIDTH);
        part(lanes, total, a, factor, p);
        part(Portable, &mut total[whole..], &a[whole..], factor, p);
    }
}

/// What a row is multiplied by: one residue, or one for each place.
trait Weight: Copy {
    fn at<L: Lanes>(self, lanes: L, place: usize) -> L::Vector;
}

impl Weight for u64 {
    #[inline(always)]
    fn at<L: Lanes>(self, lanes: L, _place: usize) -> L::Vector {
        lanes.splat(self)
    }
}

impl Weight for &[u64] {
    #[inline(always)]
    fn at<L: Lanes>(self, lanes: L, place: usize) -> L::Vector {
        lanes.load(&self[place..])
    }
}

struct Sums<'a, F> {
    total: &'a mut [u64],
    terms: Range<usize>,
    term: F,
    field: &'a PrimeField,
}

impl<'b, W: Weight, F: Fn(usize) -> (&'b [u64], W)> Sums<'_, F> {
    /// Does the places from `start` on, `N` vectors at a time, and returns where it stopped.
    #[inline(always)]
    fn blocks<L: Lanes, const N: usize>(
        &mut self,
        l: L,
        reducer: &L::Reducer,
        mut start: usize,
    ) -> usize {
        while let Some(total) = self.total.get_mut(start..start + N * L::WIDTH) {
            let mut sums = [l.start(l.splat(0)); N];
            for (j, sum) in sums.iter_mut().enumerate() {
                *sum = l.start(l.load(&total[j * L::WIDTH..]));
            }
            for i in self.terms.clone() {
                let (row, weight) = (self.term)(i);
                let row = &row[start..][..N * L::WIDTH];
                for (j, sum) in sums.iter_mut().enumerate() {
                    let place = j * L::WIDTH;
                    *sum = l.accumulate(
                        *sum,
                        l.load(&row[place..]),
                        weight.at(l, start + place),
                        reducer,
                    );
                }
            }
            for (j, sum) in sums.into_iter().enumerate() {
                l.store(&mut total[j * L::WIDTH..], l.finish(sum, reducer));
            }
            start += N * L::WIDTH;
        }
        start
    }
}

impl<'b, W: Weight, F: Fn(usize) -> (&'b [u64], W)> Kernel for Sums<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(mut self, lanes: L) {
        let (reducer, field) = (lanes.reducer(self.field), self.field);
        let done = self.blocks::<L, 4>(lanes, &reducer, 0);
        let done = self.blocks::<L, 1>(lanes, &reducer, done);
        self.blocks::<Portable, 1>(Portable, field, done);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::simd::on_every_unit;

    /// The same sum of rows by both kernels.
    #[derive(Clone)]
    struct Case<'a>(&'a [(Vec<u64>, u64)], PrimeField);

    impl Kernel for Case<'_> {
        type Output = [Vec<u64>; 2];

        fn run<L: Lanes>(self, lanes: L) -> [Vec<u64>; 2] {
            let (Case(rows, field), mut at_once, mut singly) = (self, vec![1; 45], vec![1; 45]);
            let term = |i: usize| (&rows[i].0[..], rows[i].1);
            Sums { total: &mut at_once, terms: 0..rows.len(), term, field: &field }.run(lanes);
            for (a, factor) in rows {
                AddMultiple { total: &mut singly, factor: *factor, a, p: field.modulus() }
                    .run(lanes);
            }
            [at_once, singly]
        }
    }

    #[test]
    fn every_unit_agrees_with_the_field() {
        let mut random = Random::new(1);
        for p in [2, 3, 65537, (1 << 50) - 27] {
            let field = PrimeField::new(p);
            for (count, spread) in [(1, u64::MAX), (50, u64::MAX), (SUM_TERMS, 2)] {
                let mut below = |bound: u64| bound - 1 - random.below(spread.min(bound));
                let row = |_| ((0..45).map(|_| below(PRIME_BOUND)).collect(), below(p));
                let rows: Vec<(Vec<u64>, u64)> = (0..count).map(row).collect();
                let place = |j: usize| {
                    rows.iter().fold(1, |sum, (a, w)| field.add(sum, field.mul(a[j] % p, *w)))
                };
                let expected: Vec<u64> = (0..45).map(place).collect();
                assert_eq!(on_every_unit(Case(&rows, field)), [expected.clone(), expected]);
            }
        }
    }
}
