//! Exact division. The remainder lives in a hash table, so each product of terms costs one lookup;
//! large dense quotients go through one variable instead.

mod dense;
mod words;

use super::Sparse;
use super::degrees::Packed;
use super::layout::{for_width, width};
use super::listed::{self, Narrowing};
use super::table::{Pending, Table};
use crate::number::Integer;
use crate::ring::{Integers, Ring};
use crate::{Budget, Error, Result};

/// A row with more work than this looks at the budget for each of its products.
const LONG_ROW: usize = 1 << 24;

impl<C: Clone> Sparse<C> {
    /// `self / divisor`, if the division is exact. It takes a step for each pair of a term of
    /// the divisor and one of the quotient.
    pub fn divide_in<R: Ring<Element = C>>(
        &self,
        divisor: &Self,
        ring: &R,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::division_by_zero());
        }
        if self.is_zero() {
            return Ok(Some(self.clone()));
        }
        let layout = self.layout.wider(divisor.layout);
        if layout.is_listed() {
            return listed::divide(self, divisor, ring, budget);
        }
        let (a, b) =
            (self.repacked_within(layout, budget)?, divisor.repacked_within(layout, budget)?);
        for_width!(layout, divide::<_, R>(&a, &b, ring, budget))
    }
}

impl Sparse<Integer> {
    /// `self / divisor`, if the division is exact over the integers.
    pub fn divide(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        if divisor.is_one() {
            Ok(Some(self.clone()))
        } else if let Some((narrowing, [a, b])) = Narrowing::of([self, divisor]) {
            a.divide(&b, budget)?.map(|quotient| narrowing.undo(&quotient, budget)).transpose()
        } else if dense::is_faster(self, divisor) {
            dense::divide(self, divisor, budget)
        } else if let Some(outcome) = words::divide(self, divisor, budget)? {
            Ok(outcome)
        } else {
            self.divide_in(divisor, &Integers, budget)
        }
    }
}

/// `a / b` for monomials, if it is one.
#[inline]
fn quotient(a: &[u64], b: &[u64], guards: u64) -> Option<Packed> {
    a.iter()
        .zip(b)
        .map(|(a, b)| Some(a.wrapping_sub(*b)).filter(|word| word & guards == 0))
        .collect()
}

fn divide<const W: usize, R: Ring>(
    a: &Sparse<R::Element>,
    b: &Sparse<R::Element>,
    ring: &R,
    budget: &Budget,
) -> Result<Option<Sparse<R::Element>>> {
    let (words, guards) = (width::<W>(a.layout.words()), a.layout.guards());
    let (last_a, last_b) = (a.len() - 1, b.len() - 1);
    // An exact quotient has these degrees and this last term. The bound on its degrees also keeps
    // every product below within the packing.
    let (Some(highest), Some(last)) = (
        quotient(&a.highest(), &b.highest(), guards),
        quotient(a.packed(last_a), b.packed(last_b), guards),
    ) else {
        return Ok(None);
    };
    if ring.divide(&a.coefficients[last_a], &b.coefficients[last_b]).is_none() {
        return Ok(None);
    }
    let entry_size = 2 * a.term_size() + Table::<W>::OVERHEAD;
    budget.reserve(a.len(), entry_size)?;
    budget.charge(4 * a.len() * words)?;

    let tail: Vec<R::Element> =
        b.coefficients[1..].iter().map(|coefficient| ring.neg(coefficient)).collect();
    let divisor_words: usize =
        b.coefficients.iter().map(|coefficient| ring.words(coefficient)).sum();
    let (mut remainder, mut result, mut quotient_words) =
        (Pending::<W, _>::new(a), Sparse::empty(a.layout), 0);
    while let Some((monomial, coefficient)) = remainder.next() {
        if ring.is_zero(coefficient) {
            continue;
        }
        let monomial = quotient(monomial, b.packed(0), guards)
            .filter(|m| *m >= last && quotient(&highest, m, guards).is_some());
        let coefficient =
            ring.divide(&std::mem::replace(coefficient, ring.zero()), &b.coefficients[0]);
        let (Some(monomial), Some(coefficient)) = (monomial, coefficient) else { return Ok(None) };
        quotient_words += ring.words(&coefficient);
        let work = 4 * (divisor_words * ring.words(&coefficient) + b.len() * words);
        budget.charge(work)?;
        budget.reserve(2 * remainder.len() + 8 * quotient_words / entry_size, entry_size)?;
        for (other, factor) in b.exponents[words..].chunks_exact(words).zip(&tail) {
            if work > LONG_ROW {
                budget.charge(ring.words(&coefficient) * ring.words(factor))?;
            }
            ring.add_mul(
                remainder.at_product(&monomial, other, || ring.zero()),
                &coefficient,
                factor,
            );
        }
        result.push(&monomial, coefficient);
        if result.len() % 4096 == 0 {
            budget.reserve(terms_to_come(&monomial, b, remainder.upcoming()), entry_size)?;
        }
    }
    Ok(Some(result))
}

