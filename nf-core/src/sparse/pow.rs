//! Powers.

use super::content::spilled_size;
use super::degrees::Packed;
use super::layout::for_width;
use super::listed::Narrowing;
use super::mul::monomials_within;
use super::table::Pending;
use super::variables::largest;
use super::{Layout, Monomial, Sparse, Terms};
use crate::number::{Integer, PrimeField};
use crate::{Budget, Result, estimate, limits};

/// With more variables, relations between the exponents are not sought.
const MOST_VARIABLES: usize = 64;

impl Sparse<Integer> {
    /// `self^exponent`, with `0^0 = 1`. A power that cannot fit is refused from an estimate.
    pub fn pow(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        if exponent == 0 {
            return Ok(Sparse::constant(self.variables(), 1));
        }
        if exponent == 1 || self.is_zero() {
            return Ok(self.clone());
        }
        if let Some((narrowing, [base])) = Narrowing::of([self]) {
            return narrowing.undo(&base.pow(exponent, budget)?, budget);
        }
        let degree = largest([self.max_degree().checked_mul(exponent)].into_iter())?;
        let base =
            self.repacked_within(self.layout.wider(Layout::new(self.variables(), degree)), budget)?;
        if base.len() == 1 {
            return base.leading_power(exponent, budget);
        }
        let norm = base
            .coefficients
            .iter()
            .fold(Integer::ZERO, |norm, coefficient| norm + coefficient.abs());
        let bits = (norm.log2() * exponent as f64) as u64;
        limits::check_bits(bits)?;
        if exponent == 2 {
            return base.mul(&base, budget);
        }
        let terms_in = base.terms_in_powers(budget)?;
        let (terms, terms_in_half) = (terms_in(exponent), terms_in(exponent / 2));
        budget.reserve(terms as usize, base.term_size() + spilled_size(bits * 2 / 3))?;

        // Costs in products of terms. Repeated multiplication makes every lower power; the
        // recurrence makes only the last, but at a higher price; a square may be a dense product.
        let lower_powers = exponent as f64 / (1.0 + (terms / terms_in_half).log2());
        let repeated = terms * (base.len() + 4) as f64 * lower_powers;
        let recurrence = if base.layout.is_listed() {
            f64::INFINITY
        } else {
            terms * (8 * base.len() + 20) as f64
        };
        let is_dense = 4.0 * terms
            > monomials_within(
                &base.degrees().iter().map(|degree| degree * exponent).collect::<Vec<_>>(),
                base.total_degree() * u128::from(exponent),
            );
        let square =
            (terms_in_half * terms_in_half).min(if is_dense { 200.0 * terms } else { f64::MAX });
        if square < repeated.min(recurrence) {
            let half = base.pow(exponent / 2, budget)?;
            let square = half.mul(&half, budget)?;
            if exponent % 2 == 1 { square.mul(&base, budget) } else { Ok(square) }
        } else if recurrence < repeated {
            for_width!(base.layout, by_recurrence::<_>(&base, exponent, budget))
        } else {
            (1..exponent).try_fold(base.clone().into_owned(), |power, _| power.mul(&base, budget))
        }
    }

    /// A lower bound on the bits in all coefficients of `self^exponent`, or 0 if the power is
    /// past the limit on digits.
    ///
    /// Terms with affinely independent exponents have the multinomial coefficients in their
    /// power. If there are other terms, all of one sign, they only add to those.
    pub(crate) fn bits_of_power(&self, exponent: u64, budget: &Budget) -> Result<f64> {
        if self.len() < 2
            || self.variables() > MOST_VARIABLES
            || limits::check_bits(exponent.saturating_mul(self.height())).is_err()
        {
            return Ok(0.0);
        }
        let independent = self.free_variables(budget)?.len() + 1;
        let mean = if independent == self.len() {
            self.coefficients.iter().map(Integer::log2).sum::<f64>() / self.len() as f64
        } else if self.has_one_sign() {
            0.0
        } else {
            return Ok(0.0);
        };
        budget.charge(8 * exponent as usize)?;
        let terms = estimate::interleavings(independent as u64 - 1, exponent).exp2();
        Ok(terms * (estimate::mean_multinomial(exponent, independent) + exponent as f64 * mean))
    }

    pub(crate) fn has_one_sign(&self) -> bool {
        self.coefficients.windows(2).all(|pair| pair[0].is_negative() == pair[1].is_negative())
    }

