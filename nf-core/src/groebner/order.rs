//! Monomial orders.

use std::cmp::{Ordering, Reverse};
use std::rc::Rc;

use super::monomial::Monomial;

/// An order on monomials that multiplication preserves. The examples take `x > y > z`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By the exponent of the first variable, then of the next: `x*z^2 > y^3 > y*z`. A basis in
    /// this order eliminates the variables one by one.
    Lex,
    /// By total degree, then as `Lex`: `x*z^2 > y^3 > x^2`.
    GradedLex,
    /// By total degree, then the smaller exponent of the last variable wins: `y^3 > x*z^2 > x^2`.
    /// It tends to give the smallest bases.
    #[default]
    GradedReverseLex,
}

impl MonomialOrder {
    pub(super) fn compare(self, a: &Monomial, b: &Monomial) -> Ordering {
        let key = |&(variable, exponent): &(u32, u64)| (Reverse(variable), exponent);
        let (p, q) = (a.powers().iter(), b.powers().iter());
        let by_degree = a.degree().cmp(&b.degree());
        match self {
            MonomialOrder::Lex => p.map(key).cmp(q.map(key)),
            MonomialOrder::GradedLex => by_degree.then_with(|| p.map(key).cmp(q.map(key))),
            MonomialOrder::GradedReverseLex => by_degree.then_with(|| q.rev().cmp(p.rev())),
        }
    }
}

/// A monomial that carries its order, as the key of a heap or a tree.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Ranked(pub MonomialOrder, pub Rc<Monomial>);

impl Ord for Ranked {
    fn cmp(&self, other: &Ranked) -> Ordering {
        self.0.compare(&self.1, &other.1)
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Ranked) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
