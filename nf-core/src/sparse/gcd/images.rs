//! Images in `t` of the gcd and both cofactors, at the points `start * ratio^j`.

use rayon::prelude::*;

use super::both;
use super::grading::{Grading, Levels};
use crate::dense::residue;
use crate::number::PrimeField;
use crate::simd::{self, Block, Kernel, LANES, Lanes};
use crate::sparse::Sparse;
use crate::{Budget, Result};

/// The blocks of a run, which stays in the first cache while it goes through many points.
const RUN: usize = 96;

/// The gcd and the two cofactors at one point: monic, lowest coefficient first.
pub(super) type Parts = [Vec<u64>; 3];

/// The image of a polynomial, from the value of each term.
pub(super) fn image(
    levels: &Levels,
    values: impl Iterator<Item = u64>,
    field: &PrimeField,
) -> Vec<u64> {
    let mut image = vec![0; levels.count];
    levels.of_term.iter().zip(values).for_each(|(&level, value)| {
        image[level as usize] = field.add(image[level as usize], value)
    });
    image
}

/// `None` if an image has lost a term at either end.
pub(super) fn parts(
    [mut a, mut b]: [Vec<u64>; 2],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Parts>> {
    for image in [&mut a, &mut b] {
        let Some(inverse) = field.inverse(image[image.len() - 1]).filter(|_| image[0] != 0) else {
            return Ok(None);
        };
        residue::scale(image, inverse, field);
    }
    let gcd = residue::gcd(a.clone(), b.clone(), field, budget)?;
    let (p, q) =
        (residue::div_rem(a, &gcd, field, budget)?.0, residue::div_rem(b, &gcd, field, budget)?.0);
    Ok(Some([gcd, p, q]))
}

/// The terms of one argument at the current point, and what takes each to the next.
struct Progression {
    values: Vec<Block>,
    /// Each with its quotients for [`Lanes::mul`].
    ratios: Vec<[Block; 2]>,
    /// The first block of each level, and then the number of blocks.
    starts: Vec<usize>,
}

impl Progression {
    fn new(levels: &Levels, values: &[u64], ratios: &[u64], field: &PrimeField) -> Progression {
        let mut starts = vec![0; levels.count + 1];
        levels.of_term.iter().for_each(|&level| starts[level as usize + 1] += 1);
        for level in 0..levels.count {
            starts[level + 1] = starts[level] + usize::div_ceil(starts[level + 1], LANES);
        }
        let blocks = starts[levels.count];
        let mut next: Vec<usize> = starts.iter().map(|start| start * LANES).collect();
        let mut progression = Progression {
            values: vec![Block::default(); blocks],
            ratios: vec![[Block::default(); 2]; blocks],
            starts,
        };
        for (term, &level) in levels.of_term.iter().enumerate() {
            let place = next[level as usize];
            progression.values[place / LANES].0[place % LANES] = values[term];
            let [ratio, quotient] = &mut progression.ratios[place / LANES];
            ratio.0[place % LANES] = ratios[term];
            quotient.0[place % LANES] = simd::quotient(ratios[term], field.modulus());
            next[level as usize] += 1;
        }
        progression
    }

    /// The images at the next `count` points.
    fn advance(
        &mut self,
        count: usize,
        field: &PrimeField,
        budget: &Budget,
    ) -> Result<Vec<Vec<u64>>> {
        let (mut images, mut sums) = (vec![vec![0; self.starts.len() - 1]; count], vec![0; count]);
        for (level, ends) in self.starts.windows(2).enumerate() {
            for (values, ratios) in self.values[ends[0]..ends[1]]
                .chunks_mut(RUN)
                .zip(self.ratios[ends[0]..ends[1]].chunks(RUN))
            {
                budget.charge(2 * count * values.len())?;
                simd::dispatch(PowerSums { values, ratios, sums: &mut sums, field });
                for (image, &sum) in images.iter_mut().zip(&sums) {
                    image[level] = field.reduce_wide((image[level] + sum).into());
                }
            }
        }
        Ok(images)
    }
}

/// For each place in `sums`: adds up the values, unreduced, and multiplies them by their ratios.
struct PowerSums<'a> {
    values: &'a mut [Block],
    ratios: &'a [[Block; 2]],
    sums: &'a mut [u64],
    field: &'a PrimeField,
}

impl Kernel for PowerSums<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let p = lanes.splat(self.field.modulus());
        for sum in self.sums {
            let mut total = lanes.splat(0);
            for (Block(values), [Block(ratios), Block(quotients)]) in
                self.values.iter_mut().zip(self.ratios)
            {
                for lane in (0..LANES).step_by(L::WIDTH) {
                    let (value, ratio) = (
                        lanes.load(&values[lane..]),
                        [lanes.load(&ratios[lane..]), lanes.load(&quotients[lane..])],
                    );
                    total = lanes.add(total, value);
                    lanes.store(&mut values[lane..], lanes.mul(value, ratio, p));
                }
            }
            let mut parts = [0; LANES];
            lanes.store(&mut parts, total);
            *sum = parts.iter().sum();
        }
    }
}

/// The images along one geometric sequence of points.
pub(super) struct Sequence {
    pub field: PrimeField,
    arguments: [Progression; 2],
    pub start: Vec<u64>,
    pub ratio: Vec<u64>,
    /// The images so far, all of the same degrees.
    pub images: Vec<Parts>,
}

impl Sequence {
    /// `values` are those of the terms at `start`.
    pub fn new<C: Sync>(
        arguments: [&Sparse<C>; 2],
        grading: &Grading,
        values: &[Vec<u64>; 2],
        [start, ratio]: [Vec<u64>; 2],
        field: PrimeField,
        budget: &Budget,
    ) -> Result<Sequence> {
        let arguments = both(arguments, |side, polynomial| {
            budget.reserve(polynomial.len() + LANES * grading.levels[side].count, 40)?;
            let ratios = polynomial.term_values(&ratio, &field, |_| 1, budget)?;
            Ok(Progression::new(&grading.levels[side], &values[side], &ratios, &field))
        })?;
        Ok(Sequence { field, arguments, start, ratio, images: Vec::new() })
    }

    /// Makes sure of `count` images, or gives `None` if a point was bad.
    pub fn extend_to(&mut self, count: usize, budget: &Budget) -> Result<Option<()>> {
        let (more, field) = (count.saturating_sub(self.images.len()), &self.field);
        let [a, b] = &mut self.arguments;
        budget.reserve(count, 32 * (a.starts.len() + b.starts.len()))?;
        let is_large =
            more * (a.values.len() + b.values.len() + a.starts.len() * b.starts.len()) > 1 << 18;
        let mut advance_a = || a.advance(more, field, budget);
        let mut advance_b = || b.advance(more, field, budget);
        let (a, b) =
            if is_large { rayon::join(advance_a, advance_b) } else { (advance_a(), advance_b()) };
        let split = |(a, b)| parts([a, b], field, budget);
        let images: Option<Vec<Parts>> = match is_large {
            true => a?.into_par_iter().zip(b?).map(split).collect::<Result<_>>()?,
            false => a?.into_iter().zip(b?).map(split).collect::<Result<_>>()?,
        };
        let Some(images) = images else { return Ok(None) };
        self.images.extend(images);
        Ok(self.images.windows(2).all(|pair| pair[0][0].len() == pair[1][0].len()).then_some(()))
    }

    /// The coefficient of one part at one level, at each point.
    pub fn column(&self, part: usize, level: usize) -> Vec<u64> {
        self.images.iter().map(|parts| parts[part][level]).collect()
    }
}
