//! Hensel lifting down a binary tree of factors.

mod linear;
mod quadratic;

use super::padic::PrimePower;
use super::{Poly, degree, ends};
use crate::dense::transform::both;
use crate::dense::{Dense, residue};
use crate::number::PrimeField;
use crate::ring::Integers;
use crate::{Budget, Result, grow_stack};

/// From this many digits in a node, its two halves are lifted on two threads.
const PARALLEL_DIGITS: usize = 4000;

/// Two coprime monic polynomials modulo `p`, and modulo each the inverse of the other.
struct Pair {
    factors: [Vec<u64>; 2],
    inverses: [Vec<u64>; 2],
}

/// The monic factors of `f` modulo `precision` that reduce to the coprime `factors` modulo `p`.
pub(super) fn lift(
    f: &Poly,
    factors: &[Vec<u64>],
    precision: &PrimePower,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let inverse = precision.inverse(ends(f).1, budget)?;
    let monic = precision.mul(f, &Dense::constant(inverse, &Integers), budget)?;
    let tree = Tree { field: precision.field, digits: precision.exponent as usize, budget };
    if linear::suits(degree(f), precision) {
        tree.linear(&monic, factors)
    } else {
        tree.quadratic(monic, factors, precision)
    }
}

struct Tree<'a> {
    field: PrimeField,
    digits: usize,
    budget: &'a Budget,
}

impl Tree<'_> {
    fn linear(&self, f: &Poly, factors: &[Vec<u64>]) -> Result<Vec<Poly>> {
        let (field, budget) = (&self.field, self.budget);
        let root = linear::expand(f, self.digits, field.modulus(), budget)?;
        let leaves =
            self.descend(root, factors, &|f, pair| linear::lift(&f, pair, field, budget))?;
        leaves.iter().map(|leaf| linear::contract(leaf, field.modulus(), budget)).collect()
    }

    fn quadratic(
        &self,
        f: Poly,
        factors: &[Vec<u64>],
        precision: &PrimePower,
    ) -> Result<Vec<Poly>> {
        let ladder = precision.ladder();
        self.descend(f, factors, &|f, pair| quadratic::lift(&f, pair, &ladder, self.budget))
    }

    fn descend<F: Send>(
        &self,
        f: F,
        factors: &[Vec<u64>],
        split: &(impl Fn(F, Pair) -> Result<[F; 2]> + Sync),
    ) -> Result<Vec<F>> {
        if factors.len() == 1 {
            return Ok(vec![f]);
        }
        // Balancing degrees rather than counts lifts a long factor only once or twice.
        let (total, mut sum): (usize, usize) = (factors.iter().map(|g| g.len() - 1).sum(), 0);
        let short = factors.iter().take_while(|g| {
            sum += g.len() - 1;
            2 * sum <= total
        });
        let (left, right) = factors.split_at(short.count().clamp(1, factors.len() - 1));
        let (field, budget) = (&self.field, self.budget);
        let (g, h) =
            (residue::product(left, field, budget)?, residue::product(right, field, budget)?);
        let t = residue::inverse_mod(&h, &g, field, budget)?.unwrap_or_default();
        let rest = residue::sub(&[1], &residue::mul(&t, &h, field, budget)?, field);
        let s = residue::div_rem(rest, &g, field, budget)?.0;
        let [g, h] = split(f, Pair { factors: [g, h], inverses: [t, s] })?;
        let half = |f: F, factors: &[Vec<u64>]| grow_stack(|| self.descend(f, factors, split));
        let (left, right) =
            both(total * self.digits >= PARALLEL_DIGITS, || half(g, left), || half(h, right));
        Ok([left?, right?].into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::dense::tests::random;
    use crate::factor::finite::Pattern;

    #[test]
    fn both_methods_give_the_factors() {
        let (budget, rng) = (&Budget::default(), &mut Random::new(1));
        for (p, length, bits) in
            [(101, 3, 1), (3, 5, 70), (65537, 17, 300), (65537, 260, 99), (4194301, 65, 400)]
        {
            let field = PrimeField::new(p);
            let precision = PrimePower::with_bits(field, bits).unwrap();
            for _ in 0..3 {
                let f =
                    [random(length - 1, bits, rng).into_coefficients(), vec![1.into()]].concat();
                let f = precision.reduce_all(&f, budget).unwrap();
                let image = f.residues(&field, budget).unwrap();
                let Some(pattern) = Pattern::new(image, field, budget).unwrap() else { continue };
                let tree = Tree { field, digits: precision.exponent as usize, budget };
                let factors = pattern.factors(budget).unwrap();
                let lifted = tree.linear(&f, &factors).unwrap();
                assert_eq!(
                    precision.product(&lifted.iter().collect::<Vec<_>>(), budget).as_ref(),
                    Ok(&f)
                );
                assert_eq!(tree.quadratic(f, &factors, &precision), Ok(lifted));
            }
        }
    }
}
