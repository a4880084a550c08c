//! The shuffle product of two whole forms.
//!
//! The product is spelt out letter by letter, depth first. The *state* of a prefix is the set of
//! ways to deal its letters to the two tries, as pairs of nodes with a count. Each word of the
//! product is thus reached once, with all its contributions at hand: no word is hashed, repeated
//! letters cost no more than distinct ones, and different prefixes can go to different threads.

use std::collections::hash_map::Entry;
use std::ops::Range;
use std::sync::atomic::AtomicUsize;

use nf_core::number::{Integer, Rational};
use nf_core::sort::sort_by;
use nf_core::{Budget, Result, grow_stack};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::estimate::interleavings;
use super::local;
use super::trie::{ROOT, Trie};
use crate::form::lexicon::Interner;
use crate::form::terms::Sum;
use crate::form::{EMPTY, Form, Letter, Term, Terms, coefficient};
use crate::limits::check_depth;
use crate::monomial::{self, Power};
use crate::store::Meter;

/// Threads pay from 2 to this power of interleavings.
const PARALLEL: f64 = 14.0;

/// A large product is cut into at least this many branches, whatever the number of threads.
const BRANCHES: usize = 256;

/// Branches join the result this many at a time, so that the next ones reuse their memory.
const WAVE: usize = 32;

pub(super) fn multiply(a: &Form, b: &Form, budget: &Budget) -> Result<Form> {
    let (m, n) = (a.depth(), b.depth());
    check_depth(m + n)?;
    let size = (a.len() as f64 * b.len() as f64).log2() + interleavings(m, n);
    shuffle(a, b, if size < PARALLEL { 1 } else { BRANCHES }, budget)
}

fn shuffle(a: &Form, b: &Form, least_branches: usize, budget: &Budget) -> Result<Form> {
    let mut interner = Interner::new(budget);
    let mut trie = |form| Trie::new(form, &interner.import_letters(&form.lexicon)?, budget);
    let tries = [trie(a)?, trie(b)?];

    let bytes = AtomicUsize::new(0);
    let mut trunk = Walk::new(&tries, &bytes, budget);
    let start = Way { letter: 0, nodes: [ROOT; 2], count: Integer::ONE };
    let mut branches = vec![Branch { prefix: Vec::new(), state: vec![start] }];
    while (1..least_branches).contains(&branches.len()) || branches.len() == 1 {
        trunk.cut = if least_branches > 1 { branches[0].prefix.len() + 1 } else { usize::MAX };
        branches.iter().try_for_each(|branch| trunk.follow(branch))?;
        branches = std::mem::take(&mut trunk.branches);
    }
    let mut product = trunk.finish()?;
    for wave in branches.chunks(WAVE) {
        let pieces = wave.par_iter().with_max_len(1).map(|branch| {
            let mut walk = Walk::new(&tries, &bytes, budget);
            walk.follow(branch)?;
            walk.finish()
        });
        for piece in pieces.collect::<Result<Vec<Form>>>()? {
            budget.charge(piece.bytes() / 8)?;
            product.terms.append(piece.terms, product.lexicon.words.len() - 1)?;
            product.lexicon.words.append(&piece.lexicon.words);
        }
    }
    product.lexicon.letters = interner.lexicon.letters;
    Ok(product)
}

/// `count` ways to reach `nodes`, the last step being `letter`.
#[derive(Clone)]
struct Way {
    letter: Letter,
    nodes: [u32; 2],
    count: Integer,
}

/// The words that begin with `prefix`.
struct Branch {
    prefix: Vec<Letter>,
    state: Vec<Way>,
}

struct Walk<'a> {
    tries: &'a [Trie<'a>; 2],
    prefix: Vec<Letter>,
    /// The states that follow each beginning of the prefix, as a stack.
    ways: Vec<Way>,
    /// A prefix of this length is not followed, but put in `branches`.
    cut: usize,
    branches: Vec<Branch>,
    /// Products of polynomials, which all interleavings of two words share.
    products: FxHashMap<[u32; 2], Terms>,
    scratch: Vec<Power>,
    result: Form,
    meter: Meter<'a>,
}

