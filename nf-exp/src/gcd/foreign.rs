//! A proof of coprimality that takes one pass and no lattice, for sums in many variables.
//!
//! A gcd is free of whatever one sum lacks, so it divides each coefficient of the other sum in
//! that. If a coefficient is a single term, the gcd is a monomial.

use nf_core::{Budget, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cyclotomic::Cyclotomic;
use crate::sum::{Key, Sum, Symbol, Term};

/// A direction in which terms have a degree.
#[derive(PartialEq, Eq, Hash)]
enum Axis<'a> {
    Symbol(&'a Symbol),
    /// A key of the exponents, whose coefficient there is the degree.
    Exponent(&'a Key),
}

#[derive(PartialEq, Eq, Hash)]
enum Degree<'a> {
    Power(u64),
    Coefficient(&'a Cyclotomic),
}

/// Whether sums without a common monomial are proved coprime.
pub(super) fn proves([a, b]: [&Sum; 2], budget: &Budget) -> Result<bool> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // The keys of numerators over different denominators are not independent.
    let has_axes =
        !a.terms().iter().chain(b.terms()).any(|term| term.0.exponent.value().has_denominator());
    let mut shared = FxHashSet::default();
    for (axis, _) in short.terms().iter().flat_map(|term| degrees(term, has_axes)) {
        budget.charge(32)?;
        shared.insert(axis);
    }
    let mut counts = FxHashMap::default();
    for degree in long.terms().iter().flat_map(|term| degrees(term, has_axes)) {
        budget.charge(64)?;
        if !shared.contains(&degree.0) {
            *counts.entry(degree).or_insert(0usize) += 1;
        }
    }
    Ok(counts.into_values().any(|count| count == 1))
}

/// The degrees of a term that are not zero.
fn degrees((key, _): &Term, with_exponent: bool) -> impl Iterator<Item = (Axis<'_>, Degree<'_>)> {
    let powers =
        key.monomial.powers().iter().map(|(symbol, k)| (Axis::Symbol(symbol), Degree::Power(*k)));
    let terms = if with_exponent { key.exponent.value().numerator().terms() } else { &[] };
    powers.chain(terms.iter().map(|(key, c)| (Axis::Exponent(key), Degree::Coefficient(c))))
}
