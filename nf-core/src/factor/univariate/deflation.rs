//! Polynomials in a power of the variable.
//!
//! By Capelli's theorem, for an irreducible `f` with root `a`, `f(x^n)` is reducible exactly when
//! `a` is a `q`-th power in `Q(a)` for a prime `q` that divides `n`, or 4 divides `n` and `-a / 4`
//! is a fourth power. Norms mostly rule that out, with no work on the long polynomial.

use super::integers::{exact_root, prime_divisors};
use super::prime::next_pattern;
use super::{Poly, degree, ends, split};
use crate::dense::Dense;
use crate::factor::check_degree;
use crate::number::Integer;
use crate::{Budget, Result};

/// The polynomial `core(x^stride)`.
pub(in crate::factor) struct Inflated {
    pub core: Poly,
    pub stride: usize,
}

impl Inflated {
    /// `f(x^stride)`, with the largest stride that it has.
    pub fn new(f: Poly, stride: usize) -> Inflated {
        let exponents = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        match exponents.fold(0, |inner, (exponent, _)| num_integer::gcd(inner, exponent)) {
            0 | 1 => Inflated { core: f, stride },
            inner => {
                let core = Dense::from_integers(f.into_coefficients().into_iter().step_by(inner));
                Inflated { core, stride: stride * inner }
            }
        }
    }

    /// The dense form.
    pub fn expand(self, budget: &Budget) -> Result<Poly> {
        let Inflated { core, stride } = self;
        if stride == 1 {
            return Ok(core);
        }
        let length = degree(&core) * stride + 1;
        budget.reserve(length, size_of::<Integer>())?;
        budget.charge(length)?;
        let mut coefficients = vec![Integer::ZERO; length];
        coefficients
            .iter_mut()
            .step_by(stride)
            .zip(core.into_coefficients())
            .for_each(|(to, c)| *to = c);
        Ok(Dense::from_integers(coefficients))
    }
}

/// The irreducible factors of `core(x^stride)`, for an irreducible `core`.
pub(super) fn split_inflated(core: Poly, stride: usize, budget: &Budget) -> Result<Vec<Inflated>> {
    let Some(step) = splitting_step(&core, stride, budget)? else {
        return Ok(vec![Inflated { core, stride }]);
    };
    check_degree((degree(&core) * step) as u64)?;
    let mut factors = Vec::new();
    for g in split(Inflated { core, stride: step }.expand(budget)?, budget)? {
        factors.extend(split_inflated(g, stride / step, budget)?);
    }
    Ok(factors)
}

/// A divisor `q` of `stride` for which `f(x^q)` may be reducible. If there is none, `f(x^stride)`
/// is irreducible.
fn splitting_step(f: &Poly, stride: usize, budget: &Budget) -> Result<Option<usize>> {
    for q in prime_divisors(stride).into_iter().chain(stride.is_multiple_of(4).then_some(4)) {
        if may_be_power(f, q as u64, budget)? {
            return Ok(Some(q));
        }
    }
    Ok(None)
}

/// Whether the root `a` of `f` (for `q = 4`, `-a / 4`) may be a `q`-th power. Then so is its norm
/// to the rationals, and its norm from each residue field.
fn may_be_power(f: &Poly, q: u64, budget: &Budget) -> Result<bool> {
    let ((constant, leading), n) = (ends(f), degree(f));
    let (top, bottom) = match q {
        4 => (constant.clone(), leading << (2 * n as u64)),
        _ => (if n % 2 == 1 { -constant } else { constant.clone() }, leading.clone()),
    };
    let common = top.try_gcd(&bottom, budget)?;
    for part in [top, bottom] {
        if exact_root(&part.div_exact(&common), q, budget)?.is_none() {
            return Ok(false);
        }
    }
    let mut start = 2 * n as u64 + 20;
    for _ in 0..if n == 1 { 0 } else { 6 } {
        // Modulo a prime that is 1 modulo 4, -4 is a fourth power.
        let pattern = next_pattern(f, &mut start, q, budget)?;
        let field = pattern.field();
        let norm = |g: &[u64]| if g.len().is_multiple_of(2) { field.neg(g[0]) } else { g[0] };
        if pattern.factors(budget)?.iter().any(|g| field.pow(norm(g), field.modulus() / q) != 1) {
            return Ok(false);
        }
    }
    Ok(true)
}
