//! Between coefficients and values at the points 0, 1, 2, ... of each axis, modulo one prime.
//!
//! The way leads through the basis of falling factorials. Both changes of basis are triangular,
//! so they never need a point outside the grid.

use std::ops::Range;

use super::lines::Grid;
use crate::simd::{self, Block, Kernel, LANES, Lanes, Modulus};
use crate::{Budget, Result};

/// The outputs that share each load of an input.
const TOGETHER: usize = 4;

/// The lines between two charges to the budget.
const BATCH: usize = 64;

/// A triangular matrix, times Montgomery's radix. Row `j` has what input `j` adds to each output.
struct Matrix {
    /// Whether an output depends on the inputs up to its own index, rather than on those from it.
    is_lower: bool,
    width: usize,
    blocks: Vec<Block>,
}

impl Matrix {
    /// From its first row, and a rule that gives entry `i` of row `j + 1` from entries `i - 1`
    /// and `i` of row `j`.
    fn new(
        is_lower: bool,
        first: Vec<u64>,
        rule: impl Fn(usize, usize, u64, u64) -> u64,
    ) -> Matrix {
        let (size, mut row) = (first.len(), first);
        let mut blocks = Vec::with_capacity(size * size / LANES);
        for j in 0..size {
            blocks.extend(row.as_chunks().0.iter().map(|&lanes| Block(lanes)));
            (0..size)
                .rev()
                .for_each(|i| row[i] = rule(j, i, if i == 0 { 0 } else { row[i - 1] }, row[i]));
        }
        Matrix { is_lower, width: size / LANES, blocks }
    }

    /// The inputs that the outputs `outputs` depend on, among the first `count`.
    #[inline(always)]
    fn inputs(&self, outputs: Range<usize>, count: usize) -> Range<usize> {
        if self.is_lower { 0..outputs.end.min(count) } else { outputs.start.min(count)..count }
    }
}

pub(super) struct Transform<'a> {
    grid: &'a Grid,
    modulus: &'a Modulus,
    forward: [Matrix; 2],
    backward: [Matrix; 2],
}

impl<'a> Transform<'a> {
    pub fn new(grid: &'a Grid, modulus: &'a Modulus, budget: &Budget) -> Result<Self> {
        let (size, field) = (grid.longest_line(), &modulus.field);
        budget.charge(16 * size * size)?;
        let inverses: Vec<u64> = (1..=size as u64).filter_map(|k| field.inverse(k)).collect();
        let unit: Vec<u64> = (0..size).map(|i| if i == 0 { modulus.radix } else { 0 }).collect();
        let alternating = inverses.iter().scan(modulus.radix, |term, &inverse| {
            Some(std::mem::replace(term, field.neg(field.mul(*term, inverse))))
        });
        // Stirling numbers of both kinds, the values of the falling factorials, and divided differences.
        let to_falling = Matrix::new(false, unit.clone(), |_, i, left, above| {
            field.add(left, field.mul(i as u64, above))
        });
        let to_powers = Matrix::new(false, unit, |j, _, left, above| {
            field.sub(left, field.mul(j as u64, above))
        });
        let to_values =
            Matrix::new(true, vec![modulus.radix; size], |_, i, left, _| field.mul(i as u64, left));
        let from_values =
            Matrix::new(true, alternating.collect(), |j, _, left, _| field.mul(inverses[j], left));
        Ok(Transform {
            grid,
            modulus,
            forward: [to_falling, to_values],
            backward: [from_values, to_powers],
        })
    }

    pub fn evaluate(&self, data: &mut [Block], budget: &Budget) -> Result<()> {
        self.forward.iter().try_for_each(|matrix| self.along_all_axes(matrix, data, budget))
    }

    pub fn interpolate(&self, data: &mut [Block], budget: &Budget) -> Result<()> {
        self.backward.iter().try_for_each(|matrix| self.along_all_axes(matrix, data, budget))
    }

    /// Multiplies values point by point.
    pub fn multiply(&self, a: &mut [Block], b: &[Block]) {
        simd::run(Pointwise { a, b, modulus: self.modulus });
    }

    fn along_all_axes(&self, matrix: &Matrix, data: &mut [Block], budget: &Budget) -> Result<()> {
        let (modulus, mut buffer) = (self.modulus, vec![Block::default(); matrix.width * LANES]);
        for first in (0..self.grid.rows()).step_by(BATCH) {
            let starts = &self.grid.starts[first..=self.grid.rows().min(first + BATCH)];
            budget.charge((starts[starts.len() - 1] - starts[0]) as usize * matrix.width * 2)?;
            simd::run(AlongRows { matrix, starts, data, buffer: &mut buffer, modulus });
        }
        for lines in self.grid.axes.iter().rev() {
            for ends in lines.starts.windows(2) {
                let rows = &lines.rows[ends[0]..ends[1]];
                budget.charge(rows.len() * rows.len() * rows[0].len() / 4)?;
                simd::run(AcrossRows { matrix, rows, data, buffer: &mut buffer, modulus });
            }
        }
        Ok(())
    }
}

