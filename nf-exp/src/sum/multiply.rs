//! Products: term by term while they are small, and otherwise by nf-core's kernels, as Laurent
//! polynomials with integer coefficients.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use nf_core::fold::try_fold_tree;
use nf_core::number::{Integer, Rational};
use nf_core::sparse::Sparse;
use nf_core::{Budget, Result, limits};
use rustc_hash::FxHashMap;

use super::{Exponent, Key, Sum, TERM_BYTES, Term};
use crate::cyclotomic::{Basis, Cyclotomic, fraction};
use crate::lattice::{Image, Lattice, Purpose};

/// Up to this many products of terms cost less than finding a lattice.
const DIRECT_PRODUCTS: usize = 24;

/// The kernels keep each pair of basis elements apart, which pays only while there are few.
const BASIS_PAIRS: usize = 1 << 12;

impl Sum {
    pub fn mul(&self, other: &Sum, budget: &Budget) -> Result<Sum> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(Sum::ZERO);
        }
        if short.len() > 2
            && short.len() * long.len() > DIRECT_PRODUCTS
            && let Some(product) = short.mul_in_lattice(long, budget)?
        {
            return Ok(product);
        }
        short.mul_by_terms(long, budget)
    }

    pub(crate) fn mul_by_terms(&self, other: &Sum, budget: &Budget) -> Result<Sum> {
        let rows = self.terms().iter().map(|term| other.mul_term(term, budget));
        Ok(try_fold_tree(rows, |a, b| a.add(b, budget))?.unwrap_or_default())
    }

    /// The product with a term that is not zero.
    pub fn mul_term(&self, (factor, scale): &Term, budget: &Budget) -> Result<Sum> {
        budget.reserve(self.len(), TERM_BYTES / 4 + 8 * scale.words())?;
        let mut product: Vec<Term> = Vec::with_capacity(self.len());
        let mut last: Option<(&Exponent, Exponent)> = None;
        for (key, coefficient) in self.terms() {
            budget
                .charge(32 + 16 * (key.monomial.powers().len() + factor.monomial.powers().len()))?;
            let exponent = match last {
                Some((before, sum)) if !factor.exponent.is_zero() && *before == key.exponent => sum,
                _ => key.exponent.add(&factor.exponent, budget)?,
            };
            last = Some((&key.exponent, exponent.clone()));
            let monomial = key.monomial.mul(&factor.monomial)?;
            product.push((Key { exponent, monomial }, coefficient.mul(scale, budget)?));
        }
        // Only a denominator in an exponent can disturb the order.
        let has_denominators = |term: &Term| term.0.exponent.has_denominators();
        if factor.exponent.has_denominators() || self.0.iter().any(has_denominators) {
            return Sum::from_terms(product, budget);
        }
        Ok(Sum(product))
    }

    /// A last variable numbers the pairs of basis elements of the coefficients.
    pub(crate) fn mul_in_lattice(&self, other: &Sum, budget: &Budget) -> Result<Option<Sum>> {
        let [left, right] = [self, other].map(Sum::bases);
        if left.len().saturating_mul(right.len()) > BASIS_PAIRS {
            return Ok(None);
        }
        let Some((lattice, [a, b])) = Lattice::embed([self, other], Purpose::Product, budget)?
        else {
            return Ok(None);
        };
        let (p, m) = self.integral(&a, |basis| (left[basis] * right.len()) as u64, budget)?;
        let (q, n) = other.integral(&b, |basis| right[basis] as u64, budget)?;
        let (product, scale) = (p.mul(&q, budget)?, fraction(1, m * n));

        let [left, right] = [left, right].map(|bases| Vec::from_iter(bases.into_keys()));
        let mut pairs: FxHashMap<usize, Cyclotomic> = FxHashMap::default();
        let coefficient = |pair: u64, n: &Integer| {
            let pair = pair as usize;
            let unit = match pairs.entry(pair) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(entry) => {
                    let first = Cyclotomic::term(left[pair / right.len()].clone(), scale.clone());
                    let second = Cyclotomic::term(right[pair % right.len()].clone(), Rational::ONE);
                    entry.insert(first.mul(&second, budget)?)
                }
            };
            unit.scale(&n.clone().into(), budget)
        };
        let origin = a.origin.plus(&Integer::ONE, &b.origin);
        lattice.restore(&origin, &product, coefficient, budget).map(Some)
    }

    /// The basis elements in the coefficients, numbered in order.
    pub(crate) fn bases(&self) -> BTreeMap<&Basis, usize> {
        let mut bases = BTreeMap::new();
        for (basis, _) in self.0.iter().flat_map(|term| term.1.terms()) {
            bases.insert(basis, 0);
        }
        bases.values_mut().enumerate().for_each(|(k, number)| *number = k);
        bases
    }

    /// The image as an integer polynomial, in which each basis element is a power of a last
    /// variable, and the denominator that was cleared.
    pub(crate) fn integral(
        &self,
        image: &Image,
        number: impl Fn(&Basis) -> u64,
        budget: &Budget,
    ) -> Result<(Sparse<Integer>, Integer)> {
        let mut denominator = Integer::ONE;
        for (_, q) in self.0.iter().flat_map(|term| term.1.terms()) {
            if !q.denominator().is_one() {
                let shared = denominator.try_gcd(q.denominator(), budget)?;
                denominator *= q.denominator().div_exact(&shared);
                limits::check_bits(denominator.bits())?;
                budget.charge(denominator.words() * q.denominator().words())?;
            }
        }
        budget.reserve(self.len(), 8 * (denominator.words() + 2 * image.variables))?;
        let mut terms = Vec::with_capacity(self.len());
        for (row, (_, coefficient)) in image.rows().zip(self.terms()) {
            budget.charge(coefficient.words() * (denominator.words() + row.len()))?;
            for (basis, q) in coefficient.terms() {
                let scaled = q.numerator() * denominator.div_exact(q.denominator());
                terms.push(([row, &[number(basis)]].concat(), scaled));
            }
        }
        Ok((Sparse::from_terms(image.variables + 1, terms)?, denominator))
    }
}
