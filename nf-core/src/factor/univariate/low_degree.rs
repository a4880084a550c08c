//! Quadratics and cubics, which are reducible only if they have a rational root.

use super::integers::exact_root;
use super::padic::PrimePower;
use super::prime::primes_from;
use super::{Poly, ends, recombine, split};
use crate::dense::Dense;
use crate::dense::integer::out_of_primes;
use crate::number::{Integer, PrimeField};
use crate::ring::Integers;
use crate::{Budget, Result};

/// The factors of a primitive quadratic, with their multiplicities.
pub(super) fn quadratic(f: Poly, budget: &Budget) -> Result<Vec<(Poly, u64)>> {
    let [c, b, a] = [0, 1, 2].map(|i| &f.coefficients()[i]);
    budget.charge(b.words().pow(2) + a.words() * c.words())?;
    let Some(root) = exact_root(&(b * b - ((a * c) << 2)), 2, budget)? else {
        return Ok(vec![(f, 1)]);
    };
    let linear =
        |constant: Integer| Dense::from_integers([constant, a << 1]).primitive_part(budget);
    if root.is_zero() {
        return Ok(vec![(linear(b.clone())?, 2)]);
    }
    Ok(vec![(linear(b - &root)?, 1), (linear(b + &root)?, 1)])
}

/// Whether some tiny prime shows that a cubic has no rational root. For most, one does.
pub(super) fn has_no_root(f: &Poly, budget: &Budget) -> Result<bool> {
    for p in [2, 3, 5, 7, 11, 13, 17, 19, 23, 29] {
        if roots(f, p, budget)?.is_some_and(|mut roots| roots.next().is_none()) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The factors of a square-free cubic. Newton's method lifts each root modulo a prime until a
/// rational root would show.
pub(super) fn cubic(f: Poly, budget: &Budget) -> Result<Vec<Poly>> {
    let ((constant, leading), slope) = (ends(&f), f.derivative(&Integers));
    for p in primes_from(5).take_while(|&p| p < 1 << 15) {
        let Some(roots) = roots(&f, p, budget)? else { continue };
        let roots: Vec<(u64, u64)> = roots.collect();
        if roots.iter().any(|&(_, slope)| slope == 0) {
            continue;
        }
        let field = PrimeField::new(p);
        let ladder = PrimePower::with_bits(field, constant.bits() + leading.bits() + 1)?.ladder();
        for (root, first_slope) in roots {
            let mut root = Integer::from(root);
            let mut inverse = Integer::from(field.inverse(first_slope).ok_or_else(out_of_primes)?);
            for m in &ladder[1..] {
                let at = |g: &Poly, x: &Integer| m.evaluate(g, x, budget);
                root = m.reduce(&(&root - at(&f, &root)? * &inverse), budget)?;
                inverse = m.reduce(
                    &(&inverse * (Integer::from(2) - at(&slope, &root)? * &inverse)),
                    budget,
                )?;
            }
            let numerator = ladder[ladder.len() - 1].balanced(&-(root * leading), budget)?;
            let linear =
                Dense::from_integers([numerator, leading.clone()]).primitive_part(budget)?;
            if let Some(rest) = f.checked_div(&linear, &Integers, budget)? {
                return Ok([split(rest, budget)?, vec![linear]].concat());
            }
        }
        return Ok(vec![f]);
    }
    recombine::split(f, budget)
}

/// The roots of a cubic modulo `p < 2^15`, each with the slope there, unless the degree drops.
fn roots(f: &Poly, p: u64, budget: &Budget) -> Result<Option<impl Iterator<Item = (u64, u64)>>> {
    let field = PrimeField::new(p);
    budget.charge(p as usize + f.coefficients().iter().map(Integer::words).sum::<usize>())?;
    let [d, c, b, a] = [0, 1, 2, 3].map(|i| field.reduce(&f.coefficients()[i]));
    let roots = (0..p).filter(move |x| (((a * x + b) * x + c) * x + d).is_multiple_of(p));
    Ok((a != 0).then(|| roots.map(move |x| (x, ((3 * a * x + 2 * b) * x + c) % p))))
}
