//! Common factors of sums, over the cyclotomic numbers.
//!
//! Sums that are coprime as polynomials in one lattice stay so in every finer one, so the lattice
//! that they span themselves decides.

mod contents;
mod coprime;
mod foreign;
mod modular;

use nf_core::number::{Integer, Rational};
use nf_core::sparse::Sparse;
use nf_core::{Budget, Result, grow_stack};

use crate::cyclotomic::{Cyclotomic, Embedding, Subfield, fraction};
use crate::lattice::{Image, Lattice, Purpose, Vector};
use crate::limits::lattice_degree_error;
use crate::sum::Sum;

/// A greatest common divisor that is not a unit, and each argument divided by it.
pub(crate) struct Common {
    pub factor: Sum,
    pub cofactors: [Sum; 2],
}

/// The common factor of two sums that are not zero, unless they are coprime.
pub(crate) fn gcd(sums: [&Sum; 2], budget: &Budget) -> Result<Option<Common>> {
    gcd_with_room(sums, 0, budget)
}

/// [`gcd`] for a caller that will need `room` times the memory of the cofactors. Those may be
/// far longer than the sums, and are counted before they are written out.
pub(crate) fn gcd_with_room(
    [a, b]: [&Sum; 2],
    room: usize,
    budget: &Budget,
) -> Result<Option<Common>> {
    budget.charge(a.words() + b.words())?;
    let monomial = b.monomial_content(&a.monomial_content(&b.terms()[0].0.monomial));
    if monomial.is_one() {
        return grow_stack(|| without_monomial([a, b], room, budget));
    }
    let cofactors = [a, b].map(|sum| sum.div_monomial(&monomial));
    let term = (monomial.into(), Cyclotomic::one());
    Ok(Some(match grow_stack(|| without_monomial(cofactors.each_ref(), room, budget))? {
        Some(rest) => Common { factor: rest.factor.mul_term(&term, budget)?, ..rest },
        None => Common { factor: Sum::term(term.0, term.1), cofactors },
    }))
}

fn without_monomial(sums: [&Sum; 2], room: usize, budget: &Budget) -> Result<Option<Common>> {
    if sums.iter().any(|sum| sum.len() == 1) {
        return Ok(None);
    }
    if sums[0] == sums[1] {
        let cofactors = [Sum::one().clone(), Sum::one().clone()];
        return Ok(Some(Common { factor: sums[0].clone(), cofactors }));
    }
    if foreign::proves(sums, budget)? {
        return Ok(None);
    }
    let (lattice, images) =
        Lattice::embed(sums, Purpose::Gcd, budget)?.ok_or_else(lattice_degree_error)?;
    let is_rational = sums.iter().all(|sum| sum.bases().len() == 1);
    // nf-core's gcd has its own proof of coprimality, but for moderate degrees only.
    let is_steep =
        images.iter().flat_map(Image::rows).flatten().any(|&degree| degree > coprime::DENSE_DEGREE);
    if is_rational && !is_steep {
        return over_integers(sums, &lattice, &images, room, budget);
    }
    let numbers = sums.iter().flat_map(|sum| sum.terms()).map(|term| &term.1);
    let subfield = Subfield::of(numbers, budget)?;
    let polynomials =
        [images[0].polynomial(sums[0], budget)?, images[1].polynomial(sums[1], budget)?];
    let is_free = coprime::free_variables(&polynomials, &subfield, budget)?;
    if !is_free.contains(&false) {
        return Ok(None);
    }
    if is_steep {
        let coefficients = contents::coefficients(sums, &images, &is_free, budget)?;
        if coefficients.len() > 2 {
            return contents::common(sums, &coefficients, budget);
        }
    }
    if is_rational {
        return over_integers(sums, &lattice, &images, room, budget);
    }
    let Some((factor, [p, q])) = modular::gcd(&polynomials, &subfield, budget)? else {
        return Ok(None);
    };
    lattice.reserve(room * (p.len() + q.len()), budget)?;
    let restore = |origin: &Vector, polynomial: &Sparse<Cyclotomic>| {
        lattice.restore(origin, polynomial, |_, c| Ok(c.clone()), budget)
    };
    Ok(Some(Common {
        factor: restore(&Vector::default(), &factor)?,
        cofactors: [restore(&images[0].origin, &p)?, restore(&images[1].origin, &q)?],
    }))
}

/// For sums that are each one basis element times a rational polynomial: a gcd does not change
/// when the field grows.
fn over_integers(
    sums: [&Sum; 2],
    lattice: &Lattice,
    images: &[Image; 2],
    room: usize,
    budget: &Budget,
) -> Result<Option<Common>> {
    let (a, m) = sums[0].integral(&images[0], |_| 0, budget)?;
    let (b, n) = sums[1].integral(&images[1], |_| 0, budget)?;
    let common = a.gcd(&b, budget)?;
    if common.gcd.is_constant() {
        return Ok(None);
    }
    lattice.reserve(room * common.cofactors.iter().map(Sparse::len).sum::<usize>(), budget)?;
    let restore = |origin: &Vector, polynomial: &Sparse<Integer>, scale: Cyclotomic| {
        let coefficient = |_, c: &Integer| scale.scale(&Rational::from(c.clone()), budget);
        lattice.restore(origin, polynomial, coefficient, budget)
    };
    let cofactor = |side: usize, denominator: Integer| {
        let basis = sums[side].terms()[0].1.terms()[0].0.clone();
        let scale = Cyclotomic::term(basis, fraction(1, denominator));
        restore(&images[side].origin, &common.cofactors[side], scale)
    };
    Ok(Some(Common {
        factor: restore(&Vector::default(), &common.gcd, Cyclotomic::one())?,
        cofactors: [cofactor(0, m)?, cofactor(1, n)?],
    }))
}

/// The image of a polynomial in a prime field, unless a denominator or the leading term vanishes.
fn reduce(
    polynomial: &Sparse<Cyclotomic>,
    embedding: &Embedding<'_>,
    budget: &Budget,
) -> Result<Option<Sparse<u64>>> {
    let images = polynomial.coefficients().iter().map(|number| embedding.image(number, budget));
    let images: Option<Vec<u64>> = images.collect::<Result<_>>()?;
    Ok(images.filter(|images| images[0] != 0).map(|images| {
        let mut images = images.into_iter();
        polynomial.map_coefficients(|_| images.next().filter(|&image| image != 0))
    }))
}
