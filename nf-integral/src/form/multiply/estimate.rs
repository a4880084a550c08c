//! Refusing products and powers that cannot fit, before any of their terms is computed. The
//! estimates are low ones, in binary logarithms; what they let pass is metered as it grows.

use nf_core::{Budget, Random, Result, estimate};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::form::estimate::{TERM_BYTES, reserve_terms};
use crate::form::{Form, Letter, Term};
use crate::limits::check_depth;
use crate::monomial::{self, Power, Variable};
use crate::store::mix;

/// Products that cannot have more terms than 2 to this power need no estimate.
const HARMLESS: f64 = 16.0;

const SAMPLED_POWER: u64 = 64;

/// `log2` of the number of ways to interleave `m` things with `n`.
pub(super) fn interleavings(m: usize, n: usize) -> f64 {
    estimate::interleavings(m as u64, n as u64)
}

fn reserve(log_terms: f64, depth: usize, budget: &Budget) -> Result<()> {
    reserve_terms(log_terms, 4 * depth, budget)
}

pub(super) fn reserve_product(factors: &[&Form], budget: &Budget) -> Result<()> {
    let depths: Vec<usize> = factors.iter().map(|factor| factor.depth()).collect();
    let total: usize = depths.iter().sum();
    check_depth(total)?;
    if log_terms_at_most(factors, total) <= HARMLESS {
        return Ok(());
    }
    budget.charge(factors.iter().map(|factor| factor.bytes() / 2).sum())?;
    reserve_unlike(factors, &depths, budget)?;
    reserve_alike(factors, budget)?;
    reserve_by_sample(factors, budget)
}

/// If the terms of each factor have one sign, none cancel, and the product has a term for each
/// monomial and word that comes of choosing terms and shuffling their words at random.
fn reserve_by_sample(factors: &[&Form], budget: &Budget) -> Result<()> {
    let depth: usize = factors.iter().map(|factor| factor.depth()).sum();
    let most = log_terms_at_most(factors, depth);
    if reserve(most, depth, budget).is_ok() || !factors.iter().all(|f| f.has_one_sign()) {
        return Ok(());
    }
    let hashes: Vec<Vec<u64>> = factors.iter().map(|factor| letter_hashes(factor)).collect();
    let weight = |power: &Power| Random::new(monomial::hash(0, &[power.variable.pow(1)])).word();
    let (mut words, mut turns) = (Vec::new(), Vec::new());
    let draw = |random: &mut Random| {
        let mut key = 0u64;
        words.clear();
        for (k, factor) in factors.iter().enumerate() {
            let term = factor.terms.get(random.below(factor.len() as u64) as usize);
            let parts = term.monomial.iter().map(|p| weight(p).wrapping_mul(p.exponent));
            key = parts.fold(key, u64::wrapping_add);
            words.push(&factor.lexicon.words[term.word]);
            turns.extend(std::iter::repeat_n(k, words[k].len()));
        }
        while !turns.is_empty() {
            let k = turns.swap_remove(random.below(turns.len() as u64) as usize);
            key = mix(key, hashes[k][words[k][0] as usize]);
            words[k] = &words[k][1..];
        }
        key
    };
    let width = |factor: &&Form| 1 + factor.terms.powers().len() / factor.len();
    let cost = 4 * (depth + factors.iter().map(width).sum::<usize>());
    estimate::reserve_distinct(TERM_BYTES + 4 * depth, cost, draw, budget)
}

/// An upper bound, for factors whose words have `depth` letters together at most.
fn log_terms_at_most(factors: &[&Form], depth: usize) -> f64 {
    let pairs: f64 = factors.iter().map(|factor| (factor.len() as f64).log2()).sum();
    pairs + depth as f64 * (factors.len() as f64).log2()
}

/// Factors that share no variable and no letter give no like terms, so their counts multiply. One
/// that shares some still doubles the terms if its degree varies in a new variable, and its new
/// letters can stand anywhere in the words so far.
fn reserve_unlike(factors: &[&Form], depths: &[usize], budget: &Budget) -> Result<()> {
    let mut variables: FxHashSet<Variable> = FxHashSet::default();
    let mut letters: FxHashSet<u64> = FxHashSet::default();
    let (mut all, mut deepest, mut depth) = (0.0, 0.0, 0);
    for (factor, &own) in factors.iter().zip(depths) {
        let (words, hashes) = (&factor.lexicon.words, letter_hashes(factor));
        let is_new = |letter: &&Letter| !letters.contains(&hashes[**letter as usize]);
        let outer = || factor.terms.powers().iter().map(|power| power.variable);
        if outer().all(|v| !variables.contains(&v)) && words.iter().flatten().all(|l| is_new(&l)) {
            let longest = factor.terms.iter().filter(|term| words[term.word].len() == own);
            all += (factor.len() as f64).log2();
            deepest += (longest.count() as f64).log2() + interleavings(depth, own);
        } else {
            let new_part = |term: Term<'_>| {
                let powers = term.monomial.iter().filter(|p| !variables.contains(&p.variable));
                powers.copied().collect::<Vec<_>>()
            };
            let first = new_part(factor.terms.get(0));
            all += f64::from(factor.terms.iter().any(|term| new_part(term) != first));
            let new = words.iter().map(|word| word.iter().filter(is_new).count()).max();
            deepest += interleavings(depth, new.unwrap_or(0));
        }
        variables.extend(outer());
        letters.extend(words.iter().flatten().map(|&letter| hashes[letter as usize]));
        depth += own;
    }
    reserve(all, 0, budget)?;
    reserve(deepest, depth, budget)
}

/// Factors that differ in their coefficients alone give the terms of a power, but for those that
/// cancel. Half the exponent allows for that, as in `(u + v)^n*(u - v)^n`.
fn reserve_alike(factors: &[&Form], budget: &Budget) -> Result<()> {
    let mut counts: FxHashMap<u64, u64> = FxHashMap::default();
    for factor in factors {
        let hashes = letter_hashes(factor);
        let terms = factor.terms.iter().map(|term| {
            let word = factor.lexicon.words[term.word].iter();
            let hash = word.fold(1, |hash, &letter| mix(hash, hashes[letter as usize]));
            monomial::hash(hash, term.monomial)
        });
        let count = counts.entry(terms.fold(0, u64::wrapping_add)).or_default();
        *count += 1;
        if *count >= 4 && count.is_multiple_of(2) {
            factor.reserve_power(*count / 2, budget)?;
        }
    }
    Ok(())
}

fn letter_hashes(form: &Form) -> Vec<u64> {
    form.lexicon.letters.iter().map(|jets| monomial::hash(0, jets)).collect()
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
        reserve((steps * (self.len() - 1) as f64).log2(), 0, budget)?;
        // A lower power has no more terms, and is cheaper to sample.
        reserve_by_sample(&vec![self; exponent.min(SAMPLED_POWER) as usize], budget)
    }
}
