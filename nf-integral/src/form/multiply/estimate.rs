//! Refusing products and powers that cannot fit, before any of their terms is computed. The
//! estimates are low ones, in binary logarithms; what they let pass is metered as it grows.

use nf_core::{Budget, Result};
use rustc_hash::FxHashSet;

use crate::form::Form;
use crate::limits::check_depth;
use crate::monomial::{self, Variable};

/// The least that a term takes.
const TERM_BYTES: usize = 56;

/// Products that cannot have more terms than 2 to this power need no estimate.
const HARMLESS: f64 = 16.0;

/// `log2` of the number of ways to interleave `m` things with `n`.
pub(super) fn interleavings(m: usize, n: usize) -> f64 {
    (1..=m.min(n)).map(|k| (1.0 + m.max(n) as f64 / k as f64).log2()).sum()
}

fn reserve(log_terms: f64, depth: usize, budget: &Budget) -> Result<()> {
    budget.reserve(log_terms.exp2() as usize, TERM_BYTES + 4 * depth)
}

/// Factors that share no variable and no letter give no like terms, so their counts multiply.
pub(super) fn reserve_product(factors: &[&Form], budget: &Budget) -> Result<()> {
    let depths: Vec<usize> = factors.iter().map(|factor| factor.depth()).collect();
    let total: usize = depths.iter().sum();
    check_depth(total)?;
    let pairs: f64 = factors.iter().map(|factor| (factor.len() as f64).log2()).sum();
    if pairs + total as f64 * (factors.len() as f64).log2() <= HARMLESS {
        return Ok(());
    }
    let mut variables: FxHashSet<Variable> = FxHashSet::default();
    let mut letters: FxHashSet<u64> = FxHashSet::default();
    let (mut all, mut deepest, mut depth) = (0.0, 0.0, 0);
    for (factor, &own) in factors.iter().zip(&depths) {
        budget.charge(factor.bytes() / 8)?;
        let outer = || factor.terms.powers().iter().map(|power| power.variable);
        let has_one = factor.lexicon.words.iter().flatten().any(|&letter| letter == 0);
        let inner = || {
            let used = factor.lexicon.letters.iter().skip(usize::from(!has_one));
            used.map(|jets| monomial::hash(0, jets))
        };
        if outer().any(|v| variables.contains(&v)) || inner().any(|l| letters.contains(&l)) {
            continue;
        }
        variables.extend(outer());
        letters.extend(inner());
        let longest = factor.terms.iter().filter(|t| factor.lexicon.words[t.word].len() == own);
        all += (factor.len() as f64).log2();
        deepest += (longest.count() as f64).log2() + interleavings(depth, own);
        depth += own;
    }
    reserve(all, 0, budget)?;
    reserve(deepest, depth, budget)
}

impl Form {
    /// With two letters the words of a power at least double at each step, as the Catalan numbers
    /// of `I(u*I(v))^n` do. Otherwise each step adds about a term for each of the base.
    pub(in crate::form) fn reserve_power(&self, exponent: u64, budget: &Budget) -> Result<()> {
        let steps = (exponent - 1) as f64;
        let mut letters = self.lexicon.words.iter().flatten();
        if letters.next().is_some_and(|first| letters.any(|letter| letter != first)) {
            reserve(steps, 0, budget)?;
        }
        if self.terms.iter().all(|term| term.monomial.len() <= 1 && self.is_local()) {
            // A sum of powers of n variables has as many terms in its power as a generic one.
            let variables: FxHashSet<Variable> = self.powers().map(|p| p.variable).collect();
            let exponent = exponent.min(1 << 20) as usize;
            reserve(interleavings(variables.len().saturating_sub(1), exponent), 0, budget)?;
        }
        reserve((steps * (self.len() - 1) as f64).log2(), 0, budget)
    }
}
