//! From a part modulo one prime to the gcd over the integers.

use super::images::Sequence;
use super::interpolate::{Interpolant, interpolate};
use super::probe::{Probe, random_point};
use super::{Gcd, Polynomial, both, lucky};
use crate::dense::integer::Remainders;
use crate::number::{Integer, PrimeField};
use crate::sparse::Sparse;
use crate::{Budget, Random, Result};

/// The gcd of the probe's arguments, or `None` if something was unlucky. Further primes, from
/// `fields`, reuse the monomials that the first has found.
pub(super) fn gcd(
    probe: &Probe<'_, Integer>,
    fields: &mut impl Iterator<Item = PrimeField>,
    random: &mut Random,
    budget: &Budget,
) -> Result<Option<Gcd>> {
    let arguments = probe.arguments;
    let Interpolant { grading, outline, polynomial } = lucky!(interpolate(probe, random, budget)?);
    let support =
        lucky!(outline.support(polynomial.map_coefficients(|_| Some(())), &grading.weights));
    // The coefficient of the part's leader divides this.
    let scale = match (
        outline.part,
        [0, 1].map(|side| &arguments[side].coefficients[grading.leaders[side]]),
    ) {
        (0, [a, b]) => a.try_gcd(b, budget)?,
        (part, leading) => leading[part - 1].clone(),
    };
    let (mut field, mut residues) = (probe.field, polynomial.coefficients().to_vec());
    let (mut remainders, mut refused) = (Remainders::new(residues.len()), false);
    loop {
        crate::dense::residue::scale(&mut residues, field.reduce(&scale), &field);
        remainders.include(&residues, &field, budget)?;
        if remainders.look_final() {
            let part =
                support.with(remainders.values().iter().map(|c| (!c.is_zero()).then(|| c.clone())));
            lucky!((!part.is_zero()).then_some(()));
            match from_part(part.primitive_part(budget)?, outline.part, arguments, budget)? {
                Some(found) => return Ok((found.gcd.degrees() == probe.bounds).then_some(found)),
                None if refused => return Ok(None),
                None => refused = true,
            }
        }
        field = lucky!(fields.next());
        let points = [(); 2].map(|()| random_point(probe.point.len(), &field, random));
        let values =
            both(arguments, |_, p| p.term_values(&points[0], &field, |c| field.reduce(c), budget))?;
        let mut sequence = Sequence::new(arguments, &grading, &values, points, field, budget)?;
        // One spare image shows a monomial that vanished modulo the first prime.
        lucky!(sequence.extend_to(support.images_needed() + 1, budget)?);
        residues = lucky!(outline.solve(&support, &sequence, budget)?);
    }
}

/// The gcd and cofactors that follow from one of the three, if the divisions are exact.
fn from_part(
    known: Polynomial,
    part: usize,
    arguments: [&Polynomial; 2],
    budget: &Budget,
) -> Result<Option<Gcd>> {
    let Some(side) = part.checked_sub(1) else { return Gcd::confirmed(known, arguments, budget) };
    let gcd: Sparse<Integer> = lucky!(arguments[side].divide(&known, budget)?);
    let other = lucky!(arguments[1 - side].divide(&gcd, budget)?);
    Ok(Some(Gcd { gcd, cofactors: if side == 0 { [known, other] } else { [other, known] } }))
}
