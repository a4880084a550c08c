//! The norm of a polynomial with algebraic coefficients: the product of all its conjugates, whose
//! coefficients are rational.

use std::collections::VecDeque;
use std::sync::Arc;

use nf_core::dense::Dense;
use nf_core::number::{Integer, Rational};
use nf_core::ring::Rationals;
use nf_core::{Budget, Result};

use super::element::Algebra;
use super::{Element, RealAlgebraic, compositum, radical};
use crate::integers::{cofactors, product, ratio};
use crate::limits;
use crate::polynomial::convolve;

/// Above this degree of the norm, it pays to look for relations between the generators.
const COSTLY_DEGREE: u64 = 64;

/// An integer polynomial other than zero that has every root of `f`, at least as often. The last
/// coefficient of `f` must not be zero.
pub(crate) fn norm(f: &[RealAlgebraic], budget: &Budget) -> Result<Dense<Integer>> {
    let degree = f.len() as u64 - 1;
    let elements = to_elements(f, budget)?;
    let size = Algebra::dimension_of(&elements, budget)?.saturating_mul(degree);
    if size > COSTLY_DEGREE
        && let Some(simpler) = compositum::simplify(f, budget)?
    {
        return norm(&simpler, budget);
    }
    limits::check_algebraic_degree(size)?;
    if elements.iter().all(|element| element.generators().is_empty()) {
        return by_conjugates(f.to_vec(), budget);
    }
    // Conjugates of a monic polynomial cannot vanish, whatever relations the generators have.
    let inverse = f[f.len() - 1].inverse(budget)?;
    let lower = f[..f.len() - 1].iter().map(|c| c.try_mul(&inverse, budget));
    by_power_sums(&lower.collect::<Result<Vec<_>>>()?, budget)
}

pub(super) fn to_elements(numbers: &[RealAlgebraic], budget: &Budget) -> Result<Vec<Arc<Element>>> {
    numbers.iter().map(|number| number.to_element(budget)).collect()
}

/// For square roots alone: each product with a conjugate halves the degree of the field.
fn by_conjugates(mut f: Vec<RealAlgebraic>, budget: &Budget) -> Result<Dense<Integer>> {
    loop {
        let elements = to_elements(&f, budget)?;
        let Some(pivot) = radical::pivot(elements.iter().flat_map(|c| c.radicands())) else {
            break;
        };
        let conjugate = elements.iter().map(|c| c.conjugate(&pivot).into_number(budget));
        f = convolve(&f, &conjugate.collect::<Result<Vec<_>>>()?, budget)?;
    }
    let rational = |c: &RealAlgebraic| Ok(c.to_rational(budget)?.expect("no square root is left"));
    let f = Dense::new(f.iter().map(rational).collect::<Result<_>>()?, &Rationals);
    Ok(f.clear_denominators(budget)?.0)
}

/// For the monic polynomial with these `lower` coefficients. The power sums of the norm's roots are
/// the traces of those of its own, and Newton's identities lead from coefficients to sums and back.
pub(super) fn by_power_sums(lower: &[RealAlgebraic], budget: &Budget) -> Result<Dense<Integer>> {
    let (n, algebra) = (lower.len(), Algebra::new(&to_elements(lower, budget)?, budget)?);
    let (mut recent, mut traces) = (VecDeque::new(), Vec::new());
    for k in 1..=algebra.dimension as usize * n {
        let own = (k <= n).then(|| lower[n - k].try_mul(&Rational::from(k).into(), budget));
        let earlier = lower.iter().rev().zip(&recent).map(|(c, sum)| c.try_mul(sum, budget));
        let terms = earlier.chain(own).collect::<Result<Vec<_>>>()?;
        let sum = RealAlgebraic::sum(terms, budget)?.try_neg(budget)?;
        budget.reserve(n, 8 * sum.words())?;
        traces.push(algebra.trace(&sum, budget)?);
        recent.push_front(sum);
        recent.truncate(n);
    }
    from_power_sums(&traces, budget)
}

/// The integer polynomial whose roots have these sums of first, second and further powers.
fn from_power_sums(sums: &[Rational], budget: &Budget) -> Result<Dense<Integer>> {
    // Each sum is kept over the common denominator so far, with the factor by which that grew.
    // Horner's rule then adds them up, and each coefficient takes one gcd.
    let (mut common, mut steps) = (Integer::ONE, Vec::new());
    let mut coefficients = vec![Integer::ONE];
    for (k, sum) in (1..).zip(sums) {
        budget.charge(8 * k)?;
        let [growth, scale] = cofactors(&common, sum.denominator(), budget)?;
        common = product(&common, &growth, budget)?;
        steps.push((growth, product(sum.numerator(), &scale, budget)?));
        let mut total = Integer::ZERO;
        for (c, (growth, sum)) in coefficients.iter().rev().zip(&steps) {
            total = product(&total, growth, budget)? + product(c, sum, budget)?;
        }
        let next = ratio(-total, &common * Integer::from(k), budget)?;
        if !next.denominator().is_one() {
            for c in &mut coefficients {
                *c = product(c, next.denominator(), budget)?;
            }
        }
        coefficients.push(next.numerator().clone());
    }
    Ok(Dense::from_integers(coefficients.into_iter().rev()))
}
