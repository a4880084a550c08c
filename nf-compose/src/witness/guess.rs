//! Random polynomials with integer coefficients. The seeds are fixed, so every run is the same.

use nf_core::number::Rational;
use nf_core::{Budget, Random, Result};
use smallvec::smallvec;

use super::{Model, Polynomial, Problem};
use crate::symbol::Orders;

/// What a guess is drawn from.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    degree: u32,
    /// The least and the greatest coefficient.
    range: (i64, i64),
    /// Whether a function may be given a lower degree.
    is_ragged: bool,
}

impl Shape {
    /// The simplest come first. Every fourth has no zero and no sign in it, for the sides that
    /// need many things at once not to vanish.
    pub fn small(trial: u64) -> Shape {
        let level = trial as i64 / 8;
        let degree = [1, 1, 2, 1, 2, 3, 2, 4][level as usize % 8];
        match trial % 4 {
            1 => Shape { degree, range: (1, 2 + level * level), is_ragged: false },
            0 if level == 0 => Shape { degree, range: (0, 1), is_ragged: false },
            _ => Shape { degree, range: (-1 - level / 4, 2), is_ragged: level > 0 },
        }
    }

    /// Grows without bound, if slowly in its degree.
    pub fn wide(round: u32) -> Shape {
        let radius = 4 << (2 * round).min(58);
        Shape { degree: 2 << round.min(12), range: (-radius, radius), is_ragged: false }
    }

    /// So large that values which agree on it are probably equal.
    pub fn large() -> Shape {
        Shape { degree: 4, range: (1, 1 << 60), is_ragged: false }
    }
}

impl Problem {
    pub(super) fn guess(
        &self,
        shape: Shape,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Model> {
        let mut model = vec![Polynomial::default(); self.names.len()];
        for (polynomial, (_, arity)) in model.iter_mut().zip(&self.names) {
            let degree = match shape.is_ragged {
                true => random.below(u64::from(shape.degree) + 1) as u32,
                false => shape.degree,
            };
            add_terms(
                polynomial,
                &smallvec![0; *arity],
                Shape { degree, ..shape },
                random,
                budget,
            )?;
        }
        // A derivative of high order would vanish on those terms.
        for (symbol, meaning) in self.graph.symbols.iter().zip(&self.meanings) {
            if let Some(name) = meaning.filter(|_| symbol.total_order() > 0) {
                let shape = Shape { degree: shape.degree - 1, ..shape };
                add_terms(&mut model[name], &symbol.orders, shape, random, budget)?;
            }
        }
        Ok(model)
    }
}

/// Sets the coefficients of `base` and of its multiples up to the degree of `shape`: all powers
/// of one parameter, and as many products of several.
fn add_terms(
    polynomial: &mut Polynomial,
    base: &Orders,
    shape: Shape,
    random: &mut Random,
    budget: &Budget,
) -> Result<()> {
    let (low, high) = shape.range;
    let mut set = |exponents: Orders, random: &mut Random| {
        let coefficient = low + random.below(high.abs_diff(low) + 1) as i64;
        polynomial.set(exponents, Rational::from(coefficient));
        budget.charge(64 + base.len())
    };
    set(base.clone(), random)?;
    budget.reserve(base.len() * shape.degree as usize, 128 + 8 * base.len())?;
    for parameter in 0..base.len() {
        let (mut power, mut product) = (base.clone(), base.clone());
        for degree in 1..=shape.degree {
            power[parameter] += 1;
            set(power.clone(), random)?;
            product
                [if degree == 1 { parameter } else { random.below(base.len() as u64) as usize }] +=
                1;
            if product != power {
                set(product.clone(), random)?;
            }
        }
    }
    Ok(())
}
