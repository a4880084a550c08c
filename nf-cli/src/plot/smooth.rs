//! Exponential expressions and rational functions, which are smooth but for their poles.

use nf_core::syntax::{Expr, Format, Node};
use nf_core::{Budget, Error, Name, Result, grow_stack};
use nf_exp::Exponential;

use super::axis::Axis;
use super::trace::{Graph, Point, SAMPLES, Trace};

/// How often the interval around a peak is halved, and how much it must rise to be a pole.
const HALVINGS: usize = 30;
const RISE: f64 = 1e4;

pub struct Smooth {
    function: Exponential,
    variable: Name,
    is_periodic: bool,
}

impl Smooth {
    /// The variable of `form`, and its function. In a form that `is_rational`, `e` is a variable.
    pub fn new(form: &Expr, is_rational: bool, budget: &Budget) -> Result<(Option<Name>, Smooth)> {
        let several = || Error::unsupported("it has more than one variable");
        let (mut form, mut renamed) = (form.clone(), None);
        if is_rational && !rename(&mut form, &mut renamed) {
            return Err(several());
        }
        let text = form.print(Format::Text, budget)?;
        let function = Exponential::parse_within(&text, budget)?;
        let mut variables = function.variables();
        if variables.len() > 1 {
            return Err(several());
        }
        if !function.is_real(budget)? {
            return Err(Error::unsupported("it is not real"));
        }
        let is_periodic = text.contains("sin(") || text.contains("cos(");
        let shown = renamed.or(variables.first().cloned());
        Ok((
            shown,
            Smooth { function, variable: variables.pop().unwrap_or("x".into()), is_periodic },
        ))
    }

    /// The point above `x`, whose height is NaN if there is no value.
    fn at(&self, x: f64, budget: &Budget) -> Result<Point> {
        let value = self.function.approximate(&[(&self.variable, x)], budget)?;
        Ok((x, value.map_or(f64::NAN, |[real, _]| real)))
    }

    /// Closes in on the peak among three samples, and gives its place if it never levels off.
    fn pole(&self, [left, mut peak, right]: [Point; 3], budget: &Budget) -> Result<Option<Point>> {
        let mut step = right.0 - peak.0;
        for _ in 0..HALVINGS {
            if !peak.1.is_finite() {
                break;
            }
            step /= 2.0;
            let sides = [self.at(peak.0 - step, budget)?, self.at(peak.0 + step, budget)?];
            if sides.iter().all(|side| (side.1 - peak.1).abs() <= peak.1.abs() / 100.0) {
                return Ok(None);
            }
            peak = sides.into_iter().fold(peak, |a, b| if size(b) > size(a) { b } else { a });
        }
        Ok((size(peak) > RISE * size(left).min(size(right))).then_some(peak))
    }
}

/// The magnitude at a point; where there is no value, it has overflowed.
fn size(point: Point) -> f64 {
    if point.1.is_nan() { f64::INFINITY } else { point.1.abs() }
}

/// Calls every name `x`, and tells whether they all were the one that is left in `name`.
fn rename(expr: &mut Expr, name: &mut Option<Name>) -> bool {
    match &mut expr.node {
        Node::Name(own) => {
            let own = std::mem::replace(own, "x".into());
            *name.get_or_insert_with(|| own.clone()) == own
        }
        _ => grow_stack(|| expr.children_mut().all(|child| rename(child, name))),
    }
}

impl Graph for Smooth {
    fn landmarks(&self) -> Vec<f64> {
        // With the margins, that is a little over two turns.
        if self.is_periodic { vec![-4.5, 4.5] } else { Vec::new() }
    }

    fn trace(&self, axis: Axis, budget: &Budget) -> Result<Trace> {
        // The grid is shifted off round numbers, where a quotient such as sin(x)/x has no value.
        let place = |k: usize| axis.at((k as f64 - std::f64::consts::FRAC_1_PI) / SAMPLES as f64);
        let samples: Vec<Point> =
            (0..SAMPLES + 2).map(|k| self.at(place(k), budget)).collect::<Result<_>>()?;
        let (mut trace, mut points) = (Trace::default(), samples.clone());
        for &[left, middle, right] in samples.array_windows() {
            let is_peak = size(left) < size(middle) && size(right) <= size(middle);
            if is_peak
                && right.1.is_finite()
                && let Some((x, y)) = self.pole([left, middle, right], budget)?
            {
                trace.poles.extend(axis.contains(x).then_some(x));
                points.push((x, f64::NAN));
                // Nearer points lead each branch out of the picture.
                for offset in [-1e-3, 1e-3].into_iter().filter(|_| y.is_finite()) {
                    points.push(self.at(x + offset * (right.0 - middle.0), budget)?);
                }
            }
        }
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        trace.strokes = points.split(|point| point.1.is_nan()).map(<[_]>::to_vec).collect();
        Ok(trace)
    }
}
