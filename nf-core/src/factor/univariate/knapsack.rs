//! Recombination by lattice reduction (van Hoeij 2002; Hart, van Hoeij and Novocin 2011).
//!
//! For a true factor `g` the coefficients of `f g' / g` are small, and they are sums of those of
//! its local factors. The lattice has a coordinate for each local factor and one for each
//! coefficient taken in so far. Invariant: for every irreducible factor it holds a vector of
//! squared length at most `Knapsack::bound` that is `weight` at its local factors and 0 at the rest.

use rustc_hash::FxHashMap;

use super::lattice::Lattice;
use super::padic::PrimePower;
use super::{Poly, degree};
use crate::number::Integer;
use crate::{Budget, Error, Result};

/// The bits fed at a time. Whenever floats cannot follow a reduction, it is done again with the
/// next smaller amount.
const FEED_BITS: [u64; 4] = [24, 14, 9, 6];

/// Extra bits of each fraction, which keep the rounding error of a digit under 0.6.
const GUARD_BITS: u64 = 8;

pub(super) struct Knapsack {
    lattice: Lattice,
    count: usize,
    /// `log2` of the weight, which makes the rounding errors in other coordinates negligible.
    weight_bits: u64,
    /// How many coefficients in a row may say nothing before more precision is asked for.
    patience: usize,
    /// How many reductions have failed.
    setbacks: usize,
}

/// A precision that is mostly enough for `count` local factors.
pub(super) fn first_bits(f: &Poly, count: usize) -> u64 {
    let bounds = coefficient_bits(f);
    bounds[0].min(bounds[bounds.len() - 1]) + 2 * count as u64 + 50
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Knapsack {
        let weight_bits = u64::from(count.next_power_of_two().ilog2());
        Knapsack { lattice: Lattice::default(), count, weight_bits, patience: 8, setbacks: 0 }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Groups the local factors into fewer classes, each of which divides one irreducible factor.
    /// Gives `None` if the precision does not suffice; the work done is kept for the next call.
    pub(super) fn partition(
        &mut self,
        f: &Poly,
        factors: &[Poly],
        precision: &PrimePower,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        if self.lattice.rows().is_empty() {
            self.lattice =
                Lattice::diagonal(self.count, (1u64 << self.weight_bits) as f64, budget)?;
        }
        let bounds = coefficient_bits(f);
        let mut series = [false, true].map(|top| Series::new(f, factors, top));
        let (mut left, mut idle) = (0..bounds.len(), 0);
        while !left.is_empty() && idle < self.patience {
            let top = bounds[left.end - 1] <= bounds[left.start];
            let index = if top { left.next_back() } else { left.next() }.unwrap_or(0);
            let bits = (precision.value.bits() - 1).saturating_sub(bounds[index]);
            if bits < 2 * self.weight_bits + 12 {
                break;
            }
            let fraction = |c: &Integer| {
                budget.charge(c.words().pow(2))?;
                Ok((c << (bits + GUARD_BITS)).div_mod_floor(&precision.value).0)
            };
            let column = series[usize::from(top)].next(precision, budget)?;
            let fractions: Vec<Integer> = column.iter().map(fraction).collect::<Result<_>>()?;
            let mut fed = 0;
            idle += 1;
            while fed < bits {
                let step = (bits - fed)
                    .min(FEED_BITS[self.setbacks] + if fed == 0 { self.weight_bits } else { 0 });
                let rounded = |t: &Integer, fed: u64| {
                    ((t >> (bits + GUARD_BITS - fed - 1)) + Integer::ONE) >> 1
                };
                let digit = |t: &Integer| {
                    (rounded(t, fed + step) - (rounded(t, fed) << step)).to_f64() as i64
                };
                let digits: Vec<i64> = fractions.iter().map(digit).collect();
                let Some(column) = self.column(&digits, step, fed == 0) else { break };
                let modulus = (fed == 0).then_some(1 << step);
                let bound = self.bound(self.lattice.width() + usize::from(fed == 0));
                let Some(lattice) = self.lattice.refined(&column, modulus, bound, budget)? else {
                    self.setbacks += 1;
                    if self.setbacks == FEED_BITS.len() {
                        return Err(Error::limit(
                            "the polynomial has too many modular factors for lattice reduction",
                        ));
                    }
                    continue;
                };
                (self.lattice, fed, idle) = (lattice, fed + step, 0);
                let classes = self.classes();
                if classes.len() <= self.lattice.rows().len().min(self.count - 1) {
                    return Ok(Some(classes));
                }
            }
        }
        self.patience *= 2;
        Ok(None)
    }

    /// In a coefficient's coordinate a true factor has at most 1, plus the rounding errors.
    fn bound(&self, width: usize) -> f64 {
        let (count, columns) = (self.count as f64, (width - self.count) as f64);
        count * (1u64 << (2 * self.weight_bits)) as f64 + columns * (0.6 * count + 1.0).powi(2)
    }

    /// The last coordinate with `step` more bits of each local factor's fraction, or a `fresh` one
    /// that is taken modulo `2^step`. There is none if all rows stay within rounding.
    fn column(&self, digits: &[i64], step: u64, fresh: bool) -> Option<Vec<i128>> {
        let mut telling = false;
        let entry = |row: &Vec<f64>| {
            let multiples =
                row[..self.count].iter().map(|&u| i128::from(u as i64 >> self.weight_bits));
            let sum: i128 =
                multiples.clone().zip(digits).map(|(u, &digit)| u * i128::from(digit)).sum();
            let entry = if fresh {
                sum << (128 - step) >> (128 - step)
            } else {
                sum + ((row[row.len() - 1] as i128) << step)
            };
            telling |= entry.abs() > 2 * multiples.map(i128::abs).sum::<i128>();
            entry
        };
        let column: Vec<i128> = self.lattice.rows().iter().map(entry).collect();
        telling.then_some(column)
    }

    /// The classes of local factors on which every vector of the lattice is constant.
    fn classes(&self) -> Vec<Vec<usize>> {
        let (mut classes, mut seen) = (Vec::new(), FxHashMap::default());
        for i in 0..self.count {
            let column: Vec<i64> = self.lattice.rows().iter().map(|row| row[i] as i64).collect();
            let class = *seen.entry(column).or_insert(classes.len());
            classes.resize(classes.len().max(class + 1), Vec::new());
            classes[class].push(i);
        }
        classes
    }
}

/// For `j < n - 1`, the bits that coefficient `j` of `f g' / g` can have, where `g` divides `f`.
///
/// It is a sum over roots `r` of coefficients of `f / (x - r)`, each of which is both a sum of
/// terms `a_i r^(i - j - 1)` over `i > j` and, negated, over `i <= j`. Whatever `r` is, in one of
/// the two no term is above the Newton polygon of `f` at `j + 1`.
fn coefficient_bits(f: &Poly) -> Vec<u64> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (c, x) in f.coefficients().iter().zip(0..).filter(|(c, _)| !c.is_zero()) {
        let y = c.bits() as i64;
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let terms = 2 * u64::from(degree(f).next_power_of_two().ilog2());
    let edges = hull.windows(2).flat_map(|edge| {
        let [(x0, y0), (x1, y1)] = [edge[0], edge[1]];
        (x0..x1).map(move |x| ((y0 * (x1 - x) + y1 * (x - x0)) as u64).div_ceil((x1 - x0) as u64))
    });
    edges.skip(1).map(|height| height + terms).collect()
}

/// The coefficients of `f g' / g` for every local factor `g`, one at a time from the bottom or
/// from the second at the top, as a division of power series.
struct Series<'a> {
    f: &'a Poly,
    factors: &'a [Poly],
    top: bool,
    /// For each factor, the inverse of its first coefficient and the quotient so far.
    states: Vec<(Integer, Vec<Integer>)>,
}

