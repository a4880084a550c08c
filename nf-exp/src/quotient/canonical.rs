//! Cancelling, and fixing the unit.

use std::borrow::Cow;

use nf_core::{Budget, Result, grow_stack};

use super::Quotient;
use crate::gcd::{Common, gcd, gcd_with_room};
use crate::sum::{Dominance, Key, Sum};

/// The work that arithmetic spends on staying canonical: some milliseconds, and more in step with
/// the products that follow.
fn allowance(a: &Sum, b: &Sum) -> u64 {
    let [m, n] = [a, b].map(|sum| sum.words() as u64);
    (1 << 22) + 1024 * (m + n) + m.saturating_mul(n) / 16
}

/// Two sums without the common factor that could be found cheaply.
pub(super) struct Cancelled<'a> {
    pub factor: Option<Sum>,
    pub rests: [Cow<'a, Sum>; 2],
    pub are_coprime: bool,
}

impl<'a> Cancelled<'a> {
    /// For sums that are not zero.
    pub fn new([a, b]: [&'a Sum; 2], budget: &Budget) -> Result<Cancelled<'a>> {
        let outcome = match a.is_one() || b.is_one() {
            true => Some(None),
            false => budget.attempt(allowance(a, b), |budget| gcd([a, b], budget))?,
        };
        Ok(match outcome {
            Some(Some(Common { factor, cofactors })) => Cancelled {
                factor: Some(factor),
                rests: cofactors.map(Cow::Owned),
                are_coprime: true,
            },
            _ => Cancelled {
                factor: None,
                rests: [a, b].map(Cow::Borrowed),
                are_coprime: outcome.is_some(),
            },
        })
    }
}

impl Quotient {
    pub(crate) fn canonical(self, budget: &Budget) -> Result<Quotient> {
        self.canonical_with_room(0, budget)
    }

    /// The canonical form, unless it and its printed tree would not fit in memory together.
    pub(crate) fn to_printable(&self, budget: &Budget) -> Result<Cow<'_, Quotient>> {
        if self.is_canonical {
            return Ok(Cow::Borrowed(self));
        }
        self.clone().canonical_with_room(3, budget).map(Cow::Owned)
    }

    fn canonical_with_room(self, room: usize, budget: &Budget) -> Result<Quotient> {
        if self.is_canonical {
            return Ok(self);
        }
        let [numerator, denominator] =
            match gcd_with_room([&self.numerator, self.denominator()], room, budget)? {
                Some(common) => common.cofactors,
                None => [self.numerator, self.denominator.unwrap_or_else(|| Sum::one().clone())],
            };
        Ok(match rescaled(&numerator, &denominator, budget)? {
            Some(parts) => Quotient::from_canonical(parts),
            None => Quotient::from_canonical([numerator, denominator]),
        })
    }

    pub(crate) fn to_canonical(&self, budget: &Budget) -> Result<Cow<'_, Quotient>> {
        if self.is_canonical {
            Ok(Cow::Borrowed(self))
        } else {
            self.clone().canonical(budget).map(Cow::Owned)
        }
    }

    /// The quotient, which is canonical if the parts `are_coprime` and its unit is cheap to fix.
    pub(super) fn settled(
        numerator: Sum,
        denominator: Sum,
        are_coprime: bool,
        budget: &Budget,
    ) -> Result<Quotient> {
        if !are_coprime || numerator.is_zero() || denominator.is_one() {
            return Ok(Quotient::unreduced(numerator, denominator));
        }
        let work = allowance(&numerator, &denominator);
        Ok(match budget.attempt(work, |budget| rescaled(&numerator, &denominator, budget))? {
            Some(Some(parts)) => Quotient::from_canonical(parts),
            Some(None) => Quotient::from_canonical([numerator, denominator]),
            None => Quotient::unreduced(numerator, denominator),
        })
    }

    pub(super) fn from_canonical([numerator, denominator]: [Sum; 2]) -> Quotient {
        Quotient { is_canonical: true, ..Quotient::unreduced(numerator, denominator) }
    }
}

/// Both parts over the unit `c*exp(S)` of the denominator's dominant term, unless that is 1.
fn rescaled(numerator: &Sum, denominator: &Sum, budget: &Budget) -> Result<Option<[Sum; 2]>> {
    grow_stack(|| {
        let (key, coefficient) = Dominance::new(budget).dominant(denominator)?;
        if key.exponent.is_zero() && coefficient.is_one() {
            return Ok(None);
        }
        let unit = (Key::from(key.exponent.negated(budget)?), coefficient.inverse(budget)?);
        Ok(Some([numerator.mul_term(&unit, budget)?, denominator.mul_term(&unit, budget)?]))
    })
}
