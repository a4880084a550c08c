//! Quadratic Hensel lifting down a tree of factors (von zur Gathen and Gerhard 2013, section 15.5).

use super::padic::PrimePower;
use super::{Poly, ends};
use crate::dense::transform::both;
use crate::dense::{Dense, residue};
use crate::number::Integer;
use crate::ring::Integers;
use crate::{Budget, Result, grow_stack};

/// From this many words in a node, its two halves are lifted on two threads.
const PARALLEL_WORDS: usize = 1000;

/// The monic factors of `f` modulo `precision` that reduce to the coprime `factors` modulo `p`.
pub(super) fn lift(
    f: &Poly,
    factors: &[Vec<u64>],
    precision: &PrimePower,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let inverse = Dense::constant(precision.inverse(ends(f).1, budget)?, &Integers);
    let monic =
        precision.mul(&precision.reduce_all(f.coefficients(), budget)?, &inverse, budget)?;
    lift_tree(monic, factors, &precision.ladder(), budget)
}

fn lift_tree(
    f: Poly,
    factors: &[Vec<u64>],
    ladder: &[PrimePower],
    budget: &Budget,
) -> Result<Vec<Poly>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    // Balancing degrees rather than counts lifts a long factor only once or twice.
    let (half, mut sum) = (f.coefficients().len() / 2, 0);
    let short = factors.iter().take_while(|g| {
        sum += g.len() - 1;
        sum <= half
    });
    let (left, right) = factors.split_at(short.count().clamp(1, factors.len() - 1));
    let field = &ladder[0].field;
    let pair = [residue::product(left, field, budget)?, residue::product(right, field, budget)?];
    let parallel =
        f.coefficients().len() * ladder[ladder.len() - 1].value.words() >= PARALLEL_WORDS;
    let [g, h] = lift_pair(&f, pair, ladder, parallel, budget)?;
    let descend =
        |f: Poly, factors: &[Vec<u64>]| grow_stack(|| lift_tree(f, factors, ladder, budget));
    let (left, right) = both(parallel, || descend(g, left), || descend(h, right));
    Ok([left?, right?].into_iter().flatten().collect())
}

/// Lifts `f = g h` together with `s g + t h = 1`. Each step works on its correction alone, which
/// has half the digits.
fn lift_pair(
    f: &Poly,
    pair: [Vec<u64>; 2],
    ladder: &[PrimePower],
    parallel: bool,
    budget: &Budget,
) -> Result<[Poly; 2]> {
    let (field, z) = (&ladder[0].field, &Integers);
    let [g, h] = pair;
    let t = residue::inverse_mod(&h, &g, field, budget)?.unwrap_or_default();
    let rest = residue::sub(&[1], &residue::mul(&t, &h, field, budget)?, field);
    let s = residue::div_rem(rest, &g, field, budget)?.0;
    let [mut g, mut h, mut s, mut t] = [g, h, s, t].map(Dense::from_integers);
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
            let (u, v) = both(parallel, || part(&t, g), || part(&s, h));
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
