//! A root of a square-free integer polynomial: the only one in a cell, at whose ends the
//! polynomial is not zero.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use nf_core::dense::Dense;
use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};
use smallvec::SmallVec;

use super::{RealAlgebraic, Repr, solve};
use crate::interval::{Bounds, Interval};
use crate::isolate::{Cell, sign_at};
use crate::sequence::partition_point;

/// Above this degree, floats seldom tell the sign of a polynomial near a root.
const FLOAT_DEGREE: usize = 64;

/// A polynomial that its roots share, so that it is factored at most once.
pub(super) struct Defining {
    polynomial: Dense<Integer>,
    factors: OnceLock<Vec<Factor>>,
}

struct Factor {
    polynomial: Dense<Integer>,
    roots: OnceLock<Vec<RealAlgebraic>>,
}

pub(crate) struct Root {
    defining: Arc<Defining>,
    cell: Cell,
    /// The sign of the polynomial between the lower end of the cell and the root.
    before: Ordering,
    /// How many real roots lie below, if the polynomial is known to be irreducible.
    rank: Option<usize>,
    interval: OnceLock<Interval>,
    /// The narrowest cell found so far whose closure holds the root.
    narrowed: Mutex<Cell>,
    resolved: OnceLock<RealAlgebraic>,
}

/// The content of `slot`, which `fill` computes if it is empty.
pub(super) fn cached<T>(slot: &OnceLock<T>, fill: impl FnOnce() -> Result<T>) -> Result<&T> {
    match slot.get() {
        Some(value) => Ok(value),
        None => fill().map(|value| slot.get_or_init(|| value)),
    }
}

impl Defining {
    /// For a primitive polynomial with a positive leading coefficient.
    pub(super) fn new(polynomial: Dense<Integer>) -> Arc<Defining> {
        Arc::new(Defining { polynomial, factors: OnceLock::new() })
    }
}

impl Root {
    pub(super) fn new(
        defining: &Arc<Defining>,
        cell: Cell,
        rank: Option<usize>,
        budget: &Budget,
    ) -> Result<Arc<Root>> {
        Ok(Arc::new(Root {
            defining: defining.clone(),
            before: cell.lower_sign(defining.polynomial.coefficients(), budget)?,
            narrowed: Mutex::new(cell.clone()),
            cell,
            rank,
            interval: OnceLock::new(),
            resolved: OnceLock::new(),
        }))
    }

    pub(super) fn polynomial(&self) -> &Dense<Integer> {
        &self.defining.polynomial
    }

    pub(super) fn coefficients(&self) -> &[Integer] {
        self.polynomial().coefficients()
    }

    pub(super) fn leading(&self) -> &Integer {
        &self.coefficients()[self.degree()]
    }

    /// The degree of the defining polynomial.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients().len() - 1
    }

    pub(super) fn rank(&self) -> Option<usize> {
        self.rank
    }

    pub(super) fn cell(&self) -> &Cell {
        &self.cell
    }

    /// An order on roots of irreducible polynomials that is cheap, and equal only for equal ones.
    pub(super) fn order(&self, other: &Root) -> Ordering {
        if Arc::ptr_eq(&self.defining, &other.defining) {
            return self.rank.cmp(&other.rank);
        }
        (self.coefficients(), self.rank).cmp(&(other.coefficients(), other.rank))
    }

    /// The cell, bisected for as long as floats can tell the sign at its middle.
    pub(super) fn interval(&self) -> Interval {
        *self.interval.get_or_init(|| {
            let mut interval = self.cell.interval();
            if self.degree() > FLOAT_DEGREE || !interval.is_finite() {
                return interval;
            }
            // Only between these is a point surely in the cell.
            let inside = self.cell.inner_interval();
            let f: SmallVec<[Interval; 8]> =
                self.coefficients().iter().rev().map(Interval::integer).collect();
            for _ in 0..80 {
                // Off centre, so as not to stall on a root that is a short dyadic number.
                let middle = 0.499 * interval.lower + 0.501 * interval.upper;
                let sign = Interval::point(middle).horner(f.iter().copied()).sign();
                match sign.filter(|_| inside.lower < middle && middle < inside.upper) {
                    Some(sign) if sign == self.before => interval.lower = middle,
                    Some(_) => interval.upper = middle,
                    None => break,
                }
            }
            interval
        })
    }

    pub(crate) fn bounds(&self, precision: u64, budget: &Budget) -> Result<Bounds> {
        // The lock is not held during the work, so that no thread waits past its deadline.
        let known = || self.narrowed.lock().unwrap_or_else(PoisonError::into_inner);
        let cell = known().clone();
        let cell = cell.narrow(self.coefficients(), self.before, precision, budget)?;
        let bounds = cell.bounds(precision);
        *known() = cell;
        Ok(bounds)
    }

    pub(super) fn compare_rational(&self, q: &Rational, budget: &Budget) -> Result<Ordering> {
        if *q <= self.cell.lower(budget)? {
            return Ok(Ordering::Greater);
        }
        if *q >= self.cell.upper(budget)? {
            return Ok(Ordering::Less);
        }
        let sign = sign_at(self.coefficients(), q, budget)?;
        Ok(if self.before.is_gt() { sign } else { sign.reverse() })
    }

    /// Whether this is a root of `f`, which takes a gcd and no factoring.
    pub(crate) fn satisfies(&self, f: &Dense<Integer>, budget: &Budget) -> Result<bool> {
        Ok(f == self.polynomial()
            || self.satisfies_divisor(&self.polynomial().gcd(f, budget)?, budget)?)
    }

    fn satisfies_divisor(&self, divisor: &Dense<Integer>, budget: &Budget) -> Result<bool> {
        let [lower, upper] = self.cell.signs(divisor.coefficients(), budget)?;
        Ok(lower != upper)
    }

    pub(super) fn equals(&self, other: &Root, budget: &Budget) -> Result<bool> {
        match (self.cell.contains(&other.cell), other.cell.contains(&self.cell)) {
            (true, _) => other.satisfies(self.polynomial(), budget),
            (_, true) => self.satisfies(other.polynomial(), budget),
            _ => Ok(false),
        }
    }

    /// The same number as a rational, a quadratic surd or a root of an irreducible polynomial.
    pub(super) fn resolve(self: &Arc<Root>, budget: &Budget) -> Result<RealAlgebraic> {
        if self.rank.is_some() {
            return Ok(RealAlgebraic(Repr::Root(self.clone())));
        }
        let resolve = || {
            let factor = self.factor(budget)?;
            let roots = cached(&factor.roots, || solve::conjugates(&factor.polynomial, budget))?;
            let lower = RealAlgebraic::from(self.cell.lower(budget)?);
            let below = partition_point(roots, |root| Ok(root.try_cmp(&lower, budget)?.is_lt()))?;
            Ok(roots[below].clone())
        };
        cached(&self.resolved, resolve).cloned()
    }

    /// The irreducible factor that this is a root of.
    fn factor(&self, budget: &Budget) -> Result<&Factor> {
        let factors = cached(&self.defining.factors, || {
            let factors = self.polynomial().factor(budget)?.into_factors().into_iter();
            Ok(factors
                .map(|(polynomial, _)| Factor { polynomial, roots: OnceLock::new() })
                .collect())
        })?;
        let (last, others) = factors.split_last().expect("the polynomial has a root");
        for factor in others {
            if self.satisfies_divisor(&factor.polynomial, budget)? {
                return Ok(factor);
            }
        }
        Ok(last)
    }
}
