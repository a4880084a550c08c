//! Hensel lifting in two variables `x` and `y`, modulo a transform prime.
//!
//! The factors are lifted as power series in `y` that are monic in `x`, and a gcd then finds each
//! one's leading coefficient. Products are kept as values at roots of unity, which makes the cost
//! cubic in the degrees (Monagan and Paluck 2022).

use super::shift::Shift;
use crate::dense::residue::{self, Modulus, trimmed};
use crate::dense::transform::{Plan, padded};
use crate::number::PrimeField;
use crate::simd::{combination, sum_of_products};
use crate::{Budget, Random, Result};

/// A polynomial in `x` for each power of `y`. All have the same length, zeros at the top included.
pub(super) type Rows = Vec<Vec<u64>>;

/// Lifts, from the same value of `y`, the factors of several polynomials of the same shape.
pub(super) struct Bivariate<'a> {
    /// The degree in `x`.
    degree: usize,
    plan: Plan,
    shifts: [Shift; 2],
    /// The number of rows of each factor, and how many rows of the series determine them all.
    heights: Vec<usize>,
    precision: usize,
    field: &'a PrimeField,
    budget: &'a Budget,
}

/// A factor, and the rows of the series that it took to find it.
struct Factor {
    rows: Rows,
    reach: usize,
}

