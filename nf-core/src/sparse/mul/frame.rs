//! The smallest coordinates for the monomials of a product, which the dense methods work in.
//!
//! Lowest degrees and strides are taken out. If both factors are homogeneous, so is the last
//! variable, since the others determine it. Coordinates have the order of their monomials.

use super::monomials_within;
use crate::number::gcd_words;
use crate::sparse::degrees::Packed;
use crate::sparse::{Layout, Sparse};

/// Dense methods are hopeless in more variables than this.
const MAX_DIMENSION: usize = 16;

pub(super) struct Frame {
    /// The highest coordinates in the product.
    pub degrees: Vec<u64>,
    /// The highest sum of coordinates in the product.
    pub total_degree: u64,
    /// The coordinates of the terms of each factor, one term after another.
    pub points: [Vec<u32>; 2],
    pub layout: Layout,
    /// The monomial at the origin, and what a step along each axis adds to its words.
    origin: Packed,
    steps: Vec<Packed>,
}

impl Frame {
    /// `None` unless the product has at most `room` monomials to choose from.
    pub fn new<C>(factors: [&Sparse<C>; 2], room: f64) -> Option<Frame> {
        let layout = factors[0].layout;
        let ([low_a, low_b], [high_a, high_b]) =
            (factors.map(Sparse::lowest_degrees), factors.map(Sparse::degrees));
        let spread = |v: usize| (high_a[v] - low_a[v]) + (high_b[v] - low_b[v]);
        let mut axes: Vec<(usize, u64)> =
            (0..layout.variables()).filter(|&v| spread(v) > 0).map(|v| (v, 0)).collect();
        if axes.len() > MAX_DIMENSION {
            return None;
        }
        let sides = [(factors[0], &low_a), (factors[1], &low_b)];
        for (variable, stride) in &mut axes {
            for (factor, low) in sides {
                for (monomial, _) in factor.terms() {
                    *stride = gcd_words(*stride, monomial.exponent(*variable) - low[*variable]);
                    if *stride == 1 {
                        break;
                    }
                }
            }
        }
        let is_homogeneous = |factor: &&Sparse<C>| {
            factor.terms().all(|term| term.0.degree() == factor.monomial(0).degree())
        };
        let dropped = if factors.iter().all(is_homogeneous) { axes.pop() } else { None };
        let degrees: Vec<u64> =
            axes.iter().map(|&(variable, stride)| spread(variable) / stride).collect();
        if degrees.is_empty() || degrees.iter().any(|&degree| degree as f64 > room.min(1e9)) {
            return None;
        }
        let points = sides.map(|(factor, low)| {
            let mut points = Vec::with_capacity(factor.len() * axes.len());
            for (monomial, _) in factor.terms() {
                points.extend(axes.iter().map(|&(variable, stride)| {
                    ((monomial.exponent(variable) - low[variable]) / stride) as u32
                }));
            }
            points
        });
        let total = |points: &Vec<u32>| {
            points
                .chunks(axes.len())
                .map(|point| point.iter().map(|&c| u64::from(c)).sum())
                .max()
                .unwrap_or(0u64)
        };
        let total_degree = points.iter().map(total).sum::<u64>();
        if monomials_within(&degrees, total_degree.into()) > room {
            return None;
        }

        // Words wrap, so a step may lower the dropped variable, and the origin need not exist.
        let step = |&(variable, stride): &(usize, u64)| {
            let mut step = Packed::from_elem(0, layout.words());
            layout.raise(&mut step, variable, stride);
            if let Some((word, shift)) = dropped.map(|(last, _)| layout.place(last)) {
                step[word] = step[word].wrapping_sub(stride << shift);
            }
            step
        };
        let mut origin: Packed =
            factors[0].packed(0).iter().zip(factors[1].packed(0)).map(|(p, q)| p + q).collect();
        let steps: Vec<Packed> = axes.iter().map(step).collect();
        for (axis, step) in steps.iter().enumerate() {
            advance(&mut origin, step, u64::from(points[0][axis] + points[1][axis]).wrapping_neg());
        }
        Some(Frame { degrees, total_degree, points, layout, origin, steps })
    }

    pub fn dimension(&self) -> usize {
        self.degrees.len()
    }

    /// The monomial of the product at the point whose first coordinates are these, and the rest 0.
    pub fn monomial(&self, coordinates: impl Iterator<Item = u64>) -> Packed {
        let mut monomial = self.origin.clone();
        coordinates
            .zip(&self.steps)
            .for_each(|(coordinate, step)| advance(&mut monomial, step, coordinate));
        monomial
    }

    /// Moves a monomial along the last axis, by a wrapping number of steps.
    #[inline]
    pub fn slide(&self, monomial: &mut [u64], steps: u64) {
        advance(monomial, &self.steps[self.steps.len() - 1], steps);
    }
}

#[inline]
fn advance(monomial: &mut [u64], step: &[u64], count: u64) {
    monomial
        .iter_mut()
        .zip(step)
        .for_each(|(word, step)| *word = word.wrapping_add(step.wrapping_mul(count)));
}
