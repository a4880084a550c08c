//! Deciding an identity. Only canonical forms answer `true`; evaluation may answer `false`.

use super::{Domain, Engine, Evaluator, Item};
use crate::syntax::{Definition, Expr, Node};
use crate::{Result, grow_stack};

/// The work that a search for a witness gets before the sides are expanded after all.
const REFUTATION_WORK: u64 = 1 << 28;

/// A difference is left out if it takes more work, or has more nodes, than this.
const DIFFERENCE_WORK: u64 = 1 << 24;
const DIFFERENCE_NODES: usize = 20_000;

/// Whether an identity holds, and the evidence if it does not.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the sides are equal.
    pub equal: bool,
    /// Definitions of the free names under which the sides differ.
    pub witness: Option<Vec<Definition>>,
    /// The left side less the right, unless that is huge.
    pub difference: Option<Expr>,
    /// The conjecture that a `false` without a witness rests on.
    pub assumes: Option<&'static str>,
}

impl Verdict {
    /// `true`.
    pub fn holds() -> Verdict {
        Verdict { equal: true, ..Verdict::fails() }
    }

    /// `false`, with no evidence yet.
    pub fn fails() -> Verdict {
        Verdict { equal: false, witness: None, difference: None, assumes: None }
    }

    /// `false`, with a counterexample.
    pub fn refuted(witness: Vec<Definition>) -> Verdict {
        Verdict { witness: Some(witness), ..Verdict::fails() }
    }
}

/// An identity as it was written.
#[derive(Clone, Copy, Debug)]
pub struct Claim<'a> {
    /// The left side.
    pub left: &'a Expr,
    /// The right side.
    pub right: &'a Expr,
}

type Pairs<V> = Vec<(V, V)>;

impl<D: Domain> Evaluator<'_, D> {
    /// The values that `claim` sets equal: one pair, or one for each item of two lists. There are
    /// none if the lists differ in shape.
    pub fn sides(&mut self, claim: &Claim<'_>) -> Result<Pairs<D::Value>> {
        let (left, right) = (self.evaluate(claim.left)?, self.evaluate(claim.right)?);
        Ok(self.pairs(left, right)?.map(|(pairs, _)| pairs).unwrap_or_default())
    }

    /// The pairs of values in two items of one shape, and that shape.
    #[expect(clippy::type_complexity)]
    fn pairs(
        &mut self,
        left: Item<D::Value>,
        right: Item<D::Value>,
    ) -> Result<Option<(Pairs<D::Value>, Item<()>)>> {
        let mut pairs = Vec::new();
        Ok(self.pair_up(left, right, &mut pairs)?.map(|shape| (pairs, shape)))
    }

    fn pair_up(
        &mut self,
        left: Item<D::Value>,
        right: Item<D::Value>,
        pairs: &mut Pairs<D::Value>,
    ) -> Result<Option<Item<()>>> {
        Ok(match (self.plain(left)?, self.plain(right)?) {
            (Item::Value(left), Item::Value(right)) => {
                pairs.push((left, right));
                Some(Item::Value(()))
            }
            (Item::List(left), Item::List(right)) if left.len() == right.len() => {
                let shapes = left
                    .into_iter()
                    .zip(right)
                    .map(|(left, right)| grow_stack(|| self.pair_up(left, right, pairs)));
                shapes.collect::<Result<Option<_>>>()?.map(Item::List)
            }
            _ => None,
        })
    }
}

impl<E: Engine> Evaluator<'_, E> {
    pub(super) fn decide(&mut self, claim: &Claim<'_>) -> Result<Verdict> {
        let expand = |cx: &mut Evaluator<'_, E>| {
            let (left, right) = (cx.evaluate(claim.left)?, cx.evaluate(claim.right)?);
            cx.pairs(left, right)
        };
        let mut expanded = if E::PATIENCE == u64::MAX {
            Some(expand(self)?)
        } else {
            self.attempt(E::PATIENCE, expand)?
        };
        if expanded.is_none() {
            if let Some(Some(verdict)) = self.attempt(REFUTATION_WORK, |cx| E::refute(cx, claim))? {
                return Ok(verdict);
            }
            expanded = Some(expand(self)?);
        }
        // Lists of different shapes differ whatever their names stand for.
        let Some((pairs, shape)) = expanded.flatten() else {
            return Ok(Verdict::refuted(Vec::new()));
        };
        for (left, right) in &pairs {
            if !self.domain.equal(left, right, self.budget)? {
                let verdict = E::witness(self, claim, left, right)?;
                if verdict.witness.is_none() && verdict.assumes.is_none() {
                    // With no time left for the difference either, nothing would back the verdict.
                    self.budget.check()?;
                }
                return Ok(Verdict { difference: self.difference(pairs, &shape), ..verdict });
            }
        }
        Ok(Verdict::holds())
    }

    /// The verdict stands without a difference, so no failure here may cost it.
    fn difference(&mut self, pairs: Pairs<E::Value>, shape: &Item<()>) -> Option<Expr> {
        let difference = self.attempt(DIFFERENCE_WORK, |cx| {
            let item = cx.subtract(&mut pairs.into_iter(), shape)?;
            cx.express(&item)
        });
        difference.ok().flatten().filter(|expr| expr.descendants().nth(DIFFERENCE_NODES).is_none())
    }

    fn subtract(
        &mut self,
        pairs: &mut std::vec::IntoIter<(E::Value, E::Value)>,
        shape: &Item<()>,
    ) -> Result<Item<E::Value>> {
        if let Item::List(shapes) = shape {
            return shapes
                .iter()
                .map(|shape| grow_stack(|| self.subtract(pairs, shape)))
                .collect::<Result<_>>()
                .map(Item::List);
        }
        let (left, right) = pairs.next().expect("the shape has a place for each pair");
        let right = self.domain.negate(right, self.budget)?;
        self.domain.sum(vec![left, right], self.budget).map(Item::Value)
    }

    /// The tree that `item` prints as.
    pub fn express(&mut self, item: &Item<E::Value>) -> Result<Expr> {
        if let Item::Value(value) = item {
            return self.domain.express(value, self.budget);
        }
        let mut values = Vec::new();
        item.collect_values(&mut values);
        let (definitions, trees) = self.domain.express_all(&values, self.budget)?;
        let tree = item.to_expr(&mut trees.into_iter());
        Ok(if definitions.is_empty() { tree } else { Node::Where(definitions, tree.into()).into() })
    }
}