    /// The power of the leading term, which the layout must hold.
    fn leading_power(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        let coefficient = self.coefficients[0].try_pow(exponent)?;
        budget.charge(coefficient.words().pow(2))?;
        let mut power = Terms::in_layout(self.layout, 1);
        power
            .push(self.monomial(0).powers().map(|(v, degree)| (v, degree * exponent)), coefficient);
        Ok(power.in_order())
    }

    /// A function that bounds the terms of each power: by the ways to choose terms, and by the
    /// monomials in variables whose exponents determine all the others.
    fn terms_in_powers(&self, budget: &Budget) -> Result<impl Fn(u64) -> f64 + use<>> {
        let shifted = self.div_monomial(&self.lowest_degrees());
        let deflated = shifted.deflated(&shifted.strides());
        let (free, degrees) = (deflated.free_variables(budget)?, deflated.degrees());
        let in_free = |(monomial, _): (Monomial<'_>, _)| match free.len() == degrees.len() {
            true => monomial.degree(),
            false => free.iter().map(|&v| u128::from(monomial.exponent(v))).sum(),
        };
        let total = deflated.terms().map(in_free).max().unwrap_or(0);
        let (terms, in_clusters) = (self.len(), deflated.clusters());
        Ok(move |exponent: u64| {
            let degrees: Vec<u64> =
                free.iter().map(|&variable| degrees[variable] * exponent).collect();
            let choices: f64 = (1..terms).map(|k| 1.0 + exponent as f64 / k as f64).product();
            choices
                .min(monomials_within(&degrees, total * u128::from(exponent)))
                .min(in_clusters(exponent))
        })
    }

    /// A bound for exponents that lie in a few clusters, far apart. A term of a power is then given
    /// by how often it takes from each cluster, and by the sum of its offsets in them.
    fn clusters(&self) -> impl Fn(u64) -> f64 + use<> {
        let bound = |variable: usize| {
            let mut exponents: Vec<u64> =
                self.terms().map(|term| term.0.exponent(variable)).collect();
            exponents.sort_unstable();
            let gap = exponents[exponents.len() - 1].isqrt();
            let clusters = exponents.chunk_by(|a, b| b - a <= gap);
            let width = clusters.clone().map(|run| run[run.len() - 1] - run[0]).max();
            (clusters.count(), width.unwrap_or(0))
        };
        let occurring = self.occurring();
        let shapes: Option<Vec<(usize, u64)>> =
            (occurring.len() <= 8).then(|| occurring.into_iter().map(bound).collect());
        move |exponent: u64| {
            let exponents_in = |&(count, width): &(usize, u64)| {
                let choices: f64 = (1..count).map(|k| 1.0 + exponent as f64 / k as f64).product();
                choices * (1.0 + exponent as f64 * width as f64)
            };
            shapes.as_ref().map_or(f64::MAX, |shapes| shapes.iter().map(exponents_in).product())
        }
    }

    /// The pivot columns of the differences between exponents; all columns if those are costly.
    fn free_variables(&self, budget: &Budget) -> Result<Vec<usize>> {
        let variables = self.variables();
        if variables > MOST_VARIABLES {
            return Ok((0..variables).collect());
        }
        let field = PrimeField::new((1 << 61) - 1);
        let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
        for (monomial, _) in self.terms().skip(1) {
            budget.charge(variables * basis.len())?;
            let pairs = monomial.exponents().zip(self.monomial(0).exponents());
            let mut row: Vec<u64> =
                pairs.map(|(a, b)| field.sub(a % field.modulus(), b % field.modulus())).collect();
            for (pivot, other) in &basis {
                let (p, q) = (other[*pivot], row[*pivot]);
                row.iter_mut()
                    .zip(other)
                    .for_each(|(a, &b)| *a = field.sub(field.mul(*a, p), field.mul(b, q)));
            }
            basis.extend(row.iter().position(|&entry| entry != 0).map(|pivot| (pivot, row)));
            if basis.len() == variables {
                break;
            }
        }
        Ok(basis.into_iter().map(|(pivot, _)| pivot).collect())
    }
}

