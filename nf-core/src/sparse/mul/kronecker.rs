//! The dense product through one variable, for high degrees or long coefficients.

use super::frame::Frame;
use crate::dense::Dense;
use crate::number::Integer;
use crate::ring::Integers;
use crate::sparse::Sparse;
use crate::{Budget, Result};

/// About the work, where the coefficients of the product have `bits` bits.
pub(super) fn cost(frame: &Frame, bits: u64) -> f64 {
    let length: f64 = frame.degrees.iter().map(|&degree| degree as f64 + 1.0).product();
    length * (20.0 + bits as f64)
}

pub(super) fn multiply(
    factors: [&Sparse<Integer>; 2],
    frame: &Frame,
    budget: &Budget,
) -> Result<Sparse<Integer>> {
    let radices: Vec<usize> = frame.degrees.iter().map(|&degree| degree as usize + 1).collect();
    budget.reserve(
        radices.iter().fold(1, |length, &radix| radix.saturating_mul(length)),
        3 * size_of::<Integer>(),
    )?;
    let index = |point: &[u32]| {
        point
            .iter()
            .zip(&radices)
            .fold(0, |index, (&coordinate, radix)| index * radix + coordinate as usize)
    };
    let [a, b] = [0, 1].map(|side| {
        let mut dense = vec![Integer::ZERO; index(&frame.points[side]) + 1];
        for (point, coefficient) in
            frame.points[side].chunks(radices.len()).zip(factors[side].coefficients())
        {
            dense[index(point)] = coefficient.clone();
        }
        Dense::new(dense, &Integers)
    });
    let (mut product, mut point) = (Sparse::empty(frame.layout), vec![0; radices.len()]);
    let terms = a.mul(&b, &Integers, budget)?.into_coefficients().into_iter().enumerate().rev();
    for (mut index, coefficient) in terms.filter(|term| !term.1.is_zero()) {
        budget.charge(8 * radices.len())?;
        for (coordinate, radix) in point.iter_mut().zip(&radices).rev() {
            (*coordinate, index) = ((index % radix) as u64, index / radix);
        }
        product.push(&frame.monomial(point.iter().copied()), coefficient);
    }
    Ok(product)
}
