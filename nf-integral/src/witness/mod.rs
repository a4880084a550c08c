//! Witnesses: sums of exponentials, and numbers for the constants, at which a form is not zero.
//!
//! **Each is checked exactly.** With `t = exp(x)` the value of a form is a polynomial in `x` and
//! `t` over the rationals. One coefficient that is not zero modulo a prime is not zero.
//!
//! **The search ends.** A normal form other than 0 is not zero at some functions that vanish
//! towards minus infinity (ten Eikelder and Wilmont 1987, Theorem 5.1). On a half-line, sums
//! `c1*t + c2*t^2 + ...` approximate them with any number of derivatives, by Weierstrass's theorem.
//! So at such sums the coefficient of some `t^j` is a polynomial other than 0 in the constants and
//! in those `c` whose index is at most `j`. Each round widens the sums, raises the precision and
//! takes another prime, and its last candidate draws these unknowns from a growing range. Once the
//! width and the precision pass `j`, that candidate fails only on a root of this polynomial or of a
//! divisor, which has a probability that tends to 0 by the Schwartz-Zippel lemma.

mod series;

use nf_core::number::{PrimeField, primes_below};
use nf_core::syntax::{Definition, Expr};
use nf_core::{Budget, Name, Random, Result};
use rustc_hash::FxHashMap;

use self::series::{Evaluation, Sample};
use crate::Integral;
use crate::integral::{Role, Symbol, exponential};

/// The work to spend on making a witness smaller.
const SHRINKING_WORK: u64 = 1 << 20;

const FEW_EXPONENTIALS: usize = 3;

/// Definitions of `names`, which include those in `value`, under which `value` is not zero. Nor
/// is any of the `divisors`, which are polynomials in the constants. If a few exponentials do not
/// do, the `shortcut` is asked for such definitions before the search goes on.
pub(crate) fn find<'a>(
    value: &Integral,
    mut names: Vec<Symbol>,
    divisors: impl Iterator<Item = &'a Integral>,
    shortcut: impl FnOnce() -> Result<Option<Vec<Definition>>>,
    budget: &Budget,
) -> Result<Vec<Definition>> {
    debug_assert!(!value.is_zero());
    names.sort();
    let places: FxHashMap<&Name, usize> = names.iter().map(|s| &s.name).zip(0..).collect();
    let locate = |value: &Integral| -> Vec<Option<usize>> {
        value.symbols.iter().map(|symbol| places.get(&symbol.name).copied()).collect()
    };
    let mut conditions = Vec::new();
    for divisor in divisors {
        budget.charge(16 * (1 + divisor.symbols.len()))?;
        if divisor.used_symbols().all(|symbol| places.contains_key(&symbol.name)) {
            conditions.push((divisor, locate(divisor)));
        }
    }
    conditions.push((value, locate(value)));
    let mut search =
        Search { names: &names, conditions, random: Random::new(0), round: 0, width: 1 };
    let mut shortcut = Some(shortcut);
    for field in primes_below(1 << 61).map(PrimeField::new) {
        if !search.suits(field, budget)? {
            continue;
        }
        if let Some(samples) = search.next_round(field, budget)? {
            return Ok(names
                .iter()
                .zip(&samples)
                .map(|(name, sample)| define(name, sample))
                .collect());
        }
        if let Some(shortcut) = shortcut.take_if(|_| search.width > FEW_EXPONENTIALS)
            && let Some(definitions) = shortcut()?
        {
            return Ok(definitions);
        }
    }
    unreachable!("memory runs out before the primes do")
}

struct Search<'a> {
    names: &'a [Symbol],
    /// The values that must not be zero, each with the places of its symbols among `names`.
    conditions: Vec<(&'a Integral, Vec<Option<usize>>)>,
    random: Random,
    round: usize,
    /// How many exponentials each function is the sum of.
    width: usize,
}

