//! Definition by cases. The conditions are merged in a tree first, and then each branch gives only
//! the stretch where it applies, so many conditions cost little more than reading them.

use nf_core::fold::try_fold_tree;
use nf_core::{Budget, Result};

use super::Piecewise;
use crate::RealSet;
use crate::partition::{Builder, Joins, Part, Partition};

/// For each point, the index of the first condition that holds, or their number if none does.
pub(crate) struct Cases {
    first: Partition<usize>,
    count: usize,
}

impl Cases {
    pub(crate) fn new(
        conditions: impl ExactSizeIterator<Item = RealSet>,
        budget: &Budget,
    ) -> Result<Cases> {
        let count = conditions.len();
        let numbered = conditions
            .enumerate()
            .map(|(k, set)| set.0.map(budget, |&holds| Ok(if holds { k } else { count })));
        let first = try_fold_tree(numbered, |a, b| a.zip(&b, budget, |&a, &b| Ok(a.min(b))))?;
        Ok(Cases { first: first.unwrap_or_else(|| Partition::whole(count)), count })
    }

    /// The function whose value is that of `branch(k)` where case `k` applies. Only the branches
    /// that apply somewhere are asked for, once each and in order.
    pub(crate) fn select(
        &self,
        budget: &Budget,
        mut branch: impl FnMut(usize) -> Result<Piecewise>,
    ) -> Result<Piecewise> {
        let mut applies = vec![false; self.count + 1];
        (0..=2 * self.first.len())
            .for_each(|position| applies[*self.first.at_position(position)] = true);
        let branches = (0..=self.count).map(|k| applies[k].then(|| branch(k)).transpose());
        let branches = branches.collect::<Result<Vec<Option<Piecewise>>>>()?;
        let branch = |k: usize| &branches[k].as_ref().expect("the branch applies").0;

        let mut builder = Builder::new(budget);
        for part in self.first.parts() {
            match part {
                Part::Open(window, &k) => {
                    for part in branch(k).parts_within(window, budget)? {
                        builder.part(part, |piece| Ok(piece.clone()))?;
                    }
                }
                Part::Point(at, joins, &k) => {
                    let (own, value) = match branch(k).part(branch(k).position(at, budget)?) {
                        Part::Open(_, piece) => (Joins::BOTH, piece),
                        Part::Point(_, own, value) => (own, value),
                    };
                    builder.point(at.clone(), joins.and(own), || Ok(value.clone()))?;
                }
            }
        }
        Ok(builder.finish().into())
    }
}

impl Piecewise {
    /// At each point the function of the first case whose set holds it, or else `otherwise`.
    pub fn from_cases(
        cases: &[(RealSet, Piecewise)],
        otherwise: &Piecewise,
        budget: &Budget,
    ) -> Result<Piecewise> {
        Cases::new(cases.iter().map(|(set, _)| set.clone()), budget)?
            .select(budget, |k| Ok(cases.get(k).map_or(otherwise, |(_, f)| f).clone()))
    }
}
