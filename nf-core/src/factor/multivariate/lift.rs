//! The general method: factor an image in one variable, and lift its factors modulo primes.
//!
//! Chance decides only how long it takes. If the image keeps the degree and has `r` irreducible
//! factors, then `r` polynomials in that variable whose product is `f` are irreducible; and that
//! product is checked. By Hilbert's theorem, ever larger points soon give an image that splits no
//! further than `f` does.

use std::cmp::Reverse;

use super::stages::{self, Term};
use super::{Poly, Step, content, image};
use crate::dense::integer::{Remainders, out_of_primes};
use crate::dense::{Dense, residue};
use crate::factor::{DEGREE, Factors, check_degree};
use crate::number::{Integer, PrimeField};
use crate::sparse::Terms;
use crate::{Budget, Random, Result};

/// From this total degree an image over the integers is costly, so proofs modulo primes go first.
const HIGH_DEGREE: u128 = 500;

/// Splits `f`, which is primitive with respect to `main`.
pub(super) fn split(f: Poly, main: usize, budget: &Budget) -> Result<Step> {
    // The images grow with each variable lifted, so those of high degree come first.
    let (degrees, mut order) = (f.degrees(), f.occurring());
    order.sort_by_key(|&v| (v != main, Reverse(degrees[v])));
    let mut places = vec![0; degrees.len()];
    order.iter().enumerate().for_each(|(place, &v)| places[v] = place);
    let g = f.renumbered(order.len(), |v| places[v]);
    check_degree(degrees[main])?;
    let tries = if g.max_degree() > DEGREE { 24 } else { 4 };
    if degrees[main] < 500
        && g.total_degree() >= HIGH_DEGREE
        && image::prove_irreducible(&g, tries, budget)?
    {
        return Ok(Step::Irreducible(vec![(f, 1)]));
    }
    check_degree(g.max_degree())?;
    let (mut random, mut square_free) = (Random::new(0), false);
    for attempt in 0.. {
        let size: u64 = 1 << (5 + 3 * attempt).min(45);
        let coordinate =
            |_| (size + random.below(3 * size)) as i64 * [1, -1][random.below(2) as usize];
        let point: Vec<i64> = (0..order.len()).map(coordinate).collect();
        let image = image::at(&g, &point, budget)?;
        if image.degree() != Some(degrees[main] as usize) {
            continue;
        }
        if image.square_free(budget)?.factors().iter().any(|part| part.1 > 1) {
            if !square_free && let Some(parts) = content::square_free(&f, main, budget)? {
                return Ok(Step::Parts(parts));
            }
            square_free = true;
            continue;
        }
        let image = image.factor(budget)?;
        if image.factors().len() == 1 {
            return Ok(Step::Irreducible(vec![(f, 1)]));
        }
        if let Some(factors) = lift(&g, &point, &image, attempt, budget)? {
            let restored =
                factors.iter().map(|h| (h.renumbered(degrees.len(), |place| order[place]), 1));
            return Ok(Step::Irreducible(restored.collect()));
        }
    }
    Err(out_of_primes())
}

/// The factors of `f` that belong to those of its `image` at `point`, unless the point is unlucky.
fn lift(
    f: &Poly,
    point: &[i64],
    image: &Factors<Dense<Integer>>,
    attempt: usize,
    budget: &Budget,
) -> Result<Option<Vec<Poly>>> {
    // A factor's image is a factor of the image times a divisor of its content. So with the whole
    // content put in, what is lifted has integer coefficients, and Gelfond's inequality bounds them.
    let bound = f.height() + image.content().bits() + f.degrees().iter().sum::<u64>() + 64;
    let mut known: Option<(Vec<Vec<Term>>, Remainders)> = None;
    for field in residue::transform_primes().skip(attempt).map(PrimeField::new) {
        let mut starts = Vec::new();
        for (factor, _) in image.factors() {
            let mut start = factor.residues(&field, budget)?;
            residue::scale(&mut start, field.reduce(image.content()), &field);
            if residue::length(&start) < factor.coefficients().len() {
                return Ok(None);
            }
            starts.push(start);
        }
        let Some(factors) = stages::lift(f, point, &starts, &field, budget)? else {
            return Ok(None);
        };
        let residues: Vec<u64> = factors.iter().flatten().map(|term| term.coefficient).collect();
        let (shapes, remainders) =
            known.get_or_insert_with(|| (factors.clone(), Remainders::new(residues.len())));
        let same = |(a, b): (&Vec<Term>, &Vec<Term>)| {
            a.iter().map(|t| &t.powers).eq(b.iter().map(|t| &t.powers))
        };
        if shapes.len() != factors.len()
            || !shapes.iter().zip(&factors).all(same)
            || remainders.modulus().bits() > bound
        {
            return Ok(None);
        }
        remainders.include(&residues, &field, budget)?;
        if remainders.look_final()
            && let Some(factors) = confirm(f, shapes, remainders.values(), starts.len(), budget)?
        {
            return Ok(Some(factors));
        }
    }
    Err(out_of_primes())
}

/// The `count` factors of `f`, if these terms and coefficients give all of them or all but one.
fn confirm(
    f: &Poly,
    shapes: &[Vec<Term>],
    coefficients: &[Integer],
    count: usize,
    budget: &Budget,
) -> Result<Option<Vec<Poly>>> {
    let (mut factors, mut coefficients) = (Vec::new(), coefficients.iter());
    for shape in shapes {
        let mut terms = Terms::within(f.variables(), f.max_degree(), shape.len(), budget)?;
        shape
            .iter()
            .zip(&mut coefficients)
            .for_each(|(term, c)| terms.push(term.powers.iter().copied(), c.clone()));
        factors.push(terms.distinct().primitive_part(budget)?);
    }
    let product =
        factors[1..].iter().try_fold(factors[0].clone(), |product, g| product.mul(g, budget))?;
    if factors.len() < count {
        factors.extend(f.divide(&product, budget)?);
    } else if product != *f && product.negated() != *f {
        return Ok(None);
    }
    Ok((factors.len() == count && factors.iter().all(|g| g.degree(0) > 0)).then_some(factors))
}
