//! Between coefficients and values at the points 0, 1, 2, ... of each axis, modulo one prime.
//!
//! The way leads through the basis of falling factorials. Both changes of basis are triangular,
//! so they never need a point outside the grid.

use std::ops::Range;

use super::lines::Grid;
use crate::number::PrimeField;
use crate::simd::{self, Block, Kernel, LANES, Lanes};
use crate::{Budget, Result};

/// The outputs that share each load of an input.
const TOGETHER: usize = 4;

/// The lines between two charges to the budget.
const BATCH: usize = 64;

/// A triangular matrix. Row `j` has what input `j` adds to each output.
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

    /// The outputs from `first` on, for the lines in the lanes from `lane` on.
    #[inline(always)]
    fn sums<L: Lanes>(
        &self,
        lanes: L,
        inputs: &[Block],
        lane: usize,
        first: usize,
        reducer: &L::Reducer,
    ) -> [L::Sum; TOGETHER] {
        let mut sums = [lanes.start(lanes.splat(0)); TOGETHER];
        for j in self.inputs(first..first + TOGETHER, inputs.len()) {
            let input = lanes.load(&inputs[j].0[lane..]);
            let entries =
                &self.blocks[j * self.width + first / LANES].0[first % LANES..][..TOGETHER];
            for k in 0..TOGETHER {
                sums[k] = lanes.accumulate(sums[k], input, lanes.splat(entries[k]), reducer);
            }
        }
        sums
    }

    /// The inputs that the outputs `outputs` depend on, among the first `count`.
    #[inline(always)]
    fn inputs(&self, outputs: Range<usize>, count: usize) -> Range<usize> {
        if self.is_lower { 0..outputs.end.min(count) } else { outputs.start.min(count)..count }
    }
}

pub(super) struct Transform<'a> {
    grid: &'a Grid,
    field: &'a PrimeField,
    forward: [Matrix; 2],
    backward: [Matrix; 2],
}

