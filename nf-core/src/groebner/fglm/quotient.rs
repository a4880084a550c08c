//! The quotient ring as a vector space over the standard monomials, with exact matrices for
//! multiplication by the variables.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::groebner::MonomialOrder;
use crate::groebner::divider::{Divider, multiply};
use crate::groebner::monomial::Monomial;
use crate::groebner::polynomial::Polynomial;
use crate::number::Integer;
use crate::{Budget, Result};

/// The most dimensions for which dense linear algebra is tried.
const DIMENSION: usize = 2048;

pub(super) struct Quotient<'a> {
    basis: &'a [Polynomial],
    pub variables: Vec<u32>,
    /// The monomials that no leading monomial divides. The first is 1.
    standard: Vec<Monomial>,
    places: FxHashMap<Monomial, usize>,
    divider: Divider,
    /// By variable and number of columns. Most variables only ever multiply 1.
    matrices: BTreeMap<(u32, usize), Matrix>,
}

/// The first columns of a matrix, each as its entries that are not zero, over one denominator.
pub(super) struct Matrix {
    pub columns: Vec<Vec<(usize, Integer)>>,
    pub denominator: Integer,
    /// The bits of the denominator, or of the largest sum of magnitudes in a column.
    bits: u64,
}

impl<'a> Quotient<'a> {
    pub fn new(basis: &'a [Polynomial], budget: &Budget) -> Result<Option<Quotient<'a>>> {
        let terms = basis.iter().flat_map(Polynomial::terms);
        let variables: BTreeSet<u32> =
            terms.flat_map(|term| term.0.powers()).map(|power| power.0).collect();
        let pure_powers = basis.iter().filter(|member| member.lead().powers().len() == 1).count();
        if pure_powers < variables.len() || variables.is_empty() {
            return Ok(None);
        }
        let mut standard = vec![Monomial::default()];
        for &variable in &variables {
            let mut next = 0;
            while next < standard.len() {
                budget.charge(64 + 8 * basis.len())?;
                let multiple = standard[next].mul(&Monomial::power(variable, 1))?;
                if !basis.iter().any(|member| member.lead().divides(&multiple)) {
                    standard.push(multiple);
                }
                if standard.len() > DIMENSION {
                    return Ok(None);
                }
                next += 1;
            }
        }
        Ok(Some(Quotient {
            basis,
            variables: variables.into_iter().collect(),
            places: standard.iter().cloned().zip(0..).collect(),
            standard,
            divider: Divider::new(MonomialOrder::GradedReverseLex, None),
            matrices: BTreeMap::new(),
        }))
    }

    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    /// Multiplication by `variable`, for the first `width` standard monomials.
    pub fn matrix(&mut self, variable: u32, width: usize, budget: &Budget) -> Result<&Matrix> {
        if !self.matrices.contains_key(&(variable, width)) {
            let matrix = self.multiplication(variable, width, budget)?;
            self.matrices.insert((variable, width), matrix);
        }
        Ok(&self.matrices[&(variable, width)])
    }

    fn multiplication(&mut self, variable: u32, width: usize, budget: &Budget) -> Result<Matrix> {
        let (mut remainders, mut denominator) = (Vec::new(), Integer::ONE);
        for monomial in &self.standard[..width] {
            let product = [(monomial.mul(&Monomial::power(variable, 1))?, Integer::ONE)];
            let remainder = self.divider.divide(&product, self.basis, budget)?;
            let shared = denominator.try_gcd(&remainder.denominator, budget)?;
            multiply(&mut denominator, &remainder.denominator.div_exact(&shared), budget)?;
            remainders.push(remainder);
            budget.reserve(remainders.len() * self.standard.len(), 8 * denominator.words())?;
        }
        let (mut columns, mut bits) = (Vec::new(), denominator.bits());
        for remainder in remainders {
            let scale = denominator.div_exact(&remainder.denominator);
            let (mut column, mut norm) = (Vec::new(), Integer::ZERO);
            for (monomial, mut entry) in remainder.terms {
                multiply(&mut entry, &scale, budget)?;
                norm += entry.abs();
                column.push((self.places[&monomial], entry));
            }
            bits = bits.max(norm.bits());
            columns.push(column);
        }
        Ok(Matrix { columns, denominator, bits })
    }

    /// A bound on the bits of the vectors of `monomials` over a common denominator, where each
    /// vector is a product of the matrices that have been asked for.
    pub fn growth(&self, monomials: &[&Monomial]) -> u64 {
        let growth = |(&(variable, width), matrix): (&(u32, usize), &Matrix)| {
            let uses = monomials.iter().map(|m| m.exponent(variable)).max().unwrap_or(0);
            matrix.bits * if width < self.dimension() { uses.min(1) } else { uses }
        };
        self.matrices.iter().map(growth).sum()
    }
}
