//! The gcd or a cofactor modulo one prime, whichever is known first.
//!
//! All images lie on one geometric sequence of points. The dense method takes every monomial
//! within the degree bounds, and needs one image for each at the fullest level. The sparse method
//! finds the monomials from the recurrence that the images obey, and needs two for each that is
//! there (Hu and Monagan 2016). They race, so that nothing has to be guessed.

use super::grading::{Grading, Levels};
use super::images::{self, Sequence};
use super::probe::{Probe, random_point};
use super::recurrence::{self, Subgroup};
use super::search::{Code, Search};
use super::support::{Outline, Support};
use super::{both, lucky, univariate};
use crate::sparse::Sparse;
use crate::{Budget, Random, Result};

/// One part modulo a prime.
pub(super) struct Interpolant {
    pub grading: Grading,
    pub outline: Outline,
    /// Scaled so that its leader has the coefficient 1.
    pub polynomial: Sparse<u64>,
}

/// `None` if the prime or a point was unlucky.
pub(super) fn interpolate<C: Sync>(
    probe: &Probe<'_, C>,
    random: &mut Random,
    budget: &Budget,
) -> Result<Option<Interpolant>> {
    let (field, variables) = (probe.field, probe.point.len());
    let highest = probe.degrees.iter().flatten().copied().max().unwrap_or(0);
    univariate::dense_length(highest.into(), budget)?;
    let by_degree = both(probe.arguments, |_, polynomial| {
        Levels::new(polynomial, &vec![1; variables], budget)
    })?;
    let total_degree = probe
        .arguments
        .iter()
        .map(|polynomial| polynomial.monomial(0).degree() as usize)
        .chain(by_degree.iter().map(|levels| levels.count))
        .max()
        .unwrap_or(1);
    let grading = Grading::new(probe.arguments, total_degree, random, budget)?;
    let outlines = lucky!(outlines(probe, &grading, &by_degree, budget)?);

    let terms = probe.arguments[0].len() + probe.arguments[1].len();
    let smallest =
        outlines.iter().min_by(|a, b| a.room().total_cmp(&b.room())).expect("there are three");
    let dense = if smallest.room() <= (2 * terms + 64) as f64 {
        smallest.dense_support(&grading.weights, budget)?
    } else {
        None
    };

    let subgroup = Subgroup::new(field);
    let degrees: Vec<u64> = (0..variables)
        .map(|v| outlines.iter().map(|outline| outline.degrees[v]).max().unwrap_or(0))
        .collect();
    let code = lucky!(Code::new(degrees, &subgroup));
    // With one group, the ratios of the terms spell out their exponents.
    let ratio = if let [group] = &code.groups[..] {
        code.point(group)
    } else {
        random_point(variables, &field, random)
    };
    let mut sequence = Sequence::new(
        probe.arguments,
        &grading,
        &probe.values,
        [probe.point.clone(), ratio],
        field,
        budget,
    )?;

    let mut recurrences: [Vec<Vec<u64>>; 3] = Default::default();
    let (part, support) = 'race: loop {
        let enough = dense.as_ref().map_or(usize::MAX, Support::images_needed);
        let count = (sequence.images.len() * 4 / 3 + 3).min(enough);
        lucky!(sequence.extend_to(count, budget)?);
        lucky!((sequence.images[0][0].len() == outlines[0].levels).then_some(()));
        if count == enough {
            break (smallest.part, lucky!(dense));
        }
        for (outline, known) in outlines.iter().zip(&mut recurrences) {
            while known.len() < outline.levels {
                let Some(next) = recurrence::minimal_polynomial(
                    &sequence.column(outline.part, known.len()),
                    &field,
                    budget,
                )?
                else {
                    break;
                };
                known.push(next);
            }
            if known.len() == outline.levels {
                let search =
                    Search { probe, grading: &grading, outline, code: &code, sequence: &sequence };
                break 'race (
                    outline.part,
                    lucky!(search.support(std::mem::take(known), random, budget)?),
                );
            }
        }
    };
    let outline = outlines.into_iter().nth(part).expect("there are three");
    let coefficients = lucky!(outline.solve(&support, &sequence, budget)?);
    Ok(Some(Interpolant {
        grading,
        outline,
        polynomial: support.with(coefficients.into_iter().map(|c| (c != 0).then_some(c))),
    }))
}

