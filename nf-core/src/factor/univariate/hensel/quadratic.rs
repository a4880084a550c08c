//! Lifting that doubles the precision in each step (von zur Gathen and Gerhard 2013, section 15.4).

use super::Pair;
use crate::dense::Dense;
use crate::dense::transform::both;
use crate::factor::univariate::Poly;
use crate::factor::univariate::padic::PrimePower;
use crate::number::Integer;
use crate::ring::Integers;
use crate::{Budget, Result};

/// Lifts `f = g h` together with `s g + t h = 1`. Each step works on its correction alone, which
/// has half the digits.
pub(super) fn lift(
    f: &Poly,
    pair: Pair,
    ladder: &[PrimePower],
    budget: &Budget,
) -> Result<[Poly; 2]> {
    let z = &Integers;
    let [mut g, mut h] = pair.factors.map(Dense::from_integers);
    let [mut t, mut s] = pair.inverses.map(Dense::from_integers);
    for (i, step) in ladder.windows(2).enumerate() {
        let (known, next) = (&step[0], &step[1]);
        let gain = known.lower(next.exponent - known.exponent);
        // For an `error` that is zero to the known precision, `[u, v]` with `u h + v g = error`.
        let solve = |error: Poly, g: &Poly, h: &Poly| -> Result<[Poly; 2]> {
            let digit = |c: &Integer| {
                budget.charge(c.words() * known.value.words())?;
                gain.reduce(&c.div_exact(&known.value), budget)
            };
            let error =
                Dense::new(error.coefficients().iter().map(digit).collect::<Result<_>>()?, z);
            let part = |cofactor: &Poly, factor: &Poly| {
                let factor = gain.reduce_all(factor.coefficients(), budget)?;
                let product = gain.rem(error.clone(), &factor, budget)?.mul(cofactor, z, budget)?;
                gain.rem(product, &factor, budget)?.scale(&known.value, z, budget)
            };
            let (u, v) = both(gain.value.words() > 16, || part(&t, g), || part(&s, h));
            Ok([u?, v?])
        };
        let error = next.reduce_all(f.coefficients(), budget)?.sub(&g.mul(&h, z, budget)?, z);
        let [u, v] = solve(error, &g, &h)?;
        (g, h) = (g.add(&u, z), h.add(&v, z));
        if i + 2 < ladder.len() {
            let sum = s.mul(&g, z, budget)?.add(&t.mul(&h, z, budget)?, z);
            let [u, v] = solve(Dense::one(z).sub(&sum, z), &g, &h)?;
            (t, s) = (t.add(&u, z), s.add(&v, z));
        }
    }
    Ok([g, h])
}