impl<'a> Bivariate<'a> {
    /// For polynomials of `height` rows of `width` coefficients, lifted from `y = value`.
    pub(super) fn new(
        [height, width]: [usize; 2],
        value: u64,
        field: &'a PrimeField,
        budget: &'a Budget,
    ) -> Bivariate<'a> {
        let plan = Plan::new(field.modulus(), padded(width - 1));
        let shifts = [value, field.neg(value)].map(|a| Shift::new(a, height, field));
        Bivariate {
            degree: width - 1,
            plan,
            shifts,
            heights: Vec::new(),
            precision: height,
            field,
            budget,
        }
    }

    /// The factors of a polynomial that become the `starts`, if it has such factors. They need
    /// not make up all of it.
    pub(super) fn first(&mut self, (f, starts): (Rows, Rows)) -> Result<Option<Vec<Rows>>> {
        let wanted = starts.len();
        let Some(mut factors) = self.lift(&f, starts, usize::MAX)? else { return Ok(None) };
        // A series that is no polynomial is cut off at the full precision, and so is too long.
        if factors.iter().map(|factor| factor.rows.len() - 1).sum::<usize>() != f.len() - 1 {
            return Ok(None);
        }
        factors.truncate(wanted);
        self.precision = factors.iter().map(|factor| factor.reach).max().unwrap_or(1).min(f.len());
        self.heights = factors.iter().map(|factor| factor.rows.len()).collect();
        self.unshift(factors)
    }

    /// As `first`, for a polynomial whose factors are taken to have the same degrees.
    pub(super) fn later(&self, (f, starts): (Rows, Rows)) -> Result<Option<Vec<Rows>>> {
        self.lift(&f, starts, self.heights.len())?.map_or(Ok(None), |factors| self.unshift(factors))
    }

    fn unshift(&self, factors: Vec<Factor>) -> Result<Option<Vec<Rows>>> {
        if !factors.iter().map(|factor| factor.rows.len()).eq(self.heights.iter().copied()) {
            return Ok(None);
        }
        let shifted = factors
            .iter()
            .map(|factor| self.shifts[1].apply(&factor.rows, factor.rows.len(), self.budget));
        shifted.collect::<Result<_>>().map(Some)
    }

    /// The first `wanted` factors, with `y` counted from its value.
    fn lift(&self, f: &Rows, mut starts: Rows, wanted: usize) -> Result<Option<Vec<Factor>>> {
        let (field, budget) = (self.field, self.budget);
        let mut f = self.shifts[0].apply(f, self.precision, budget)?;
        let leading = trimmed(f.iter().map(|row| row[self.degree]).collect());
        let mut scales: Vec<u64> = starts.iter().map(|start| start[start.len() - 1]).collect();
        let inverse = leading.first().and_then(|&c| field.inverse(c));
        let Some(inverse) = inverse.filter(|_| !scales.contains(&0)) else { return Ok(None) };
        let weights: Vec<u64> = leading[1..].iter().map(|&c| field.neg(c)).collect();
        for k in 0..f.len() {
            let (done, rest) = f.split_at_mut(k);
            budget.charge(self.degree * weights.len())?;
            combination(
                &mut rest[0],
                &weights[..k.min(weights.len())],
                |i| &done[k - 1 - i],
                field,
            );
            residue::scale(&mut rest[0], inverse, field);
        }
        starts.iter_mut().for_each(|start| residue::make_monic(start, field));
        let product = residue::product(&starts, field, budget)?;
        let (cofactor, remainder) =
            residue::div_rem(trimmed(f[0].clone()), &product, field, budget)?;
        if !remainder.is_empty() {
            return Ok(None);
        }
        if cofactor.len() > 1 {
            starts.push(cofactor);
            scales.push(1);
        }
        let Some(series) = self.series(&f, &starts)? else { return Ok(None) };
        let factors = series.iter().zip(scales).take(wanted);
        factors
            .map(|(series, scale)| self.polynomial(series, &leading, scale))
            .collect::<Result<_>>()
            .map(Some)
    }

    /// The monic series with these first rows whose product is `f`, unless two have a common root.
    fn series(&self, f: &Rows, starts: &Rows) -> Result<Option<Vec<Rows>>> {
        let (field, budget, size) = (self.field, self.budget, padded(self.degree));
        let mut solvers = Vec::new();
        for start in starts {
            let others = residue::div_rem(trimmed(f[0].clone()), start, field, budget)?.0;
            let Some(inverse) = residue::inverse_mod(&others, start, field, budget)? else {
                return Ok(None);
            };
            solvers.push((Modulus::new(start, field, budget)?, inverse));
        }
        // The values of the rows of each series, and of the product of the series up to it.
        let mut series: Vec<Rows> = starts.iter().map(|start| vec![start.clone()]).collect();
        let mut values: Vec<Rows> =
            starts.iter().map(|start| vec![self.plan.forward(start, size)]).collect();
        let mut products: Vec<Rows> = vec![values[0].clone()];
        for i in 1..starts.len() - 1 {
            let mut row = vec![0; size];
            sum_of_products(&mut row, 1, |_| (&products[i - 1][0], &values[i][0]), field);
            products.push(vec![row]);
        }
        for (k, target) in f.iter().enumerate().skip(1) {
            budget.charge(starts.len() * size * (k + 16))?;
            // Row `k` of the whole product, as if row `k` of each series were zero.
            let (mut inner, mut total) = (Vec::new(), vec![0; size]);
            for (product, values) in products.iter().zip(&values[1..]) {
                let mut sum = vec![0; size];
                sum_of_products(&mut sum, k - 1, |l| (&product[l + 1], &values[k - 1 - l]), field);
                inner.push(sum.clone());
                sum_of_products(&mut sum, 1, |_| (&total, &values[0]), field);
                total = sum;
            }
            self.plan.inverse(&mut total);
            let error = residue::sub(target, &total, field);
            for (((modulus, inverse), series), values) in
                solvers.iter().zip(&mut series).zip(&mut values)
            {
                let mut row = modulus.mul(&modulus.reduce(error.clone())?, inverse)?;
                values.push(self.plan.forward(&row, size));
                row.resize(series[0].len(), 0);
                series.push(row);
            }
            products[0].push(values[0][k].clone());
            for (i, mut sum) in (1..starts.len() - 1).zip(inner) {
                sum_of_products(
                    &mut sum,
                    2,
                    |l| (&products[i - 1][l * k], &values[i][k - l * k]),
                    field,
                );
                products[i].push(sum);
            }
        }
        Ok(Some(series))
    }

    /// The primitive polynomial that is a multiple of `series`, with leading coefficient `scale`
    /// at `y = 0`. Times the `leading` coefficient of the whole, the series is a polynomial.
    fn polynomial(&self, series: &Rows, leading: &[u64], scale: u64) -> Result<Factor> {
        let (field, budget, width) = (self.field, self.budget, series[0].len());
        let mut own = leading.to_vec();
        if leading.len() > 1 {
            // The content is that of a random combination of the coefficients.
            let point = Random::new(scale).below(field.modulus());
            let value = |row: &Vec<u64>| {
                row.iter().fold(0, |value, &c| field.add(field.mul(value, point), c))
            };
            let mixed = residue::mul_low(
                &series.iter().map(value).collect::<Vec<_>>(),
                leading,
                series.len(),
                field,
                budget,
            )?;
            let content = residue::gcd(mixed, leading.to_vec(), field, budget)?;
            own = residue::div_rem(own, &content, field, budget)?.0;
        }
        let factor = field.mul(scale, field.inverse(own[0]).unwrap_or(0));
        residue::scale(&mut own, factor, field);
        let mut rows = vec![vec![0; width]; series.len()];
        for (k, row) in rows.iter_mut().enumerate() {
            budget.charge(width * own.len())?;
            combination(row, &own[..own.len().min(k + 1)], |i| &series[k - i], field);
        }
        rows.truncate(rows.iter().rposition(|row| residue::length(row) > 0).unwrap_or(0) + 1);
        Ok(Factor { reach: rows.len() + leading.len() - own.len(), rows })
    }
}
