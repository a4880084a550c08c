//! Integer lattices that shed the basis vectors which no short vector needs.
//!
//! Entries are integers below 2^52 held in floats, and every operation on them is exact. Rounding
//! only steers the reduction; a vector is dropped on a proof that allows for it.

mod certify;
mod reduce;

use crate::simd::{Kernel, Lanes, dispatch};
use crate::{Budget, Result};

/// Integers up to this size are added exactly.
const EXACT: f64 = (1u64 << 52) as f64;

/// A basis, one vector to a row.
#[derive(Default)]
pub(super) struct Lattice {
    rows: Vec<Vec<f64>>,
}

impl Lattice {
    /// `weight` times the unit vectors.
    pub(super) fn diagonal(count: usize, weight: f64, budget: &Budget) -> Result<Lattice> {
        budget.reserve(count * count, 64)?;
        let row = |i: usize| (0..count).map(|j| if i == j { weight } else { 0.0 }).collect();
        Ok(Lattice { rows: (0..count).map(row).collect() })
    }

    pub(super) fn rows(&self) -> &[Vec<f64>] {
        &self.rows
    }

    pub(super) fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    /// The lattice with another last coordinate or, given a `modulus`, with a further one that is
    /// taken modulo it. It is reduced, and cut down to a sublattice that still holds every vector
    /// of squared length at most `bound`. `None` if that passes the precision of floats.
    pub(super) fn refined(
        &self,
        column: &[i128],
        modulus: Option<u64>,
        bound: f64,
        budget: &Budget,
    ) -> Result<Option<Lattice>> {
        if column.iter().any(|&entry| entry.abs() >= EXACT as i128) {
            return Ok(None);
        }
        let width = self.width() - usize::from(modulus.is_none());
        let first = modulus.map(|modulus| [vec![0.0; width], vec![modulus as f64]].concat());
        let others = self
            .rows
            .iter()
            .zip(column)
            .map(|(row, &entry)| [&row[..width], &[entry as f64]].concat());
        dispatch(Shrink { rows: first.into_iter().chain(others).collect(), bound, budget })
    }
}

/// A kernel only so that its loops are compiled for the vector unit.
struct Shrink<'a> {
    rows: Vec<Vec<f64>>,
    bound: f64,
    budget: &'a Budget,
}

impl Kernel for Shrink<'_> {
    type Output = Result<Option<Lattice>>;

    #[inline(always)]
    fn run<L: Lanes>(self, _lanes: L) -> Result<Option<Lattice>> {
        let Shrink { mut rows, bound, budget } = self;
        let Some(triangle) = reduce::lll(&mut rows, budget)? else { return Ok(None) };
        let last = triangle.len() - 1;
        if triangle[last][last].powi(2) > bound {
            let heights = certify::heights(&rows, budget)?;
            // A vector that involves row `i` and no later one is at least as long as its height.
            rows.truncate(heights.iter().rposition(|&h| h * h <= bound).unwrap_or(0) + 1);
        }
        Ok(Some(Lattice { rows }))
    }
}

/// Eight partial sums in a fixed order, so that it vectorises and is the same on any processor.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|i| sums[i] += a[i] * b[i]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// `a -= factor * b`, as far as both reach.
#[inline(always)]
fn subtract(a: &mut [f64], factor: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= factor * b);
}

/// The coordinates of the rows in an orthonormal basis that makes them lower triangular, by the
/// modified Gram-Schmidt process.
#[inline(always)]
fn triangulate(rows: &[Vec<f64>], budget: &Budget) -> Result<Vec<Vec<f64>>> {
    let (mut triangle, mut units): (Vec<Vec<f64>>, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
    for row in rows {
        budget.charge(row.len() * units.len())?;
        let (mut rest, mut coordinates) = (row.clone(), vec![0.0; rows.len()]);
        for (unit, coordinate) in units.iter().zip(&mut coordinates) {
            *coordinate = dot(&rest, unit);
            subtract(&mut rest, *coordinate, unit);
        }
        let height = dot(&rest, &rest).sqrt();
        coordinates[units.len()] = height;
        rest.iter_mut().for_each(|c| *c *= height.recip());
        triangle.push(coordinates);
        units.push(rest);
    }
    Ok(triangle)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn a_planted_subset_sum_is_all_that_remains() {
        let (budget, mut random) = (&Budget::default(), Random::new(5));
        let mut lattice = Lattice::diagonal(20, 1.0, budget).unwrap();
        for _ in 0..6 {
            let mut numbers: Vec<i128> = (0..20).map(|_| random.below(1 << 24).into()).collect();
            numbers[0] = -numbers[1..10].iter().sum::<i128>();
            let sum = |row: &Vec<f64>| {
                row.iter().zip(&numbers).map(|(&u, n)| u as i128 * n).sum::<i128>() % (1 << 24)
            };
            let column: Vec<i128> = lattice.rows().iter().map(sum).collect();
            lattice = lattice.refined(&column, Some(1 << 24), 10.0, budget).unwrap().unwrap();
        }
        let [row] = lattice.rows() else { panic!("{} rows", lattice.rows().len()) };
        assert!(row.iter().enumerate().all(|(i, u)| u.abs() == f64::from(i < 10)));
    }
}
