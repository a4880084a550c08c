//! Traces in the algebra that some elements generate: sums over all ways to replace each generator
//! and each square root by a conjugate.

use std::sync::Arc;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::{Element, union};
use crate::algebraic::{RealAlgebraic, Root, radical};
use crate::integers::{power, product, ratio};
use crate::limits;

pub(in crate::algebraic) struct Algebra {
    generators: Vec<Arc<Root>>,
    /// For each generator, the power sums of its conjugates, over `denominator`'s share.
    power_sums: Vec<Vec<Integer>>,
    denominator: Integer,
    radical_degree: u64,
    pub(in crate::algebraic) dimension: u64,
}

impl Algebra {
    /// The dimension of the algebra of `elements`, or `u64::MAX` if it is more.
    pub(in crate::algebraic) fn dimension_of(
        elements: &[Arc<Element>],
        budget: &Budget,
    ) -> Result<u64> {
        let generators = union(elements.iter().map(|element| &**element));
        let degrees = generators.iter().map(|root| root.degree() as u64);
        Ok(degrees.fold(radical_degree(elements, budget)?, u64::saturating_mul))
    }

    pub(in crate::algebraic) fn new(elements: &[Arc<Element>], budget: &Budget) -> Result<Algebra> {
        let dimension = Algebra::dimension_of(elements, budget)?;
        limits::check_algebraic_degree(dimension)?;
        let generators = union(elements.iter().map(|element| &**element));
        let mut denominator = Integer::ONE;
        for root in &generators {
            denominator = product(
                &denominator,
                &power(root.leading(), root.degree() as u64 - 1, budget)?,
                budget,
            )?;
        }
        let power_sums =
            generators.iter().map(|root| power_sums(root, budget)).collect::<Result<_>>()?;
        let radical_degree = radical_degree(elements, budget)?;
        Ok(Algebra { generators, power_sums, denominator, radical_degree, dimension })
    }

    /// The trace of a polynomial in the elements.
    pub(in crate::algebraic) fn trace(
        &self,
        number: &RealAlgebraic,
        budget: &Budget,
    ) -> Result<Rational> {
        let element = number.to_element(budget)?;
        let mut total = Integer::ZERO;
        for (monomial, c) in element.renumbered(&element.places(&self.generators)).iter() {
            if monomial.radicand.is_one() {
                budget.charge(16 * self.generators.len())?;
                let mut term = c.clone();
                for (index, sums) in self.power_sums.iter().enumerate() {
                    let power = monomial.powers.iter().find(|power| power.0 as usize == index);
                    term =
                        product(&term, &sums[power.map_or(0, |power| power.1) as usize], budget)?;
                }
                total += term;
            }
        }
        let denominator = product(&self.denominator, &element.denominator, budget)?;
        ratio(total * Integer::from(self.radical_degree), denominator, budget)
    }
}

fn radical_degree(elements: &[Arc<Element>], budget: &Budget) -> Result<u64> {
    radical::field_degree(
        elements.iter().flat_map(|element| element.radicands().cloned()).collect(),
        budget,
    )
}

/// Newton's identities give the sums of the powers below the degree `d`, here times `leading^(d-1)`.
fn power_sums(root: &Root, budget: &Budget) -> Result<Vec<Integer>> {
    let (f, d) = (root.coefficients(), root.degree());
    let scale = power(root.leading(), d as u64 - 1, budget)?;
    let mut sums = vec![&scale * Integer::from(d)];
    for k in 1..d {
        budget.charge(k)?;
        let mut total = product(&f[d - k], &scale, budget)? * Integer::from(k);
        for i in (1..k).filter(|&i| !f[d - i].is_zero()) {
            total += product(&f[d - i], &sums[k - i], budget)?;
        }
        sums.push(-total.div_exact(root.leading()));
    }
    Ok(sums)
}

impl Element {
    /// A positive integer whose product with this is an algebraic integer, for all conjugates.
    pub(in crate::algebraic) fn integral_scale(&self, budget: &Budget) -> Result<Integer> {
        self.generators.iter().zip(self.degrees()).try_fold(
            self.denominator.clone(),
            |scale, (root, degree)| {
                product(&scale, &power(root.leading(), degree.into(), budget)?, budget)
            },
        )
    }
}
