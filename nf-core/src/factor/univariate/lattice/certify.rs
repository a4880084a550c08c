//! Proved lower bounds on the Gram-Schmidt heights of a basis.
//!
//! Let `X` be any lower triangular matrix and `B` the basis. Row `i` of `X B` has height
//! `|X_ii|` times that of `B`, and no height is below the least singular value. So if `X B` is
//! shown to be nearly orthonormal, the heights of `B` are at least nearly `1 / |X_ii|`. Rounding
//! enters by the bound `n u |x| |y|` on the error of a dot product (Higham 2002, section 3.1).

use super::{dot, subtract, triangulate};
use crate::{Budget, Result};

/// A lower bound on each row's distance from the span of the earlier ones. They are all zero if
/// the basis is too ill-conditioned for a proof.
#[inline(always)]
pub(super) fn heights(rows: &[Vec<f64>], budget: &Budget) -> Result<Vec<f64>> {
    let (triangle, count, width) = (triangulate(rows, budget)?, rows.len(), rows[0].len());
    let lengths: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    // Four times the usual bound, which covers the rounding in these estimates themselves.
    let unit = 2.0 * f64::EPSILON * (count + width) as f64;
    let (mut inverse, mut product): (Vec<Vec<f64>>, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
    // The squared Frobenius norms of the error in `C = X B`, and of `C C^T - I`.
    let (mut error, mut defect) = (0.0, 0.0);
    for (i, coordinates) in triangle.iter().enumerate() {
        budget.charge(3 * i * width)?;
        let mut x = vec![0.0; i + 1];
        x[i] = coordinates[i].recip();
        for (earlier, coordinate) in inverse.iter().zip(coordinates) {
            subtract(&mut x, coordinate / coordinates[i], earlier);
        }
        let mut c = vec![0.0; width];
        x.iter().zip(rows).for_each(|(&x, row)| subtract(&mut c, -x, row));
        error += (unit * x.iter().zip(&lengths).map(|(x, length)| x.abs() * length).sum::<f64>())
            .powi(2);
        defect += ((dot(&c, &c) - 1.0).abs() + unit).powi(2);
        defect += product
            .iter()
            .map(|earlier| 2.0 * (dot(&c, earlier).abs() + unit).powi(2))
            .sum::<f64>();
        inverse.push(x);
        product.push(c);
    }
    // Then the least singular value is at least `sqrt(1 - 0.01) - 0.01`. A NaN fails the test.
    let proved = error < 1e-4 && defect < 1e-4;
    Ok(inverse.iter().map(|x| if proved { 0.98 / x[x.len() - 1].abs() } else { 0.0 }).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_are_close_below_the_heights() {
        let rows = [vec![3.0, 4.0, 0.0], vec![7.0, 1.0, 0.0], vec![1000.0, -77.0, 2.0]];
        let bounds = heights(&rows, &Budget::default()).unwrap();
        assert!(bounds.iter().zip([5.0, 5.0, 2.0]).all(|(&bound, h)| 0.9 * h < bound && bound < h));
    }

    #[test]
    fn a_basis_that_rounding_blurs_gets_no_bounds() {
        let big = (1u64 << 50) as f64;
        let rows = [vec![big, big + 1.0], vec![big - 1.0, big]];
        assert_eq!(heights(&rows, &Budget::default()).unwrap(), [0.0, 0.0]);
    }
}
