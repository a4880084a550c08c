//! Sparse Hensel lifting modulo a prime, one variable at a time (Chen and Monagan 2020).
//!
//! Each factor is taken to have, in every power of the next variable, the monomials that it has
//! at one value of it (Zippel 1979). The variables lifted so far run through a geometric
//! progression; at each of its points a lift in two variables gives the factors' images, and
//! Vandermonde systems give their coefficients. The factors known so far fix the scale of each
//! image, so leading coefficients need no guessing.

use rayon::prelude::*;
use smallvec::SmallVec;

use super::bivariate::{Bivariate, Rows};
use super::{Poly, vandermonde};
use crate::number::PrimeField;
use crate::simd::sum_of_products;
use crate::{Budget, Random, Result};

/// How many lifts in two variables are prepared, and then shared between threads.
const BATCH: usize = 8;

/// A term of a factor. The terms of one factor rise in lexicographic order.
#[derive(Clone)]
pub(super) struct Term {
    /// The variables with their exponents, beginning with variable 0.
    pub powers: SmallVec<[(usize, u64); 4]>,
    pub coefficient: u64,
    /// The monomial's value at the first point of the progression, without variable 0.
    node: u64,
}

/// The factors of `f` that become `starts` at `point`, or `None` on bad luck. A factor that grows
/// far longer than the others is left out, since a division finds it more cheaply.
pub(super) fn lift(
    f: &Poly,
    point: &[i64],
    starts: &[Vec<u64>],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Vec<Vec<Term>>>> {
    let (degrees, mut random) = (f.degrees(), Random::new(field.modulus()));
    let point: Vec<u64> = point.iter().map(|&c| field.reduce(&c.into())).collect();
    let table = |base: u64, variable: usize| -> Vec<u64> {
        std::iter::successors(Some(1), |&power| Some(field.mul(power, base)))
            .take(degrees[variable] as usize + 1)
            .collect()
    };
    // For each term of `f`: its value in the variables still to come, and its node.
    budget.reserve(f.len(), 64)?;
    let tables: Vec<Vec<u64>> = (0..degrees.len()).map(|v| table(point[v], v)).collect();
    let mut terms = Vec::with_capacity(f.len());
    for (monomial, c) in f.terms() {
        budget.charge(c.words() + degrees.len())?;
        let powers = monomial.powers().filter(|power| power.0 > 0);
        terms.push((
            powers.fold(field.reduce(c), |value, (v, e)| field.mul(value, tables[v][e as usize])),
            1,
        ));
    }
    let term = |(exponent, &coefficient): (usize, &u64)| {
        (coefficient != 0).then(|| Term {
            powers: [(0, exponent as u64)].into_iter().collect(),
            coefficient,
            node: 1,
        })
    };
    let mut factors: Vec<Vec<Term>> =
        starts.iter().map(|start| start.iter().enumerate().filter_map(term).collect()).collect();
    for (variable, &coordinate) in point.iter().enumerate().skip(1) {
        budget.charge(32 * f.len())?;
        let undo = table(field.inverse(coordinate).unwrap_or(0), variable);
        let ratios = table(1 + random.below(field.modulus() - 1), variable);
        let cells = terms.iter_mut().zip(f.terms()).map(|((value, node), (monomial, _))| {
            let (exponent, earlier) = (monomial.exponent(variable) as usize, *node);
            (*value, *node) =
                (field.mul(*value, undo[exponent]), field.mul(*node, ratios[exponent]));
            ([exponent, monomial.exponent(0) as usize], *value, earlier)
        });
        let whole = Progression::new(cells, field);
        factors.sort_by_cached_key(|factor| width(factor));
        if let [.., second, longest] = &factors[..]
            && factors.len() == starts.len()
            && width(longest) > 2 * width(second) + 4
        {
            factors.pop();
        }
        let stage = Stage { variable, ratios, field, budget };
        let Some(next) = stage.run(whole, &factors, coordinate)? else { return Ok(None) };
        factors = next;
    }
    Ok(Some(factors))
}

/// The terms of a factor that share a power of variable 0.
fn blocks(factor: &[Term]) -> impl Iterator<Item = &[Term]> {
    factor.chunk_by(|a, b| a.powers[0] == b.powers[0])
}

/// How many points it takes to interpolate a factor.
fn width(factor: &[Term]) -> usize {
    blocks(factor).map(<[Term]>::len).max().unwrap_or(0)
}

/// The images in two variables of a polynomial along the progression.
struct Progression {
    values: Vec<u64>,
    nodes: Vec<u64>,
    /// A row and a column, and how many terms in a row add up there.
    cells: Vec<([usize; 2], usize)>,
    shape: [usize; 2],
}

impl Progression {
    /// From each term's row and column, coefficient and node.
    fn new(terms: impl Iterator<Item = ([usize; 2], u64, u64)>, field: &PrimeField) -> Progression {
        let mut merged: Vec<([usize; 2], u64, u64)> = Vec::new();
        for (cell, value, node) in terms {
            match merged.last_mut() {
                Some(last) if (last.0, last.2) == (cell, node) => last.1 = field.add(last.1, value),
                _ => merged.push((cell, value, node)),
            }
        }
        merged
            .chunk_by_mut(|a, b| a.0[1] == b.0[1])
            .for_each(|column| column.sort_unstable_by_key(|term| term.0[0]));
        let cells: Vec<([usize; 2], usize)> =
            merged.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.len())).collect();
        let shape = [0, 1].map(|axis| cells.iter().map(|cell| cell.0[axis] + 1).max().unwrap_or(0));
        let (values, nodes) = merged.into_iter().map(|term| (term.1, term.2)).unzip();
        Progression { values, nodes, cells, shape }
    }

    fn next(&mut self, field: &PrimeField, budget: &Budget) -> Result<Rows> {
        budget.charge(self.values.len() + self.shape[0] * self.shape[1])?;
        let mut values = vec![0; self.values.len()];
        sum_of_products(&mut values, 1, |_| (&self.values, &self.nodes), field);
        self.values = values;
        let (mut rows, mut rest) = (vec![vec![0; self.shape[1]]; self.shape[0]], &self.values[..]);
        for &([row, column], count) in &self.cells {
            let run;
            (run, rest) = rest.split_at(count);
            let sums = run.chunks(1 << 13).map(|chunk| u128::from(chunk.iter().sum::<u64>()));
            rows[row][column] = field.reduce_wide(sums.sum());
        }
        Ok(rows)
    }
}

