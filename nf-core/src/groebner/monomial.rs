//! Monomials as lists of powers, so that their cost does not grow with the number of variables.
//!
//! The variables ascend, variable 0 being the greatest in every order, and no exponent is 0.

use smallvec::SmallVec;

use crate::{Error, Result, limits};

type Powers = SmallVec<[(u32, u64); 4]>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Monomial {
    /// Bit `v % 64` for each variable `v`: most tests of divisibility end here.
    mask: u64,
    degree: u64,
    powers: Powers,
}

pub(super) fn degree_error() -> Error {
    Error::limit("a total degree would pass the limit of 2^63 - 1")
}

impl Monomial {
    /// The product of powers of distinct variables.
    pub fn new(powers: impl IntoIterator<Item = (u32, u64)>) -> Result<Monomial> {
        let mut powers: Powers = powers.into_iter().filter(|power| power.1 != 0).collect();
        powers.sort_unstable();
        Monomial::from_sorted(powers).checked()
    }

    pub fn power(variable: u32, exponent: u64) -> Monomial {
        Monomial::from_sorted((exponent != 0).then_some((variable, exponent)).into_iter().collect())
    }

    fn from_sorted(powers: Powers) -> Monomial {
        let mask = powers.iter().fold(0, |mask, power| mask | 1 << (power.0 % 64));
        let degree = powers.iter().fold(0u64, |sum, power| sum.saturating_add(power.1));
        Monomial { mask, degree, powers }
    }

    fn checked(self) -> Result<Monomial> {
        if self.degree <= limits::EXPONENT { Ok(self) } else { Err(degree_error()) }
    }

    pub fn powers(&self) -> &[(u32, u64)] {
        &self.powers
    }

    pub fn degree(&self) -> u64 {
        self.degree
    }

    pub fn exponent(&self, variable: u32) -> u64 {
        let place = self.powers.binary_search_by_key(&variable, |power| power.0);
        place.map_or(0, |place| self.powers[place].1)
    }

    /// The work of one operation on this monomial.
    pub fn work(&self) -> usize {
        16 + 4 * self.powers.len()
    }

    #[inline]
    pub fn divides(&self, other: &Monomial) -> bool {
        self.mask & !other.mask == 0
            && self.degree <= other.degree
            && self.powers.iter().all(|&(variable, exponent)| exponent <= other.exponent(variable))
    }

    #[inline]
    pub fn is_coprime_to(&self, other: &Monomial) -> bool {
        self.mask & other.mask == 0 || self.powers.iter().all(|power| other.exponent(power.0) == 0)
    }

    pub fn mul(&self, other: &Monomial) -> Result<Monomial> {
        self.merge(other, |a, b| a + b).checked()
    }

    pub fn lcm(&self, other: &Monomial) -> Result<Monomial> {
        self.merge(other, u64::max).checked()
    }

    /// `self / gcd(self, other)`.
    pub fn without(&self, other: &Monomial) -> Monomial {
        self.merge(other, u64::saturating_sub)
    }

    fn merge(&self, other: &Monomial, join: impl Fn(u64, u64) -> u64) -> Monomial {
        let (mut a, mut b, mut powers) = (self.powers(), other.powers(), Powers::new());
        while let Some(variable) = a.first().into_iter().chain(b.first()).map(|power| power.0).min()
        {
            let take = |rest: &mut &[(u32, u64)]| match **rest {
                [(first, exponent), ..] if first == variable => {
                    *rest = &rest[1..];
                    exponent
                }
                _ => 0,
            };
            let exponent = join(take(&mut a), take(&mut b));
            if exponent != 0 {
                powers.push((variable, exponent));
            }
        }
        Monomial::from_sorted(powers)
    }
}
