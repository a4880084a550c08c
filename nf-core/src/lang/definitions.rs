//! The definitions made so far. Old ones are kept: testing a witness evaluates a named value
//! again, and its text must mean what it meant then.

use rustc_hash::FxHashMap;

use crate::Name;
use crate::syntax::Definition;

/// The definitions that a runner has seen, in order.
#[derive(Debug, Default)]
pub struct Definitions {
    /// `None` stands for a definition that failed, so that its name is not taken for a variable.
    all: Vec<Option<Definition>>,
    indices: FxHashMap<Name, Vec<usize>>,
}

impl Definitions {
    /// The definition of `name` that is in force.
    pub fn get(&self, name: &str) -> Option<&Definition> {
        self.at(self.find(name, self.len())?)
    }

    /// The defined names, in no particular order.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.indices.keys()
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// The index of the last definition of `name` among the first `horizon`.
    pub(super) fn find(&self, name: &str, horizon: usize) -> Option<usize> {
        let indices = self.indices.get(name)?;
        indices[..indices.partition_point(|&index| index < horizon)].last().copied()
    }

    pub(super) fn at(&self, index: usize) -> Option<&Definition> {
        self.all[index].as_ref()
    }

    pub(super) fn push(&mut self, name: Name, definition: Option<Definition>) {
        self.indices.entry(name).or_default().push(self.all.len());
        self.all.push(definition);
    }
}
