//! Refusing sums, products and derivatives that cannot fit, before they are built step by step.

use nf_core::number::Integer;
use nf_core::sparse::Sparse;
use nf_core::{Budget, Fraction, Result, estimate};
use rustc_hash::FxHashMap;

use super::Composite;
use crate::atom::Atom;

/// With fewer operands than this, each step's own estimate comes soon enough.
const MANY: usize = 8;

/// The least that a term takes, with the copies that an operation holds. In very many atoms a
/// monomial is a list, and no longer has a field for each.
fn term_bytes(atoms: usize) -> usize {
    2 * (24 + if atoms <= 512 { atoms / 4 } else { 16 })
}

/// A numerator or a denominator that is to be multiplied by the others of its side.
struct Factor<'a> {
    is_below: bool,
    /// The atoms whose exponent differs between its terms.
    atoms: Vec<&'a Atom>,
    is_linear: bool,
}

impl<'a> Factor<'a> {
    fn new(fraction: &'a Fraction<Atom>, is_below: bool) -> Option<Self> {
        let part = if is_below { fraction.denominator() } else { fraction.numerator() };
        (part.len() > 1).then(|| {
            let ranges = part.lowest_degrees().into_iter().zip(part.degrees());
            let atoms = fraction.variables().iter().zip(ranges);
            let atoms = atoms.filter_map(|(atom, (low, high))| (low < high).then_some(atom));
            Factor { is_below, atoms: atoms.collect(), is_linear: part.total_degree() == 1 }
        })
    }
}

/// Asks for the common denominator of a sum.
pub(super) fn reserve_sum(terms: &[Fraction<Atom>], budget: &Budget) -> Result<()> {
    if terms.len() < MANY {
        return Ok(());
    }
    reserve_factors(terms.iter().filter_map(|term| Factor::new(term, true)).collect(), true, budget)
}

/// Asks for both parts of a product.
pub(super) fn reserve_product(factors: &[Fraction<Atom>], budget: &Budget) -> Result<()> {
    if factors.len() < MANY || factors.iter().any(Fraction::is_zero) {
        return Ok(());
    }
    let parts =
        factors.iter().flat_map(|factor| [false, true].map(|side| Factor::new(factor, side)));
    let parts: Vec<Factor<'_>> = parts.flatten().collect();
    let may_cancel = parts.iter().any(|part| part.is_below != parts[0].is_below);
    reserve_factors(parts, may_cancel, budget)
}

/// A factor with an atom of its own cannot cancel, and doubles the terms: in that atom, the
/// highest and the lowest coefficient are both multiples of the other factors. It is then set
/// aside, which may leave atoms to others, unless it could cancel some of them.
fn reserve_factors(factors: Vec<Factor<'_>>, may_cancel: bool, budget: &Budget) -> Result<()> {
    // How many factors hold an atom, and the sum of their places, which names the last one.
    let mut holders: FxHashMap<&Atom, (usize, usize)> = FxHashMap::default();
    for (place, factor) in factors.iter().enumerate() {
        budget.charge(64 * factor.atoms.len())?;
        for &atom in &factor.atoms {
            let (count, places) = holders.entry(atom).or_default();
            (*count, *places) = (*count + 1, *places + place);
        }
    }
    let mut pending: Vec<usize> = (0..factors.len()).collect();
    let (mut is_counted, mut doublings) = (vec![false; factors.len()], [0.0f64; 2]);
    while let Some(place) = pending.pop() {
        let factor = &factors[place];
        if is_counted[place] || factor.atoms.iter().all(|atom| holders[atom].0 > 1) {
            continue;
        }
        is_counted[place] = true;
        doublings[usize::from(factor.is_below)] += 1.0;
        for atom in factor.atoms.iter().filter(|_| factor.is_linear || !may_cancel) {
            let (count, places) = holders.entry(atom).or_default();
            (*count, *places) = (*count - 1, *places - place);
            pending.extend((*count == 1).then_some(*places));
        }
    }
    estimate::reserve(doublings[0].max(doublings[1]), term_bytes(holders.len()), budget)
}

