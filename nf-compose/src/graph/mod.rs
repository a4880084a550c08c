//! Values laid out in arrays, for printing them and evaluating them at points.
//!
//! Equal atoms and equal arguments stand once. Everything comes after what it is made of, and
//! its place depends on its structure alone, never on when it was met or on a hash.

mod express;
mod order;

use std::collections::BTreeMap;

use nf_core::sort::sort_by;
use nf_core::{Budget, Fraction, Name, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub(crate) use self::order::Rank;
use crate::Composite;
use crate::atom::{ATOM_WORK, Atom, reachable};
use crate::symbol::{Symbol, arity_error};

pub(crate) struct Graph {
    /// In the order of printing.
    pub symbols: Vec<Symbol>,
    pub steps: Vec<Step>,
    /// The steps of the values that the graph was made from.
    pub roots: Vec<usize>,
}

/// A node of the graph. It refers to earlier steps by their indices.
pub(crate) enum Step {
    Atom {
        symbol: usize,
        arguments: SmallVec<[usize; 2]>,
    },
    /// A value that is more than one atom.
    Fraction(Box<Fraction<Rank>>),
}

struct Builder<'a> {
    steps: Vec<Step>,
    ranks: FxHashMap<&'a Atom, Rank>,
    values: FxHashMap<&'a Composite, usize>,
    budget: &'a Budget,
}

impl Graph {
    pub fn new<'a>(
        roots: impl IntoIterator<Item = &'a Composite> + Clone,
        budget: &'a Budget,
    ) -> Result<Graph> {
        let atoms = reachable(roots.clone(), |_| true, budget)?;
        budget.reserve(atoms.len(), 512)?;
        let symbols: FxHashSet<&Symbol> = atoms.iter().map(|atom| atom.symbol()).collect();
        let mut symbols: Vec<Symbol> = symbols.into_iter().cloned().collect();
        symbols.sort_unstable();

        let mut builder = Builder {
            steps: Vec::with_capacity(2 * atoms.len()),
            ranks: FxHashMap::with_capacity_and_hasher(atoms.len(), Default::default()),
            values: FxHashMap::default(),
            budget,
        };
        for level in atoms.chunk_by(|one, other| one.depth() == other.depth()) {
            builder.add_level(level, &symbols)?;
        }
        let roots = roots.into_iter().map(|root| builder.add_value(root)).collect::<Result<_>>()?;
        Ok(Graph { symbols, steps: builder.steps, roots })
    }

    /// The number of arguments of each name in the graph or in `others`, which must be just one.
    pub fn signature(
        &self,
        others: impl IntoIterator<Item = (Name, usize)>,
    ) -> Result<BTreeMap<Name, usize>> {
        let named = self.symbols.iter().filter(|symbol| !symbol.is_projection());
        let mut signature = BTreeMap::new();
        for (name, arity) in named.map(|symbol| (symbol.name.clone(), symbol.arity())).chain(others)
        {
            if let Some(other) =
                signature.insert(name.clone(), arity).filter(|&other| other != arity)
            {
                return Err(arity_error(&name, arity, other));
            }
        }
        Ok(signature)
    }
}

impl<'a> Builder<'a> {
    /// Adds the atoms of one depth. Their arguments hold only atoms that have ranks already.
    fn add_level(&mut self, level: &[&'a Atom], symbols: &[Symbol]) -> Result<()> {
        let symbol = |atom: &Atom| symbols.partition_point(|symbol| symbol < atom.symbol());
        let mut level: Vec<(usize, &Atom)> =
            level.iter().map(|&atom| (symbol(atom), atom)).collect();
        level.sort_unstable_by_key(|&(symbol, _)| symbol);
        for group in level.chunk_by_mut(|one, other| one.0 == other.0) {
            if group.len() > 1 {
                self.sort_by_arguments(group)?;
            }
            for &mut (symbol, atom) in group {
                self.budget.charge(ATOM_WORK)?;
                let arguments = atom.arguments().iter().map(|argument| self.add_value(argument));
                let arguments = arguments.collect::<Result<_>>()?;
                self.ranks.insert(atom, Rank::new(symbol, atom.depth(), self.steps.len()));
                self.steps.push(Step::Atom { symbol, arguments });
            }
        }
        Ok(())
    }

    fn sort_by_arguments(&self, group: &mut [(usize, &Atom)]) -> Result<()> {
        let mut keyed = Vec::with_capacity(group.len());
        for &(symbol, atom) in &*group {
            self.budget.charge(ATOM_WORK)?;
            let arguments = atom.arguments().iter().map(|argument| self.ranked(argument));
            keyed.push((arguments.collect::<Result<Vec<_>>>()?, (symbol, atom)));
        }
        let arguments = group.iter().flat_map(|entry| entry.1.arguments());
        let cost = arguments.map(Composite::work).sum::<usize>() / group.len();
        let mut sorted: Vec<_> = keyed.iter().collect();
        let compare =
            |one: &&(Vec<_>, _), other: &&(Vec<_>, _)| order::compare_arguments(&one.0, &other.0);
        sort_by(&mut sorted, cost, &compare, self.budget)?;
        group.iter_mut().zip(sorted).for_each(|(place, &(_, entry))| *place = entry);
        Ok(())
    }

    fn ranked(&self, value: &Composite) -> Result<Fraction<Rank>> {
        self.budget.charge(4 * value.work())?;
        value.fraction().try_map_variables(|atom| self.ranks[atom], self.budget)
    }

    fn add_value(&mut self, value: &'a Composite) -> Result<usize> {
        if let Some(atom) = value.fraction().as_variable() {
            return Ok(self.ranks[atom].step);
        }
        self.budget.charge(value.work())?;
        if let Some(&step) = self.values.get(value) {
            return Ok(step);
        }
        let fraction = self.ranked(value)?;
        self.values.insert(value, self.steps.len());
        self.steps.push(Step::Fraction(Box::new(fraction)));
        Ok(self.steps.len() - 1)
    }
}