/// A lower bound on the terms of an exact quotient by `b` that follow `latest`. The remainder
/// cannot vanish before it reaches the `upcoming` term of the dividend, and each term of the
/// quotient takes it only so far.
fn terms_to_come<C>(latest: &[u64], b: &Sparse<C>, upcoming: Option<&[u64]>) -> usize {
    let (latest, first, last) = (b.layout.view(latest), b.monomial(0), b.monomial(b.len() - 1));
    let main = (0..b.variables()).find(|&v| first.exponent(v) != last.exponent(v));
    let (Some(main), Some(upcoming)) = (main, upcoming.map(|words| b.layout.view(words))) else {
        return 0;
    };
    let is_level =
        (0..main).all(|v| upcoming.exponent(v) == latest.exponent(v) + first.exponent(v));
    let gap =
        latest.exponent(main).saturating_sub(if is_level { upcoming.exponent(main) } else { 0 });
    (gap / (first.exponent(main) - last.exponent(main))).try_into().unwrap_or(usize::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::testing::{Polynomials, random_polynomial};
    use crate::testing::check;

    #[test]
    fn division_undoes_multiplication_and_nothing_else() {
        fn property(Polynomials([a, b, c]): Polynomials<3>) {
            let budget = Budget::default();
            let product = a.mul(&b, &budget).unwrap();
            if b.is_zero() {
                return assert!(product.divide(&b, &budget).is_err());
            }
            assert_eq!(product.divide(&b, &budget), Ok(Some(a)));
            let near = product.add(&c);
            if let Ok(Some(Some(quotient))) =
                budget.attempt(1 << 20, |budget| near.divide(&b, budget))
            {
                assert_eq!(quotient.mul(&b, &budget), Ok(near));
            }
        }
        check(property as fn(_));
    }

    #[test]
    fn the_dense_method_agrees() {
        fn property(seed: u64) {
            let (mut random, budget) = (crate::Random::new(seed), Budget::default());
            let [a, b, c] =
                [(); 3].map(|()| random_polynomial(&mut random, 2, 4, 2, 1 + seed % 3 * 40));
            let product = a.mul(&b, &budget).unwrap();
            for a in [product.add(&c), product].iter().filter(|a| !a.is_zero() && !b.is_zero()) {
                assert_eq!(dense::divide(a, &b, &budget), a.divide_in(&b, &Integers, &budget));
            }
        }
        check(property as fn(_));
    }

    #[test]
    fn words_give_way_before_they_overflow() {
        let (mut random, budget) = (crate::Random::new(1), Budget::default());
        for (bits, fits) in [
            ([20, 20], true),
            ([58, 50], true),
            ([50, 58], true),
            ([70, 20], false),
            ([62, 62], false),
        ] {
            let [a, b] = bits.map(|bits| random_polynomial(&mut random, 2, 40, 5, bits));
            let product = a.mul(&b, &budget).unwrap();
            assert_eq!(words::divide(&product, &b, &budget), Ok(fits.then(|| Some(a.clone()))));
            assert_eq!(product.divide(&b, &budget), Ok(Some(a)));
            assert_eq!(product.add(&Sparse::variable(2, 1)).divide(&b, &budget), Ok(None));
        }
    }

    #[test]
    fn a_quotient_that_exists_only_in_one_variable_is_refused() {
        // With x = y^2 these are y^2 - 1 and y - 1.
        let poly = |terms: [([u64; 2], i64); 3]| {
            Sparse::from_terms(2, terms.map(|(e, c)| (e, c.into()))).unwrap()
        };
        let (a, b) = (
            poly([([1, 0], 1), ([0, 1], 1), ([0, 0], -2)]),
            poly([([0, 1], 1), ([0, 0], -1), ([0, 0], 0)]),
        );
        assert_eq!(dense::divide(&a, &b, &Budget::default()), Ok(None));
    }

    #[test]
    fn an_endless_quotient_is_refused_from_an_estimate() {
        let binomial =
            |n: u64| Sparse::from_terms(1, [([n], Integer::ONE), ([0], -Integer::ONE)]).unwrap();
        let outcome = Budget::default()
            .attempt(1 << 20, |budget| Ok(binomial(1 << 40).divide(&binomial(1), budget)));
        assert!(outcome.unwrap().unwrap().unwrap_err().message().contains("memory"));
    }
}
