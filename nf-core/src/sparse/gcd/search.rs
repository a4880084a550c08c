//! The sparse method's way from recurrences to monomials.
//!
//! The roots of a recurrence are the values of the monomials at the sequence's ratio. If all the
//! exponents fit in one discrete logarithm, that is enough. If not, the sequence is run again
//! from a shifted start for each group of variables, which scales each term by such a value.

use std::ops::Range;

use super::grading::Grading;
use super::images::Sequence;
use super::probe::Probe;
use super::recurrence::{self, Subgroup};
use super::support::{Outline, Support};
use super::{both, lucky};
use crate::sparse::Terms;
use crate::{Budget, Random, Result};

/// Exponents as the digits of discrete logarithms, a group of variables to each logarithm.
pub(super) struct Code<'a> {
    degrees: Vec<u64>,
    pub groups: Vec<Range<usize>>,
    subgroup: &'a Subgroup,
}

impl<'a> Code<'a> {
    pub fn new(degrees: Vec<u64>, subgroup: &'a Subgroup) -> Option<Code<'a>> {
        let (mut groups, mut room) = (Vec::<Range<usize>>::new(), 0);
        for (variable, &degree) in degrees.iter().enumerate() {
            if room <= degree {
                groups.push(variable..variable);
                room = Some(subgroup.order()).filter(|&order| order > degree)?;
            }
            room /= degree + 1;
            groups.last_mut()?.end += 1;
        }
        Some(Code { degrees, groups, subgroup })
    }

    /// The point at which a monomial's logarithm has its exponents in `group` as digits.
    pub fn point(&self, group: &Range<usize>) -> Vec<u64> {
        let (mut point, mut base) = (vec![1; self.degrees.len()], self.subgroup.generator);
        for variable in group.clone() {
            (point[variable], base) =
                (base, self.subgroup.field.pow(base, self.degrees[variable] + 1));
        }
        point
    }

    /// Adds the powers in `group` of the monomial that has this value at that point.
    fn read(&self, group: &Range<usize>, value: u64, powers: &mut Vec<(usize, u64)>) -> Option<()> {
        let mut log = self.subgroup.log(value)?;
        for variable in group.clone() {
            let radix = self.degrees[variable] + 1;
            powers.extend(Some((variable, log % radix)).filter(|power| power.1 != 0));
            log /= radix;
        }
        (log == 0).then_some(())
    }
}

/// The sparse method's search for the monomials of a part.
pub(super) struct Search<'a, C> {
    pub probe: &'a Probe<'a, C>,
    pub grading: &'a Grading,
    pub outline: &'a Outline,
    pub code: &'a Code<'a>,
    pub sequence: &'a Sequence,
}

impl<C: Sync> Search<'_, C> {
    /// The monomials, from the recurrence of each level.
    pub fn support(
        &self,
        recurrences: Vec<Vec<u64>>,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Option<Support>> {
        let field = &self.probe.field;
        let ratios = recurrences
            .into_iter()
            .map(|recurrence| recurrence::roots(recurrence, field, random, budget));
        let ratios: Vec<Vec<u64>> = lucky!(ratios.collect::<Result<Option<_>>>()?);
        let mut monomials = vec![Vec::new(); ratios.iter().map(Vec::len).sum()];
        let mut unshifted = None;
        for group in &self.code.groups {
            let point = self.code.point(group);
            // The values of the monomials at that point, each over that of the leader.
            let relative: Vec<u64> = if self.code.groups.len() == 1 {
                ratios.concat()
            } else {
                if unshifted.is_none() {
                    let values = lucky!(self.first_values(&ratios, self.sequence, budget)?);
                    unshifted = values
                        .into_iter()
                        .map(|value| field.inverse(value))
                        .collect::<Option<Vec<u64>>>();
                }
                let shifted = lucky!(self.shifted_values(&ratios, &point, budget)?);
                shifted
                    .into_iter()
                    .zip(lucky!(&unshifted))
                    .map(|(value, &inverse)| field.mul(value, inverse))
                    .collect()
            };
            let leader = self.outline.leader_at(&point, field);
            for (powers, value) in monomials.iter_mut().zip(relative) {
                budget.charge(512)?;
                lucky!(self.code.read(group, field.mul(value, leader), powers));
            }
        }
        let degree = self.code.degrees.iter().copied().max().unwrap_or(0);
        let mut terms = Terms::within(self.code.degrees.len(), degree, monomials.len(), budget)?;
        monomials.into_iter().for_each(|powers| terms.push(powers, 1));
        let monomials = terms.sum_in(field).map_coefficients(|_| Some(()));
        Ok(self.outline.support(monomials, &self.grading.weights))
    }

    /// The value of each term at the start of a sequence.
    fn first_values(
        &self,
        ratios: &[Vec<u64>],
        sequence: &Sequence,
        budget: &Budget,
    ) -> Result<Option<Vec<u64>>> {
        lucky!((sequence.images[0][self.outline.part].len() == ratios.len()).then_some(()));
        let levels = ratios.iter().enumerate().map(|(level, ratios)| {
            recurrence::coefficients(
                ratios,
                &sequence.column(self.outline.part, level),
                &sequence.field,
                budget,
            )
        });
        Ok(levels.collect::<Result<Option<Vec<_>>>>()?.map(|levels| levels.concat()))
    }

    /// The same, with the start multiplied by `shift`.
    fn shifted_values(
        &self,
        ratios: &[Vec<u64>],
        shift: &[u64],
        budget: &Budget,
    ) -> Result<Option<Vec<u64>>> {
        let Probe { arguments, field, values, point, .. } = self.probe;
        let values = both(*arguments, |side, polynomial| {
            let factors = polynomial.term_values(shift, field, |_| 1, budget)?;
            Ok(factors
                .into_iter()
                .zip(&values[side])
                .map(|(factor, &value)| field.mul(factor, value))
                .collect())
        })?;
        let start = point.iter().zip(shift).map(|(&a, &b)| field.mul(a, b)).collect();
        let mut sequence = Sequence::new(
            *arguments,
            self.grading,
            &values,
            [start, self.sequence.ratio.clone()],
            *field,
            budget,
        )?;
        lucky!(sequence.extend_to(ratios.iter().map(Vec::len).max().unwrap_or(0).max(1), budget)?);
        self.first_values(ratios, &sequence, budget)
    }
}
