//! Division with remainder, exact division and pseudo-division.

use super::{Dense, charge_product};
use crate::ring::Ring;
use crate::{Budget, Error, Result};

/// Below this many coefficients in the quotient or the divisor, long division is fastest.
const HALVING_LENGTH: usize = 24;

impl<C: Clone> Dense<C> {
    /// The quotient and the remainder, over a field or by a divisor whose leading coefficient is
    /// a unit. Any other divisor is an `Undefined` error.
    pub fn div_rem(
        &self,
        divisor: &Dense<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<(Dense<C>, Dense<C>)> {
        let inverse = divisor.leading_inverse(ring)?;
        let division = self.divide_with(divisor, &|c| Some(ring.mul(c, &inverse)), ring, budget)?;
        Ok(division.unwrap_or_default())
    }

    /// The quotient, if `divisor` is not zero and divides `self`.
    pub fn checked_div(
        &self,
        divisor: &Dense<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Option<Dense<C>>> {
        if divisor.is_zero() {
            return Ok(None);
        }
        let quotient = ring.deconvolve(&self.coefficients, &divisor.coefficients, budget)?;
        Ok(quotient.map(|quotient| Dense::new(quotient, ring)))
    }

    /// The remainder of `l^(d + 1) * self`, where `l` is the leading coefficient of `divisor` and
    /// `d >= 0` is the difference of the degrees. It needs no division in the ring.
    pub fn pseudo_rem(
        &self,
        divisor: &Dense<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Dense<C>> {
        let (leading, lower) =
            divisor.coefficients.split_last().ok_or_else(Error::division_by_zero)?;
        let mut rest = self.coefficients.clone();
        // A coefficient takes its powers of `l` at once, when the divisor first reaches it.
        let mut power = ring.one();
        while rest.len() > lower.len() {
            let shift = rest.len() - 1 - lower.len();
            budget.charge(2 * lower.len() + 1)?;
            charge_product(&rest[shift], &power, ring, budget)?;
            rest[shift] = ring.mul(&rest[shift], &power);
            let Some(top) = rest.pop().map(|top| ring.neg(&top)) else { break };
            for (total, b) in rest[shift..].iter_mut().zip(lower) {
                charge_product(total, leading, ring, budget)?;
                charge_product(&top, b, ring, budget)?;
                *total = ring.mul(total, leading);
                ring.add_mul(total, &top, b);
            }
            power = ring.mul(&power, leading);
        }
        Ok(Dense::new(rest, ring))
    }

    /// The multiple with leading coefficient 1, over a field. Zero stays zero.
    pub fn monic(&self, ring: &impl Ring<Element = C>, budget: &Budget) -> Result<Dense<C>> {
        if self.is_zero() {
            return Ok(Dense::zero());
        }
        self.scale(&self.leading_inverse(ring)?, ring, budget)
    }

    pub(super) fn leading_inverse(&self, ring: &impl Ring<Element = C>) -> Result<C> {
        let leading = self.leading().ok_or_else(Error::division_by_zero)?;
        ring.divide(&ring.one(), leading).ok_or_else(|| {
            Error::undefined("the leading coefficient of the divisor has no inverse")
        })
    }

    fn divide_with(
        &self,
        divisor: &Dense<C>,
        digit: &impl Fn(&C) -> Option<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Option<(Dense<C>, Dense<C>)>> {
        let mut rest = self.coefficients.clone();
        let Some(degree) = divisor.degree().filter(|&degree| degree < rest.len()) else {
            return Ok(Some((Dense::zero(), self.clone())));
        };
        if !divide_in_place(&mut rest, &divisor.coefficients, digit, ring, budget)? {
            return Ok(None);
        }
        let quotient = rest.split_off(degree);
        Ok(Some((Dense::new(quotient, ring), Dense::new(rest, ring))))
    }
}

/// `a / b` if the division is exact, where `digit` divides by the leading coefficient of `b`.
pub(crate) fn exact<R: Ring + ?Sized>(
    a: &[R::Element],
    b: &[R::Element],
    digit: &impl Fn(&R::Element) -> Option<R::Element>,
    ring: &R,
    budget: &Budget,
) -> Result<Option<Vec<R::Element>>> {
    if a.len() < b.len() {
        return Ok(a.is_empty().then(Vec::new));
    }
    let mut rest = a.to_vec();
    let exact = divide_in_place(&mut rest, b, digit, ring, budget)?
        && rest[..b.len() - 1].iter().all(|c| ring.is_zero(c));
    Ok(exact.then(|| rest.split_off(b.len() - 1)))
}

/// Leaves the remainder in the first `b.len() - 1` places of `a` and the quotient in the others,
/// unless `digit` fails. Halving the quotient turns the work into products.
pub(crate) fn divide_in_place<R: Ring + ?Sized>(
    a: &mut [R::Element],
    b: &[R::Element],
    digit: &impl Fn(&R::Element) -> Option<R::Element>,
    ring: &R,
    budget: &Budget,
) -> Result<bool> {
    let degree = b.len() - 1;
    let length = a.len() - degree;
    if length.min(degree) < HALVING_LENGTH {
        return long_division(a, b, digit, ring, budget);
    }
    if length > degree / 2 + 1 {
        let half = length / 2;
        return Ok(divide_in_place(&mut a[half..], b, digit, ring, budget)?
            && divide_in_place(&mut a[..half + degree], b, digit, ring, budget)?);
    }
    // Only the top `length` coefficients of the divisor bear on the quotient.
    let cut = b.len() - length;
    if !divide_in_place(&mut a[cut..], &b[cut..], digit, ring, budget)? {
        return Ok(false);
    }
    let product = ring.convolve(&a[degree..], &b[..cut], budget)?;
    a.iter_mut().zip(&product).for_each(|(a, p)| *a = ring.sub(a, p));
    Ok(true)
}

fn long_division<R: Ring + ?Sized>(
    a: &mut [R::Element],
    b: &[R::Element],
    digit: &impl Fn(&R::Element) -> Option<R::Element>,
    ring: &R,
    budget: &Budget,
) -> Result<bool> {
    let degree = b.len() - 1;
    for top in (degree..a.len()).rev() {
        if ring.is_zero(&a[top]) {
            continue;
        }
        budget.charge(b.len())?;
        charge_product(&a[top], &b[degree], ring, budget)?;
        let Some(quotient) = digit(&a[top]) else { return Ok(false) };
        let negated = ring.neg(&quotient);
        for (total, b) in a[top - degree..top].iter_mut().zip(b).filter(|(_, b)| !ring.is_zero(b)) {
            charge_product(&negated, b, ring, budget)?;
            ring.add_mul(total, &negated, b);
        }
        a[top] = quotient;
    }
    Ok(true)
}
