//! The order in which factors print: single variables, then by total degree; ties term by term,
//! the greater monomial and then the smaller coefficient first.

use std::cmp::{Ordering, Reverse};
use std::sync::Arc;

use crate::sparse::Monomial;
use crate::{Name, RationalFunction};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Factor {
    /// The total degree, or 0 for a single variable.
    rank: u128,
    polynomial: Arc<RationalFunction>,
}

impl Factor {
    pub fn new(polynomial: RationalFunction) -> Factor {
        let numerator = polynomial.numerator();
        let rank = if numerator.len() == 1 { 0 } else { numerator.total_degree() };
        Factor { rank, polynomial: Arc::new(polynomial) }
    }

    pub fn polynomial(&self) -> &RationalFunction {
        &self.polynomial
    }

    pub fn is_linear(&self) -> bool {
        self.rank <= 1
    }

    /// A monomial of this factor, as a sequence that compares lexicographically.
    fn key<'a>(&'a self, monomial: Monomial<'a>) -> impl Iterator<Item = (Reverse<&'a Name>, u64)> {
        let names = self.polynomial.variables();
        monomial.powers().map(|(index, exponent)| (Reverse(&names[index]), exponent))
    }
}

impl Ord for Factor {
    fn cmp(&self, other: &Factor) -> Ordering {
        let (a, b) = (self.polynomial.numerator(), other.polynomial.numerator());
        self.rank.cmp(&other.rank).then_with(|| {
            let terms = a.terms().zip(b.terms());
            let mut orders =
                terms.map(|((m, p), (n, q))| other.key(n).cmp(self.key(m)).then_with(|| p.cmp(q)));
            orders.find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
        })
    }
}

impl PartialOrd for Factor {
    fn partial_cmp(&self, other: &Factor) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
