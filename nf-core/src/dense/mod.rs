//! Dense polynomials in one variable. Coefficients are stored lowest first and the top one is
//! never zero, so derived equality is equality of polynomials.
//!
//! The operations here serve any [`Ring`]. Those in `integer` need integer coefficients, and those
//! in `residue` are the kernels on slices of words that modular algorithms are made of. Long
//! products go through `transform`, which runs on the units in `vector`.

mod add;
pub(crate) mod divide;
mod evaluate;
mod gcd;
pub(crate) mod integer;
pub(crate) mod multiply;
pub(crate) mod residue;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod transform;

use crate::ring::Ring;
use crate::{Budget, Result, limits};

/// A polynomial in one variable with coefficients of type `C`. Each operation is given the
/// [`Ring`] that they belong to.
///
/// ```
/// use nf_core::{Budget, dense::Dense, ring::Integers};
///
/// let budget = Budget::default();
/// let f = Dense::from_integers([1, 1]).pow(2, &Integers, &budget)?;
/// assert_eq!(f, Dense::from_integers([1, 2, 1]));
/// assert_eq!(f.gcd(&Dense::from_integers([-1, 0, 1]), &budget)?, Dense::from_integers([1, 1]));
/// # Ok::<(), nf_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dense<C> {
    coefficients: Vec<C>,
}

impl<C> Dense<C> {
    /// The zero polynomial.
    pub const fn zero() -> Dense<C> {
        Dense { coefficients: Vec::new() }
    }

    /// The polynomial with these coefficients, lowest first.
    pub fn new(mut coefficients: Vec<C>, ring: &impl Ring<Element = C>) -> Dense<C> {
        while coefficients.last().is_some_and(|top| ring.is_zero(top)) {
            coefficients.pop();
        }
        Dense { coefficients }
    }

    /// The constant `c`.
    pub fn constant(c: C, ring: &impl Ring<Element = C>) -> Dense<C> {
        Dense::new(vec![c], ring)
    }

    /// The constant 1.
    pub fn one(ring: &impl Ring<Element = C>) -> Dense<C> {
        Dense::constant(ring.one(), ring)
    }

    /// The variable itself.
    pub fn variable(ring: &impl Ring<Element = C>) -> Dense<C> {
        Dense::new(vec![ring.zero(), ring.one()], ring)
    }

    /// The coefficients, lowest first. Zero has none.
    #[inline]
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// The coefficients, lowest first.
    pub fn into_coefficients(self) -> Vec<C> {
        self.coefficients
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether the variable does not occur.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// The degree, unless this is zero.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The leading coefficient, unless this is zero.
    #[inline]
    pub fn leading(&self) -> Option<&C> {
        self.coefficients.last()
    }

    /// The polynomial over `ring` whose coefficients are the images of these.
    pub fn map<R: Ring>(&self, ring: &R, image: impl FnMut(&C) -> R::Element) -> Dense<R::Element> {
        Dense::new(self.coefficients.iter().map(image).collect(), ring)
    }
}

impl<C> Default for Dense<C> {
    fn default() -> Dense<C> {
        Dense::zero()
    }
}

/// The words that the coefficients take together.
fn words<R: Ring + ?Sized>(coefficients: &[R::Element], ring: &R) -> usize {
    coefficients.iter().map(|c| ring.words(c)).sum()
}

/// Charges for `a * b`, and refuses it if it would pass the limit on digits.
#[inline]
fn charge_product<R: Ring + ?Sized>(
    a: &R::Element,
    b: &R::Element,
    ring: &R,
    budget: &Budget,
) -> Result<()> {
    let (m, n) = (ring.words(a), ring.words(b));
    if m + n <= 4 {
        return Ok(());
    }
    // Half, because the words of a fraction are those of two numbers.
    limits::check_bits(32 * (m + n - 4) as u64)?;
    budget.charge(m * n)
}
