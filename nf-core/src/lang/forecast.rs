//! Refusing a loop that would pass a limit, from the growth of its value so far.
//!
//! No theorem says what a loop will do, so the forecast is a low one. It takes the size for a
//! power of the number of rounds, although it is often exponential. It lets that power fall twice
//! as fast as it has lately fallen, if it has. And it is dropped if the loop calls something that
//! can cut a value down, as `reduce` does once Newton's method has reached its precision.

use rustc_hash::FxHashSet;

use super::{Domain, Evaluator, Item, Size, functions_of};
use crate::syntax::{Expr, Node};
use crate::{Error, Result, Span, limits};

/// The samples that a forecast rests on.
const SAMPLES: usize = 5;

/// Below these sizes, growth says too little and costs too little.
const LARGE: Size = Size { bytes: 1 << 16, bits: 1 << 14, extent: 1 << 12 };

/// A forecast must pass a limit by this factor.
const MARGIN: f64 = 1.25;

/// The work that a loop still gets after a forecast of a limit: a part of a second.
const REPRIEVE: u64 = 1 << 25;

/// Functions whose results stay small however their arguments grow.
const TRUNCATING: &[&str] = &["reduce", "groebner", "gcd", "decimal", "terms"];

/// The functions of an engine with conditions that have none in them.
const UNCONDITIONAL: &[&str] = &["sum", "product", "diff", "integrate", "convolve"];

/// What a loop can do to stop its own growth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Restraint {
    None,
    /// It can cap a number, as `min` does, or consult a counter.
    Conditions,
    Truncation,
}

/// The sizes of a loop's value after some of its rounds.
pub(super) struct Forecast<'e> {
    /// What each round evaluates.
    body: &'e Expr,
    rounds: usize,
    samples: Vec<(usize, Size)>,
    /// It is looked for only when a refusal depends on it.
    restraint: Option<Restraint>,
}

impl<'e> Forecast<'e> {
    pub fn new(body: &'e Expr, rounds: usize) -> Self {
        Forecast { body, rounds, samples: Vec::new(), restraint: None }
    }

    /// Applies `step`, which takes and gives a value and the rounds that are done, until they reach
    /// `end`. After a forecast of a limit the loop gets a little more work, in which its value may
    /// yet level off or shrink, as that of a periodic map or a telescoping sum does.
    pub fn run<D: Domain>(
        mut self,
        cx: &mut Evaluator<'_, D>,
        mut item: Item<D::Value>,
        end: usize,
        mut step: impl FnMut(
            &mut Evaluator<'_, D>,
            Item<D::Value>,
            usize,
        ) -> Result<(Item<D::Value>, usize)>,
    ) -> Result<Item<D::Value>> {
        let (mut round, rounds) = (0, self.rounds);
        // Goes on until `end`, or until the forecast changes.
        let mut advance = |cx: &mut Evaluator<'_, D>, mut item, end: usize, is_doomed: bool| {
            while round < end {
                (item, round) = step(cx, item, round)?;
                let outlook = self.is_due(round).then(|| self.observe(cx, round, &item));
                if let Some(outlook) = outlook.filter(|outlook| outlook.is_err() != is_doomed) {
                    return Ok((item, outlook.err()));
                }
            }
            Ok((item, None))
        };
        loop {
            let (grown, refusal) = advance(cx, item, end, false)?;
            let Some(refusal) = refusal else { return Ok(grown) };
            let reprieve = cx.attempt(REPRIEVE, |cx| advance(cx, grown, rounds, true))?;
            (item, _) = reprieve.ok_or(refusal)?;
        }
    }

    /// Whether a sample is worth taking. They thin out, so that they cost a long loop nothing,
    /// and stop before the last rounds, whose values are the largest.
    fn is_due(&self, round: usize) -> bool {
        let last = self.samples.last().map_or(1, |sample| sample.0);
        self.rounds > SAMPLES + 1
            && round > last + last / 8
            && round <= self.rounds - self.rounds / 4
    }

    /// Takes note of the value after `round`, and refuses the loop if it is bound for a limit.
    fn observe<D: Domain>(
        &mut self,
        cx: &Evaluator<'_, D>,
        round: usize,
        item: &Item<D::Value>,
    ) -> Result<()> {
        self.samples.push((round, size_of_item(cx, item)?));
        let extent = D::check_extent(self.predict(|size| size.extent));
        let storage = limits::check_bits(self.predict(|size| size.bits))
            .and_then(|()| cx.budget.reserve(self.predict(|size| size.bytes) as usize, 1));
        if extent.is_ok() && storage.is_ok() {
            return Ok(());
        }
        let outcome = match self.restraint.get_or_insert_with(|| restraint(cx, self.body)) {
            Restraint::None => extent.and(storage),
            Restraint::Conditions if matches!(item, Item::Value(_)) => extent,
            _ => Ok(()),
        };
        let context = |error: Error| {
            error.within(format!("at the growth of the first {round} rounds"), Span::default())
        };
        outcome.map_err(context)
    }

    /// The least that a measure is expected to reach, or 0 if it is not clearly growing.
    fn predict(&self, measure: fn(&Size) -> u64) -> u64 {
        let Some(samples) = self.samples.last_chunk::<SAMPLES>() else { return 0 };
        if measure(&samples[SAMPLES - 1].1) < measure(&LARGE) {
            return 0;
        }
        let points = samples.map(|(round, size)| [round as f64, measure(&size).max(1) as f64]);
        (extrapolate(points.map(|point| point.map(f64::ln)), (self.rounds as f64).ln()) / MARGIN)
            as u64
    }
}

