//! Products of the polynomials in front of two words. The result has the empty word.

use nf_core::{Budget, Result};

use crate::form::sparse::Packing;
use crate::form::terms::Sum;
use crate::form::{EMPTY, Term, Terms, coefficient};
use crate::monomial;

/// Packing and unpacking a term cost about as much as hashing this many products.
const PACKING_COST: usize = 16;

pub(super) fn multiply(a: &[Term<'_>], b: &[Term<'_>], budget: &Budget) -> Result<Terms> {
    if a.len().min(b.len()) >= 2 * PACKING_COST {
        let packing = Packing::new(a.iter().chain(b).flat_map(|term| term.monomial));
        if packing.is_narrow() {
            return packed(a, b, &packing, budget);
        }
    }
    hashed(a, b, budget)
}

fn hashed(a: &[Term<'_>], b: &[Term<'_>], budget: &Budget) -> Result<Terms> {
    let (mut sum, mut product) = (Sum::with_capacity(a.len() + b.len(), budget), Vec::new());
    for s in a {
        for t in b {
            monomial::multiply(s.monomial, t.monomial, &mut product)?;
            sum.add(&product, EMPTY, coefficient::multiply(s.coefficient, t.coefficient, budget)?)?;
        }
    }
    sum.finish()
}

fn packed(a: &[Term<'_>], b: &[Term<'_>], packing: &Packing, budget: &Budget) -> Result<Terms> {
    let (s, p) = packing.pack(a.iter().copied(), budget)?;
    let (t, q) = packing.pack(b.iter().copied(), budget)?;
    packing.unpack(&s.try_mul(&t, budget)?, &p.mul(&q, budget)?, budget)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Integral;
    use crate::form::Form;

    #[test]
    fn the_two_methods_agree() {
        let budget = Budget::default();
        let [a, b] = ["(u/2 + u_x - x + 3*v)^3", "(u - u_xx/3 + v*exp(x) + 10^30)^2"]
            .map(|text| text.parse::<Integral>().unwrap());
        let [a, b]: [Vec<_>; 2] = [&a, &b].map(|value| value.numerator.terms.iter().collect());
        let packing = Packing::new(a.iter().chain(&b).flat_map(|term| term.monomial));
        let one = Form::local(hashed(&a, &b, &budget).unwrap());
        let other = Form::local(packed(&a, &b, &packing, &budget).unwrap());
        assert!(one.len() > 100 && one.equals(&other, &budget).unwrap());
    }
}
