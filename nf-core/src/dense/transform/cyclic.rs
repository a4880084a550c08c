//! Transforms for polynomials modulo any word-sized prime.

use std::borrow::Cow;

use super::primes::{TABLED, TWOS, tabled};
use super::{PARALLEL_WORDS, Plan, both, convolve, mixed_radix, padded, place_values, primes_for};
use crate::number::PrimeField;
use crate::simd::{combination, sum_of_products};
use crate::{Budget, Result};

/// Products modulo `x^length - 1`, for lengths up to a given one. Unless the prime has the roots
/// of unity itself, they are found over the integers and then reduced.
pub(crate) struct Cyclic {
    field: PrimeField,
    plans: Vec<Plan>,
    direct: bool,
}

/// The transform of a polynomial, to be used in several products.
pub(crate) struct Spectrum(Vec<Vec<u64>>);

impl Cyclic {
    pub(crate) fn new(field: &PrimeField, longest: usize, budget: &Budget) -> Result<Cyclic> {
        let (p, longest) = (field.modulus(), padded(longest));
        let direct = has_roots(p);
        // Room for the sum of two products whose factors have both wrapped around.
        let count =
            if direct { 1 } else { primes_for((2 * (p.ilog2() + 1) + longest.ilog2() + 3).into()) };
        budget.reserve(longest, 8 * (2 * count + 3))?;
        let plans =
            (0..count).map(|i| Plan::new(if direct { p } else { tabled(i) }, longest)).collect();
        Ok(Cyclic { field: *field, plans, direct })
    }

    /// The whole product of two polynomials that are not empty.
    pub(crate) fn mul(&self, a: &[u64], b: &[u64], budget: &Budget) -> Result<Vec<u64>> {
        let product = |plan: &Plan| {
            let x = self.reduced(a, plan);
            if std::ptr::eq(a, b) {
                convolve(plan, &x, &x, budget)
            } else {
                convolve(plan, &x, &self.reduced(b, plan), budget)
            }
        };
        Ok(self.recombine(self.plans.iter().map(product).collect::<Result<_>>()?))
    }

    /// The transform of `a`, which is at most twice as long as `length`.
    pub(crate) fn forward(&self, a: &[u64], length: usize) -> Spectrum {
        debug_assert!(a.len() <= 2 * length);
        Spectrum(
            self.plans.iter().map(|plan| plan.forward(&self.reduced(a, plan), length)).collect(),
        )
    }

    /// The transforms of two polynomials.
    pub(crate) fn forward_pair(&self, [a, b]: [&[u64]; 2], length: usize) -> [Spectrum; 2] {
        both(length >= PARALLEL_WORDS, || self.forward(a, length), || self.forward(b, length))
            .into()
    }

    /// The sum of one or two products.
    pub(crate) fn sum(
        &self,
        products: &[(&Spectrum, &Spectrum)],
        budget: &Budget,
    ) -> Result<Vec<u64>> {
        let length = products[0].0.0[0].len();
        budget.charge(self.plans.len() * length * length.ilog2() as usize)?;
        let residues = self.plans.iter().enumerate().map(|(k, plan)| {
            let mut sum = vec![0; length];
            sum_of_products(
                &mut sum,
                products.len(),
                |i| (&products[i].0.0[k], &products[i].1.0[k]),
                plan.field(),
            );
            plan.inverse(&mut sum);
            sum
        });
        Ok(self.recombine(residues.collect()))
    }

    fn reduced<'a>(&self, a: &'a [u64], plan: &Plan) -> Cow<'a, [u64]> {
        if self.field.modulus() <= plan.field().modulus() {
            return Cow::Borrowed(a);
        }
        a.iter().map(|&c| plan.field().reduce_wide(c.into())).collect()
    }

    fn recombine(&self, mut residues: Vec<Vec<u64>>) -> Vec<u64> {
        if self.direct {
            return residues.swap_remove(0);
        }
        mixed_radix(&mut residues);
        let mut result = vec![0; residues[0].len()];
        combination(
            &mut result,
            &place_values(residues.len(), &self.field),
            |i| &residues[i],
            &self.field,
        );
        result
    }
}

/// Whether `p` is one of the transform primes. A modulus need not be prime for products to be
/// right, so that is tested: by Proth's theorem, a small non-residue proves it.
fn has_roots(p: u64) -> bool {
    let proved = || (3..100).any(|g| PrimeField::new(p).pow(g, p / 2) == p - 1);
    p >> 49 == 1
        && (p - 1).trailing_zeros() >= TWOS
        && ((0..TABLED).any(|i| tabled(i) == p) || proved())
}
