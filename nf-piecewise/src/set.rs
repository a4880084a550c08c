//! Finite unions of intervals and points: the solutions of conditions.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Bound;
use std::str::FromStr;
use std::sync::Arc;

use nf_core::syntax::{Expr, Node, Relation};
use nf_core::{Budget, Error, Result, unbudgeted};

use crate::algebraic::Notation;
use crate::partition::Partition;
use crate::polynomial::Polynomial;
use crate::traits::display;
use crate::{Piecewise, RealAlgebraic, engine};

/// A finite union of intervals and points with real algebraic ends. `==` is equality of sets.
///
/// ```
/// use nf_piecewise::RealSet;
///
/// let set: RealSet = "abs(x^2 - 2) < 1 and x > 0".parse()?;
/// assert_eq!(set.to_string(), "1 < x < sqrt(3)");
/// assert!(set.contains(&"sqrt(2)".parse()?));
/// # Ok::<(), nf_piecewise::Error>(())
/// ```
#[derive(Clone)]
pub struct RealSet(pub(crate) Arc<Partition<bool>>);

impl From<Partition<bool>> for RealSet {
    fn from(partition: Partition<bool>) -> RealSet {
        RealSet(Arc::new(partition))
    }
}

impl RealSet {
    /// All of the line, or nothing.
    pub(crate) fn constant(truth: bool) -> RealSet {
        Partition::whole(truth).into()
    }

    /// The points in both sets.
    pub fn intersection(&self, other: &RealSet, budget: &Budget) -> Result<RealSet> {
        Ok(self.0.zip(&other.0, budget, |&a, &b| Ok(a && b))?.into())
    }

    /// The points in either set.
    pub fn union(&self, other: &RealSet, budget: &Budget) -> Result<RealSet> {
        Ok(self.0.zip(&other.0, budget, |&a, &b| Ok(a || b))?.into())
    }

    /// The points outside the set.
    pub fn complement(&self, budget: &Budget) -> Result<RealSet> {
        Ok(self.0.map(budget, |&a| Ok(!a))?.into())
    }

    /// The function that is 1 on the set and 0 elsewhere.
    pub fn indicator(&self, budget: &Budget) -> Result<Piecewise> {
        Ok(self.0.map(budget, |&a| Ok(Polynomial::rational(&i32::from(a).into())))?.into())
    }

    /// Whether `point` is in the set.
    pub fn contains(&self, point: &RealAlgebraic) -> bool {
        *self.0.at_position(unbudgeted(|budget| self.0.position(point, budget)))
    }

    /// The ends of the connected components, from left to right. A point has two equal ends.
    pub fn components(
        &self,
    ) -> impl Iterator<Item = (Bound<&RealAlgebraic>, Bound<&RealAlgebraic>)> {
        let (mut start, mut points) =
            (self.0.piece(0).then_some(Bound::Unbounded), self.0.breakpoints());
        std::iter::from_fn(move || {
            for point in points.by_ref() {
                let end = if *point.value {
                    Bound::Included(point.at)
                } else {
                    Bound::Excluded(point.at)
                };
                let lower =
                    start.or(point.value.then_some(end)).filter(|_| *point.left || !*point.right);
                start = point.right.then_some(end);
                if let Some(lower) = lower {
                    return Some((lower, end));
                }
            }
            start.take().map(|lower| (lower, Bound::Unbounded))
        })
    }

    pub(crate) fn express(&self, notation: Notation<'_>) -> Result<Expr> {
        let components =
            self.components().map(|(lower, upper)| express_component(lower, upper, notation));
        let mut components = components.collect::<Result<Vec<Expr>>>()?;
        Ok(match components.len() {
            0 => Node::Truth(false).into(),
            1 => components.swap_remove(0),
            _ => Node::Or(components).into(),
        })
    }
}

/// `variable relation point`.
pub(crate) fn comparison(relation: Relation, point: Expr, notation: Notation<'_>) -> Expr {
    Node::Comparison([notation.variable(), point].into(), [relation].into()).into()
}

fn express_component(
    lower: Bound<&RealAlgebraic>,
    upper: Bound<&RealAlgebraic>,
    notation: Notation<'_>,
) -> Result<Expr> {
    use Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual};
    let [lower, upper] = [lower, upper].map(|end| match end {
        Bound::Included(point) => Some((point, LessOrEqual, GreaterOrEqual)),
        Bound::Excluded(point) => Some((point, Less, Greater)),
        Bound::Unbounded => None,
    });
    Ok(match (lower, upper) {
        (None, None) => Node::Truth(true).into(),
        (None, Some((point, relation, _))) | (Some((point, _, relation)), None) => {
            comparison(relation, notation.number(point)?, notation)
        }
        (Some((a, ..)), Some((b, ..))) if std::ptr::eq(a, b) => {
            comparison(Equal, notation.number(a)?, notation)
        }
        (Some((a, above, _)), Some((b, below, _))) => {
            let operands = [notation.number(a)?, notation.variable(), notation.number(b)?];
            Node::Comparison(operands.into(), [above, below].into()).into()
        }
    })
}

impl PartialEq for RealSet {
    fn eq(&self, other: &RealSet) -> bool {
        unbudgeted(|budget| self.0.equals(&other.0, budget))
    }
}

impl Eq for RealSet {}

impl Hash for RealSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.len().hash(state);
        self.components().for_each(|component| component.hash(state));
    }
}

/// Reads a condition, with or without `solve`.
impl FromStr for RealSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<RealSet> {
        engine::parse(text)?.into_set()
    }
}

impl fmt::Display for RealSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |notation| self.express(notation))
    }
}

impl fmt::Debug for RealSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
