//! Piecewise polynomials. Whether there is a jump is decided exactly.

use nf_core::number::BigRational;
use nf_core::syntax::{Expr, Node};
use nf_core::{Budget, Name, Result};
use nf_piecewise::{Piecewise, Polynomial, RealAlgebraic};

use super::axis::Axis;
use super::trace::{Graph, Point, SAMPLES, Trace};

/// More dots than this would hide the curve.
const DOTS: usize = 400;

/// The variable of a form. That of a `root` is its own.
pub fn variable(form: &Expr) -> Option<Name> {
    match &form.node {
        Node::Name(name) => Some(name.clone()),
        Node::Call(name, _) if &**name == "root" => None,
        _ => form.children().find_map(variable),
    }
}

impl Graph for Piecewise {
    fn landmarks(&self) -> Vec<f64> {
        let ends = [self.breakpoints().next(), self.breakpoints().next_back()];
        ends.into_iter().flatten().map(RealAlgebraic::to_f64).collect()
    }

    fn trace(&self, axis: Axis, budget: &Budget) -> Result<Trace> {
        let (mut trace, mut stroke) = (Trace::default(), Vec::new());
        let mut grid = (0..=SAMPLES).map(|k| axis.at(k as f64 / SAMPLES as f64)).peekable();
        let mut ends = self.breakpoints().zip(self.pieces().skip(1));
        for piece in self.pieces() {
            let end = ends.next();
            let x = end.map_or(f64::INFINITY, |(breakpoint, _)| breakpoint.to_f64());
            while let Some(sample) = grid.next_if(|&sample| sample <= x) {
                stroke.extend(point(piece, sample, budget)?.filter(|_| sample < x));
            }
            let Some((breakpoint, next)) = end.filter(|_| axis.contains(x)) else { continue };
            let value = self.try_value_at(breakpoint, budget)?;
            let limits =
                [piece.try_value_at(breakpoint, budget)?, next.try_value_at(breakpoint, budget)?];
            stroke.push((x, limits[0].to_f64()));
            let before = trace.open.len();
            for limit in &limits {
                if limit.try_cmp(&value, budget)?.is_ne() {
                    trace.open.push((x, limit.to_f64()));
                }
            }
            if trace.open.len() > before {
                trace.closed.push((x, value.to_f64()));
                trace.strokes.push(std::mem::replace(&mut stroke, vec![(x, limits[1].to_f64())]));
            }
        }
        trace.strokes.push(stroke);
        trace.open.dedup();
        if trace.closed.len() > DOTS {
            (trace.open, trace.closed) = Default::default();
        }
        Ok(trace)
    }
}

fn point(piece: &Polynomial, x: f64, budget: &Budget) -> Result<Option<Point>> {
    let value = BigRational::from_float(x).map(|q| piece.try_value_at(&q.into(), budget));
    Ok(value.transpose()?.map(|y| (x, y.to_f64())).filter(|(_, y)| !y.is_nan()))
}
