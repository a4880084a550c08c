//! Change of order for an ideal with finitely many zeros (Faugère, Gianni, Lazard and Mora 1993).
//!
//! Each member of the new basis is a linear relation between monomials in the quotient ring. The
//! relations are found modulo primes, and the result is still a proof. Cleared of denominators,
//! the value of a relation is an integer vector that every prime divides; once their product
//! passes a bound on that vector, it is zero, and the relation lies in the ideal. The leading
//! monomials leave as many others as the quotient has dimensions, so the relations are a basis.

mod image;
mod lift;
mod quotient;

use super::MonomialOrder;
use super::polynomial::Polynomial;
use crate::dense::transform::transform_primes;
use crate::number::PrimeField;
use crate::{Budget, Error, Result, limits};
use image::Image;
use lift::Moduli;
use quotient::Quotient;

/// The reduced basis in `order` from a reduced basis in graded reverse lexicographic order.
/// `None` if the quotient ring is too large, or infinite.
pub(super) fn convert(
    basis: &[Polynomial],
    order: MonomialOrder,
    budget: &Budget,
) -> Result<Option<Vec<Polynomial>>> {
    convert_with(basis, order, transform_primes(), budget)
}

pub(super) fn convert_with(
    basis: &[Polynomial],
    order: MonomialOrder,
    primes: impl Iterator<Item = u64>,
    budget: &Budget,
) -> Result<Option<Vec<Polynomial>>> {
    let Some(mut quotient) = Quotient::new(basis, budget)? else { return Ok(None) };
    let (mut images, mut members, mut due) = (Vec::<Image>::new(), Vec::new(), 1);
    for prime in primes {
        let Some(mut image) = Image::new(&mut quotient, order, PrimeField::new(prime), budget)?
        else {
            continue;
        };
        if let Some(first) = images.first() {
            // An unlucky prime sees a relation too early, and so takes a greater monomial.
            match image.standard.cmp(&first.standard) {
                std::cmp::Ordering::Greater => continue,
                std::cmp::Ordering::Less => (images, members, due) = (Vec::new(), Vec::new(), 1),
                std::cmp::Ordering::Equal => image.standard = Vec::new(),
            }
        }
        budget.reserve((images.len() + 1) * image.relations.len(), 24 * quotient.dimension())?;
        images.push(image);
        if images.len() < due {
            continue;
        }
        due += due.div_ceil(4);
        let moduli = Moduli::new(images.iter().map(|image| image.field).collect(), budget)?;
        limits::check_bits(moduli.bits() / 2)?;
        while let Some(member) = lift_member(&images, members.len(), &moduli, &quotient, budget)? {
            members.push(member);
            if members.len() == images[0].relations.len() {
                return Ok(Some(members));
            }
        }
    }
    Err(Error::limit("the change of order has used up its primes"))
}

/// The relation with this index, if the primes are enough to find and to prove it.
fn lift_member(
    images: &[Image],
    index: usize,
    moduli: &Moduli,
    quotient: &Quotient<'_>,
    budget: &Budget,
) -> Result<Option<Polynomial>> {
    let (lead, coefficients) = &images[0].relations[index];
    let standard = images[0].standard[..coefficients.len()].iter().map(|monomial| &*monomial.1);
    let monomials: Vec<_> = standard.chain([&**lead]).collect();
    let growth = quotient.growth(&monomials) + u64::from(monomials.len().ilog2()) + 2;
    let Some(bits) = moduli.bits().checked_sub(growth) else { return Ok(None) };
    let residues: Vec<&[u64]> = images.iter().map(|image| &image.relations[index].1[..]).collect();
    let Some(integers) = moduli.lift(&residues, budget)? else { return Ok(None) };
    if integers.iter().any(|n| n.bits() > bits) {
        return Ok(None);
    }
    let terms = monomials.into_iter().zip(integers).rev().filter(|term| !term.1.is_zero());
    Polynomial::new(terms.map(|(monomial, n)| (monomial.clone(), n)).collect(), budget).map(Some)
}
