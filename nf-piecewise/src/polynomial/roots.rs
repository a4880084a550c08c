//! The roots of a polynomial in an interval, and its signs between them.

use std::cmp::Ordering;

use nf_core::number::Integer;
use nf_core::{Budget, Result};
use smallvec::SmallVec;

use super::{Fraction, Polynomial};
use crate::RealAlgebraic;
use crate::algebraic::{norm, rational_between, real_roots};
use crate::integers::ratio;
use crate::partition::Window;
use crate::sequence::partition_point;

/// The signs of a polynomial on an open interval.
pub(crate) struct Signs {
    /// Before the first root. It is zero only for the zero polynomial.
    pub(crate) first: Ordering,
    /// The roots in rising order, each with the sign that follows it.
    pub(crate) roots: SmallVec<[(RealAlgebraic, Ordering); 1]>,
}

impl From<Ordering> for Signs {
    #[inline]
    fn from(first: Ordering) -> Signs {
        Signs { first, roots: SmallVec::new() }
    }
}

impl Polynomial {
    /// The distinct real roots in rising order. Zero is given none.
    pub(crate) fn real_roots(&self, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
        Ok(self.signs(Window::WHOLE, budget)?.roots.into_iter().map(|(root, _)| root).collect())
    }

    #[inline]
    pub(crate) fn signs(&self, window: Window<'_>, budget: &Budget) -> Result<Signs> {
        match self.as_fraction().map(Fraction::numerators).as_deref() {
            _ if self.is_constant() => Ok(self.sign_at_infinity(true, budget)?.into()),
            Some([b, a]) => {
                self.signs_of_line(ratio(-b, a.clone(), budget)?.into(), window, budget)
            }
            _ if let Some(sign) = self.sign_throughout(window, budget)? => Ok(sign.into()),
            Some(f) => self.signs_of_rational(f, window, budget),
            None => self.signs_of_algebraic(window, budget),
        }
    }

    #[inline]
    fn signs_of_line(
        &self,
        root: RealAlgebraic,
        window: Window<'_>,
        budget: &Budget,
    ) -> Result<Signs> {
        let after = self.sign_at_infinity(true, budget)?;
        Ok(match window.locate(&root, budget)? {
            Ordering::Less => after.into(),
            Ordering::Equal => Signs { first: after.reverse(), roots: [(root, after)].into() },
            Ordering::Greater => after.reverse().into(),
        })
    }

    fn signs_of_rational(
        &self,
        f: &[Integer],
        window: Window<'_>,
        budget: &Budget,
    ) -> Result<Signs> {
        let roots = roots_within(f, window, budget)?;
        let upper = roots.first().map(|(root, _)| root).or(window.upper);
        let mut sign = self.sign_between(Window { upper, ..window }, budget)?;
        let first = sign;
        let roots = roots.into_iter().map(|(root, multiplicity)| {
            sign = if multiplicity % 2 == 1 { sign.reverse() } else { sign };
            (root, sign)
        });
        Ok(Signs { first, roots: roots.collect() })
    }

    /// The roots are among those of the norm. A change of sign shows most of them.
    fn signs_of_algebraic(&self, window: Window<'_>, budget: &Budget) -> Result<Signs> {
        let f = self.numbers(budget)?;
        if let [b, a] = &f[..] {
            return self.signs_of_line(b.try_neg(budget)?.try_div(a, budget)?, window, budget);
        }
        if let Some(sign) = self.sign_inside(window, budget)? {
            return Ok(sign.into());
        }
        let candidates = roots_within(norm(&f, budget)?.coefficients(), window, budget)?;
        let candidate = |k: usize| candidates.get(k).map(|(root, _)| root).or(window.upper);
        let mut signs =
            Signs::from(self.sign_between(Window { upper: candidate(0), ..window }, budget)?);
        let mut before = signs.first;
        for (k, (root, multiplicity)) in candidates.iter().enumerate() {
            let after =
                self.sign_between(Window { lower: Some(root), upper: candidate(k + 1) }, budget)?;
            if after != before || *multiplicity > 1 && self.sign_at(root, budget)?.is_eq() {
                signs.roots.push((root.clone(), after));
            }
            before = after;
        }
        Ok(signs)
    }

    /// The sign on a window that holds no root.
    fn sign_between(&self, window: Window<'_>, budget: &Budget) -> Result<Ordering> {
        match (window.lower, window.upper) {
            (Some(a), Some(b)) => self.sign_at(&rational_between(a, b, budget)?.into(), budget),
            (_, upper) => self.sign_at_infinity(upper.is_none(), budget),
        }
    }
}

fn roots_within(
    f: &[Integer],
    window: Window<'_>,
    budget: &Budget,
) -> Result<Vec<(RealAlgebraic, u64)>> {
    let mut roots = real_roots(f, window.interval(), budget)?;
    let (above, below) = (Window { upper: None, ..window }, Window { lower: None, ..window });
    roots.truncate(partition_point(&roots, |(root, _)| Ok(below.locate(root, budget)?.is_eq()))?);
    roots.drain(..partition_point(&roots, |(root, _)| Ok(above.locate(root, budget)?.is_lt()))?);
    Ok(roots)
}
