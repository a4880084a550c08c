//! The variables of the fractions: `x`, constants, and unknown functions at canonical arguments.
//!
//! An atom is an immutable node of a shared graph. No table interns atoms, so equal ones may be
//! built apart; [`compare`] merges them when they meet.

mod compare;
mod fingerprint;
mod walk;

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use nf_core::{Budget, Error, Name, Result};
use smallvec::SmallVec;

use self::compare::Class;
use self::fingerprint::fingerprint;
pub(crate) use self::walk::reachable;
use crate::Composite;
use crate::symbol::Symbol;

/// How deep unknown functions may nest. Freeing a graph cannot be interrupted, so this is what
/// lets a deadline hold.
const DEPTH_LIMIT: u64 = 1_000_000;

pub(crate) fn check_depth(depth: u64) -> Result<()> {
    if depth <= DEPTH_LIMIT {
        return Ok(());
    }
    Err(Error::limit(format!(
        "unknown functions would nest deeper than the limit of {DEPTH_LIMIT} levels"
    )))
}

/// The work of making or visiting one atom, apart from its arguments.
pub(crate) const ATOM_WORK: usize = 256;

pub(crate) type Arguments = SmallVec<[Composite; 2]>;

#[derive(Clone)]
pub(crate) struct Atom(Arc<Node>);

struct Node {
    symbol: Symbol,
    arguments: Arguments,
    /// 0 for a variable, and otherwise above that of every atom in the arguments.
    depth: usize,
    /// A hash of the whole structure.
    fingerprint: u64,
    /// A Bloom filter of the variables within.
    variables: u64,
    class: OnceLock<Arc<Class>>,
}

impl Atom {
    pub fn variable(name: Name) -> Atom {
        Atom::assemble(Symbol::variable(name), Arguments::new())
    }

    /// `symbol` at `arguments`, which must be as many as it takes.
    pub fn apply(symbol: Symbol, arguments: Arguments, budget: &Budget) -> Result<Atom> {
        debug_assert_eq!(symbol.arity(), arguments.len());
        budget.charge(ATOM_WORK + arguments.iter().map(Composite::work).sum::<usize>())?;
        let atom = Atom::assemble(symbol, arguments);
        if !atom.symbol().is_projection() {
            check_depth(atom.depth() as u64)?;
        }
        Ok(atom)
    }

    fn assemble(symbol: Symbol, arguments: Arguments) -> Atom {
        let fingerprint = fingerprint(&(&symbol, &arguments));
        let inner = || arguments.iter().flat_map(Composite::atoms);
        let (depth, variables) = if arguments.is_empty() {
            (0, 1 << (fingerprint % 64))
        } else {
            let depth = 1 + inner().map(Atom::depth).max().unwrap_or(0);
            (depth, inner().fold(0, |filter, atom| filter | atom.0.variables))
        };
        let class = OnceLock::new();
        Atom(Arc::new(Node { symbol, arguments, depth, fingerprint, variables, class }))
    }

    pub fn symbol(&self) -> &Symbol {
        &self.0.symbol
    }

    pub fn arguments(&self) -> &[Composite] {
        &self.0.arguments
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    pub fn is_variable(&self) -> bool {
        self.0.depth == 0
    }

    /// A test for atoms that may depend on one of `variables`. It is never wrong when it says no.
    pub fn may_depend_on<'a>(variables: impl Iterator<Item = &'a Atom>) -> impl Fn(&Atom) -> bool {
        let filter = variables.fold(0, |filter, variable| filter | variable.0.variables);
        move |atom| atom.0.variables & filter != 0
    }
}

impl Hash for Atom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.fingerprint);
    }
}

/// Takes a deep graph apart in a loop, where the derived drop would overflow the stack.
impl Drop for Node {
    fn drop(&mut self) {
        const SHALLOW: usize = 16;
        if self.depth <= SHALLOW {
            return;
        }
        let mut pending: Vec<Atom> = Vec::new();
        let mut arguments = std::mem::take(&mut self.arguments);
        loop {
            for fraction in arguments.into_iter().filter_map(Composite::into_unshared) {
                let deep = fraction.variables().iter().filter(|atom| atom.depth() > SHALLOW);
                pending.extend(deep.cloned());
            }
            let Some(Atom(next)) = pending.pop() else { return };
            arguments = Arc::into_inner(next)
                .map(|mut node| std::mem::take(&mut node.arguments))
                .unwrap_or_default();
        }
    }
}
