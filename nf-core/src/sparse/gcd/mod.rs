//! Greatest common divisors.
//!
//! What can be seen at once goes first: contents, monomials, strides. Then images in one
//! variable, modulo a prime, bound the degree of the gcd in each (`probe`), which settles most
//! cases. The rest are interpolated (`interpolate`) and lifted to the integers (`lift`).
//!
//! Chance affects only the time. A result is returned when it divides both arguments and reaches
//! the bounds, and those hold at any point and any prime.

mod grading;
mod images;
mod interpolate;
mod lift;
mod modular;
mod probe;
mod recurrence;
mod search;
mod support;
#[cfg(test)]
mod tests;
mod univariate;

use std::borrow::Cow;

use self::probe::Probe;
use super::Sparse;
use super::listed::Narrowing;
use crate::dense::residue::transform_primes;
use crate::number::{Integer, PrimeField, gcd_words};
use crate::{Budget, Error, Random, Result, grow_stack};

/// Gives up on this prime and point if the value is `None`.
macro_rules! lucky {
    ($value:expr) => {
        match $value {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}
use lucky;

type Polynomial = Sparse<Integer>;

/// `63 * 2^44 + 1`. Discrete logarithms modulo it are easy, and give 44 bits of exponents each.
const SMOOTH_PRIME: u64 = (63 << 44) + 1;

/// A prime `2q + 1` with `q` prime. The others have many roots of unity, and so are often unlucky
/// for binomials of high degree.
const SAFE_PRIME: u64 = (1 << 61) - 2373;

/// From this degree, acting on an unlucky prime could cost all the memory.
const COSTLY_DEGREE: u64 = 1 << 22;

/// The gcd of two polynomials, and what is left of each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gcd {
    /// The greatest common divisor over the integers, with a positive leading coefficient.
    pub gcd: Sparse<Integer>,
    /// Each argument divided by it.
    pub cofactors: [Sparse<Integer>; 2],
}

impl Gcd {
    fn trivial(arguments: [&Polynomial; 2]) -> Gcd {
        Gcd {
            gcd: Sparse::constant(arguments[0].variables(), 1),
            cofactors: arguments.map(Sparse::clone),
        }
    }

    /// The cofactors of `gcd`, if it divides both arguments.
    fn confirmed(
        gcd: Polynomial,
        [a, b]: [&Polynomial; 2],
        budget: &Budget,
    ) -> Result<Option<Gcd>> {
        let quotient = |p: &Polynomial| {
            if *p == gcd {
                Ok(Some(Sparse::constant(p.variables(), 1)))
            } else {
                p.divide(&gcd, budget)
            }
        };
        let [p, q] = both([a, b], |_, p| quotient(p))?;
        Ok(p.zip(q).map(|(p, q)| Gcd { gcd, cofactors: [p, q] }))
    }
}

/// Runs `job` on two polynomials, side by side if they are large.
fn both<'a, C: Sync, T: Send>(
    [a, b]: [&'a Sparse<C>; 2],
    job: impl Fn(usize, &'a Sparse<C>) -> Result<T> + Sync,
) -> Result<[T; 2]> {
    let (p, q) = if a.len().min(b.len()) < 4096 {
        (job(0, a), job(1, b))
    } else {
        rayon::join(|| job(0, a), || job(1, b))
    };
    Ok([p?, q?])
}

impl Sparse<Integer> {
    /// The greatest common divisor, with the cofactors.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Gcd> {
        let (arguments, variables) = ([self, other], self.variables());
        assert_eq!(
            variables,
            other.variables(),
            "the operands differ in their number of variables"
        );
        if self.is_one() || other.is_one() {
            return Ok(Gcd::trivial(arguments));
        }
        if self.is_zero() || other.is_zero() || self == other {
            let whole = if self.is_zero() { other } else { self };
            let gcd = whole.scale(&whole.leading_coefficient().signum().into());
            return Ok(Gcd {
                gcd,
                cofactors: arguments
                    .map(|p| Sparse::constant(variables, p.leading_coefficient().signum())),
            });
        }
        if let Some((narrowing, [a, b])) = Narrowing::of(arguments) {
            let Gcd { gcd, cofactors: [p, q] } = a.gcd(&b, budget)?;
            let [gcd, p, q] = [gcd, p, q].map(|part| narrowing.undo(&part, budget));
            return Ok(Gcd { gcd: gcd?, cofactors: [p?, q?] });
        }
        let lowest = arguments.map(Sparse::lowest_degrees);
        let shared: Vec<u64> = lowest[0].iter().zip(&lowest[1]).map(|(a, b)| *a.min(b)).collect();
        if let Some(term) = arguments.iter().position(|p| p.len() == 1) {
            let content =
                arguments[1 - term].content_with(arguments[term].leading_coefficient(), budget)?;
            let cofactors = both(arguments, |_, p| {
                p.clone().shifted(&shared, u64::wrapping_sub).div_integer(&content, budget)
            })?;
            return Ok(Gcd {
                gcd: Sparse::constant(variables, content).mul_monomial(&shared)?,
                cofactors,
            });
        }

        let contents = both(arguments, |_, p| p.content(budget))?;
        let [a, b] = both(arguments, |side, p| {
            match contents[side].is_one() && lowest[side].iter().all(|&degree| degree == 0) {
                true => Ok(Cow::Borrowed(p)),
                false => p
                    .clone()
                    .shifted(&lowest[side], u64::wrapping_sub)
                    .div_integer(&contents[side], budget)
                    .map(Cow::Owned),
            }
        })?;
        let Gcd { gcd, cofactors: [p, q] } = deflated_gcd([&a, &b], budget)?;
        let content = contents[0].try_gcd(&contents[1], budget)?;
        let restored = |part: Polynomial, factor: &Integer, monomial: &[u64]| {
            let term = Sparse::constant(variables, factor.clone()).mul_monomial(monomial)?;
            if term.is_one() { Ok(part) } else { part.mul(&term, budget) }
        };
        let cofactor = |side: usize, part: Polynomial| {
            let monomial: Vec<u64> = lowest[side].iter().zip(&shared).map(|(a, b)| a - b).collect();
            restored(part, &contents[side].div_exact(&content), &monomial)
        };
        Ok(Gcd {
            gcd: restored(gcd, &content, &shared)?,
            cofactors: [cofactor(0, p)?, cofactor(1, q)?],
        })
    }
}

/// For primitive arguments with positive leading coefficients that no variable divides.
fn deflated_gcd([a, b]: [&Polynomial; 2], budget: &Budget) -> Result<Gcd> {
    let strides: Vec<u64> =
        a.strides().into_iter().zip(b.strides()).map(|(p, q)| gcd_words(p, q)).collect();
    if strides.iter().all(|&stride| stride <= 1) {
        return primitive_gcd([a, b], budget);
    }
    let Gcd { gcd, cofactors: [p, q] } =
        primitive_gcd([&a.deflated(&strides), &b.deflated(&strides)], budget)?;
    Ok(Gcd {
        gcd: gcd.inflated(&strides)?,
        cofactors: [p.inflated(&strides)?, q.inflated(&strides)?],
    })
}

fn primitive_gcd(arguments: [&Polynomial; 2], budget: &Budget) -> Result<Gcd> {
    let mut random = Random::new(0);
    let mut fields = std::iter::once(SMOOTH_PRIME).chain(transform_primes()).map(PrimeField::new);
    while let Some(field) = fields.next() {
        let Some(probe) = Probe::new(arguments, field, |c| field.reduce(c), &mut random, budget)?
        else {
            continue;
        };
        let bounds = &probe.bounds;
        if bounds.iter().all(|&bound| bound == 0) {
            return Ok(Gcd::trivial(arguments));
        }
        if is_doubtful(&probe, &mut random, budget)? {
            continue;
        }
        let absent: Vec<usize> = (0..bounds.len())
            .filter(|&v| bounds[v] == 0 && probe.degrees.iter().any(|degrees| degrees[v] > 0))
            .collect();
        let found = if let Some(side) = probe.degrees.iter().position(|degrees| degrees == bounds) {
            Gcd::confirmed(arguments[side].clone(), arguments, budget)?
        } else if !absent.is_empty() {
            Gcd::confirmed(
                gcd_of_coefficients(arguments, &absent, bounds, budget)?,
                arguments,
                budget,
            )?
        } else if let [variable] = arguments[0].occurring()[..] {
            let [a, b] = both(arguments, |_, p| p.to_dense(variable, budget))?;
            let [gcd, p, q] = a
                .primitive_gcd(&b, budget)?
                .map(|dense| Sparse::from_dense(&dense, bounds.len(), variable));
            Some(Gcd { gcd, cofactors: [p, q] })
        } else {
            lift::gcd(&probe, &mut fields, &mut random, budget)?
        };
        if let Some(found) = found {
            return Ok(found);
        }
    }
    Err(Error::limit("the gcd has used up the word-sized primes"))
}

/// Whether a second opinion, which is worth having at high degrees, shows that a bound is too high.
fn is_doubtful(probe: &Probe<'_, Integer>, random: &mut Random, budget: &Budget) -> Result<bool> {
    if probe.degrees.iter().flatten().all(|&degree| degree < COSTLY_DEGREE) {
        return Ok(false);
    }
    let field = PrimeField::new(SAFE_PRIME);
    let second = Probe::new(probe.arguments, field, |c| field.reduce(c), random, budget)?;
    Ok(second.is_some_and(|second| second.bounds.iter().zip(&probe.bounds).any(|(a, b)| a < b)))
}

/// The gcd where the variables `absent` are known not to occur in it.
fn gcd_of_coefficients(
    arguments: [&Polynomial; 2],
    absent: &[usize],
    bounds: &[u64],
    budget: &Budget,
) -> Result<Polynomial> {
    let groups = [arguments[0].grouped(absent, budget)?, arguments[1].grouped(absent, budget)?];
    let mut parts: Vec<&Polynomial> = groups.iter().flatten().map(|group| &group.1).collect();
    parts.sort_by_key(|part| part.len());
    let mut gcd = Sparse::zero(bounds.len());
    for part in parts {
        gcd = grow_stack(|| gcd.gcd(part, budget))?.gcd;
        // If the bounds were too high, this may stop too soon; the caller's division shows that.
        if gcd.degrees().iter().zip(bounds).all(|(degree, bound)| degree <= bound) {
            break;
        }
    }
    gcd.primitive_part(budget)
}
