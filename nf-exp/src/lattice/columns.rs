//! Exponents as integer vectors. A column is one rational coordinate of a numerator, scaled to
//! clear its denominators.

use std::borrow::Cow;
use std::cmp::Ordering;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result, limits};
use rustc_hash::FxHashMap;

use super::{Purpose, Vector};
use crate::cyclotomic::{Basis, Cyclotomic, fraction};
use crate::quotient::Quotient;
use crate::sum::{Dominance, Exponent, Key, Sum, Term};

/// The exponent `unit * basis * key / denominators[denominator]`.
struct Column {
    denominator: usize,
    key: Key,
    basis: Basis,
    unit: Rational,
}

/// Columns by denominator, and then from the most significant down. They are independent if
/// there is one denominator.
pub(super) struct Columns {
    denominators: Vec<Sum>,
    columns: Vec<Column>,
}

impl Columns {
    /// Columns that hold all `exponents`, and the vector of each.
    pub fn of(
        exponents: &[&Exponent],
        purpose: Purpose,
        budget: &Budget,
    ) -> Result<(Columns, Vec<Vector>)> {
        let (denominators, numerators) = fractions(exponents, purpose != Purpose::Product, budget)?;
        let mut numbers: FxHashMap<(usize, &Key, &Basis), usize> = FxHashMap::default();
        let (mut columns, mut entries) = (Vec::new(), Vec::with_capacity(numerators.len()));
        for (denominator, numerator) in &numerators {
            budget.charge(4 * numerator.words())?;
            let mut row = Vec::with_capacity(numerator.len());
            for (key, coefficient) in numerator.terms() {
                for (basis, q) in coefficient.terms() {
                    let number =
                        *numbers.entry((*denominator, key, basis)).or_insert(columns.len());
                    if number == columns.len() {
                        let (key, basis) = (key.clone(), basis.clone());
                        columns.push(Column {
                            denominator: *denominator,
                            key,
                            basis,
                            unit: Rational::ONE,
                        });
                    }
                    let unit = &mut columns[number].unit;
                    if !q.denominator().is_one() {
                        let missing = q.try_mul(&unit.denominator().clone().into(), budget)?;
                        *unit = fraction(1, unit.denominator() * missing.denominator());
                        limits::check_bits(unit.bits())?;
                    }
                    row.push((number, q));
                }
            }
            entries.push(row);
        }

        let mut dominance = Dominance::new(budget);
        let mut precedes = |a: usize, b: usize| -> Result<bool> {
            let (a, b) = (&columns[a], &columns[b]);
            let keys = match purpose {
                Purpose::Series => dominance.keys(&b.key, &a.key)?,
                _ => budget.charge(a.key.exponent.weight()).map(|()| b.key.cmp(&a.key))?,
            };
            Ok(a.denominator.cmp(&b.denominator).then(keys).then(a.basis.cmp(&b.basis))
                == Ordering::Less)
        };
        let order = sorted((0..columns.len()).collect(), &mut precedes)?;
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &number)| places[number] = place);

        let vector = |row: Vec<(usize, &Rational)>| {
            let entries = row.into_iter().map(|(number, q)| {
                let scale = columns[number].unit.denominator();
                budget.charge(scale.words() * (q.bits() as usize / 64 + 1))?;
                Ok((places[number], q.numerator() * scale.div_exact(q.denominator())))
            });
            entries.collect::<Result<_>>().map(Vector::from_entries)
        };
        let vectors = entries.into_iter().map(vector).collect::<Result<_>>()?;
        let mut columns: Vec<_> = places.into_iter().zip(columns).collect();
        columns.sort_unstable_by_key(|column| column.0);
        let columns = columns.into_iter().map(|column| column.1).collect();
        Ok((Columns { denominators, columns }, vectors))
    }

    pub fn len(&self) -> usize {
        self.columns.len()
    }

    /// The exponent that a vector stands for.
    pub fn exponent(&self, vector: &Vector, budget: &Budget) -> Result<Exponent> {
        let denominator = |entry: &(usize, Integer)| self.columns[entry.0].denominator;
        let mut parts = Vec::new();
        for entries in vector.0.chunk_by(|a, b| denominator(a) == denominator(b)) {
            let mut terms: Vec<Term> = Vec::with_capacity(entries.len());
            for (column, entry) in entries {
                let Column { key, basis, unit, .. } = &self.columns[*column];
                let q = Rational::from(entry.clone());
                let q = if unit.is_one() { q } else { unit.try_mul(&q, budget)? };
                terms.push((key.clone(), Cyclotomic::term(basis.clone(), q)));
            }
            let numerator = Sum::from_terms(terms, budget)?;
            parts.push(match &self.denominators[denominator(&entries[0])] {
                denominator if denominator.is_one() => numerator.into(),
                denominator => Quotient::unreduced(numerator, denominator.clone()),
            });
        }
        Exponent::new(Quotient::sum(parts, budget)?, budget)
    }
}

/// The numerator of an exponent, after the number of its denominator.
type Numerator<'a> = (usize, Cow<'a, Sum>);

/// The distinct denominators, or one `common` multiple of them, and the numerators over those.
fn fractions<'a>(
    exponents: &[&'a Exponent],
    common: bool,
    budget: &Budget,
) -> Result<(Vec<Sum>, Vec<Numerator<'a>>)> {
    let values = || exponents.iter().map(|exponent| exponent.value());
    let (mut numbers, mut denominators): (FxHashMap<&Sum, usize>, Vec<Sum>) = Default::default();
    let mut numerators = Vec::with_capacity(exponents.len());
    for value in values() {
        let mut number = || {
            *numbers.entry(value.denominator()).or_insert_with(|| {
                denominators.push(value.denominator().clone());
                denominators.len() - 1
            })
        };
        numerators
            .push((if value.is_zero() { 0 } else { number() }, Cow::Borrowed(value.numerator())));
    }
    if !common || denominators.len() <= 1 {
        return Ok((denominators, numerators));
    }
    let mut multiple = Sum::one().clone();
    for denominator in denominators {
        let rest = Quotient::unreduced(multiple.clone(), denominator).canonical(budget)?;
        multiple = multiple.mul(rest.denominator(), budget)?;
    }
    let factor = Quotient::from(multiple.clone());
    let numerators = values().map(|value| {
        Ok((0, Cow::Owned(value.mul(&factor, budget)?.canonical(budget)?.into_numerator())))
    });
    Ok((vec![multiple], numerators.collect::<Result<_>>()?))
}

/// A merge sort whose comparisons may fail.
fn sorted(
    mut items: Vec<usize>,
    precedes: &mut impl FnMut(usize, usize) -> Result<bool>,
) -> Result<Vec<usize>> {
    if items.len() <= 1 {
        return Ok(items);
    }
    let mut tail = sorted(items.split_off(items.len() / 2), precedes)?.into_iter().peekable();
    let mut merged = Vec::new();
    for item in sorted(items, precedes)? {
        while let Some(&next) = tail.peek()
            && precedes(next, item)?
        {
            merged.extend(tail.next());
        }
        merged.push(item);
    }
    merged.extend(tail);
    Ok(merged)
}