/// The peak, up to `end`, of a curve whose `points` are given in logarithms; 0 unless it rises.
fn extrapolate(points: [[f64; 2]; SAMPLES], end: f64) -> f64 {
    let chords: [[f64; 2]; SAMPLES - 1] = std::array::from_fn(|k| {
        let ([x, y], [next_x, next_y]) = (points[k], points[k + 1]);
        [x.midpoint(next_x), (next_y - y) / (next_x - x)]
    });
    if chords.iter().any(|&[_, slope]| slope <= 0.0) {
        return 0.0;
    }
    let falls = chords.windows(2).map(|pair| (pair[0][1] - pair[1][1]) / (pair[1][0] - pair[0][0]));
    let (fall, [x, y], [_, slope]) =
        (falls.fold(0.0, f64::max), points[SAMPLES - 1], chords[SAMPLES - 2]);
    let span = (end - x).min(slope / (2.0 * fall));
    (y + span * (slope - fall * span)).exp()
}

/// The values of a list may share their memory, so only the largest counts.
fn size_of_item<D: Domain>(cx: &Evaluator<'_, D>, item: &Item<D::Value>) -> Result<Size> {
    let (mut values, mut largest) = (Vec::new(), Size::default());
    item.collect_values(&mut values);
    for value in values {
        let size = cx.domain.size(value);
        cx.budget.charge(1 + size.bytes as usize / 64)?;
        largest = largest.max(size);
    }
    Ok(largest.plus(Size::new((item.size_and_depth().0 - 1) * size_of_val(item), 0, 0)))
}

/// The strongest restraint in `body`, and in the functions that it calls.
fn restraint<D: Domain>(cx: &Evaluator<'_, D>, body: &Expr) -> Restraint {
    // There a named value can be called, and may hold any condition.
    let has_conditions = functions_of(D::NAME).contains(&"piecewise");
    let (mut pending, mut seen, mut strongest) =
        (vec![body], FxHashSet::default(), Restraint::None);
    while let Some(body) = pending.pop() {
        for expr in body.descendants() {
            let (name, is_call) = match &expr.node {
                Node::Name(name) => (&**name, false),
                Node::Call(name, _) | Node::Jet(name, _) => (&**name, true),
                Node::Composition(..) => ("@", true),
                _ => continue,
            };
            let name = name.trim_end_matches('\'');
            match cx.definitions.get(name).filter(|function| !function.parameters.is_empty()) {
                Some(function) => pending.extend(seen.insert(name).then_some(&function.body)),
                None if TRUNCATING.contains(&name) => return Restraint::Truncation,
                None if has_conditions && is_call && !UNCONDITIONAL.contains(&name) => {
                    strongest = Restraint::Conditions;
                }
                None => {}
            }
        }
    }
    strongest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;
    use crate::lang::{Answer, Runner};
    use crate::poly::PolyEngine;

    /// The forecast for round `end` from rounds 8, 10, ..., 16, over the truth.
    fn ratio(size: fn(f64) -> f64, end: f64) -> f64 {
        extrapolate([8.0, 10.0, 12.0, 14.0, 16.0].map(|n: f64| [n.ln(), size(n).ln()]), end.ln())
            / size(end)
    }

    #[test]
    fn a_forecast_is_low_and_is_exact_for_a_power() {
        assert!((ratio(|n| n.powi(3), 1e6) - 1.0).abs() < 1e-3);
        let sizes: [fn(f64) -> f64; 6] = [
            f64::exp2,
            |n| n * n.ln(),
            |n| (n - 7.0).powi(2),
            |n| n.sqrt().exp(),
            |n| (n + 100.0).powi(5),
            |n| 1000.0 * n / (n + 100.0),
        ];
        for size in sizes {
            assert!([20.0, 100.0, 1000.0].iter().all(|&end| ratio(size, end) < MARGIN));
        }
        assert_eq!(ratio(|n| n.min(14.0), 1e6), 0.0);
    }

    fn answer(source: &str) -> Result<Answer> {
        let budget = Budget::default().with_memory(1 << 26);
        Runner::<PolyEngine>::new().run(source, &budget).last().unwrap().answer
    }

    #[test]
    fn loops_that_are_bound_for_a_limit_are_refused_early() {
        for (source, limit) in [
            ("F(t) := t^2 + 1; iterate(F, x, 100)", "--max-memory"),
            ("N(t) := [t, t]; iterate(N, x, 100)", "--max-memory"),
            ("F(t) := t*(x + y + 1); iterate(F, 1, 10^5)", "--max-memory"),
            ("F(a, b) := [b, a + b]; iterate(F, [0, 1], 10^7)", "digits"),
            ("sum(x^k, k, 1, 10^9)", "--max-memory"),
            ("sum(1/k, k, 1, 10^9)", "digits"),
        ] {
            let error = answer(source).unwrap_err().to_string();
            assert!(
                error.starts_with("at the growth") && error.contains(limit),
                "{source}: {error}"
            );
        }
    }

    #[test]
    fn loops_that_level_off_are_not() {
        for (source, terms) in [
            (
                "G(t) := reduce(t, [x^5000]); F(t) := G(t*(2 - (1 - x)*t)); terms(iterate(F, 1, 100))",
                "5000",
            ),
            ("product((k - 69000)*10^20, k, 1, 70000)", "0"),
            ("F(t) := t + 1; terms(iterate(F, (x + 1)^2000, 1000))", "2001"),
            ("F(t) := t*(x + 1); terms(iterate(F, 1, 2000))", "2001"),
            ("terms(sum((y + k)^9, k, 1, 70000))", "10"),
        ] {
            assert_eq!(answer(source), Ok(Answer::Form(terms.parse().unwrap())), "{source}");
        }
    }
}
