//! Parameters and indices of sums. A later one hides an earlier one of the same name.

use rustc_hash::FxHashMap;

use super::Item;
use crate::Name;

/// Up to this many parameters, a search beats a table.
const FEW: usize = 32;

#[derive(Clone)]
pub(super) struct Locals<V> {
    stack: Vec<(Name, Item<V>)>,
    /// The places of the parameters, which are at the bottom of the stack, if they are many.
    places: FxHashMap<Name, usize>,
}

impl<V> Locals<V> {
    /// The parameters of a function, whose names are distinct.
    pub fn new(stack: Vec<(Name, Item<V>)>) -> Self {
        let indexed = if stack.len() > FEW { &stack[..] } else { &[] };
        let places = indexed.iter().zip(0..).map(|(local, k)| (local.0.clone(), k)).collect();
        Locals { stack, places }
    }

    pub fn get(&self, name: &str) -> Option<&Item<V>> {
        let later = self.stack[self.places.len()..].iter().rev().find(|local| *local.0 == *name);
        later.or_else(|| self.places.get(name).map(|&k| &self.stack[k])).map(|local| &local.1)
    }

    pub fn push(&mut self, name: Name, item: Item<V>) {
        self.stack.push((name, item));
    }

    pub fn pop(&mut self) {
        self.stack.pop();
    }
}
