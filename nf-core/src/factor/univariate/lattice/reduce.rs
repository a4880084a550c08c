//! Lenstra, Lenstra and Lovász's reduction, on a triangular factor that Givens rotations keep up.

use super::{EXACT, subtract, triangulate};
use crate::{Budget, Result};

/// Two rows are swapped if that shrinks the first one's squared height to this share. With the usual
/// 3/4, heights can fall so steeply over hundreds of rows that the last never grows enough to go.
const LOVASZ: f64 = 0.99;

struct Reduction<'a> {
    rows: &'a mut [Vec<f64>],
    triangle: Vec<Vec<f64>>,
    /// An upper bound on the entries of each row, which shows that the arithmetic is exact.
    sizes: Vec<f64>,
}

/// Reduces `rows`, and returns an approximation of their triangular factor. Gives `None` if
/// rounding has led it astray, so that the entries grow too large or the swaps too many.
#[inline(always)]
pub(super) fn lll(rows: &mut [Vec<f64>], budget: &Budget) -> Result<Option<Vec<Vec<f64>>>> {
    let (triangle, count) = (triangulate(rows, budget)?, rows.len());
    let sizes = rows.iter().map(|row| size(row)).collect();
    let mut basis = Reduction { rows, triangle, sizes };
    let (mut k, mut swaps) = (1, 0);
    while k < count {
        budget.charge(4 * count)?;
        if swaps > 100 * (count + 10).pow(2) || !basis.size_reduce(k, k - 1) {
            return Ok(None);
        }
        let (above, row) = (basis.triangle[k - 1][k - 1], &basis.triangle[k]);
        if row[k - 1] * row[k - 1] + row[k] * row[k] < LOVASZ * above * above {
            basis.swap(k);
            (k, swaps) = ((k - 1).max(1), swaps + 1);
        } else {
            for j in (0..k - 1).rev() {
                if !basis.size_reduce(k, j) {
                    return Ok(None);
                }
            }
            k += 1;
        }
    }
    Ok(Some(basis.triangle))
}

#[inline(always)]
fn size(row: &[f64]) -> f64 {
    row.iter().map(|entry| entry.abs().to_bits()).max().map_or(0.0, f64::from_bits)
}

impl Reduction<'_> {
    /// Subtracts the best multiple of row `j` from row `k`, if that can be done exactly.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize) -> bool {
        let (coordinate, height) = (self.triangle[k][j], self.triangle[j][j]);
        if coordinate.abs() <= 0.55 * height.abs() {
            return true;
        }
        let multiple = (coordinate / height + 1.5 * EXACT) - 1.5 * EXACT;
        let grown = |sizes: &[f64]| sizes[k] + multiple.abs() * sizes[j];
        let exact = |sizes: &[f64]| grown(sizes) < EXACT && multiple.abs() < EXACT / 4.0;
        if !exact(&self.sizes) {
            (self.sizes[k], self.sizes[j]) = (size(&self.rows[k]), size(&self.rows[j]));
            if !exact(&self.sizes) {
                return false;
            }
        }
        self.sizes[k] = grown(&self.sizes);
        let (above, below) = self.rows.split_at_mut(k);
        subtract(&mut below[0], multiple, &above[j]);
        let (above, below) = self.triangle.split_at_mut(k);
        subtract(&mut below[0], multiple, &above[j][..=j]);
        true
    }

    /// Swaps rows `k - 1` and `k`, and rotates two coordinates to restore the triangle.
    #[inline(always)]
    fn swap(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.sizes.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        let (a, b) = (self.triangle[k - 1][k - 1], self.triangle[k - 1][k]);
        let length = (a * a + b * b).sqrt();
        let (cos, sin) = (a / length, b / length);
        for row in &mut self.triangle[k - 1..] {
            (row[k - 1], row[k]) =
                (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
        }
        self.triangle[k - 1][k] = 0.0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slowly_falling_heights_end_with_the_greatest() {
        let row = |i: usize| {
            (0..40).map(|j| f64::from(i == j) * (1e6 * 0.95f64.powi(j as i32)).round()).collect()
        };
        let mut rows: Vec<Vec<f64>> = (0..40).map(row).collect();
        let triangle = lll(&mut rows, &Budget::default()).unwrap().unwrap();
        assert_eq!((rows[39][0], triangle[39][39].abs()), (1e6, 1e6));
    }

    #[test]
    fn a_step_that_would_round_is_refused() {
        let mut rows = [vec![1.0, 0.0], vec![EXACT - 1.0, 1.0]];
        assert_eq!(lll(&mut rows, &Budget::default()), Ok(None));
    }
}
