//! Refusing a loop that would pass a limit, from the growth of its value so far.
//!
//! No theorem says what a loop will do, so the forecast is a low one. It is dropped if the loop
//! calls something that can cut a value down, as `reduce` does once Newton's method has reached
//! its precision.

use super::growth::{Point, SAMPLES, as_power, as_power_or_exponential, as_uneven_power};
use super::restraint::{Restraint, restraint};
use super::{Domain, Evaluator, Item, Size};
use crate::syntax::Expr;
use crate::{Error, Result, Span, limits};

/// Below these sizes, growth says too little and costs too little.
const LARGE: Size = Size { bytes: 1 << 16, bits: 1 << 14, extent: 1 << 12 };

/// A forecast must pass a limit by this factor.
const MARGIN: f64 = 1.25;

/// The work that a loop still gets after a forecast of a limit: a part of a second.
const REPRIEVE: u64 = 3 << 24;

/// A pilot takes half of the rounds at most. Of many it takes one in 128, within these bounds.
const PILOT_ROUNDS: [usize; 2] = [1 << 11, 1 << 15];

/// A pilot ends at a size that leaves no doubt about the growth, where its steps become costly.
const AMPLE: Size = Size { bytes: 1 << 22, bits: 1 << 17, extent: 1 << 15 };

type Measure = fn(&Size) -> u64;

const BYTES: Measure = |size| size.bytes;
const BITS: Measure = |size| size.bits;
const EXTENT: Measure = |size| size.extent;

/// The sizes of a loop's value after some of its rounds.
pub(super) struct Forecast<'e> {
    /// What each round evaluates.
    body: &'e Expr,
    rounds: usize,
    /// For a pilot, whose result is not wanted, the round at which it ends if nothing is amiss.
    pilot_end: Option<usize>,
    samples: Vec<(usize, Size)>,
    /// It is looked for only when a refusal depends on it.
    restraint: Option<Restraint>,
}

impl<'e> Forecast<'e> {
    pub fn new(body: &'e Expr, rounds: usize) -> Self {
        Forecast { body, rounds, pilot_end: None, samples: Vec::new(), restraint: None }
    }

    /// A forecast that runs only as many of the rounds as it needs.
    pub fn pilot(body: &'e Expr, rounds: usize) -> Self {
        let [least, most] = PILOT_ROUNDS;
        let end = (rounds / 128).clamp(least, most).min(rounds / 2);
        Forecast { pilot_end: Some(end), ..Forecast::new(body, rounds) }
    }

