//! The operations that cut pieces where a sign changes: conditions, `step`, `abs`, `min` and `max`.

use std::cmp::Ordering;

use nf_core::fold::fold_tree;
use nf_core::{Budget, Result};

use super::Piecewise;
use crate::partition::{Builder, Joins, Part, Partition, Piece, Window};
use crate::{Polynomial, RealSet};

/// Adds the pieces that `choose` gives for the signs of `test` on `window`. If the choice is
/// continuous, `joins` says so.
#[inline]
fn split<T: Piece>(
    builder: &mut Builder<'_, T>,
    test: &Polynomial,
    window: Window<'_>,
    joins: Joins,
    budget: &Budget,
    choose: impl Fn(Ordering) -> Result<T>,
) -> Result<()> {
    let signs = test.signs(window, budget)?;
    builder.piece(choose(signs.first)?)?;
    for (root, after) in signs.roots {
        builder.point(root, joins, || choose(Ordering::Equal))?;
        builder.piece(choose(after)?)?;
    }
    Ok(())
}

impl Piecewise {
    fn by_sign<T: Piece>(
        &self,
        budget: &Budget,
        choose: impl Fn(Ordering) -> T,
    ) -> Result<Partition<T>> {
        let choices = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(choose);
        let choose = |sign: Ordering| choices[(sign as i8 + 1) as usize].clone();
        self.0.rebuild(budget, |builder, part| match part {
            Part::Open(window, piece) => {
                split(builder, piece, window, Joins::NONE, budget, |sign| Ok(choose(sign)))
            }
            Part::Point(at, _, value) => {
                builder.point(at.clone(), Joins::NONE, || value.sign_at(at, budget).map(choose))
            }
        })
    }

    /// The points where the comparison of the function with zero satisfies `holds`.
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use nf_piecewise::{Budget, Piecewise};
    ///
    /// let f: Piecewise = "x^2 - 4*step(x)".parse()?;
    /// assert_eq!(f.solve(Ordering::is_gt, &Budget::default())?.to_string(), "x < 0 or x > 2");
    /// # Ok::<(), nf_piecewise::Error>(())
    /// ```
    pub fn solve(&self, holds: impl Fn(Ordering) -> bool, budget: &Budget) -> Result<RealSet> {
        Ok(self.by_sign(budget, holds)?.into())
    }

    /// 1 where the function is positive, and 0 elsewhere.
    pub fn step(&self, budget: &Budget) -> Result<Piecewise> {
        Ok(self
            .by_sign(budget, |sign| Polynomial::rational(&i32::from(sign.is_gt()).into()))?
            .into())
    }

    /// -1, 0 or 1, as the function is negative, zero or positive.
    pub fn sign(&self, budget: &Budget) -> Result<Piecewise> {
        Ok(self.by_sign(budget, |sign| Polynomial::rational(&(sign as i32).into()))?.into())
    }

    /// The absolute value.
    pub fn abs(&self, budget: &Budget) -> Result<Piecewise> {
        Ok(self.0.rebuild(budget, |builder, part| absolute(builder, part, budget))?.into())
    }

    /// The greater of two functions at each point.
    pub fn max(&self, other: &Piecewise, budget: &Budget) -> Result<Piecewise> {
        self.extreme(other, Ordering::Greater, budget)
    }

    /// The lesser of two functions at each point.
    pub fn min(&self, other: &Piecewise, budget: &Budget) -> Result<Piecewise> {
        self.extreme(other, Ordering::Less, budget)
    }

    /// The upper or the lower envelope, by divide and conquer.
    pub(crate) fn envelope(
        functions: Vec<Piecewise>,
        side: Ordering,
        budget: &Budget,
    ) -> Result<Option<Piecewise>> {
        fold_tree(functions, |a, b| a.extreme(&b, side, budget))
    }

    fn extreme(&self, other: &Piecewise, side: Ordering, budget: &Budget) -> Result<Piecewise> {
        let mut builder = Builder::new(budget);
        let pick =
            |(a, b): (&Polynomial, &Polynomial), sign| Ok(if sign == side { a } else { b }.clone());
        self.0.overlay(&other.0, budget, |part| match part {
            Part::Open(window, pair) => split(
                &mut builder,
                &pair.0.sub(pair.1, budget)?,
                window,
                Joins::BOTH,
                budget,
                |sign| pick(pair, sign),
            ),
            Part::Point(at, joins, pair) => builder.point(at.clone(), joins, || {
                pick(pair, pair.0.sub(pair.1, budget)?.sign_at(at, budget)?)
            }),
        })?;
        Ok(builder.finish().into())
    }
}

/// Adds the absolute value of a part.
#[inline]
pub(super) fn absolute(
    builder: &mut Builder<'_, Polynomial>,
    part: Part<'_, &Polynomial>,
    budget: &Budget,
) -> Result<()> {
    let signed = |p: &Polynomial, sign: Ordering| {
        if sign.is_lt() { p.negated(budget) } else { Ok(p.clone()) }
    };
    match part {
        Part::Open(window, p) => {
            split(builder, p, window, Joins::BOTH, budget, |sign| signed(p, sign))
        }
        Part::Point(at, joins, p) => {
            builder.point(at.clone(), joins, || signed(p, p.sign_at(at, budget)?))
        }
    }
}
