//! The new basis modulo one prime, by elimination on the monomials in ascending order.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::rc::Rc;

use super::quotient::{Matrix, Quotient};
use crate::groebner::monomial::Monomial;
use crate::groebner::order::{MonomialOrder, Ranked};
use crate::number::PrimeField;
use crate::simd::add_multiple;
use crate::{Budget, Result};

pub(super) struct Image {
    pub field: PrimeField,
    /// The standard monomials of the new order, ascending.
    pub standard: Vec<Ranked>,
    /// Each leading monomial, and the coefficients of the standard monomials below it.
    pub relations: Vec<(Rc<Monomial>, Vec<u64>)>,
}

/// A column of a matrix modulo the prime.
enum Column {
    /// The product is a multiple of one standard monomial.
    Single(usize, u64),
    Dense(Vec<u64>),
}

impl Image {
    /// `None` if the prime divides a denominator.
    pub fn new(
        quotient: &mut Quotient<'_>,
        order: MonomialOrder,
        field: PrimeField,
        budget: &Budget,
    ) -> Result<Option<Image>> {
        let dimension = quotient.dimension();
        let mut image = Image { field, standard: Vec::new(), relations: Vec::new() };
        let (mut vectors, mut echelon) = (Vec::<Vec<u64>>::new(), Vec::new());
        let mut matrices = BTreeMap::new();
        // Each candidate is a standard monomial times a variable.
        let mut candidates = BTreeMap::from([(Ranked(order, Rc::default()), None::<(usize, u32)>)]);
        while let Some((monomial, origin)) = candidates.pop_first() {
            budget.charge(64 + 8 * image.relations.len())?;
            if image.relations.iter().any(|relation| relation.0.divides(&monomial.1)) {
                continue;
            }
            budget.reserve((4 + matrices.len()) * dimension, 8 * dimension)?;
            budget.charge(4 * dimension * dimension)?;
            let mut vector = vec![0; dimension];
            if let Some((parent, variable)) = origin {
                let width = if parent == 0 { 1 } else { dimension };
                let columns = match matrices.entry((variable, width)) {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        let matrix = quotient.matrix(variable, width, budget)?;
                        let Some(columns) = residues(matrix, dimension, &field, budget)? else {
                            return Ok(None);
                        };
                        entry.insert(columns)
                    }
                };
                add_product(&mut vector, columns, &vectors[parent], &field);
            } else {
                vector[0] = 1;
            }
            if let Some(coefficients) = eliminate(&vector, &mut echelon, &field) {
                image.relations.push((monomial.1, coefficients));
                continue;
            }
            // A later parent replaces an earlier, so the products are by the last variables.
            for &variable in &quotient.variables {
                budget.charge(16 * monomial.1.work())?;
                let multiple = monomial.1.mul(&Monomial::power(variable, 1))?;
                candidates.insert(Ranked(order, multiple.into()), Some((vectors.len(), variable)));
            }
            vectors.push(vector);
            image.standard.push(monomial);
        }
        // The prime may also divide a denominator of a matrix that was never asked for.
        Ok((image.standard.len() == dimension).then_some(image))
    }
}

fn residues(
    matrix: &Matrix,
    dimension: usize,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Vec<Column>>> {
    let Some(inverse) = field.inverse(field.reduce(&matrix.denominator)) else { return Ok(None) };
    let columns = matrix.columns.iter().map(|entries| {
        budget.charge(entries.iter().map(|entry| 8 * entry.1.words()).sum())?;
        let mut entries =
            entries.iter().map(|(row, n)| (*row, field.mul(field.reduce(n), inverse)));
        if entries.len() <= 1 {
            let (row, entry) = entries.next().unwrap_or_default();
            return Ok(Column::Single(row, entry));
        }
        let mut column = vec![0; dimension];
        entries.for_each(|(row, entry)| column[row] = entry);
        Ok(Column::Dense(column))
    });
    columns.collect::<Result<_>>().map(Some)
}

fn add_product(total: &mut [u64], columns: &[Column], vector: &[u64], field: &PrimeField) {
    for (column, &weight) in columns.iter().zip(vector).filter(|pair| *pair.1 != 0) {
        match *column {
            Column::Single(row, entry) => {
                total[row] = field.add(total[row], field.mul(entry, weight))
            }
            Column::Dense(ref column) => add_multiple(total, weight, column, field),
        }
    }
}

/// The combination of the earlier vectors that cancels `vector`. If there is none, it joins the
/// echelon form, whose rows are a pivot, and a vector followed by the combination that it is.
fn eliminate(
    vector: &[u64],
    echelon: &mut Vec<(usize, Vec<u64>)>,
    field: &PrimeField,
) -> Option<Vec<u64>> {
    let mut row = vector.to_vec();
    row.resize(vector.len() + echelon.len(), 0);
    for (pivot, earlier) in &*echelon {
        let factor = field.neg(row[*pivot]);
        if factor != 0 {
            add_multiple(&mut row[*pivot..earlier.len()], factor, &earlier[*pivot..], field);
        }
    }
    let Some(pivot) = row[..vector.len()].iter().position(|&entry| entry != 0) else {
        return Some(row[vector.len()..].to_vec());
    };
    row.push(1);
    let inverse = field.inverse(row[pivot]).expect("the pivot is not zero");
    row.iter_mut().for_each(|entry| *entry = field.mul(*entry, inverse));
    echelon.push((pivot, row));
    None
}
