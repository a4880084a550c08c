//! The choice of a prime, and what the primes tried say about the degrees of the true factors.

use super::{Poly, degree};
use crate::dense::integer::max_bits;
use crate::factor::degree_error;
use crate::factor::finite::Pattern;
use crate::number::{PrimeField, is_prime};
use crate::{Budget, Result};

/// A factorisation modulo a prime that divides neither end coefficient nor the discriminant.
pub(super) struct Image {
    pub(super) field: PrimeField,
    /// The monic irreducible factors, by rising degree.
    pub(super) factors: Vec<Vec<u64>>,
    /// Whether a true factor can have each degree: it is a sum of degrees modulo every prime.
    pub(super) possible: Vec<bool>,
}

/// The primes from `start` up.
pub(super) fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start..1 << 62).filter(|&n| is_prime(n))
}

/// The image with the fewest factors among a few, or `None` if they prove `f` irreducible.
pub(super) fn choose(f: &Poly, budget: &Budget) -> Result<Option<Image>> {
    let n = degree(f);
    let (mut possible, mut start) = (vec![true; n + 1], first_prime(f));
    let (mut best, mut tried): (Option<(usize, Pattern)>, usize) = (None, 0);
    loop {
        let pattern = next_pattern(f, &mut start, 2, budget)?;
        let count = pattern.degrees().count();
        budget.charge(count * n)?;
        let narrowed = pattern.narrow(&mut possible);
        if !possible[1..n].contains(&true) {
            return Ok(None);
        }
        let (count, pattern) =
            best.take().filter(|best| best.0 <= count).unwrap_or((count, pattern));
        tried += 1;
        // A prime costs about `n^2`. It pays if it may save a lattice of many rows, or lifting
        // to many digits.
        let easy = count <= 16 && 4 * max_bits(f.coefficients()) < n as u64 && n > 100;
        if easy || tried >= 8 || tried >= 3 && !narrowed && (count <= 32 || tried >= 5) {
            return Ok(Some(Image {
                field: pattern.field(),
                factors: pattern.factors(budget)?,
                possible,
            }));
        }
        best = Some((count, pattern));
    }
}

/// Where the search starts. Lifting takes fewer steps from a large prime, and factoring modulo it
/// takes more; above the ceiling, products need a second transform.
fn first_prime(f: &Poly) -> u64 {
    let n = degree(f) as u64;
    let ceiling = 1 << ((42 - n.ilog2()) / 2).min(16);
    (20 + (n + max_bits(f.coefficients())).pow(2) / 4).min(ceiling)
}

/// The pattern modulo the next good prime that is 1 modulo `stride`. Moves `start` past it.
pub(super) fn next_pattern(
    f: &Poly,
    start: &mut u64,
    stride: u64,
    budget: &Budget,
) -> Result<Pattern> {
    loop {
        let mut candidates = (start.next_multiple_of(stride) + 1..1 << 62).step_by(stride as usize);
        let field = PrimeField::new(candidates.find(|&n| is_prime(n)).ok_or_else(degree_error)?);
        *start = field.modulus();
        let image = f.residues(&field, budget)?;
        if image.len() == f.coefficients().len()
            && image[0] != 0
            && let Some(pattern) = Pattern::new(image, field, budget)?
        {
            return Ok(pattern);
        }
        // Many roots collide modulo every small prime, so move on geometrically.
        if *start < 1 << 40 {
            *start += *start / 8;
        }
    }
}