/// Miller's recurrence, from `f g' = n f' g` for `g = f^n` (Monagan and Pearce 2012). The
/// derivation multiplies a monomial by a weight, which is linear in its exponents and tells the
/// leading one from all others.
fn by_recurrence<const W: usize>(
    f: &Sparse<Integer>,
    n: u64,
    budget: &Budget,
) -> Result<Sparse<Integer>> {
    let degrees = f.degrees();
    let radices: Vec<Integer> =
        degrees.iter().map(|&degree| Integer::from(degree) + Integer::ONE).collect();
    let weight = |words: &[u64]| {
        let digits = f.layout.view(words).exponents().zip(&radices);
        digits.fold(Integer::ZERO, |weight, (exponent, radix)| {
            weight * radix + Integer::from(exponent)
        })
    };
    let mut g = f.leading_power(n, budget)?;
    let (top, highest): (_, Packed) =
        (weight(g.packed(0)), f.highest().iter().map(|word| word * n).collect());
    // Each further term of f: its monomial over the leading one, n times its drop in weight, and its coefficient.
    let steps: Vec<(Packed, Integer, &Integer)> = (1..f.len())
        .map(|i| {
            let step =
                f.packed(i).iter().zip(f.packed(0)).map(|(a, b)| a.wrapping_sub(*b)).collect();
            (
                step,
                (weight(f.packed(0)) - weight(f.packed(i))) * Integer::from(n),
                &f.coefficients[i],
            )
        })
        .collect();
    let guards = f.layout.guards();
    let (mut pending, mut drop) =
        (Pending::<W, Integer>::new(&Sparse::empty(f.layout)), Integer::ZERO);
    loop {
        let (monomial, coefficient) = (g.packed(g.len() - 1), &g.coefficients[g.len() - 1]);
        budget.charge(8 * f.len() * (coefficient.words() + f.variables()))?;
        for (step, step_drop, factor) in &steps {
            // What falls outside the degrees of the power must cancel, and need not be computed.
            let mut fields = monomial
                .iter()
                .zip(step)
                .zip(&highest)
                .map(|((a, b), top)| (a.wrapping_add(*b), top));
            if fields.all(|(word, top)| (word | top.wrapping_sub(word)) & guards == 0) {
                if factor.words() > 2 {
                    budget.charge(coefficient.words() * factor.words())?;
                }
                pending
                    .at_product(monomial, step, || Integer::ZERO)
                    .add_mul(coefficient, &(*factor * (step_drop - &drop)));
            }
        }
        loop {
            let Some((monomial, sum)) = pending.next() else { return Ok(g) };
            if !sum.is_zero() {
                drop = &top - weight(monomial);
                g.push(monomial, std::mem::take(sum).div_exact(&(&drop * &f.coefficients[0])));
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::testing::{Polynomials, naive_product};
    use crate::testing::check;

    #[test]
    fn each_method_agrees_with_naive_products() {
        fn property(Polynomials([f]): Polynomials<1>, n: u8) {
            let (budget, n) = (Budget::default(), u64::from(n % 5));
            let expected = (0..n)
                .fold(Sparse::constant(f.variables(), 1), |power, _| naive_product(&power, &f));
            assert_eq!(f.pow(n, &budget).as_ref(), Ok(&expected));
            if n > 0 && !f.is_zero() {
                let f = f.repacked(Layout::new(f.variables(), f.max_degree() * n));
                assert_eq!(by_recurrence::<0>(&f, n, &budget), Ok(expected));
            }
        }
        check(property as fn(_, _));
    }

    #[test]
    fn the_bound_on_the_bits_of_a_power_is_low() {
        fn bound_and_truth(f: &Sparse<Integer>, n: u64) -> (f64, f64) {
            let budget = Budget::default();
            let truth = f.pow(n, &budget).unwrap().coefficients.iter().map(Integer::log2).sum();
            (f.bits_of_power(n, &budget).unwrap(), truth)
        }
        fn property(Polynomials([f]): Polynomials<1>, n: u8) -> bool {
            let (bound, truth) = bound_and_truth(&f, u64::from(n % 5));
            bound <= truth * 1.001 + 1e-6
        }
        check(property as fn(_, _) -> _);
        let terms = [([1, 0], 3), ([0, 2], -1), ([0, 0], 5)].map(|(m, c)| (m, Integer::from(c)));
        let (bound, truth) = bound_and_truth(&Sparse::from_terms(2, terms).unwrap(), 60);
        assert!((bound / truth - 1.0).abs() < 1e-6);
    }

    #[test]
    fn the_estimate_sees_through_dependent_variables() {
        let f = Sparse::from_terms(2, (0..3).map(|k| ([k, k], Integer::ONE))).unwrap();
        assert_eq!(f.pow(3000, &Budget::default().with_memory(20 << 20)).unwrap().len(), 6001);
    }
}