/// The number of blocks without the empty ones at the end. A factor fills only a corner of the grid.
#[inline(always)]
fn in_use(blocks: &[Block]) -> usize {
    blocks
        .iter()
        .rposition(|block| block.0.iter().fold(0, |all, lane| all | lane) != 0)
        .map_or(0, |last| last + 1)
}

/// Along the last axis: the lanes are eight outputs of one line.
struct AlongRows<'a> {
    matrix: &'a Matrix,
    starts: &'a [u32],
    data: &'a mut [Block],
    buffer: &'a mut [Block],
    modulus: &'a Modulus,
}

impl Kernel for AlongRows<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (matrix, modulus) = (self.matrix, *self.modulus);
        for ends in self.starts.windows(2) {
            let row = &mut self.data[ends[0] as usize..ends[1] as usize];
            let count = in_use(row);
            if count == 0 {
                continue;
            }
            for (index, input) in self.buffer[..count].iter_mut().enumerate() {
                *input = lanes.store(lanes.load(&row[index]));
            }
            for (index, output) in row.iter_mut().enumerate() {
                // Two sums hide the latency of a product.
                let mut sums = [lanes.zero(); 2];
                for block in matrix.inputs(index..index + 1, count) {
                    let (inputs, entries) = (
                        &self.buffer[block].0,
                        &matrix.blocks[block * LANES * matrix.width + index..],
                    );
                    for lane in 0..LANES {
                        sums[lane % 2] = lanes.mul_add(
                            sums[lane % 2],
                            lanes.splat(inputs[lane]),
                            lanes.load(&entries[lane * matrix.width]),
                        );
                    }
                }
                *output = lanes.store(lanes.reduce(lanes.join(sums[0], sums[1]), &modulus));
            }
        }
    }
}

/// Along another axis: the lanes are eight lines side by side.
struct AcrossRows<'a> {
    matrix: &'a Matrix,
    rows: &'a [Range<u32>],
    data: &'a mut [Block],
    buffer: &'a mut [Block],
    modulus: &'a Modulus,
}

impl Kernel for AcrossRows<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (matrix, modulus, mut rows) = (self.matrix, *self.modulus, self.rows);
        for column in 0..rows[0].len() {
            while rows[rows.len() - 1].len() <= column {
                rows = &rows[..rows.len() - 1];
            }
            for (input, row) in self.buffer.iter_mut().zip(rows) {
                *input = lanes.store(lanes.load(&self.data[row.start as usize + column]));
            }
            let count = in_use(&self.buffer[..rows.len()]);
            let reached = if matrix.is_lower && count > 0 { rows.len() } else { count };
            for (group, outputs) in rows[..reached].chunks(TOGETHER).enumerate() {
                let first = group * TOGETHER;
                let mut sums = [lanes.zero(); TOGETHER];
                for j in matrix.inputs(first..first + TOGETHER, count) {
                    let input = lanes.load(&self.buffer[j]);
                    let entries = &matrix.blocks[j * matrix.width + first / LANES].0
                        [first % LANES..][..TOGETHER];
                    for k in 0..TOGETHER {
                        sums[k] = lanes.mul_add(sums[k], input, lanes.splat(entries[k]));
                    }
                }
                for (k, sum) in sums.into_iter().enumerate() {
                    if let Some(row) = outputs.get(k) {
                        self.data[row.start as usize + column] =
                            lanes.store(lanes.reduce(sum, &modulus));
                    }
                }
            }
        }
    }
}

struct Pointwise<'a> {
    a: &'a mut [Block],
    b: &'a [Block],
    modulus: &'a Modulus,
}

impl Kernel for Pointwise<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let modulus = *self.modulus;
        let correction = lanes.splat(modulus.field.mul(modulus.radix, modulus.radix));
        for (a, b) in self.a.iter_mut().zip(self.b) {
            let product =
                lanes.reduce(lanes.mul_add(lanes.zero(), lanes.load(a), lanes.load(b)), &modulus);
            *a = lanes
                .store(lanes.reduce(lanes.mul_add(lanes.zero(), product, correction), &modulus));
        }
    }
}
