//! Visiting each atom of a graph once, without recursion.

use nf_core::{Budget, Result};
use rustc_hash::FxHashSet;

use super::{ATOM_WORK, Atom};
use crate::Composite;

/// The distinct atoms within `roots`, by ascending depth, so that each comes after those in its
/// arguments. An atom that is not `wanted` is left out, and is not entered.
pub(crate) fn reachable<'a>(
    roots: impl IntoIterator<Item = &'a Composite>,
    wanted: impl Fn(&Atom) -> bool,
    budget: &Budget,
) -> Result<Vec<&'a Atom>> {
    let mut pending: Vec<&Composite> = roots.into_iter().collect();
    let (mut seen, mut atoms) = (FxHashSet::default(), Vec::new());
    while let Some(value) = pending.pop() {
        budget.charge(ATOM_WORK + 16 * value.atoms().len())?;
        for atom in value.atoms() {
            if wanted(atom) && seen.insert(atom) {
                atoms.push(atom);
                pending.extend(atom.arguments());
            }
        }
    }
    atoms.sort_by_cached_key(|atom| atom.depth());
    Ok(atoms)
}