impl<'a> Walk<'a> {
    fn new(tries: &'a [Trie<'a>; 2], bytes: &'a AtomicUsize, budget: &'a Budget) -> Self {
        Walk {
            tries,
            prefix: Vec::new(),
            ways: Vec::new(),
            cut: usize::MAX,
            branches: Vec::new(),
            products: FxHashMap::default(),
            scratch: Vec::new(),
            result: Form::default(),
            meter: Meter::shared(bytes, budget),
        }
    }

    fn finish(mut self) -> Result<Form> {
        self.meter.settle().map(|()| self.result)
    }

    fn follow(&mut self, branch: &Branch) -> Result<()> {
        self.prefix.clone_from(&branch.prefix);
        self.ways.clone_from(&branch.state);
        grow_stack(|| self.visit(0..branch.state.len()))
    }

    fn visit(&mut self, state: Range<usize>) -> Result<()> {
        self.emit(state.clone())?;
        let base = self.ways.len();
        self.advance(state)?;
        let mut start = base;
        while let Some(letter) = self.ways.get(start).map(|way| way.letter) {
            let next =
                start..start + self.ways[start..].partition_point(|way| way.letter == letter);
            start = next.end;
            self.prefix.push(letter);
            if self.prefix.len() == self.cut {
                self.meter.work(self.cut)?;
                let state = self.ways[next].to_vec();
                self.branches.push(Branch { prefix: self.prefix.clone(), state });
            } else if self.prefix.len().is_multiple_of(16) {
                grow_stack(|| self.visit(next))?;
            } else {
                self.visit(next)?;
            }
            self.prefix.pop();
        }
        self.ways.truncate(base);
        Ok(())
    }

    /// Pushes the states that follow `state`, sorted by their letter.
    fn advance(&mut self, state: Range<usize>) -> Result<()> {
        let base = self.ways.len();
        for at in state {
            let Way { nodes: [i, j], count, .. } = self.ways[at].clone();
            let before = self.ways.len();
            for (letter, i) in self.tries[0].children(i) {
                self.ways.push(Way { letter, nodes: [i, j], count: count.clone() });
            }
            for (letter, j) in self.tries[1].children(j) {
                self.ways.push(Way { letter, nodes: [i, j], count: count.clone() });
            }
            self.meter.work((self.ways.len() - before) * (16 + count.words()))?;
        }
        if self.ways.len() > base + 1 {
            self.merge(base)?;
        }
        Ok(())
    }

    /// Sorts the ways from `base` on, and adds up those that meet.
    fn merge(&mut self, base: usize) -> Result<()> {
        let key = |way: &Way| (way.letter, way.nodes);
        let ways = &mut self.ways[base..];
        if ways.len() < 1 << 16 {
            ways.sort_unstable_by_key(key);
        } else {
            self.meter.budget.reserve(ways.len(), 4 * size_of::<Way>())?;
            let mut order: Vec<&Way> = ways.iter().collect();
            sort_by(&mut order, 4, &|a, b| key(a).cmp(&key(b)), self.meter.budget)?;
            let sorted: Vec<Way> = order.into_iter().cloned().collect();
            ways.clone_from_slice(&sorted);
        }
        let mut last = 0;
        for at in 1..ways.len() {
            if key(&ways[at]) == key(&ways[last]) {
                let count = std::mem::take(&mut ways[at].count);
                ways[last].count += count;
            } else {
                last += 1;
                ways.swap(last, at);
            }
        }
        self.ways.truncate(base + last + 1);
        Ok(())
    }

    /// Adds the terms whose word is the prefix: those of the ways that end a word in both tries.
    fn emit(&mut self, state: Range<usize>) -> Result<()> {
        let Walk { tries: [a, b], ways, products, scratch, result, meter, .. } = self;
        let budget = meter.budget;
        let ends =
            |way: &&Way| !b.terms(way.nodes[1]).is_empty() && !a.terms(way.nodes[0]).is_empty();
        let mut complete = ways[state].iter().filter(ends).peekable();
        let Some(first) = complete.next() else { return Ok(()) };
        let word = if self.prefix.is_empty() { EMPTY } else { result.lexicon.words.len() };
        let before = result.len();
        let mut sum = complete.peek().map(|_| Sum::with_capacity(0, budget));
        for way in std::iter::once(first).chain(complete) {
            let count = Rational::from(way.count.clone());
            let mut add = |monomial: &[Power], coefficient: &Rational| {
                let coefficient = coefficient::multiply(coefficient, &count, budget)?;
                match &mut sum {
                    Some(sum) => sum.add(monomial, word, coefficient).map(drop),
                    None => result.terms.store(monomial, word, coefficient, meter),
                }
            };
            match (a.terms(way.nodes[0]), b.terms(way.nodes[1])) {
                ([s], many) | (many, [s]) => many.iter().try_for_each(|t| {
                    monomial::multiply(s.monomial, t.monomial, scratch)?;
                    add(scratch, &coefficient::multiply(s.coefficient, t.coefficient, budget)?)
                })?,
                (p, q) => {
                    let product = match products.entry(way.nodes) {
                        Entry::Occupied(known) => known.into_mut(),
                        Entry::Vacant(place) => place.insert(local::multiply(p, q, budget)?),
                    };
                    product.iter().try_for_each(|term| add(term.monomial, term.coefficient))?;
                }
            }
        }
        if let Some(sum) = sum {
            for Term { monomial, coefficient, .. } in sum.finish()?.iter() {
                result.terms.store(monomial, word, coefficient.clone(), meter)?;
            }
        }
        if result.len() > before {
            result.lexicon.words.push(self.prefix.iter().copied());
            meter.store(8 + size_of_val(&self.prefix[..]))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Integral;

    #[test]
    fn the_cut_into_branches_does_not_change_the_product() {
        let budget = Budget::default();
        let [a, b] =
            ["(u + v)*I(u*I(v*I(u))) - I(v*I(I(u))) + 2", "(u - x)*I(v*I(u)) + I(u)/3 + v"]
                .map(|text| text.parse::<Integral>().unwrap().numerator);
        let whole = shuffle(&a, &b, 1, &budget).unwrap();
        for branches in [2, 5, 20, 1000] {
            assert!(whole.equals(&shuffle(&a, &b, branches, &budget).unwrap(), &budget).unwrap());
        }
    }
}
