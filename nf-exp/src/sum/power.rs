//! Powers.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result, estimate, limits};

use super::{Key, Sum};
use crate::cyclotomic::{Cyclotomic, fraction};
use crate::lattice::{Lattice, Purpose, Vector};
use crate::terms;

/// Up to this exponent, the estimate of each product comes soon enough.
const HARMLESS: u64 = 8;

impl Sum {
    /// `self^exponent`, for a positive exponent.
    pub fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Sum> {
        match self.terms() {
            [] => return Ok(Sum::ZERO),
            [(key, coefficient)] => {
                let monomial = key.monomial.pow(exponent)?;
                let key = Key {
                    exponent: key.exponent.scale(&exponent.clone().into(), budget)?,
                    monomial,
                };
                return Ok(Sum::term(key, coefficient.pow(exponent, budget)?));
            }
            _ => {}
        }
        // There are more than n terms, and the binomial coefficients have about n bits.
        let n = exponent.to_u64().unwrap_or(u64::MAX);
        limits::check_bits(n / 2)?;
        budget.reserve(n as usize, n as usize / 16)?;
        if n > 2
            && let Some(power) = self.pow_in_lattice(n, budget)?
        {
            return Ok(power);
        }
        if n > HARMLESS {
            self.reserve_power(n, budget)?;
        }
        terms::power(self, exponent, |a, b| a.mul(b, budget))
    }

    /// Terms that span d dimensions have at least the power of d + 1 unrelated ones.
    fn reserve_power(&self, n: u64, budget: &Budget) -> Result<()> {
        let Some((lattice, [image])) = Lattice::embed([self], Purpose::Product, budget)? else {
            return Ok(());
        };
        let terms = estimate::interleavings(image.dimension(budget)? as u64, n);
        lattice.reserve(terms.exp2() as usize, budget)
    }

    /// For coefficients that are rational multiples of one basis element.
    fn pow_in_lattice(&self, n: u64, budget: &Budget) -> Result<Option<Sum>> {
        let bases = Vec::from_iter(self.bases().into_keys());
        let [basis] = bases[..] else { return Ok(None) };
        let Some((lattice, [image])) = Lattice::embed([self], Purpose::Product, budget)? else {
            return Ok(None);
        };
        let (base, denominator) = self.integral(&image, |_| 0, budget)?;
        if base.degrees().iter().any(|&degree| degree > limits::EXPONENT / n) {
            return Ok(None);
        }
        let scale =
            Cyclotomic::term(basis.clone(), fraction(1, denominator)).pow(&n.into(), budget)?;
        let origin = Vector::default().plus(&n.into(), &image.origin);
        let coefficient = |_, c: &Integer| scale.scale(&Rational::from(c.clone()), budget);
        lattice.restore(&origin, &base.pow(n, budget)?, coefficient, budget).map(Some)
    }
}
