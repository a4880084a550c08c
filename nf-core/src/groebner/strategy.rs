//! The choice of method. All give the same reduced basis, and none is always the fastest, so
//! where it cannot be told in advance they take turns, with ever more work.

use super::MonomialOrder::{self, GradedReverseLex};
use super::buchberger::Run;
use super::polynomial::Polynomial;
use super::{fglm, hilbert};
use crate::{Budget, Result};

/// The work of a first turn: about a millisecond, which settles most textbook systems.
const FIRST_TURN: u64 = 1 << 20;

/// Each run gets this many times the work of the next.
const PREFERENCE: u64 = 5;

/// The reduced basis, by ascending leading monomial, of generators that are sorted in `order`.
pub(super) fn basis(
    generators: &[Polynomial],
    order: MonomialOrder,
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let mut direct = Run::affine(generators, order);
    if let Some(basis) = budget.attempt(FIRST_TURN, |turn| direct.finish(turn))? {
        return Ok(basis);
    }
    if order == GradedReverseLex {
        return Ok(race(&mut [&mut homogeneous(generators, order), &mut direct], budget)?.1);
    }
    // Other orders are mostly far cheaper to reach from a basis in this one.
    let resorted = sorted(generators, GradedReverseLex, budget)?;
    let mut favourite = homogeneous(&resorted, GradedReverseLex);
    let mut affine = Run::affine(&resorted, GradedReverseLex);
    let (winner, graded) = race(&mut [&mut favourite, &mut affine, &mut direct], budget)?;
    if winner == 2 {
        return Ok(graded);
    }
    let mut start = sorted(&graded, order, budget)?;
    if start.iter().zip(&graded).all(|(f, g)| f.lead() == g.lead()) {
        start.sort_by(|f, g| order.compare(f.lead(), g.lead()));
        return Ok(start);
    }
    if let Some(basis) = fglm::convert(&graded, order, budget)? {
        return Ok(basis);
    }
    // A graded basis stays one when it is homogenised, so its leading monomials are a model.
    let model = graded.iter().map(|member| member.lead().clone()).collect();
    Ok(race(&mut [&mut Run::homogeneous(&start, order, model), &mut direct], budget)?.1)
}

pub(super) fn homogeneous(generators: &[Polynomial], order: MonomialOrder) -> Run<'_> {
    let model = hilbert::complete_intersection(generators.iter().map(Polynomial::sugar));
    Run::homogeneous(generators, order, model)
}

pub(super) fn sorted(
    polynomials: &[Polynomial],
    order: MonomialOrder,
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| Polynomial::sorted(f.terms().to_vec(), order, budget)).collect()
}

/// Which run finishes first, and its basis. One that meets a limit of its own drops out.
fn race(runs: &mut [&mut Run<'_>], budget: &Budget) -> Result<(usize, Vec<Polynomial>)> {
    let (mut remaining, mut round): (Vec<usize>, u64) = ((0..runs.len()).collect(), FIRST_TURN);
    loop {
        round = round.saturating_mul(2);
        let mut work = round;
        for index in remaining.clone() {
            if remaining.len() == 1 {
                return Ok((index, runs[index].finish(budget)?));
            }
            let turn = |turn: &Budget| match runs[index].finish(turn) {
                Ok(basis) => Ok(Some(basis)),
                Err(_) => turn.check().map(|()| None),
            };
            match budget.attempt(work, turn)? {
                Some(Some(basis)) => return Ok((index, basis)),
                Some(None) => remaining.retain(|&other| other != index),
                None => work /= PREFERENCE,
            }
        }
    }
}
