//! Bases of integer lattices.

use std::collections::BTreeMap;

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use super::Vector;

/// Degrees up to this are not worth a change of basis.
const SHORT: u64 = 32;

/// The Hermite normal form of the lattice that `vectors` span. Its pivots are positive, so
/// coordinates have the lexicographic order of the vectors.
pub(super) fn basis(vectors: &[Vector], budget: &Budget) -> Result<Vec<Vector>> {
    let mut rows: BTreeMap<usize, Vector> = BTreeMap::new();
    for vector in vectors {
        let mut vector = vector.clone();
        while let Some((column, entry)) = vector.pivot().cloned() {
            let Some(row) = rows.get_mut(&column) else {
                let row = Vector::default().plus(&entry.signum().into(), &vector);
                rows.insert(column, reduced(row, &rows, budget)?);
                break;
            };
            budget.charge(vector.words() + row.words())?;
            let (quotient, remainder) = entry.div_mod_floor(&row.0[0].1);
            vector = vector.plus(&-quotient, row);
            if !remainder.is_zero() {
                // A step of Euclid's algorithm: the remainder is the smaller pivot.
                let row = reduced(vector, &rows, budget)?;
                vector = rows.insert(column, row).unwrap_or_default();
            }
        }
    }
    rows.values().map(|row| reduced(row.clone(), &rows, budget)).collect()
}

/// Makes the entries after the pivot small, by the rows that have their pivots there.
fn reduced(mut vector: Vector, rows: &BTreeMap<usize, Vector>, budget: &Budget) -> Result<Vector> {
    let mut k = 1;
    while let Some((column, entry)) = vector.0.get(k).cloned() {
        if let Some(row) = rows.get(&column) {
            budget.charge(vector.words() + row.words())?;
            vector = vector.plus(&-entry.div_mod_floor(&row.0[0].1).0, row);
        }
        k = vector.0.partition_point(|entry| entry.0 <= column);
    }
    Ok(vector)
}

/// The coordinates of vectors of the lattice in its Hermite basis.
pub(super) fn coordinates(
    vectors: &[Vector],
    basis: &[Vector],
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>> {
    let of = |vector: &Vector| {
        budget.charge(basis.len())?;
        let (mut rest, mut point) = (vector.clone(), vec![Integer::ZERO; basis.len()]);
        while let Some((column, entry)) = rest.pivot() {
            let j = basis.partition_point(|row| row.0[0].0 < *column);
            budget.charge(rest.words() + basis[j].words())?;
            point[j] = entry.div_exact(&basis[j].0[0].1);
            rest = rest.plus(&-&point[j], &basis[j]);
        }
        Ok(point)
    };
    vectors.iter().map(of).collect()
}

/// Changes the basis so that the coordinates become small, by Lagrange's reduction of each pair
/// of axes. `exp(1000*x + y)` and `exp(x + 999*y)` then have degree 1.
pub(super) fn shorten(
    points: &mut [Vec<Integer>],
    basis: &mut [Vector],
    budget: &Budget,
) -> Result<()> {
    let rank = basis.len();
    let mut changed = points.iter().flatten().any(|entry| entry.abs() > SHORT.into());
    while std::mem::take(&mut changed) {
        for (i, j) in (0..rank).flat_map(|i| (0..rank).map(move |j| (i, j))) {
            let (mut dot, mut norm) = (Integer::ZERO, Integer::ZERO);
            for point in points.iter().filter(|_| i != j) {
                budget.charge(4 * (point[i].words() + point[j].words()).pow(2))?;
                dot.add_mul(&point[i], &point[j]);
                norm.add_mul(&point[j], &point[j]);
            }
            if dot.abs() << 1 > norm {
                let factor = ((dot << 1) + &norm).div_mod_floor(&(norm << 1)).0;
                for point in points.iter_mut() {
                    point[i] = &point[i] - &factor * &point[j];
                }
                (basis[j], changed) = (basis[j].plus(&factor, &basis[i]), true);
            }
        }
    }
    Ok(())
}