struct Stage<'a> {
    variable: usize,
    /// The powers of this variable's ratio in the progression.
    ratios: Vec<u64>,
    field: &'a PrimeField,
    budget: &'a Budget,
}

impl Stage<'_> {
    /// Brings the variable back into `factors`, where it has this `value`.
    fn run(
        &self,
        mut whole: Progression,
        factors: &[Vec<Term>],
        value: u64,
    ) -> Result<Option<Vec<Vec<Term>>>> {
        let (field, budget, area) = (self.field, self.budget, whole.shape[0] * whole.shape[1]);
        let batch = if area < 1 << 20 { BATCH } else { 1 };
        budget.reserve(area, 8 * batch + 64 * (factors.len() + 3))?;
        let cell = |term: &Term| ([0, term.powers[0].1 as usize], term.coefficient, term.node);
        let mut starts: Vec<Progression> =
            factors.iter().map(|factor| Progression::new(factor.iter().map(cell), field)).collect();
        let mut bivariate = Bivariate::new(whole.shape, value, field, budget);
        let mut next = || -> Result<(Rows, Rows)> {
            let starts =
                starts.iter_mut().map(|start| Ok(start.next(field, budget)?.swap_remove(0)));
            Ok((whole.next(field, budget)?, starts.collect::<Result<_>>()?))
        };
        let Some(first) = bivariate.first(next()?)? else { return Ok(None) };
        // For each block of each factor, its coefficients in the variable at each point.
        let mut samples: Vec<Vec<Rows>> =
            factors.iter().map(|factor| blocks(factor).map(|_| Vec::new()).collect()).collect();
        budget.reserve(
            factors.iter().zip(&first).map(|(factor, image)| factor.len() * image.len()).sum(),
            128,
        )?;
        let (mut images, mut left) =
            (vec![Some(first)], factors.iter().map(|factor| width(factor)).max().unwrap_or(1) - 1);
        while !images.is_empty() {
            for image in images {
                let Some(image) = image else { return Ok(None) };
                for ((factor, samples), rows) in factors.iter().zip(&mut samples).zip(image) {
                    for (block, samples) in blocks(factor)
                        .zip(samples)
                        .filter(|(block, samples)| samples.len() < block.len())
                    {
                        samples.push(
                            rows.iter().map(|row| row[block[0].powers[0].1 as usize]).collect(),
                        );
                    }
                }
            }
            let problems: Vec<(Rows, Rows)> =
                (0..left.min(batch)).map(|_| next()).collect::<Result<_>>()?;
            left -= problems.len();
            images = if area * problems.len() >= 2000 {
                problems
                    .into_par_iter()
                    .map(|problem| bivariate.later(problem))
                    .collect::<Result<_>>()?
            } else {
                problems
                    .into_iter()
                    .map(|problem| bivariate.later(problem))
                    .collect::<Result<_>>()?
            };
        }
        let lifted =
            factors.iter().zip(samples).map(|(factor, samples)| self.interpolate(factor, &samples));
        Ok(lifted.collect::<Result<Vec<_>>>()?.into_iter().collect())
    }

    fn interpolate(&self, factor: &[Term], samples: &[Rows]) -> Result<Option<Vec<Term>>> {
        let mut terms = Vec::new();
        for (block, samples) in blocks(factor).zip(samples) {
            let nodes: Vec<u64> = block.iter().map(|term| term.node).collect();
            let Some(solutions) = vandermonde::solve(&nodes, samples, self.field, self.budget)?
            else {
                return Ok(None);
            };
            for (term, solution) in block.iter().zip(solutions) {
                for (exponent, coefficient) in
                    solution.into_iter().enumerate().filter(|entry| entry.1 != 0)
                {
                    let mut powers = term.powers.clone();
                    powers.extend((exponent > 0).then_some((self.variable, exponent as u64)));
                    terms.push(Term {
                        powers,
                        coefficient,
                        node: self.field.mul(term.node, self.ratios[exponent]),
                    });
                }
            }
        }
        Ok(Some(terms))
    }
}
