//! Sums as ordinary polynomials.
//!
//! The exponents of a few sums span a lattice. With a basis `B_j` of it, each sum is a unit
//! `exp(origin)` times a polynomial in the `exp(B_j)` and the symbols, which are its variables in
//! that order. Nothing that leaves this module depends on the basis.

mod columns;
mod hermite;
mod vector;

use std::collections::BTreeSet;

use nf_core::number::{Integer, PrimeField};
use nf_core::sparse::Sparse;
use nf_core::{Budget, Result};
use rustc_hash::FxHashMap;

use self::columns::Columns;
pub(crate) use self::vector::Vector;
use crate::cyclotomic::{Cyclotomic, Field};
use crate::sum::{Exponent, Key, Monomial, Sum, Symbol, TERM_BYTES, Term};
use crate::terms::Coefficient;

/// With more variables than this, packed exponents cost more than a product gains from them.
const PRODUCT_VARIABLES: usize = 128;

/// What the polynomials are for, which decides what the basis must satisfy.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// Any generators will do.
    Product,
    /// The variables are independent, and of low degree.
    Gcd,
    /// The variables are independent, lexicographic order is that of dominance, and all sums
    /// have the same origin.
    Series,
}

pub(crate) struct Lattice {
    columns: Columns,
    basis: Vec<Vector>,
    symbols: Vec<Symbol>,
}

/// A sum in the variables of a lattice.
pub(crate) struct Image {
    pub origin: Vector,
    pub variables: usize,
    /// The exponents of the variables, for each term of the sum in turn.
    rows: Vec<Vec<u64>>,
}

impl Image {
    pub fn rows(&self) -> impl Iterator<Item = &[u64]> {
        self.rows.iter().map(Vec::as_slice)
    }

    /// A lower bound on the dimension that the terms span: their rank modulo a prime.
    pub fn dimension(&self, budget: &Budget) -> Result<usize> {
        let field = PrimeField::new((1 << 61) - 1);
        let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
        for row in self.rows() {
            budget.charge(4 * self.variables * (1 + basis.len()))?;
            let step = |(&a, &b): (&u64, &u64)| field.sub(a % field.modulus(), b % field.modulus());
            let mut row: Vec<u64> = row.iter().zip(&self.rows[0]).map(step).collect();
            for (pivot, other) in &basis {
                let (p, q) = (other[*pivot], row[*pivot]);
                for (a, &b) in row.iter_mut().zip(other) {
                    *a = field.sub(field.mul(*a, p), field.mul(b, q));
                }
            }
            basis.extend(row.iter().position(|&entry| entry != 0).map(|pivot| (pivot, row)));
        }
        Ok(basis.len())
    }

    /// The polynomial of the sum that this is the image of.
    pub fn polynomial(&self, sum: &Sum, budget: &Budget) -> Result<Sparse<Cyclotomic>> {
        budget.charge(sum.words() + sum.len() * self.variables)?;
        let terms = self.rows().zip(sum.terms().iter().map(|term| term.1.clone()));
        Field::run(budget, |field| Sparse::from_terms_in(self.variables, terms, field))
    }
}

