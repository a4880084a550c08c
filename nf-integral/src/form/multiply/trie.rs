//! The words of a form as a tree of prefixes. The children of a node are neighbours.

use std::ops::Range;

use nf_core::sort::sort_by;
use nf_core::{Budget, Result};

use crate::form::{Form, Letter, Term};
use crate::limits::check_count;
use crate::store::Meter;

pub(super) const ROOT: u32 = 0;

pub(super) struct Trie<'a> {
    nodes: Vec<Node>,
    /// Sorted by word, so that those under a node are neighbours.
    terms: Vec<Term<'a>>,
}

struct Node {
    letter: Letter,
    children: Range<u32>,
    terms: Range<u32>,
}

impl<'a> Trie<'a> {
    /// The trie of `form`, in which letter `l` is called `letters[l]`.
    pub fn new(form: &'a Form, letters: &[Letter], budget: &Budget) -> Result<Self> {
        let words = &form.lexicon.words;
        budget.reserve(form.len(), 2 * size_of::<Term<'_>>())?;
        let mut terms: Vec<Term<'a>> = form.terms.iter().collect();
        sort_by(&mut terms, 4 + form.depth(), &|s, t| words[s.word].cmp(&words[t.word]), budget)?;

        // Until its turn comes, a node holds all terms below it, and its depth in `children`.
        let mut nodes = vec![Node { letter: 0, children: 0..0, terms: 0..terms.len() as u32 }];
        let (mut meter, mut turn) = (Meter::new(budget), 0);
        while let Some(node) = nodes.get(turn) {
            let (depth, below) = (node.children.start, node.terms.clone());
            let letter = |term: &Term<'_>| words[term.word].get(depth as usize);
            let (first, mut start, mut own) = (nodes.len() as u32, below.start, 0);
            let runs = terms[below.start as usize..below.end as usize]
                .chunk_by(|s, t| s.word == t.word || letter(s) == letter(t));
            for run in runs {
                let end = start + run.len() as u32;
                match letter(&run[0]) {
                    Some(&next) => nodes.push(Node {
                        letter: letters[next as usize],
                        children: depth + 1..depth + 1,
                        terms: start..end,
                    }),
                    None => own = end - start,
                }
                start = end;
                meter.store(size_of::<Node>())?;
                meter.work(run.len())?;
            }
            check_count(nodes.len())?;
            nodes[turn].children = first..nodes.len() as u32;
            nodes[turn].terms.end = below.start + own;
            turn += 1;
        }
        meter.settle().map(|()| Trie { nodes, terms })
    }

    /// The children of `node`, each with the letter that leads to it.
    #[inline]
    pub fn children(&self, node: u32) -> impl Iterator<Item = (Letter, u32)> {
        let children = self.nodes[node as usize].children.clone();
        children.map(|child| (self.nodes[child as usize].letter, child))
    }

    /// The terms whose word ends at `node`.
    #[inline]
    pub fn terms(&self, node: u32) -> &[Term<'a>] {
        let terms = &self.nodes[node as usize].terms;
        &self.terms[terms.start as usize..terms.end as usize]
    }
}