impl<'a> Transform<'a> {
    pub fn new(grid: &'a Grid, field: &'a PrimeField, budget: &Budget) -> Result<Self> {
        let size = grid.longest_line();
        budget.charge(16 * size * size)?;
        let inverses: Vec<u64> = (1..=size as u64).filter_map(|k| field.inverse(k)).collect();
        let unit: Vec<u64> = (0..size).map(|i| u64::from(i == 0)).collect();
        let alternating = inverses.iter().scan(1, |term, &inverse| {
            Some(std::mem::replace(term, field.neg(field.mul(*term, inverse))))
        });
        // Stirling numbers of both kinds, the values of the falling factorials, and divided differences.
        let to_falling = Matrix::new(false, unit.clone(), |_, i, left, above| {
            field.add(left, field.mul(i as u64, above))
        });
        let to_powers = Matrix::new(false, unit, |j, _, left, above| {
            field.sub(left, field.mul(j as u64, above))
        });
        let to_values = Matrix::new(true, vec![1; size], |_, i, left, _| field.mul(i as u64, left));
        let from_values =
            Matrix::new(true, alternating.collect(), |j, _, left, _| field.mul(inverses[j], left));
        Ok(Transform {
            grid,
            field,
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
        simd::dispatch(Pointwise { a, b, field: self.field });
    }

    fn along_all_axes(&self, matrix: &Matrix, data: &mut [Block], budget: &Budget) -> Result<()> {
        let (field, mut buffer) = (self.field, vec![Block::default(); matrix.width * LANES]);
        for first in (0..self.grid.rows()).step_by(BATCH) {
            let starts = &self.grid.starts[first..=self.grid.rows().min(first + BATCH)];
            budget.charge((starts[starts.len() - 1] - starts[0]) as usize * matrix.width * 2)?;
            simd::dispatch(AlongRows { matrix, starts, data, buffer: &mut buffer, field });
        }
        for lines in self.grid.axes.iter().rev() {
            for first in (0..lines.starts.len() - 1).step_by(BATCH) {
                let starts = &lines.starts[first..lines.starts.len().min(first + BATCH + 1)];
                let blocks: usize =
                    lines.rows[starts[0]..starts[starts.len() - 1]].iter().map(Range::len).sum();
                budget.charge(blocks * matrix.width * 2)?;
                simd::dispatch(AcrossRows {
                    matrix,
                    rows: &lines.rows,
                    starts,
                    data,
                    buffer: &mut buffer,
                    field,
                });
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
    field: &'a PrimeField,
}

impl Kernel for AlongRows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (matrix, reducer) = (self.matrix, lanes.reducer(self.field));
        for ends in self.starts.windows(2) {
            let row = &mut self.data[ends[0] as usize..ends[1] as usize];
            let count = in_use(row);
            if count == 0 {
                continue;
            }
            self.buffer[..count].copy_from_slice(&row[..count]);
            for (index, Block(outputs)) in row.iter_mut().enumerate() {
                for lane in (0..LANES).step_by(L::WIDTH) {
                    let mut sum = lanes.start(lanes.splat(0));
                    for block in matrix.inputs(index..index + 1, count) {
                        let entries = &matrix.blocks[block * LANES * matrix.width + index..];
                        for (j, &input) in self.buffer[block].0.iter().enumerate() {
                            let entry = lanes.load(&entries[j * matrix.width].0[lane..]);
                            sum = lanes.accumulate(sum, lanes.splat(input), entry, &reducer);
                        }
                    }
                    lanes.store(&mut outputs[lane..], lanes.finish(sum, &reducer));
                }
            }
        }
    }
}

/// Along another axis: the lanes are eight lines side by side.
struct AcrossRows<'a> {
    matrix: &'a Matrix,
    rows: &'a [Range<u32>],
    /// Where the lines start in `rows`, and where the last ends.
    starts: &'a [usize],
    data: &'a mut [Block],
    buffer: &'a mut [Block],
    field: &'a PrimeField,
}

impl Kernel for AcrossRows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let reducer = lanes.reducer(self.field);
        for ends in self.starts.windows(2) {
            let mut rows = &self.rows[ends[0]..ends[1]];
            for column in 0..rows[0].len() {
                while rows[rows.len() - 1].len() <= column {
                    rows = &rows[..rows.len() - 1];
                }
                for (input, row) in self.buffer.iter_mut().zip(rows) {
                    *input = self.data[row.start as usize + column];
                }
                let count = in_use(&self.buffer[..rows.len()]);
                let reached = if self.matrix.is_lower && count > 0 { rows.len() } else { count };
                for (group, outputs) in rows[..reached].chunks(TOGETHER).enumerate() {
                    for lane in (0..LANES).step_by(L::WIDTH) {
                        let sums = self.matrix.sums(
                            lanes,
                            &self.buffer[..count],
                            lane,
                            group * TOGETHER,
                            &reducer,
                        );
                        for (k, sum) in sums.into_iter().enumerate() {
                            if let Some(row) = outputs.get(k) {
                                let Block(output) = &mut self.data[row.start as usize + column];
                                lanes.store(&mut output[lane..], lanes.finish(sum, &reducer));
                            }
                        }
                    }
                }
            }
        }
    }
}

struct Pointwise<'a> {
    a: &'a mut [Block],
    b: &'a [Block],
    field: &'a PrimeField,
}

impl Kernel for Pointwise<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (zero, reducer) = (lanes.start(lanes.splat(0)), lanes.reducer(self.field));
        for (Block(a), Block(b)) in self.a.iter_mut().zip(self.b) {
            for lane in (0..LANES).step_by(L::WIDTH) {
                let product = lanes.accumulate(
                    zero,
                    lanes.load(&a[lane..]),
                    lanes.load(&b[lane..]),
                    &reducer,
                );
                lanes.store(&mut a[lane..], lanes.finish(product, &reducer));
            }
        }
    }
}
