//! The order of atoms inside a fraction. It is not the one that they print in.
//!
//! Different fingerprints order two atoms at once. Equal fingerprints prove nothing, so the
//! structures are then compared. Atoms that turn out equal join one class of a union-find forest
//! and are never compared again: all comparisons together take time in proportion to the graphs.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use nf_core::number::Integer;
use nf_core::sparse::Sparse;
use nf_core::{Random, grow_stack};

use super::Atom;
use crate::Composite;

/// A set of atoms that are known to be equal. It holds none of them alive.
#[derive(Default)]
pub(super) struct Class {
    parent: OnceLock<Arc<Class>>,
}

fn root(mut class: &Arc<Class>) -> &Arc<Class> {
    while let Some(parent) = class.parent.get() {
        class = parent;
    }
    class
}

impl Atom {
    fn is_known_to_equal(&self, other: &Atom) -> bool {
        let classes = self.0.class.get().zip(other.0.class.get());
        classes.is_some_and(|(one, other)| Arc::ptr_eq(root(one), root(other)))
    }

    /// Linking by a fixed random priority keeps paths logarithmic, and threads that race can lose
    /// a link but cannot make a cycle (Jayanti and Tarjan 2016).
    fn merge_with(&self, other: &Atom) {
        let one = self.0.class.get_or_init(|| other.0.class.get().cloned().unwrap_or_default());
        let other = other.0.class.get_or_init(|| one.clone());
        let mut roots = [root(one), root(other)];
        if !Arc::ptr_eq(roots[0], roots[1]) {
            roots.sort_by_key(|root| Random::new(Arc::as_ptr(root).addr() as u64).word());
            _ = roots[0].parent.set(roots[1].clone());
        }
    }

    fn compare_structure(&self, other: &Atom) -> Ordering {
        if self.symbol() != other.symbol() || self.is_variable() {
            return self.symbol().cmp(other.symbol());
        }
        if self.is_known_to_equal(other) {
            return Ordering::Equal;
        }
        for (one, other) in self.arguments().iter().zip(other.arguments()) {
            let order = grow_stack(|| compare_values(one, other));
            if order.is_ne() {
                return order;
            }
        }
        self.merge_with(other);
        Ordering::Equal
    }
}

/// Any total order serves: only a collision of fingerprints makes the values differ. The atoms
/// are compared once, since that collision repeats at every level above it.
fn compare_values(one: &Composite, other: &Composite) -> Ordering {
    let [one, other] = [one, other].map(Composite::fraction);
    if std::ptr::eq(one, other) {
        return Ordering::Equal;
    }
    let compare = |a: &Sparse<Integer>, b: &Sparse<Integer>| {
        if a == b { Ordering::Equal } else { a.terms().cmp(b.terms()) }
    };
    let by_atoms = one.variables().cmp(other.variables());
    by_atoms
        .then_with(|| compare(one.numerator(), other.numerator()))
        .then_with(|| compare(one.denominator(), other.denominator()))
}

impl Ord for Atom {
    #[inline]
    fn cmp(&self, other: &Atom) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        self.0.fingerprint.cmp(&other.0.fingerprint).then_with(|| self.compare_structure(other))
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Atom) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Atom) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Atom {}

#[cfg(test)]
mod tests {
    use super::*;

    fn colliding(text: &str) -> Atom {
        let mut atom = text.parse::<Composite>().unwrap().atoms()[0].clone();
        Arc::get_mut(&mut atom.0).unwrap().fingerprint = 7;
        atom
    }

    #[test]
    fn a_fingerprint_never_decides_equality() {
        let texts =
            ["c", "f(x)", "g(x)", "f'(x)", "f(x, 1)", "f(x, 2)", "f(1/x)", "f(f(x))", "f(y)"];
        let mut atoms = texts.map(colliding);
        atoms.sort();
        for (i, one) in atoms.iter().enumerate() {
            for (j, other) in atoms.iter().enumerate() {
                assert_eq!(one.cmp(other), i.cmp(&j));
            }
        }
        assert!(texts.iter().all(|text| colliding(text) == colliding(text)));
    }

    #[test]
    fn a_collision_deep_inside_is_met_once() {
        let nest = |leaf| {
            let wrap = |inner, _| Composite::apply("g", [inner]).unwrap();
            (0..200).fold(colliding(leaf).into_value(), wrap).atoms()[0].clone()
        };
        let (one, other) = (nest("f(1)"), nest("f(2)"));
        assert_eq!(one.0.fingerprint, other.0.fingerprint);
        assert!(one < other && one == nest("f(1)"));
    }

    #[test]
    fn known_equality_is_transitive() {
        let [a, b, c, d] = ["f(x)"; 4].map(colliding);
        assert!(a == b && c == d && !a.is_known_to_equal(&d));
        assert!(b == c && a.is_known_to_equal(&d));
    }
}
