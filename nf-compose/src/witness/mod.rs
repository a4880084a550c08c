//! Counterexamples: polynomials for the unknown functions, and a point.
//!
//! Whatever is returned has been evaluated: no divisor vanishes, and two sides differ. The search
//! looks for a short witness whose evaluation also meets only short numbers, which is what lets
//! anyone check it on a form thousands of levels deep. In turn it tries:
//!
//! 1. polynomials of low degree with small coefficients;
//! 2. small values for the atoms, innermost first, with polynomials interpolated through them.
//!    Lemma 5 of Aberer (1990) keeps all arguments distinct. Here they may coincide, and then
//!    share a value, so a deep iteration runs round a short cycle and the degree stays low;
//! 3. the polynomials of step 1 again, with longer numbers allowed;
//! 4. both methods over ever wider ranges, the first modulo a prime. Once the range is so wide
//!    that arguments stay distinct the second is Lemma 5, so the search ends.

mod arithmetic;
mod evaluate;
mod guess;
mod interpolate;
mod polynomial;
mod shrink;

use nf_core::number::{PrimeField, primes_below};
use nf_core::syntax::Definition;
use nf_core::{Budget, ErrorKind, Name, Random, Result, estimate};

use self::arithmetic::{Arithmetic, Exact};
use self::guess::Shape;
use self::polynomial::Polynomial;
use crate::Composite;
use crate::graph::{Graph, Step};
use crate::symbol::Symbol;

/// The trials of each of the first three steps.
const TRIALS: u64 = 64;

/// The length of the numbers that steps 1 and 2 allow, beyond that of the coefficients.
const SHORT_BITS: u64 = 256;

/// The length of the numbers that step 3 allows, and its work.
const LONG_BITS: u64 = 1 << 16;
const LONG_WORK: u64 = 1 << 27;

/// What a trial of step 2 may spend on each step of the graph, beyond that work.
const STEP_WORK: u64 = 1 << 10;

/// The most values of one function that step 2 interpolates.
const FEW_VALUES: usize = 24;

/// A polynomial for each name of a problem. That of a variable has no parameters.
type Model = Vec<Polynomial>;

/// Values to tell apart.
pub(crate) struct Problem {
    /// The first roots are the sides, in pairs. Another may follow, which must only have a value.
    graph: Graph,
    /// The names to define, in order, with their numbers of arguments.
    names: Vec<(Name, usize)>,
    /// For each symbol of the graph, the index of its name; none for a projection.
    meanings: Vec<Option<usize>>,
}

impl Problem {
    /// The witness must separate one pair of `sides` and give `guard` a value. It also defines
    /// `names`, each with its number of arguments, even if they have cancelled.
    pub fn new(
        sides: &[Composite],
        guard: Option<&Composite>,
        names: impl IntoIterator<Item = (Name, usize)>,
        budget: &Budget,
    ) -> Result<Problem> {
        let graph = Graph::new(sides.iter().chain(guard), budget)?;
        let names: Vec<(Name, usize)> = graph.signature(names)?.into_iter().collect();
        let meaning = |name: &Name| names.binary_search_by(|entry| entry.0.cmp(name)).ok();
        let meanings = graph.symbols.iter().map(|symbol| meaning(&symbol.name)).collect();
        Ok(Problem { graph, names, meanings })
    }

    /// Whether one large model separates the sides. If it does they differ, and have a witness.
    pub fn is_solvable(&self, budget: &Budget) -> Result<bool> {
        let model = self.guess(Shape::large(), &mut Random::new(0), budget)?;
        self.is_witness(&model, &PrimeField::new((1 << 61) - 1), budget)
    }

    /// A witness, for a problem that has one.
    pub fn solve(&self, budget: &Budget) -> Result<Vec<Definition>> {
        // The n-th derivative of `t^n` is n!, and none that is not zero is less.
        let order = self.graph.symbols.iter().map(Symbol::total_order).max().unwrap_or(0);
        let needed = self.coefficient_bits() + estimate::factorial(order as u64) as u64;
        let short = Exact { bits: SHORT_BITS + 2 * needed };
        let long = Exact { bits: short.bits.max(LONG_BITS) };
        let mut model = self.by_guessing(&short, budget)?;
        if model.is_none() {
            let work = LONG_WORK + TRIALS * STEP_WORK * self.graph.steps.len() as u64;
            model = budget.attempt(work, |budget| self.by_short_cycles(&short, budget))?.flatten();
        }
        if model.is_none() {
            model = budget.attempt(LONG_WORK, |budget| self.by_guessing(&long, budget))?.flatten();
        }
        let model = model.map_or_else(|| self.by_widening(budget), Ok)?;
        Ok(self.definitions(model))
    }

