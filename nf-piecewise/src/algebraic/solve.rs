//! The real roots of integer polynomials, as numbers.

use std::sync::Arc;

use nf_core::dense::Dense;
use nf_core::number::{Integer, Rational};
use nf_core::ring::Integers;
use nf_core::{Budget, Result};

use super::root::{Defining, Root};
use super::{RealAlgebraic, Repr, radical};
use crate::integers::{product, ratio};
use crate::interval::Interval;
use crate::isolate::{Isolated, isolate_roots};
use crate::sequence::sorted_order;

/// The distinct real roots of `f` in rising order, each with its multiplicity. Those outside
/// `window` may be left out.
pub(crate) fn real_roots(
    f: &[Integer],
    window: Interval,
    budget: &Budget,
) -> Result<Vec<(RealAlgebraic, u64)>> {
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    let f = Dense::from_integers(f[zeros..].iter().cloned());
    let mut roots = Vec::new();
    for (part, multiplicity) in square_free(f, budget)? {
        let simple = simple_roots(part, window, budget)?;
        roots.extend(simple.into_iter().map(|root| (root, multiplicity)));
    }
    if zeros == 0 && roots.iter().all(|root| root.1 == roots[0].1) {
        return Ok(roots);
    }
    roots.extend((zeros > 0).then_some((RealAlgebraic::ZERO, zeros as u64)));
    let order = sorted_order(&roots, |a, b| a.0.try_cmp(&b.0, budget))?;
    Ok(order.into_iter().map(|k| roots[k].clone()).collect())
}

/// The square-free decomposition. At a low degree the discriminant is cheaper than a gcd.
fn square_free(f: Dense<Integer>, budget: &Budget) -> Result<Vec<(Dense<Integer>, u64)>> {
    let is_square_free = match f.coefficients() {
        [_, _] => true,
        [c, b, a] => !discriminant(a, b, c, budget)?.is_zero(),
        _ => false,
    };
    if is_square_free {
        return Ok(vec![(f.primitive_part(budget)?, 1)]);
    }
    Ok(f.square_free(budget)?.into_factors())
}

pub(super) fn discriminant(
    a: &Integer,
    b: &Integer,
    c: &Integer,
    budget: &Budget,
) -> Result<Integer> {
    Ok(product(b, b, budget)? - (product(a, c, budget)? << 2))
}

/// The roots of a primitive, square-free polynomial with a positive leading coefficient.
fn simple_roots(
    f: Dense<Integer>,
    window: Interval,
    budget: &Budget,
) -> Result<Vec<RealAlgebraic>> {
    if f.coefficients().len() <= 3 {
        return by_formula(f.coefficients(), budget);
    }
    let (isolated, mut rest) = (isolate_roots(f.coefficients(), window, budget)?, f);
    // With the exact roots divided out, the polynomial is not zero at the end of any cell.
    for root in &isolated {
        if let Isolated::At(q) = root {
            let linear = Dense::from_integers([-q.numerator(), q.denominator().clone()]);
            rest = rest.checked_div(&linear, &Integers, budget)?.expect("a root gives a factor");
        }
    }
    let defining = Defining::new(rest);
    let number = |root: Isolated| match root {
        Isolated::At(q) => Ok(q.into()),
        Isolated::Within(cell) => {
            Ok(RealAlgebraic(Repr::Root(Root::new(&defining, cell, None, budget)?)))
        }
    };
    isolated.into_iter().map(number).collect()
}

/// The roots of a square-free polynomial of degree at most 2 with a positive leading coefficient.
fn by_formula(f: &[Integer], budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    match f {
        [b, a] => Ok(vec![ratio(-b, a.clone(), budget)?.into()]),
        [c, b, a] => {
            let discriminant = discriminant(a, b, c, budget)?;
            if discriminant.is_negative() {
                return Ok(Vec::new());
            }
            let middle = RealAlgebraic::from(ratio(-b, a << 1, budget)?);
            let scale = ratio(Integer::ONE, a << 1, budget)?.into();
            let offset =
                radical::sqrt(&Rational::from(discriminant), budget)?.try_mul(&scale, budget)?;
            Ok(vec![middle.try_sub(&offset, budget)?, middle.try_add(&offset, budget)?])
        }
        _ => Ok(Vec::new()),
    }
}

/// All real roots of an irreducible polynomial with a positive leading coefficient.
pub(super) fn conjugates(f: &Dense<Integer>, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    if f.coefficients().len() <= 3 {
        return by_formula(f.coefficients(), budget);
    }
    Ok(generators(f, budget)?.into_iter().map(|root| RealAlgebraic(Repr::Root(root))).collect())
}

/// The same as isolated roots that know their rank, for a degree of 2 or more.
pub(super) fn generators(f: &Dense<Integer>, budget: &Budget) -> Result<Vec<Arc<Root>>> {
    let defining = Defining::new(f.clone());
    let isolated = isolate_roots(f.coefficients(), Interval::WHOLE, budget)?.into_iter();
    let cells = isolated.filter_map(|root| match root {
        Isolated::Within(cell) => Some(cell),
        Isolated::At(_) => None,
    });
    cells.enumerate().map(|(rank, cell)| Root::new(&defining, cell, Some(rank), budget)).collect()
}
