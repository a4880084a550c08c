//! The dense product in many variables, by evaluation and interpolation on just the points that
//! the degrees and the total degree allow (van der Hoeven and Schost 2013).
//!
//! In n variables that is up to n! times fewer points than a transform of the whole box has. Each
//! step is a triangular matrix applied along every line of the grid, modulo a few primes.

mod lines;
mod remainders;
mod transform;

use rayon::prelude::*;

use self::lines::Grid;
use self::remainders::Basis;
use self::transform::Transform;
use super::frame::Frame;
use super::{monomials_within, pieces};
use crate::number::Integer;
use crate::simd::{Block, LANES};
use crate::sparse::Sparse;
use crate::sparse::content::spilled_size;
use crate::{Budget, Result};

/// Lines and lists of primes are dot products, which must fit in one sum of a vector kernel.
const MAX_LINE: u64 = 1000;
const MAX_BITS: u64 = 8000;

/// The blocks in one piece of the result.
const PIECE_BLOCKS: usize = 1024;

/// About the work, where the coefficients of the product have `bits` bits.
pub(super) fn cost(frame: &Frame, bits: u64) -> f64 {
    let longest = frame.degrees.iter().copied().max().unwrap_or(0);
    let volume: f64 = frame.degrees.iter().map(|&degree| degree as f64 + 1.0).product();
    if longest > MAX_LINE || bits > MAX_BITS || volume > 1e18 {
        return f64::INFINITY;
    }
    let (dimension, total) = (frame.dimension(), frame.total_degree);
    let rows = monomials_within(&frame.degrees[..dimension - 1], total.into());
    let points = monomials_within(&frame.degrees, total.into()) + rows * (LANES - 1) as f64 * 0.7;
    let lines: f64 = frame
        .degrees
        .iter()
        .map(|&degree| 10.0 + (degree as f64 / 2.0).min(total as f64 / (dimension + 1) as f64))
        .sum();
    let primes = Basis::size(bits) as f64;
    primes * (points * (lines / 3.0 + primes) + 16.0 * (longest + 32).pow(2) as f64)
        + 40.0 * rows * dimension as f64
}

/// The product, whose coefficients must be below `2^bits`.
pub(super) fn multiply(
    factors: [&Sparse<Integer>; 2],
    frame: &Frame,
    bits: u64,
    budget: &Budget,
) -> Result<Sparse<Integer>> {
    let grid = Grid::new(frame, budget)?;
    let basis = Basis::new(bits);
    budget.reserve(grid.blocks() * (basis.fields.len() + 2), size_of::<Block>())?;
    let places = frame.points.each_ref().map(|points| grid.places(points));

    let image = |field| {
        let transform = Transform::new(&grid, field, budget)?;
        let values = |side: usize| {
            let mut blocks = vec![Block::default(); grid.blocks()];
            for (&place, coefficient) in places[side].iter().zip(factors[side].coefficients()) {
                blocks[place / LANES].0[place % LANES] = field.reduce(coefficient);
            }
            budget.charge(places[side].len() * bits.div_ceil(32) as usize)?;
            transform.evaluate(&mut blocks, budget).map(|()| blocks)
        };
        let (mut a, b) = if std::ptr::eq(factors[0], factors[1]) {
            values(0).map(|a| (a.clone(), a))?
        } else {
            let (a, b) = if grid.blocks() < PIECE_BLOCKS {
                (values(0), values(1))
            } else {
                rayon::join(|| values(0), || values(1))
            };
            (a?, b?)
        };
        transform.multiply(&mut a, &b);
        drop(b);
        transform.interpolate(&mut a, budget).map(|()| a)
    };
    let images: Vec<Vec<Block>> = match grid.blocks() * basis.fields.len() {
        ..PIECE_BLOCKS => basis.fields.iter().map(image).collect::<Result<_>>()?,
        _ => basis.fields.par_iter().map(image).collect::<Result<_>>()?,
    };

    let rows_per_piece =
        (PIECE_BLOCKS * grid.rows() / grid.blocks() / basis.fields.len().div_ceil(4)).max(1);
    let fill = |digits: &mut Vec<Block>, index: usize, piece: &mut Sparse<Integer>| {
        let end = grid.rows() - index * rows_per_piece;
        let rows = end.saturating_sub(rows_per_piece)..end;
        let blocks = grid.row(rows.start).start..grid.row(end - 1).end;
        budget.charge(blocks.len() * LANES * images.len() * images.len())?;
        digits.clear();
        images.iter().for_each(|image| digits.extend_from_slice(&image[blocks.clone()]));
        basis.to_digits(digits);
        for row in rows.rev() {
            let mut monomial = frame.monomial(grid.prefix(row));
            let monomial = &mut monomial[..];
            frame.slide(monomial, (grid.row(row).len() * LANES) as u64);
            for block in grid.row(row).rev() {
                for lane in (0..LANES).rev() {
                    frame.slide(monomial, u64::MAX);
                    if let Some(coefficient) =
                        basis.integer(digits, [block - blocks.start, blocks.len()], lane)
                    {
                        piece.push(monomial, coefficient);
                    }
                }
            }
        }
        Ok(())
    };
    pieces::join(
        frame.layout,
        grid.rows().div_ceil(rows_per_piece),
        spilled_size(bits),
        budget,
        Vec::new,
        fill,
    )
}
