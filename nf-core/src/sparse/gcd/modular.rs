//! The gcd over a prime field, for algorithms that lift it to other coefficients.

use super::interpolate::interpolate;
use super::lucky;
use super::probe::Probe;
use crate::number::{PrimeField, gcd_words};
use crate::sparse::{Sparse, Terms};
use crate::{Budget, Error, Random, Result};

/// A try fails with a chance of about the degree over the prime, unless the field is too small.
const TRIES: usize = 32;

impl Sparse<u64> {
    /// The monic gcd modulo a prime between 2^40 and 2^50 that is 1 modulo 2^20. Any other
    /// field is an error of kind `Unsupported`.
    pub fn monic_gcd(&self, other: &Self, field: &PrimeField, budget: &Budget) -> Result<Self> {
        let p = field.modulus();
        if !(1 << 40..1 << 50).contains(&p) || p % (1 << 20) != 1 {
            return Err(Error::unsupported(
                "this gcd needs a prime between 2^40 and 2^50 that is 1 modulo 2^20",
            ));
        }
        let monic =
            |p: Self| match p.coefficients.first().and_then(|&leading| field.inverse(leading)) {
                Some(inverse) => p.scale_in(&inverse, field),
                None => p,
            };
        if self.is_zero() || other.is_zero() {
            return Ok(monic(self.add_in(other, field)));
        }
        let lowest = [self, other].map(Sparse::lowest_degrees);
        let shared: Vec<u64> = lowest[0].iter().zip(&lowest[1]).map(|(a, b)| *a.min(b)).collect();
        let (a, b) = (self.div_monomial(&lowest[0]), other.div_monomial(&lowest[1]));
        let strides: Vec<u64> =
            a.strides().into_iter().zip(b.strides()).map(|(p, q)| gcd_words(p, q)).collect();
        let (a, b, mut random) = (a.deflated(&strides), b.deflated(&strides), Random::new(0));
        for _ in 0..TRIES {
            if let Some(gcd) = try_gcd([&a, &b], field, &mut random, budget)? {
                return monic(gcd).inflated(&strides)?.mul_monomial(&shared);
            }
        }
        Err(Error::limit("the degrees of this gcd pass the limit that its prime sets"))
    }
}

fn try_gcd(
    arguments: [&Sparse<u64>; 2],
    field: &PrimeField,
    random: &mut Random,
    budget: &Budget,
) -> Result<Option<Sparse<u64>>> {
    let probe = lucky!(Probe::new(arguments, *field, |&c| c, random, budget)?);
    let gcd = if probe.bounds.iter().all(|&bound| bound == 0) {
        let mut one = Terms::new(probe.bounds.len(), 0, 1);
        one.push([], 1);
        return Ok(Some(one.in_order()));
    } else if let Some(side) = probe.degrees.iter().position(|degrees| *degrees == probe.bounds) {
        arguments[side].clone()
    } else {
        let found = lucky!(
            interpolate(&probe, random, budget)?.filter(|found| !found.polynomial.is_zero())
        );
        match found.outline.part {
            0 => found.polynomial,
            part => lucky!(arguments[part - 1].divide_in(&found.polynomial, field, budget)?),
        }
    };
    // Dividing by a monic polynomial needs no inversions.
    let gcd = gcd.scale_in(&lucky!(field.inverse(gcd.coefficients[0])), field);
    for argument in arguments {
        lucky!(argument.divide_in(&gcd, field, budget)?);
    }
    Ok((gcd.degrees() == probe.bounds).then_some(gcd))
}
