//! A function as lines and dots.

use nf_core::{Budget, Result};

use super::axis::Axis;

pub type Point = (f64, f64);

/// The points that are computed across the picture: about one for each pixel.
pub const SAMPLES: usize = 720;

/// What is drawn of a function.
#[derive(Default)]
pub struct Trace {
    /// The stretches along which it is continuous.
    pub strokes: Vec<Vec<Point>>,
    /// Limits that it does not take, and its values there.
    pub open: Vec<Point>,
    pub closed: Vec<Point>,
    pub poles: Vec<f64>,
}

impl Trace {
    /// The heights that the picture should show. The rise to a pole is left to run out of it.
    pub fn heights(&self) -> Vec<f64> {
        let points = self.strokes.iter().chain([&self.open, &self.closed]).flatten();
        let mut heights: Vec<f64> = points.map(|point| point.1).filter(|y| y.is_finite()).collect();
        if self.poles.is_empty() || heights.is_empty() {
            return heights;
        }
        heights.sort_by(f64::total_cmp);
        let (last, outliers) = (heights.len() - 1, heights.len() / 12);
        let (low, high) = (heights[outliers], heights[last - outliers]);
        vec![heights[0].max(low - (high - low) / 2.0), heights[last].min(high + (high - low) / 2.0)]
    }
}

/// A real function of at most one variable.
pub trait Graph {
    /// The places that the picture should show.
    fn landmarks(&self) -> Vec<f64>;

    fn trace(&self, axis: Axis, budget: &Budget) -> Result<Trace>;
}