impl<'a> Series<'a> {
    fn new(f: &'a Poly, factors: &'a [Poly], top: bool) -> Series<'a> {
        Series { f, factors, top, states: Vec::new() }
    }

    fn next(&mut self, m: &PrimePower, budget: &Budget) -> Result<Vec<Integer>> {
        let top = self.top;
        let place = |g: &Poly, i: usize| if top { degree(g) - i } else { i };
        if self.states.is_empty() {
            for g in self.factors {
                self.states.push((m.inverse(&g.coefficients()[place(g, 0)], budget)?, Vec::new()));
            }
            // In terms of `x f g' / g`, the first coefficient from either end says nothing.
            self.next(m, budget)?;
        }
        let mut column = Vec::new();
        for (g, (inverse, quotient)) in self.factors.iter().zip(&mut self.states) {
            let (k, mut sum) = (quotient.len(), Integer::ZERO);
            for i in 0..=k.min(degree(g)) {
                budget.charge(m.value.words().pow(2))?;
                let mut term =
                    &self.f.coefficients()[place(self.f, k - i)] * Integer::from(place(g, i));
                if i > 0 {
                    term -= &quotient[k - i];
                }
                sum.add_mul(&term, &g.coefficients()[place(g, i)]);
            }
            quotient.push(m.reduce(&(m.reduce(&sum, budget)? * &*inverse), budget)?);
            column.push(quotient[k].clone());
        }
        Ok(column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::tests::times;
    use crate::ring::Integers;
    use crate::testing::check;

    #[test]
    fn the_bounds_hold_for_true_factors() {
        fn property(g: Poly, h: Poly) {
            let f = times(&g, &h);
            if degree(&f) > 1 && !f.coefficients()[0].is_zero() {
                let (bounds, quotient) =
                    (coefficient_bits(&f), times(&g.derivative(&Integers), &h));
                assert_eq!(bounds.len(), degree(&f) - 1);
                assert!(
                    quotient.coefficients().iter().zip(bounds).all(|(c, bits)| c.bits() <= bits)
                );
            }
        }
        check(property as fn(_, _));
    }
}