fn outlines<C: Sync>(
    probe: &Probe<'_, C>,
    grading: &Grading,
    by_degree: &[Levels; 2],
    budget: &Budget,
) -> Result<Option<[Outline; 3]>> {
    let field = &probe.field;
    let parts_at_point = |levels: &[Levels; 2]| {
        images::parts(
            [0, 1].map(|side| {
                images::image(&levels[side], probe.values[side].iter().copied(), field)
            }),
            field,
            budget,
        )
    };
    let (graded, spreads) =
        (lucky!(parts_at_point(&grading.levels)?), lucky!(parts_at_point(by_degree)?));
    let leaders = [0, 1].map(|side| probe.arguments[side].monomial(grading.leaders[side]));
    let mut leader = Vec::new();
    for (variable, &bound) in probe.bounds.iter().enumerate() {
        leader.push(
            match leaders[0].exponent(variable).min(leaders[1].exponent(variable)).min(bound) {
                0 => 0,
                _ => lucky!(leader_exponent(probe, grading, &graded[0], variable, budget)?),
            },
        );
    }
    let lowest = [0, 1].map(|side| {
        probe.arguments[side].monomial(0).degree() as u64 - u64::from(by_degree[side].of_term[0])
    });
    let outline = |part: usize, degrees: Vec<u64>, leader: Vec<u64>, lowest: u64| {
        let (spread, total) = (spreads[part].len() as u64 - 1, leader.iter().sum::<u64>());
        Outline {
            part,
            degrees,
            leader,
            levels: graded[part].len(),
            total_degrees: [total.saturating_sub(spread), total.min(lowest) + spread],
        }
    };
    let cofactor = |side: usize| {
        let degrees = probe.degrees[side]
            .iter()
            .zip(&probe.bounds)
            .map(|(a, b)| a.checked_sub(*b))
            .collect::<Option<_>>()?;
        let rest = leaders[side]
            .exponents()
            .zip(&leader)
            .map(|(a, b)| a.checked_sub(*b))
            .collect::<Option<_>>()?;
        Some(outline(1 + side, degrees, rest, lowest[side]))
    };
    let (p, q) = (lucky!(cofactor(0)), lucky!(cofactor(1)));
    Ok(Some([outline(0, probe.bounds.clone(), leader, lowest[0].min(lowest[1])), p, q]))
}

/// The exponent of `variable` in the gcd's leader. A monic image at `t = 1` is the gcd over its
/// leader. The probe tells how the gcd changes when the variable is scaled; the rest of the
/// change is the leader's.
fn leader_exponent<C: Sync>(
    probe: &Probe<'_, C>,
    grading: &Grading,
    image: &[u64],
    variable: usize,
    budget: &Budget,
) -> Result<Option<u64>> {
    const SCALE: u64 = 0x9e37_79b9;
    let field = &probe.field;
    let powers: Vec<u64> = std::iter::successors(Some(1), |&a| Some(field.mul(a, SCALE)))
        .take(1 + probe.degrees[0][variable].max(probe.degrees[1][variable]) as usize)
        .collect();
    let scaled = both(probe.arguments, |side, polynomial| {
        budget.charge(4 * polynomial.len())?;
        let values = polynomial.terms().zip(&probe.values[side]).map(|((monomial, _), &value)| {
            field.mul(value, powers[monomial.exponent(variable) as usize])
        });
        Ok(images::image(&grading.levels[side], values, field))
    })?;
    let [scaled, ..] = lucky!(images::parts(scaled, field, budget)?);
    let at_one = |image: &[u64]| image.iter().fold(0, |sum, &c| field.add(sum, c));
    let along = |factor: u64| univariate::evaluate(&probe.images[variable], factor, field);
    let (left, right) =
        (field.mul(at_one(&scaled), along(1)), field.mul(at_one(image), along(SCALE)));
    Ok(powers
        .iter()
        .position(|&power| field.mul(left, power) == right)
        .map(|exponent| exponent as u64))
}