impl Lattice {
    /// The lattice of sums that are not zero, and their images, unless those do not fit.
    pub fn embed<const N: usize>(
        sums: [&Sum; N],
        purpose: Purpose,
        budget: &Budget,
    ) -> Result<Option<(Lattice, [Image; N])>> {
        let keys = || sums.iter().flat_map(|sum| sum.terms()).map(|term| &term.0);
        let mut symbols = BTreeSet::new();
        // Neighbours with the same exponent share a point.
        let (mut exponents, mut points, mut ends): (Vec<&Exponent>, _, _) =
            (vec![], vec![], vec![0]);
        for sum in sums {
            for (k, (key, _)) in sum.terms().iter().enumerate() {
                budget.charge(16 + 32 * key.monomial.powers().len())?;
                symbols.extend(key.monomial.powers().iter().map(|power| &power.0));
                if k == 0 || exponents.last() != Some(&&key.exponent) {
                    exponents.push(&key.exponent);
                }
                points.push(exponents.len() - 1);
            }
            ends.push(exponents.len());
        }
        let symbols: Vec<Symbol> = symbols.into_iter().cloned().collect();
        let (columns, mut vectors) = Columns::of(&exponents, purpose, budget)?;
        if purpose == Purpose::Product && columns.len() + symbols.len() > PRODUCT_VARIABLES {
            return Ok(None);
        }

        // The points of a group are measured from its last.
        let ends = if purpose == Purpose::Series { vec![0, exponents.len()] } else { ends };
        let groups = || ends.windows(2).map(|pair| pair[0]..pair[1]);
        let mut origins: Vec<Vector> =
            groups().map(|group| vectors[group.end - 1].clone()).collect();
        for (group, origin) in groups().zip(&origins) {
            for vector in &mut vectors[group] {
                budget.charge(vector.words() + origin.words())?;
                *vector = vector.plus(&Integer::from(-1), origin);
            }
        }
        let mut basis = hermite::basis(&vectors, budget)?;
        let variables = basis.len() + symbols.len();
        budget.reserve(points.len(), 32 * (variables + 2))?;
        let mut coordinates = hermite::coordinates(&vectors, &basis, budget)?;
        if purpose == Purpose::Gcd {
            hermite::shorten(&mut coordinates, &mut basis, budget)?;
        }
        for (group, origin) in groups().zip(&mut origins) {
            for (j, generator) in basis.iter().enumerate() {
                budget.charge(8 * group.len() + origin.words())?;
                let points = &mut coordinates[group.clone()];
                let least = points.iter().map(|point| &point[j]).min().cloned().unwrap_or_default();
                if !least.is_zero() {
                    points.iter_mut().for_each(|point| point[j] -= &least);
                    *origin = origin.plus(&least, generator);
                }
            }
        }

        let mut rows = Vec::with_capacity(points.len());
        for (key, &point) in keys().zip(&points) {
            budget.charge(16 + 8 * variables)?;
            let lattice = coordinates[point].iter().map(Integer::to_u64);
            let degrees =
                lattice.chain(symbols.iter().map(|symbol| Some(key.monomial.degree(symbol))));
            // Two such degrees add up without overflow.
            let row = degrees.map(|degree| degree.filter(|&degree| degree < 1 << 62));
            let Some(row) = row.collect() else { return Ok(None) };
            rows.push(row);
        }
        let mut rows = rows.into_iter();
        let images = std::array::from_fn(|k| Image {
            origin: origins[k.min(origins.len() - 1)].clone(),
            variables,
            rows: rows.by_ref().take(sums[k].len()).collect(),
        });
        Ok(Some((Lattice { columns, basis, symbols }, images)))
    }

    /// The sum `exp(origin) * polynomial`. The polynomial may have one more variable than the
    /// lattice; `coefficient` gets its exponent, and gives the number that a term stands for.
    pub fn restore<C>(
        &self,
        origin: &Vector,
        polynomial: &Sparse<C>,
        mut coefficient: impl FnMut(u64, &C) -> Result<Cyclotomic>,
        budget: &Budget,
    ) -> Result<Sum> {
        let (rank, variables) = (self.basis.len(), self.basis.len() + self.symbols.len());
        self.reserve(polynomial.len(), budget)?;
        let mut terms: Vec<Term> = Vec::with_capacity(polynomial.len());
        let mut monomials: FxHashMap<Vec<u64>, Monomial> = FxHashMap::default();
        let (mut row, mut before, mut exponent) = (Vec::new(), Vec::new(), Exponent::default());
        for (powers, c) in polynomial.terms() {
            budget.charge(64 + 4 * variables)?;
            std::mem::swap(&mut row, &mut before);
            row.clear();
            row.extend(powers.exponents());
            let mut number = Some(coefficient(row.get(variables).copied().unwrap_or(0), c)?);
            if before.get(..rank) != Some(&row[..rank]) || before.is_empty() {
                let steps = row.iter().zip(&self.basis).filter(|(k, _)| **k > 0);
                let point =
                    Vector::combination(origin, steps.map(|(k, step)| (Integer::from(*k), step)));
                exponent = self.columns.exponent(&point, budget)?;
            }
            let degrees = &row[rank..variables];
            if !monomials.contains_key(degrees) {
                let powers = self.symbols.iter().cloned().zip(degrees.iter().copied());
                monomials.insert(degrees.to_vec(), Monomial::from_powers(powers));
            }
            let key = Key { exponent: exponent.clone(), monomial: monomials[degrees].clone() };
            if before.get(..variables) == Some(&row[..variables])
                && let Some((_, total)) = terms.pop_if(|last| last.0 == key)
            {
                number = total.plus(&number.unwrap_or_default(), budget)?;
            }
            terms.extend(number.map(|number| (key, number)));
        }
        Sum::from_terms(terms, budget)
    }

    /// Asks for this many terms of a sum.
    pub fn reserve(&self, terms: usize, budget: &Budget) -> Result<()> {
        budget.reserve(terms, if self.basis.is_empty() { TERM_BYTES / 2 } else { TERM_BYTES })
    }
}
