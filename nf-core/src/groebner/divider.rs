//! Division by a list of polynomials, without fractions.
//!
//! As in F4 (Faugère 1999), each monomial becomes a column and each multiple of a divisor a row of
//! columns. Both are kept, so later divisions do no arithmetic on monomials. Between divisions
//! the list of divisors may grow, but must not change otherwise.

use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::monomial::Monomial;
use super::order::{MonomialOrder, Ranked};
use super::polynomial::{Polynomial, Term, remove_content};
use crate::number::Integer;
use crate::{Budget, Result, limits};

/// The column of each term of a polynomial.
type Row = Rc<[usize]>;

/// After an error a divider holds part of a dividend, and must be dropped.
pub(super) struct Divider {
    order: MonomialOrder,
    /// The degree of the dividends, if they and the divisors are taken as homogenised.
    degree: Option<u64>,
    /// The columns, by the hash of their monomial or the next number that is free. With the
    /// monomials as keys, growing would visit them all, and hold up a deadline.
    places: FxHashMap<u64, usize>,
    columns: Vec<Column>,
    /// The columns of the dividend.
    pending: BinaryHeap<(Ranked, usize)>,
    /// The bytes that the columns and rows take.
    size: usize,
}

struct Column {
    monomial: Rc<Monomial>,
    /// The coefficient, while the column is pending.
    value: Option<Integer>,
    /// The first divisor that is not known to fail.
    divisor: usize,
    /// The columns of the tail of the multiple of that divisor which leads here.
    row: Option<Row>,
}

/// The polynomial `terms / denominator`, in lowest terms.
pub(super) struct Remainder {
    pub terms: Vec<Term>,
    pub denominator: Integer,
}

impl Divider {
    pub fn new(order: MonomialOrder, degree: Option<u64>) -> Divider {
        let (places, columns, pending) = Default::default();
        Divider { order, degree, places, columns, pending, size: 0 }
    }

    /// Adds `factor * shift * terms` to the dividend.
    pub fn add(
        &mut self,
        terms: &[Term],
        shift: &Monomial,
        factor: &Integer,
        budget: &Budget,
    ) -> Result<()> {
        let row = self.row(terms, shift, budget)?;
        self.add_row(&row, terms, factor, budget)
    }

    /// The remainder of `terms`.
    pub fn divide(
        &mut self,
        terms: &[Term],
        divisors: &[Polynomial],
        budget: &Budget,
    ) -> Result<Remainder> {
        self.add(terms, &Monomial::default(), &Integer::ONE, budget)?;
        self.remainder(divisors, budget)
    }

    /// `polynomial` with the same leading monomial, and a tail that no divisor reduces.
    pub fn reduce_tail(
        &mut self,
        polynomial: &Polynomial,
        divisors: &[Polynomial],
        budget: &Budget,
    ) -> Result<Polynomial> {
        let Remainder { mut terms, denominator } =
            self.divide(polynomial.tail(), divisors, budget)?;
        terms
            .insert(0, (polynomial.lead().clone(), denominator * polynomial.leading_coefficient()));
        self.generator(terms, budget)
    }

    /// The generator with these terms, which came from this divider.
    pub fn generator(&self, terms: Vec<Term>, budget: &Budget) -> Result<Polynomial> {
        let mut polynomial = Polynomial::new(terms, budget)?;
        if let Some(degree) = self.degree {
            polynomial.ecart = degree - polynomial.lead().degree();
        }
        Ok(polynomial)
    }