    /// Applies `step`, which takes and gives a value and the rounds that are done, up to the last
    /// round. After a forecast of a limit the loop gets a little more work, in which its value may
    /// yet level off or shrink, as that of a periodic map or a telescoping sum does.
    pub fn run<D: Domain>(
        mut self,
        cx: &mut Evaluator<'_, D>,
        mut item: Item<D::Value>,
        mut step: impl FnMut(
            &mut Evaluator<'_, D>,
            Item<D::Value>,
            usize,
        ) -> Result<(Item<D::Value>, usize)>,
    ) -> Result<Item<D::Value>> {
        let mut round = 0;
        // Goes on to the end, or until the forecast changes.
        let mut advance = |cx: &mut Evaluator<'_, D>, mut item, is_doomed: bool| {
            while round < self.rounds && (is_doomed || !self.has_seen_enough(cx, round)) {
                (item, round) = step(cx, item, round)?;
                let outlook = self.is_due(round).then(|| self.observe(cx, round, &item));
                if let Some(outlook) = outlook.filter(|outlook| outlook.is_err() != is_doomed) {
                    return Ok((item, outlook.err()));
                }
            }
            Ok((item, None))
        };
        loop {
            let (grown, refusal) = advance(cx, item, false)?;
            let Some(refusal) = refusal else { return Ok(grown) };
            let reprieve = cx.attempt(REPRIEVE, |cx| advance(cx, grown, true))?;
            (item, _) = reprieve.ok_or(refusal)?;
        }
    }

    /// Whether this is a pilot that can end: its value is large, or would fit even if it grew
    /// far more steeply than it does.
    fn has_seen_enough<D: Domain>(&self, cx: &Evaluator<'_, D>, round: usize) -> bool {
        let Some(end) = self.pilot_end else { return false };
        let Some([.., (earlier, before), (later, now)]) = self.samples.last_chunk::<SAMPLES>()
        else {
            return round >= end;
        };
        let high = |measure: Measure| {
            let [before, now] = [before, now].map(|size| measure(size).max(1) as f64);
            let power = (now / before).log(*later as f64 / *earlier as f64).max(0.0);
            (now * (self.rounds as f64 / *later as f64).powf(2.0 * power + 1.0)) as u64
        };
        round >= end
            || [BYTES, BITS, EXTENT].iter().any(|measure| measure(now) >= measure(&AMPLE))
            || D::check_extent(high(EXTENT)).is_ok()
                && check_storage(cx, high(BITS), high(BYTES)).is_ok()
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
        self.samples.push((round, cx.size_of_item(item)?));
        let extent = D::check_extent(
            self.count_on().unwrap_or_else(|| self.predict(EXTENT, as_power_or_exponential)),
        );
        let bits = self.predict(BITS, as_power_or_exponential);
        // Terms that double at first mostly run out of monomials, so memory is no exponential.
        let storage = check_storage(cx, bits, self.predict(BYTES, as_power));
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

    /// The last samples, if the measure has become large.
    fn recent<const N: usize>(&self, measure: Measure) -> Option<[(usize, u64); N]> {
        let samples = self.samples.last_chunk()?.map(|(round, size)| (round, measure(&size)));
        (samples[N - 1].1 >= measure(&LARGE)).then_some(samples)
    }

    /// The least that a measure is expected to reach, or 0 if it is not clearly growing.
    fn predict(&self, measure: Measure, law: fn([Point; SAMPLES], f64) -> f64) -> u64 {
        let point = |(round, size): (usize, u64)| [round as f64, size.max(1) as f64];
        let end = self.rounds as f64;
        let smooth = self.recent(measure).map_or(0.0, |samples| law(samples.map(point), end));
        let uneven =
            self.recent(measure).map_or(0.0, |samples| as_uneven_power(samples.map(point), end));
        (smooth.max(uneven) / MARGIN) as u64
    }

    /// The final extent, if every round has lately added the same. That needs no margin.
    fn count_on(&self) -> Option<u64> {
        let samples = self.recent::<SAMPLES>(EXTENT)?;
        let [(first, least), .., (last, extent)] = samples;
        let gain = extent.checked_sub(least)? / (last - first) as u64;
        let at = |round: usize| least.saturating_add(gain.saturating_mul((round - first) as u64));
        samples.iter().all(|&(round, extent)| at(round) == extent).then(|| at(self.rounds))
    }
}

fn check_storage<D: Domain>(cx: &Evaluator<'_, D>, bits: u64, bytes: u64) -> Result<()> {
    limits::check_bits(bits).and_then(|()| cx.budget.reserve(bytes as usize, 1))
}

#[cfg(test)]
mod tests {
    use crate::lang::{Answer, Runner};
    use crate::poly::PolyEngine;
    use crate::{Budget, Result};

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
            ("sum(1/k^2, k, 1, 2000000)", "digits"),
            ("sum(1/k^100, k, 1, 60000)", "digits"),
            ("F(t) := (t + 2/t)/2; iterate(F, 1, 22)", "digits"),
            ("sum(k^k*x^k, k, 1, 60000)", "--max-memory"),
            ("sum((x + y + z)^k, k, 1, 2000)", "--max-memory"),
            ("sum(sum(x^j*y^k, j, 1, 5000), k, 1, 5000)", "--max-memory"),
            ("product(x + k, k, 1, 60000)", "--max-memory"),
            ("product(1 + x^(2^k), k, 1, 40)", "--max-memory"),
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
            ("product((1 + x^(2^k))*(k - 50), k, 1, 60)", "0"),
            ("terms(product(1 + x^(2^k), k, 1, 17))", "131072"),
        ] {
            assert_eq!(answer(source), Ok(Answer::Form(terms.parse().unwrap())), "{source}");
        }
    }
}