    fn by_guessing(&self, numbers: &Exact, budget: &Budget) -> Result<Option<Model>> {
        for trial in 0..TRIALS {
            let model = self.guess(Shape::small(trial), &mut Random::new(trial), budget)?;
            if self.is_witness(&model, numbers, budget)? {
                return self.shrink(model, numbers, budget).map(Some);
            }
        }
        Ok(None)
    }

    fn by_short_cycles(&self, numbers: &Exact, budget: &Budget) -> Result<Option<Model>> {
        for trial in 0..TRIALS {
            let (range, random) = (2 + trial / 8, &mut Random::new(trial));
            let search =
                |budget: &Budget| self.interpolate(range, FEW_VALUES, numbers, random, budget);
            if let Some(model) = trial_outcome(search, budget)?.flatten() {
                return self.shrink(model, &Exact { bits: 4 * numbers.bits }, budget).map(Some);
            }
        }
        Ok(None)
    }

    /// A model that passes modulo a prime is a witness over the rationals too: what is not zero
    /// modulo the prime is not zero.
    fn by_widening(&self, budget: &Budget) -> Result<Model> {
        let mut random = Random::new(TRIALS);
        let mut round = 0u32;
        loop {
            let prime = primes_below((1 << 62) + random.below(1 << 62)).next();
            let field = PrimeField::new(prime.expect("there are smaller primes"));
            let shapes = (0..TRIALS).filter(|_| round == 0).map(Shape::small);
            for shape in shapes.chain([Shape::wide(round); 4]) {
                let model = self.guess(shape, &mut random, budget)?;
                if self.is_witness(&model, &field, budget)? {
                    return self.shrink(model, &field, budget);
                }
            }
            let (range, values) = (16 << (3 * round).min(56), FEW_VALUES << (round / 4).min(24));
            let numbers = Exact { bits: LONG_BITS << round.min(8) };
            let search =
                |budget: &Budget| self.interpolate(range, values, &numbers, &mut random, budget);
            if let Some(model) = trial_outcome(search, budget)?.flatten() {
                return Ok(model);
            }
            round += 1;
        }
    }

    fn is_witness(
        &self,
        model: &Model,
        numbers: &impl Arithmetic,
        budget: &Budget,
    ) -> Result<bool> {
        let test = |budget: &Budget| {
            let apply =
                |symbol: usize, point: &[_]| self.value(model, symbol, point, numbers, budget);
            self.separates(numbers, apply, budget)
        };
        Ok(trial_outcome(test, budget)? == Some(true))
    }

    fn coefficient_bits(&self) -> u64 {
        let parts = self.graph.steps.iter().filter_map(|step| match step {
            Step::Fraction(fraction) => Some([fraction.numerator(), fraction.denominator()]),
            Step::Atom { .. } => None,
        });
        parts.flatten().flat_map(|part| part.coefficients()).map(|c| c.bits()).max().unwrap_or(0)
    }

    /// Functions first, then numbers.
    fn definitions(&self, model: Model) -> Vec<Definition> {
        let is_free = |name: &Name| self.names.binary_search_by(|entry| entry.0.cmp(name)).is_err();
        let define = |((name, arity), polynomial): (&(Name, usize), Polynomial)| {
            let single = (*arity == 1).then(|| Name::from("t"));
            let numbered = (1usize..).map(|k| Name::from(format!("t{k}")));
            let parameters: Vec<Name> =
                single.into_iter().chain(numbered).filter(is_free).take(*arity).collect();
            Definition { name: name.clone(), body: polynomial.to_expr(&parameters), parameters }
        };
        let mut definitions: Vec<Definition> = self.names.iter().zip(model).map(define).collect();
        definitions.sort_by_key(|definition| definition.parameters.is_empty());
        definitions
    }
}

/// `None` if the trial met a pole or outgrew a bound, while the search may go on.
fn trial_outcome<T>(
    trial: impl FnOnce(&Budget) -> Result<T>,
    budget: &Budget,
) -> Result<Option<T>> {
    match budget.attempt(u64::MAX, trial) {
        Err(error) if error.kind() == ErrorKind::Undefined => Ok(None),
        outcome => outcome,
    }
}
