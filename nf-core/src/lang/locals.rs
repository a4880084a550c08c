//! Parameters and indices of sums. A later one hides an earlier one of the same name.

use rustc_hash::FxHashMap;

use super::Item;
use super::invariants::Invariants;
use crate::Name;

/// Up to this many parameters, a search beats a table.
const FEW: usize = 32;

struct Local<V> {
    name: Name,
    item: Item<V>,
    reads: u64,
}

pub(super) struct Locals<V> {
    stack: Vec<Local<V>>,
    /// The places of the parameters, which are at the bottom of the stack, if they are many.
    places: FxHashMap<Name, usize>,
    /// They hold only for as long as the locals do.
    pub invariants: Invariants<V>,
}

impl<V> Locals<V> {
    /// The parameters of a function, whose names are distinct.
    pub fn new(parameters: Vec<(Name, Item<V>)>) -> Self {
        let indexed = if parameters.len() > FEW { &parameters[..] } else { &[] };
        let places = indexed.iter().zip(0..).map(|(local, k)| (local.0.clone(), k)).collect();
        let stack = parameters.into_iter().map(|(name, item)| Local { name, item, reads: 0 });
        Locals { stack: stack.collect(), places, invariants: Invariants::default() }
    }

    fn place(&self, name: &str) -> Option<usize> {
        let indexed = self.places.len();
        let later = self.stack[indexed..].iter().rposition(|local| *local.name == *name);
        later.map(|k| indexed + k).or_else(|| self.places.get(name).copied())
    }

    pub fn contains(&self, name: &str) -> bool {
        self.place(name).is_some()
    }

    pub fn read(&mut self, name: &str) -> Option<&Item<V>> {
        let place = self.place(name)?;
        self.stack[place].reads += 1;
        Some(&self.stack[place].item)
    }

    pub fn reads_of_last(&self) -> u64 {
        self.stack.last().map_or(0, |local| local.reads)
    }

    pub fn push(&mut self, name: Name, item: Item<V>) {
        self.stack.push(Local { name, item, reads: 0 });
    }

    pub fn pop(&mut self) {
        self.stack.pop();
    }
}
