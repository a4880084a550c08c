//! A function as its first piece and the changes at its breakpoints. Changes add, so a sum of many
//! functions is one sort and one sweep.

use nf_core::fold::fold_tree;
use nf_core::{Budget, Result};
use smallvec::SmallVec;

use super::Piecewise;
use crate::partition::{Builder, Joins};
use crate::sequence::sorted_order;
use crate::{Polynomial, RealAlgebraic};

pub(super) struct Jump {
    pub(super) at: RealAlgebraic,
    /// The piece on the right less the piece on the left.
    pub(super) change: Polynomial,
    pub(super) joins: Joins,
    /// The value at the point less the piece on the left, if it joins neither side.
    pub(super) offset: Option<Box<Polynomial>>,
}

pub(super) fn sum(terms: &[Piecewise], budget: &Budget) -> Result<Piecewise> {
    let count = terms.iter().map(|term| term.0.len()).sum();
    budget.reserve(count, size_of::<Jump>())?;
    let mut jumps = Vec::with_capacity(count);
    for point in terms.iter().flat_map(|term| term.0.breakpoints()) {
        budget.charge(32)?;
        let offset =
            (point.joins == Joins::NONE).then(|| point.value.sub(point.left, budget).map(Box::new));
        let (change, offset) = (point.right.sub(point.left, budget)?, offset.transpose()?);
        jumps.push(Jump { at: point.at.clone(), change, joins: point.joins, offset });
    }
    sweep(total(terms.iter().map(|term| term.0.piece(0)), budget)?, &jumps, budget)
}

pub(super) fn total<'a>(
    terms: impl Iterator<Item = &'a Polynomial>,
    budget: &Budget,
) -> Result<Polynomial> {
    let terms: SmallVec<[&Polynomial; 4]> = terms.collect();
    let sum =
        fold_tree(terms.into_iter().cloned(), |mut a, b| a.add_assign(&b, budget).map(|()| a))?;
    Ok(sum.unwrap_or_else(Polynomial::zero))
}

/// The function that starts as `first` and has these jumps, in any order.
pub(super) fn sweep(first: Polynomial, jumps: &[Jump], budget: &Budget) -> Result<Piecewise> {
    let order = sorted_order(jumps, |a, b| a.at.try_cmp(&b.at, budget))?;
    let (mut builder, mut current, mut rest) = (Builder::new(budget), first, &order[..]);
    while let Some(at) = rest.first().map(|&k| &jumps[k].at) {
        let mut count = 1;
        while count < rest.len() && jumps[rest[count]].at.try_cmp(at, budget)?.is_eq() {
            count += 1;
        }
        let here = rest[..count].iter().map(|&k| &jumps[k]);
        let joins = here.clone().fold(Joins::BOTH, |joins, jump| joins.and(jump.joins));
        let offsets = here.clone().filter(|jump| !jump.joins.left);
        let offsets = offsets.map(|jump| jump.offset.as_deref().unwrap_or(&jump.change));
        builder.piece(current.clone())?;
        builder.point(at.clone(), joins, || current.add(&total(offsets, budget)?, budget))?;
        current.add_assign(&total(here.map(|jump| &jump.change), budget)?, budget)?;
        rest = &rest[count..];
    }
    builder.piece(current)?;
    Ok(builder.finish().into())
}