impl Search<'_> {
    /// Whether the prime divides no coefficient. If it does, wider samples would not help.
    fn suits(&self, field: PrimeField, budget: &Budget) -> Result<bool> {
        let values = self.conditions.iter().map(|condition| condition.0);
        for form in values.flat_map(|value| value.denominator.iter().chain([&value.numerator])) {
            budget.charge(form.len())?;
            for q in form.terms.iter().map(|term| term.coefficient).filter(|q| q.bits() > 60) {
                budget.charge(q.bits() as usize / 16)?;
                if field.reduce(q.numerator()) == 0 || field.reduce(q.denominator()) == 0 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn next_round(&mut self, field: PrimeField, budget: &Budget) -> Result<Option<Vec<Sample>>> {
        let (width, range) = (self.width, 1 << (20 + 4 * self.round).min(60));
        (self.round, self.width) = (self.round + 1, width + width.div_ceil(3));
        for attempt in if width == 1 { 0..6 } else { 2..6 } {
            let mut samples = self.candidate(attempt, width, range);
            if self.separates(&samples, field, budget)? {
                budget
                    .attempt(SHRINKING_WORK, |budget| self.shrink(&mut samples, field, budget))?;
                return Ok(Some(samples));
            }
        }
        Ok(None)
    }

    /// The candidates of a round, from the simplest to one that is generic within `range`.
    fn candidate(&mut self, attempt: usize, width: usize, range: u64) -> Vec<Sample> {
        let count = self.names.len() as u64;
        let constants = self.names.partition_point(|symbol| symbol.role == Role::Constant) as u64;
        let sample = |place: u64| {
            let (rates, range) = match attempt {
                0 => (1, 1),
                1 if place < constants => return Sample { rate: 1, weights: vec![place + 2] },
                1 => return Sample { rate: place - constants + 1, weights: vec![1] },
                2 => (3, 3),
                3 => (count + 5, 5),
                4 => (2 * count + 20, 100),
                _ => (1, range),
            };
            let width = if place < constants { 1 } else { width };
            let weights = (0..width).map(|_| 1 + self.random.below(range)).collect();
            Sample { rate: 1 + self.random.below(rates), weights }
        };
        (0..count).map(sample).collect()
    }

    fn separates(&self, samples: &[Sample], field: PrimeField, budget: &Budget) -> Result<bool> {
        budget.charge(8 * samples.len())?;
        let width = samples.iter().map(|sample| sample.weights.len()).max().unwrap_or(1);
        for (value, places) in &self.conditions {
            let sample = |symbol: u32| &samples[places[symbol as usize].expect("it occurs")];
            let mut evaluation = Evaluation::new(&sample, width, field, budget);
            for form in value.denominator.iter().chain([&value.numerator]) {
                if !evaluation.is_nonzero(form)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Lowers one number at a time, as long as the samples stay a witness.
    fn shrink(&self, samples: &mut [Sample], field: PrimeField, budget: &Budget) -> Result<()> {
        let mut trial = samples.to_vec();
        for place in 0..samples.len() {
            for part in (0..=samples[place].weights.len()).rev() {
                // Part 0 is the rate. A function keeps its first exponential.
                for number in u64::from(part <= 1)..(*trial[place].part(part)).min(6) {
                    *trial[place].part(part) = number;
                    if self.separates(&trial, field, budget)? {
                        samples[place] = trial[place].clone();
                        break;
                    }
                    trial[place] = samples[place].clone();
                }
            }
        }
        Ok(())
    }
}

fn define(symbol: &Symbol, Sample { rate, weights }: &Sample) -> Definition {
    let terms = weights.iter().zip(*rate..).filter(|(weight, _)| **weight != 0);
    let body = match symbol.role {
        Role::Constant => Expr::integer(weights[0]),
        _ => Expr::sum(terms.map(|(&c, k)| Expr::term(&c.into(), [exponential(k)])).collect()),
    };
    Definition { name: symbol.name.clone(), parameters: Vec::new(), body }
}
