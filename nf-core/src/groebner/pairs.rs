//! The S-polynomials still to be reduced, thinned by the criteria of Gebauer and Möller (1988),
//! and taken in order of sugar (Giovini and others 1991).

use super::MonomialOrder;
use super::monomial::{Monomial, degree_error};
use crate::{Budget, Result, limits};

#[derive(Clone, Copy)]
pub(super) enum Source {
    /// One of the given generators.
    Generator(usize),
    /// The S-polynomial of two members of the basis.
    Members(usize, usize),
}

pub(super) struct Pair {
    pub sugar: u64,
    pub lcm: Monomial,
    pub source: Source,
}

pub(super) struct Pairs {
    order: MonomialOrder,
    /// The next pair is the last.
    queue: Vec<Pair>,
    /// The leading monomial of each member, and how far its sugar lies above the degree of that.
    heads: Vec<(Monomial, u64)>,
    /// The members whose head no later head divides.
    active: Vec<usize>,
}

impl Pairs {
    pub fn new(order: MonomialOrder, queue: Vec<Pair>) -> Pairs {
        let mut pairs = Pairs { order, queue, heads: Vec::new(), active: Vec::new() };
        pairs.sort();
        pairs
    }

    fn sort(&mut self) {
        self.queue
            .sort_by(|a, b| b.sugar.cmp(&a.sugar).then_with(|| self.order.compare(&b.lcm, &a.lcm)));
    }

    /// The pairs in the order in which they are due.
    pub fn waiting(&self) -> impl Iterator<Item = &Pair> {
        self.queue.iter().rev()
    }

    pub fn skip(&mut self) {
        self.queue.pop();
    }

    /// The minimal generators of the ideal of the heads.
    pub fn heads(&self) -> Vec<Monomial> {
        self.active.iter().map(|&member| self.heads[member].0.clone()).collect()
    }

    /// Replaces the next pair by those of the new member that it gave, whose head no other
    /// divides. After an error nothing has changed.
    pub fn replace(&mut self, head: Monomial, excess: u64, budget: &Budget) -> Result<()> {
        budget.reserve(self.queue.len() + self.active.len(), 2 * size_of::<Pair>())?;
        let fresh = self.minimal_pairs(&head, excess, budget)?;
        budget.charge(self.queue.len() * head.work())?;
        self.queue.pop();
        // The chain criterion. The lcm with a head is `lcm` unless their cofactors share a variable.
        self.queue.retain(|Pair { lcm, source, .. }| {
            let &Source::Members(i, j) = source else { return true };
            let is_lower =
                |k: usize| !lcm.without(&self.heads[k].0).is_coprime_to(&lcm.without(&head));
            !(head.divides(lcm) && is_lower(i) && is_lower(j))
        });
        self.queue.extend(fresh);
        self.sort();
        self.active.retain(|&member| !head.divides(&self.heads[member].0));
        self.active.push(self.heads.len());
        self.heads.push((head, excess));
        Ok(())
    }

    /// One pair with `head` for each lcm that no other divides. Coprime heads need none, and as
    /// the active heads are minimal, their lcm divides no other.
    fn minimal_pairs(&self, head: &Monomial, excess: u64, budget: &Budget) -> Result<Vec<Pair>> {
        let mut all = Vec::new();
        for &member in &self.active {
            let (other, other_excess) = &self.heads[member];
            budget.charge(head.work())?;
            if !other.is_coprime_to(head) {
                let lcm = other.lcm(head)?;
                let sugar = lcm.degree() + excess.max(*other_excess);
                if sugar > limits::EXPONENT {
                    return Err(degree_error());
                }
                all.push(Pair { sugar, lcm, source: Source::Members(member, self.heads.len()) });
            }
        }
        all.sort_by_key(|pair| (pair.lcm.degree(), pair.sugar));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in all {
            budget.charge(pair.lcm.work() + 8 * minimal.len())?;
            if !minimal.iter().any(|other| other.lcm.divides(&pair.lcm)) {
                minimal.push(pair);
            }
        }
        Ok(minimal)
    }
}
