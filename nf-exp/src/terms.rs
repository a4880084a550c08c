//! Linear combinations, as lists of terms that are sorted by key, with distinct keys and no zero
//! coefficient. Every step is short, so a deadline holds however long the lists are.

use std::cmp::Ordering;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

/// Lists up to this length and this weight are sorted in one step.
const RUN: usize = 32;
const RUN_WEIGHT: usize = 1 << 16;

/// What a coefficient multiplies.
pub(crate) trait TermKey {
    /// `Less` if `self` stands before `other` in a list.
    fn place(&self, other: &Self) -> Ordering;

    /// About the work of one comparison.
    fn weight(&self) -> usize;
}

pub(crate) trait Coefficient: Sized {
    /// The sum, unless it is zero.
    fn plus(&self, other: &Self, budget: &Budget) -> Result<Option<Self>>;
}

impl Coefficient for Rational {
    fn plus(&self, other: &Rational, budget: &Budget) -> Result<Option<Rational>> {
        Ok(Some(self.try_add(other, budget)?).filter(|sum| !sum.is_zero()))
    }
}

/// The sum of terms in any order, none of which is zero.
pub(crate) fn collect<K: TermKey, C: Coefficient>(
    mut terms: Vec<(K, C)>,
    budget: &Budget,
) -> Result<Vec<(K, C)>> {
    if is_collected(&terms, budget)? {
        return Ok(terms);
    }
    let weight = || terms.iter().map(|term| term.0.weight()).sum::<usize>();
    if terms.len() > RUN || weight() > RUN_WEIGHT {
        let tail = terms.split_off(terms.len() / 2);
        return merge(collect(terms, budget)?, collect(tail, budget)?, budget);
    }
    budget.charge(4 * weight())?;
    terms.sort_by(|a, b| a.0.place(&b.0));
    let mut sum: Vec<(K, C)> = Vec::with_capacity(terms.len());
    for (key, coefficient) in terms {
        match sum.pop_if(|last| last.0.place(&key).is_eq()) {
            Some((_, total)) => sum.extend(total.plus(&coefficient, budget)?.map(|c| (key, c))),
            None => sum.push((key, coefficient)),
        }
    }
    Ok(sum)
}

fn is_collected<K: TermKey, C>(terms: &[(K, C)], budget: &Budget) -> Result<bool> {
    for pair in terms.windows(2) {
        budget.charge(pair[0].0.weight())?;
        if pair[0].0.place(&pair[1].0).is_ge() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The sum of two linear combinations.
pub(crate) fn merge<K: TermKey, C: Coefficient>(
    a: Vec<(K, C)>,
    b: Vec<(K, C)>,
    budget: &Budget,
) -> Result<Vec<(K, C)>> {
    budget.reserve(a.len() + b.len(), 2 * size_of::<(K, C)>())?;
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let (mut a, mut b) = (a.into_iter(), b.into_iter());
    while let (Some(p), Some(q)) = (a.as_slice().first(), b.as_slice().first()) {
        budget.charge(p.0.weight().min(q.0.weight()))?;
        match p.0.place(&q.0) {
            Ordering::Less => sum.extend(a.next()),
            Ordering::Greater => sum.extend(b.next()),
            Ordering::Equal => {
                let total = p.1.plus(&q.1, budget)?;
                sum.extend(a.next().zip(total).map(|((key, _), total)| (key, total)));
                b.next();
            }
        }
    }
    sum.extend(a.chain(b));
    Ok(sum)
}

/// Compares two linear combinations by the sign of the first coefficient of their difference.
/// Adding the same combination to both leaves the outcome as it is.
pub(crate) fn compare<K, C>(
    [a, b]: [&[(K, C)]; 2],
    mut place: impl FnMut(&K, &K) -> Ordering,
    sign: impl Fn(&C) -> Ordering,
    order: impl Fn(&C, &C) -> Ordering,
) -> Ordering {
    for (p, q) in a.iter().zip(b) {
        let outcome = match place(&p.0, &q.0) {
            Ordering::Less => sign(&p.1),
            Ordering::Greater => sign(&q.1).reverse(),
            Ordering::Equal => order(&p.1, &q.1),
        };
        if outcome.is_ne() {
            return outcome;
        }
    }
    match (a.get(b.len()), b.get(a.len())) {
        (Some(p), _) => sign(&p.1),
        (_, Some(q)) => sign(&q.1).reverse(),
        _ => Ordering::Equal,
    }
}

/// `base^exponent` by repeated squaring, for a positive exponent.
pub(crate) fn power<T: Clone>(
    base: &T,
    exponent: &Integer,
    mut multiply: impl FnMut(&T, &T) -> Result<T>,
) -> Result<T> {
    let limbs: Vec<u64> = exponent.limbs().collect();
    let mut power = base.clone();
    for bit in (0..exponent.bits() as usize - 1).rev() {
        power = multiply(&power, &power)?;
        if limbs[bit / 64] >> (bit % 64) & 1 == 1 {
            power = multiply(&power, base)?;
        }
    }
    Ok(power)
}