    /// The remainder of what has been added, which leaves the divider empty.
    pub fn remainder(&mut self, divisors: &[Polynomial], budget: &Budget) -> Result<Remainder> {
        // Finished terms are scaled only at the end: each scale goes with how many there were.
        let (mut terms, mut scales) = (Vec::new(), Vec::new());
        while let Some((Ranked(_, monomial), column)) = self.pending.pop() {
            budget.charge(8 * monomial.work())?;
            let value = self.columns[column].value.take().unwrap_or_default();
            if value.is_zero() {
                continue;
            }
            let Some((divisor, row)) = self.pivot(column, divisors, budget)? else {
                terms.push(((*monomial).clone(), value));
                continue;
            };
            limits::check_bits(value.bits())?;
            budget.reserve(self.pending.len() + terms.len(), 8 * value.words())?;
            let lead = divisor.leading_coefficient();
            budget.charge(64 + 2 * value.words() * lead.words())?;
            let quotient = match value.checked_div(lead) {
                Some(quotient) => quotient,
                None => {
                    let shared = value.try_gcd(lead, budget)?;
                    let scale = lead.div_exact(&shared);
                    for (_, column) in &self.pending {
                        let value = self.columns[*column].value.get_or_insert_default();
                        multiply(value, &scale, budget)?;
                    }
                    scales.push((terms.len(), scale));
                    value.div_exact(&shared)
                }
            };
            self.add_row(&row, divisor.tail(), &-quotient, budget)?;
        }
        let mut denominator = Integer::ONE;
        for finished in (0..=terms.len()).rev() {
            while let Some((_, scale)) = scales.pop_if(|scale| scale.0 == finished) {
                multiply(&mut denominator, &scale, budget)?;
            }
            if finished > 0 && !denominator.is_one() {
                multiply(&mut terms[finished - 1].1, &denominator, budget)?;
            }
        }
        let shared = remove_content(&mut terms, denominator.clone(), budget)?;
        Ok(Remainder { terms, denominator: denominator.div_exact(&shared) })
    }

    /// The first divisor that reduces a column, with its row.
    fn pivot<'a>(
        &mut self,
        column: usize,
        divisors: &'a [Polynomial],
        budget: &Budget,
    ) -> Result<Option<(&'a Polynomial, Row)>> {
        let Column { monomial, divisor: first, row, .. } = &mut self.columns[column];
        if let Some(row) = row {
            return Ok(Some((&divisors[*first], row.clone())));
        }
        let room = self.degree.map_or(u64::MAX, |degree| degree - monomial.degree());
        let fails = |g: &&Polynomial| g.ecart > room || !g.lead().divides(monomial);
        let failures = divisors[*first..].iter().take_while(fails).count();
        budget.charge(4 * failures)?;
        *first += failures;
        let Some(divisor) = divisors.get(*first) else { return Ok(None) };
        let shift = monomial.without(divisor.lead());
        let row = self.row(divisor.tail(), &shift, budget)?;
        self.columns[column].row = Some(row.clone());
        Ok(Some((divisor, row)))
    }

    fn row(&mut self, terms: &[Term], shift: &Monomial, budget: &Budget) -> Result<Row> {
        self.size += 8 * terms.len();
        budget.reserve(self.size, 2)?;
        terms.iter().map(|term| self.column(term.0.mul(shift)?, budget)).collect()
    }

    fn column(&mut self, monomial: Monomial, budget: &Budget) -> Result<usize> {
        budget.charge(4 * monomial.work())?;
        let mut key = FxBuildHasher.hash_one(&monomial);
        while let Some(&column) = self.places.get(&key) {
            if *self.columns[column].monomial == monomial {
                return Ok(column);
            }
            key = key.wrapping_add(1);
        }
        self.size += 256 + 4 * monomial.work();
        let monomial = Rc::new(monomial);
        self.places.insert(key, self.columns.len());
        self.columns.push(Column { monomial, value: None, divisor: 0, row: None });
        Ok(self.columns.len() - 1)
    }

    fn add_row(
        &mut self,
        row: &[usize],
        terms: &[Term],
        factor: &Integer,
        budget: &Budget,
    ) -> Result<()> {
        for (&column, (_, coefficient)) in row.iter().zip(terms) {
            budget.charge(32 + factor.words() * coefficient.words())?;
            let Column { monomial, value, .. } = &mut self.columns[column];
            let value = value.get_or_insert_with(|| {
                self.pending.push((Ranked(self.order, monomial.clone()), column));
                Integer::ZERO
            });
            value.add_mul(factor, coefficient);
        }
        Ok(())
    }
}

/// `value *= factor`, within the budget and the limit on digits.
pub(super) fn multiply(value: &mut Integer, factor: &Integer, budget: &Budget) -> Result<()> {
    limits::check_bits(value.bits() + factor.bits())?;
    budget.charge(32 + value.words() * factor.words())?;
    *value = &*value * factor;
    Ok(())
}
