//! Polynomials in too many variables to give each a field in every term.
//!
//! A monomial is then a row of pairs: the complement of a variable that occurs, and its exponent.
//! The variables ascend, so rows still compare as slices. A polynomial holds its rows one after
//! another, and then the end of each.

mod divide;
mod multiply;
#[cfg(test)]
mod tests;

use smallvec::SmallVec;

pub(super) use self::divide::divide;
pub(super) use self::multiply::multiply;
use super::{Layout, Sparse};
use crate::{Budget, Result};

/// A listed monomial.
pub(super) type Row = SmallVec<[u64; 8]>;

/// The row of a product of powers, in any order.
pub(super) fn row(powers: impl IntoIterator<Item = (usize, u64)>) -> Row {
    let mut powers: SmallVec<[(usize, u64); 8]> =
        powers.into_iter().filter(|power| power.1 != 0).collect();
    powers.sort_unstable();
    let runs = powers.chunk_by(|a, b| a.0 == b.0);
    runs.flat_map(|run| [!(run[0].0 as u64), run.iter().map(|power| power.1).sum()]).collect()
}

/// The row whose exponents are `join` of those of `a` and `b`, where `join(0, 0)` is 0.
pub(super) fn merged<'a>(
    mut a: &'a [u64],
    mut b: &'a [u64],
    join: impl Fn(u64, u64) -> u64,
) -> Row {
    let mut row = Row::new();
    while let Some(&key) = a.first().max(b.first()) {
        let [p, q] = [&mut a, &mut b].map(|side| match **side {
            [first, exponent, ref rest @ ..] if first == key => {
                *side = rest;
                exponent
            }
            _ => 0,
        });
        let exponent = join(p, q);
        if exponent != 0 {
            row.extend_from_slice(&[key, exponent]);
        }
    }
    row
}

/// The variables that occur in some listed polynomials, where they are few enough to be packed.
/// That opens the fast methods to, say, a short denominator below a long sum.
pub(super) struct Narrowing {
    variables: usize,
    kept: Vec<usize>,
}

impl Narrowing {
    /// The narrowing, if there is one, and the polynomials in its variables.
    pub fn of<C: Clone, const N: usize>(
        polynomials: [&Sparse<C>; N],
    ) -> Option<(Narrowing, [Sparse<C>; N])> {
        if !polynomials[0].layout.is_listed() {
            return None;
        }
        let mut kept = Vec::new();
        for (monomial, _) in polynomials.iter().flat_map(|polynomial| polynomial.terms()) {
            for (variable, _) in monomial.powers() {
                if let Err(place) = kept.binary_search(&variable) {
                    kept.insert(place, variable);
                }
                if kept.len() > Layout::PACKED_VARIABLES {
                    return None;
                }
            }
        }
        let place = |variable: usize| kept.partition_point(|&other| other < variable);
        let narrow = polynomials.map(|polynomial| polynomial.renumbered(kept.len(), place));
        Some((Narrowing { variables: polynomials[0].variables(), kept }, narrow))
    }

    /// A result in the variables that the operands had.
    pub fn undo<C: Clone>(&self, narrow: &Sparse<C>, budget: &Budget) -> Result<Sparse<C>> {
        narrow.renumbered_within(self.variables, |variable| self.kept[variable], budget)
    }
}
