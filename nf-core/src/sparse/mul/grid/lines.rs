//! The points of a grid, and the lines through them.
//!
//! A row is the points that differ only in the last coordinate, filled up to whole blocks. With
//! every point, the grid still has all that are below it, which is all that interpolation needs.

use std::ops::Range;

use crate::simd::LANES;
use crate::sparse::mul::frame::Frame;
use crate::sparse::mul::monomials_within;
use crate::{Budget, Result};

/// The rows along one axis, line after line. Along a line they get no longer.
pub(super) struct Lines {
    /// The blocks of each row.
    pub rows: Vec<Range<u32>>,
    /// Where each line starts in `rows`, and then the number of rows.
    pub starts: Vec<usize>,
}

pub(super) struct Grid {
    /// The weight of each coordinate but the last in a row's key, and its number of values.
    digits: Vec<(u64, u64)>,
    /// The keys of the rows, ascending.
    keys: Vec<u64>,
    /// The first block of each row, and then the number of blocks.
    pub starts: Vec<u32>,
    /// For each axis but the last.
    pub axes: Vec<Lines>,
}

impl Grid {
    pub fn new(frame: &Frame, budget: &Budget) -> Result<Grid> {
        let (&last, outer) = frame.degrees.split_last().expect("a frame has an axis");
        let count = monomials_within(outer, frame.total_degree.into()) as usize;
        budget.reserve(
            count,
            64 + 16 * outer.len()
                + 8 * (last as usize).min(frame.total_degree as usize / frame.dimension()),
        )?;
        budget.charge(count * 16 * frame.dimension())?;
        // Each row as its key and the degree that is left for the remaining coordinates.
        let mut rows = vec![(0, frame.total_degree)];
        for &degree in outer {
            rows = rows
                .into_iter()
                .flat_map(|(key, left)| {
                    (0..=degree.min(left)).map(move |c| (key * (degree + 1) + c, left - c))
                })
                .collect();
        }
        let mut starts = vec![0u32];
        for &(_, left) in &rows {
            let end =
                starts[starts.len() - 1].checked_add(left.min(last) as u32 / LANES as u32 + 1);
            starts.push(end.ok_or_else(|| {
                crate::Error::limit("a dense product would pass the limit of 2^35 terms")
            })?);
        }
        let weights = (0..outer.len())
            .map(|axis| outer[axis + 1..].iter().map(|degree| degree + 1).product());
        let digits = weights.zip(outer.iter().map(|degree| degree + 1)).collect();
        let mut grid = Grid {
            digits,
            keys: rows.into_iter().map(|row| row.0).collect(),
            starts,
            axes: Vec::new(),
        };
        grid.axes = grid.digits.iter().map(|&(weight, radix)| grid.lines(weight, radix)).collect();
        Ok(grid)
    }

    fn lines(&self, weight: u64, radix: u64) -> Lines {
        // Keys ascend, so one more pass finds the next row of each along the axis.
        let (mut next, mut later) = (vec![None; self.rows()], 0);
        for (row, &key) in
            self.keys.iter().enumerate().filter(|row| row.1 / weight % radix + 1 < radix)
        {
            later += self.keys[later..].iter().take_while(|&&other| other < key + weight).count();
            next[row] = (self.keys.get(later) == Some(&(key + weight))).then_some(later);
        }
        let mut lines = Lines { rows: Vec::with_capacity(self.rows()), starts: vec![0] };
        for first in (0..self.rows()).filter(|&row| (self.keys[row] / weight).is_multiple_of(radix))
        {
            lines.rows.extend(
                std::iter::successors(Some(first), |&row| next[row])
                    .map(|row| self.starts[row]..self.starts[row + 1]),
            );
            lines.starts.push(lines.rows.len());
        }
        lines
    }

    pub fn rows(&self) -> usize {
        self.keys.len()
    }

    pub fn blocks(&self) -> usize {
        self.starts[self.rows()] as usize
    }

    /// The blocks of a row.
    pub fn row(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    /// The coordinates that the points of a row share.
    pub fn prefix(&self, row: usize) -> impl Iterator<Item = u64> {
        self.digits.iter().map(move |&(weight, radix)| self.keys[row] / weight % radix)
    }

    /// The points on the longest line, filled up to whole blocks.
    pub fn longest_line(&self) -> usize {
        self.digits
            .iter()
            .map(|digit| (digit.1 as usize).next_multiple_of(LANES))
            .fold(self.row(0).len() * LANES, usize::max)
    }

    /// The index among all lanes of each of some descending points.
    pub fn places(&self, points: &[u32]) -> Vec<usize> {
        let mut row = self.rows() - 1;
        let place = |point: &[u32]| {
            let key: u64 = point
                .iter()
                .zip(&self.digits)
                .map(|(&coordinate, digit)| u64::from(coordinate) * digit.0)
                .sum();
            while self.keys[row] > key {
                row -= 1;
            }
            self.starts[row] as usize * LANES + point[self.digits.len()] as usize
        };
        points.chunks(self.digits.len() + 1).map(place).collect()
    }
}
