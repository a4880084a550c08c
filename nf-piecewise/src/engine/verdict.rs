//! Equality, and the point that shows an identity false.

use nf_core::lang::{Claim, Verdict};
use nf_core::syntax::{Definition, Node};
use nf_core::{Budget, Error, ErrorKind, Name, Result};

use super::{Body, Context, PiecewiseEngine, Value, Variable};
use crate::algebraic::Notation;
use crate::{Piecewise, RealAlgebraic};

/// Sides that take more work than this are tried at a few points before they are expanded.
pub(super) const PATIENCE: u64 = 1 << 26;

/// The simplest rationals in order, so that the first to serve is the usual witness.
const PROBES: [i32; 9] = [0, 1, -1, 2, -2, 3, -3, 4, -4];

/// A number that stands in for the variable.
#[derive(Debug)]
pub(super) struct Probe {
    point: Piecewise,
    variable: Variable,
}

impl Probe {
    pub(super) fn value(&mut self, name: &Name) -> Result<Value> {
        let variable = Variable(Some(name.clone()));
        self.variable.include(variable.clone())?;
        Ok(variable.of(self.point.clone()))
    }
}

impl PiecewiseEngine {
    /// Stops a probe at an operation that needs more of a function than its value at the point.
    pub(super) fn needs_functions(&self) -> Result<()> {
        self.probe
            .as_ref()
            .map_or(Ok(()), |_| Err(Error::unsupported("this has no value at a single point")))
    }
}

pub(super) fn equal(left: &Value, right: &Value, budget: &Budget) -> Result<bool> {
    left.variable.clone().include(right.variable.clone())?;
    match (&left.body, &right.body) {
        (Body::Function(f), Body::Function(g)) => f.try_eq(g, budget),
        (Body::Set(a), Body::Set(b)) => a.0.equals(&b.0, budget),
        _ => Err(Error::unsupported("a condition cannot be compared with a function")),
    }
}

pub(super) fn witness(
    cx: &mut Context<'_>,
    claim: &Claim<'_>,
    left: &Value,
    right: &Value,
) -> Result<Verdict> {
    let budget = cx.budget;
    let [f, g] = [left, right].map(|value| match &value.body {
        Body::Function(function) => Ok(function.clone()),
        Body::Set(set) => set.indicator(budget),
    });
    let (f, g) = (f?, g?);
    let mut names: Vec<Name> =
        [left, right].into_iter().filter_map(|side| side.variable.0.clone()).collect();
    if names.is_empty()
        && [&f, &g].iter().any(|f| f.as_polynomial().is_none_or(|p| !p.is_constant()))
    {
        names.push("x".into());
    }
    // The other items of a list may have names of their own.
    if [claim.left, claim.right].iter().any(|side| matches!(side.node, Node::List(_))) {
        names.extend(
            cx.sides(claim)?.into_iter().flat_map(|(a, b)| [a.variable.0, b.variable.0]).flatten(),
        );
    }
    let point = f.try_sub(&g, budget)?.witness(budget)?;
    refuted_at(&point.expect("unequal functions differ somewhere"), names, budget)
}

fn refuted_at(point: &RealAlgebraic, mut names: Vec<Name>, budget: &Budget) -> Result<Verdict> {
    names.sort();
    names.dedup();
    let define = |name: Name| {
        let body = Notation { variable: &name, digits: None, budget }.number(point)?;
        Ok(Definition { name, parameters: Vec::new(), body })
    };
    names.into_iter().map(define).collect::<Result<_>>().map(Verdict::refuted)
}

/// Evaluates the sides as they are written at a few small integers.
pub(super) fn refute(cx: &mut Context<'_>, claim: &Claim<'_>) -> Result<Option<Verdict>> {
    let budget = cx.budget;
    for point in PROBES {
        let probe =
            Probe { point: Piecewise::rational(&point.into()), variable: Variable::default() };
        let mut model = PiecewiseEngine { probe: Some(probe) };
        let differs = cx.replay(&mut model, |cx| {
            cx.sides(claim)?
                .iter()
                .try_fold(false, |differs, (a, b)| Ok(differs || !equal(a, b, budget)?))
        });
        match differs {
            Ok(false) => {}
            Ok(true) => {
                let names = model.probe.and_then(|probe| probe.variable.0).into_iter().collect();
                return refuted_at(&point.into(), names, budget).map(Some);
            }
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
            Err(_) => break,
        }
    }
    Ok(None)
}