/// The chain rule gives a term for each path from `value` down to `variable`. The `atoms` are
/// those that may lie on one, innermost first.
pub(super) fn reserve_chain(
    value: &Composite,
    variable: &Atom,
    atoms: &[&Atom],
    budget: &Budget,
) -> Result<()> {
    if atoms.last().is_none_or(|deepest| deepest.depth() < MANY) {
        return Ok(());
    }
    let mut paths: FxHashMap<&Atom, usize> = FxHashMap::from_iter([(variable, 1)]);
    let count = |values: &[Composite], paths: &FxHashMap<&Atom, usize>| {
        let inner = values.iter().flat_map(Composite::atoms).map(|atom| paths.get(atom));
        budget.charge(16 * inner.clone().count())?;
        Ok(inner.flatten().fold(0, |total: usize, &more| total.saturating_add(more)))
    };
    for &atom in atoms.iter().filter(|atom| !atom.is_variable()) {
        paths.insert(atom, count(atom.arguments(), &paths)?);
    }
    budget.reserve(count(std::slice::from_ref(value), &paths)?, term_bytes(0))
}

/// Refuses the derivative of this `order` by `variable`, which is not zero. The atoms that
/// `depend` on the variable count as functions of it, although nested ones give more terms.
pub(super) fn check_derivative(
    value: &Fraction<Atom>,
    variable: &Atom,
    depend: impl Fn(&Atom) -> bool,
    order: u64,
    budget: &Budget,
) -> Result<()> {
    let (atoms, above, below) = (value.variables(), value.numerator(), value.denominator());
    let moving: Vec<bool> = atoms.iter().map(depend).collect();
    let ranges = below.lowest_degrees().into_iter().zip(below.degrees()).zip(&moving);
    let poles: Vec<bool> =
        ranges.filter(|&((_, high), &moves)| moves && high > 0).map(|(r, _)| r.0 < r.1).collect();
    let degree = atoms.binary_search(variable).map_or(0, |place| above.degree(place));
    // The Taylor coefficients have no other denominators than those of the value.
    let factor = match poles.is_empty() {
        true => estimate::falling_factorial(degree, degree.min(order)),
        false => estimate::factorial(order),
    };
    estimate::check_factor(
        factor,
        below.coefficients().iter().map(Integer::bits).max().unwrap_or(0),
    )?;
    if poles.contains(&true) {
        estimate::reserve_long_derivative(order, budget)?;
    }
    let is_function = |place: usize| moving[place] && !atoms[place].is_variable();
    let degrees = highest_degrees(above, atoms, is_function, budget)?;
    let mut terms = estimate::derivative_terms(&degrees, order);
    let total = degrees.iter().fold(0, |total: u64, &degree| total.saturating_add(degree));
    if total > 2 && above.coefficients().windows(2).all(|c| c[0].signum() == c[1].signum()) {
        terms = terms.max(estimate::partitions(order, total));
    }
    let new_atoms = if total == 0 { 0 } else { order as usize };
    // Most multinomial coefficients have more than half as many bits as the order.
    estimate::reserve(terms, term_bytes(atoms.len() + new_atoms) + new_atoms / 16, budget)
}

/// The degree in each function of the term that has the most factors that are functions.
fn highest_degrees(
    polynomial: &Sparse<Integer>,
    atoms: &[Atom],
    is_function: impl Fn(usize) -> bool,
    budget: &Budget,
) -> Result<Vec<u64>> {
    budget.charge(polynomial.len() * (16 + atoms.len() / 8))?;
    let powers = |term: usize| polynomial.monomial(term).powers().filter(|p| is_function(p.0));
    let total = |&term: &usize| powers(term).map(|power| u128::from(power.1)).sum::<u128>();
    let mut degrees = std::collections::BTreeMap::new();
    for (place, exponent) in (0..polynomial.len()).max_by_key(total).into_iter().flat_map(powers) {
        let degree: &mut u64 = degrees.entry(&atoms[place].symbol().name).or_default();
        *degree = degree.saturating_add(exponent);
    }
    Ok(degrees.into_values().collect())
}
