//! Exponents: canonical values that are shared, so that nested expressions form a graph.
//!
//! `sin(sin(...))` doubles in size with each level as a tree, but grows by two nodes as a graph.
//! Whatever walks exponents therefore remembers the nodes that it has seen.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use nf_core::number::Rational;
use nf_core::{Budget, Result, grow_stack, limits};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::dominance::evidently_dominant;
use super::{Key, Sum};
use crate::cyclotomic::Cyclotomic;
use crate::quotient::Quotient;
use crate::terms;

/// A canonical value. Zero, the default, has no allocation.
#[derive(Clone, Default)]
pub(crate) struct Exponent(Option<Arc<Node>>);

struct Node {
    value: Quotient,
    hash: u64,
    /// The words of the largest value at any depth.
    width: usize,
    depth: usize,
    /// See [`Exponent::evident_sign`].
    sign: Option<Ordering>,
    has_variables: bool,
    has_denominators: bool,
}

impl Exponent {
    pub fn new(value: Quotient, budget: &Budget) -> Result<Exponent> {
        if value.is_zero() {
            return Ok(Exponent(None));
        }
        let value = value.canonical(budget)?;
        let below = value.keys().map(|key| key.exponent.depth()).max().unwrap_or(0);
        if below >= limits::NESTING {
            return Err(limits::nesting_error());
        }
        let words = value.words();
        budget.charge(64 + words)?;
        Ok(Exponent(Some(Arc::new(Node {
            hash: FxBuildHasher.hash_one((value.numerator(), value.denominator())),
            width: value
                .keys()
                .filter_map(|key| key.exponent.0.as_ref())
                .fold(words, |width, node| width.max(node.width)),
            sign: evidently_dominant(value.numerator()).map(|term| term.1.sign()),
            depth: below + 1,
            has_variables: value.has_variables(),
            has_denominators: value.has_denominator()
                || value.keys().any(|key| key.exponent.has_denominators()),
            value,
        }))))
    }

    pub fn value(&self) -> &Quotient {
        static ZERO: Quotient = Quotient::ZERO;
        self.0.as_ref().map_or(&ZERO, |node| &node.value)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_none()
    }

    /// Caviness's order of `exp(self)`: how deep `exp` nests in it.
    pub fn depth(&self) -> usize {
        self.0.as_ref().map_or(0, |node| node.depth)
    }

    /// About the work of a comparison.
    pub fn weight(&self) -> usize {
        self.0.as_ref().map_or(8, |node| node.width + node.depth)
    }

    /// How the exponent compares with zero in dominance, if that takes no arithmetic.
    pub(super) fn evident_sign(&self) -> Option<Ordering> {
        self.0.as_ref().map_or(Some(Ordering::Equal), |node| node.sign)
    }

    pub fn has_variables(&self) -> bool {
        self.0.as_ref().is_some_and(|node| node.has_variables)
    }

    /// Whether there is a denominator, at any depth.
    pub fn has_denominators(&self) -> bool {
        self.0.as_ref().is_some_and(|node| node.has_denominators)
    }

    pub fn add(&self, other: &Exponent, budget: &Budget) -> Result<Exponent> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        grow_stack(|| Exponent::new(self.value().add(other.value(), budget)?, budget))
    }

    pub fn negated(&self, budget: &Budget) -> Result<Exponent> {
        Exponent::new(self.value().clone().negated(), budget)
    }

    pub fn scale(&self, factor: &Rational, budget: &Budget) -> Result<Exponent> {
        Exponent::new(self.value().clone().scaled(&factor.clone().into(), budget)?, budget)
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.depth > 2 {
            grow_stack(|| self.value = Quotient::ZERO);
        }
    }
}

/// One comparison. It ends at the first difference, and walks equal nodes only once.
#[derive(Default)]
struct Comparison {
    equal: FxHashSet<[*const Node; 2]>,
}

impl Comparison {
    fn exponents(&mut self, a: &Exponent, b: &Exponent) -> Ordering {
        match (&a.0, &b.0) {
            (None, None) => Ordering::Equal,
            (Some(p), Some(q)) if Arc::ptr_eq(p, q) => Ordering::Equal,
            (Some(p), Some(q)) if p.depth > 2 => {
                if p.hash == q.hash && !self.equal.insert([p, q].map(Arc::as_ptr)) {
                    return Ordering::Equal;
                }
                grow_stack(|| self.values(&p.value, &q.value))
            }
            _ => self.values(a.value(), b.value()),
        }
    }

    fn values(&mut self, a: &Quotient, b: &Quotient) -> Ordering {
        let denominators = match [a, b].map(Quotient::has_denominator) {
            [true, true] => self.sums(a.denominator(), b.denominator()),
            [p, q] => p.cmp(&q),
        };
        denominators.then_with(|| self.sums(a.numerator(), b.numerator()))
    }

    fn sums(&mut self, a: &Sum, b: &Sum) -> Ordering {
        let place = |p: &Key, q: &Key| {
            self.exponents(&q.exponent, &p.exponent).then_with(|| q.monomial.cmp(&p.monomial))
        };
        terms::compare([a.terms(), b.terms()], place, Cyclotomic::sign, Cyclotomic::cmp)
    }
}

/// The order of storage, which needs no arithmetic: by denominator, then by the sign of the
/// difference of the numerators. Without denominators it is that of [`Dominance`](super::Dominance).
impl Ord for Exponent {
    fn cmp(&self, other: &Exponent) -> Ordering {
        Comparison::default().exponents(self, other)
    }
}

impl PartialOrd for Exponent {
    fn partial_cmp(&self, other: &Exponent) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exponent {
    fn eq(&self, other: &Exponent) -> bool {
        let hash = |exponent: &Exponent| exponent.0.as_ref().map(|node| node.hash);
        hash(self) == hash(other) && self.cmp(other).is_eq()
    }
}

impl Eq for Exponent {}

impl Hash for Exponent {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.as_ref().map_or(0, |node| node.hash));
    }
}

impl fmt::Debug for Exponent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}
