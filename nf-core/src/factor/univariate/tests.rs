//! Products of known irreducibles come back exactly.

use super::cyclotomic::cyclotomic;
use super::{Inflated, Poly, degree, recombine};
use crate::dense::Dense;
use crate::dense::tests::{random, times};
use crate::number::Integer;
use crate::ring::Integers;
use crate::{Budget, ErrorKind, Random};

fn inflate(f: &Poly, stride: usize, budget: &Budget) -> crate::Result<Poly> {
    Inflated { core: f.clone(), stride }.expand(budget)
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(degree: usize, bits: u64, rng: &mut Random) -> Poly {
    let mut c = random(degree + 1, bits, rng).map(&Integers, |c| c << 1).into_coefficients();
    c[0] = (&c[0] << 1) + Integer::from(2);
    c[degree] += Integer::ONE;
    Dense::from_integers(c).primitive_part(&Budget::default()).unwrap()
}

/// The minimal polynomial of the sum of the square roots of the first `count` primes.
pub fn swinnerton_dyer(count: usize) -> Poly {
    let z = &Integers;
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29][..count].iter().fold(Dense::variable(z), |f, &p| {
        let (x, p) = (Dense::variable(z), Dense::from_integers([p]));
        // Horner's rule for f(x + sqrt(p)) = a + b sqrt(p).
        let (a, b) =
            f.coefficients().iter().rev().fold((Poly::zero(), Poly::zero()), |(a, b), c| {
                let next =
                    times(&a, &x).add(&times(&b, &p), z).add(&Dense::constant(c.clone(), z), z);
                (next, times(&b, &x).add(&a, z))
            });
        times(&a, &a).sub(&times(&times(&b, &b), &p), z)
    })
}

pub fn shifted(f: &Poly, shift: i32) -> Poly {
    f.compose(&Dense::from_integers([shift, 1]), &Integers, &Budget::default()).unwrap()
}

fn assert_recovers(content: i32, mut factors: Vec<(Poly, u64)>) {
    let budget = &Budget::default();
    factors.sort_by_key(|(f, _)| (f.degree(), f.coefficients().to_vec()));
    factors.dedup_by(|a, b| a.0 == b.0);
    let powers = factors.iter().map(|(f, n)| f.pow(*n, &Integers, budget).unwrap());
    let found =
        powers.fold(Dense::from_integers([content]), |a, b| times(&a, &b)).factor(budget).unwrap();
    assert_eq!((found.content(), found.factors()), (&content.into(), &factors[..]));
}

#[test]
fn constants_have_no_factors() {
    [0, 1, -6].into_iter().for_each(|c| assert_recovers(c, Vec::new()));
}

#[test]
fn products_of_eisenstein_polynomials() {
    let rng = &mut Random::new(2);
    for trial in 0..400 {
        let (longest, bits) = ([1, 2, 3, 6, 20][trial % 5], [1, 4, 30, 150][trial % 4]);
        let factor = |_| {
            let f = eisenstein(1 + rng.below(longest) as usize, bits, rng);
            let f = inflate(&f, [1, 1, 1, 2, 3, 4][trial % 6], &Budget::default()).unwrap();
            (f, 1 + rng.below(5) / 3)
        };
        assert_recovers(-6, (0..1 + trial % 7 % 4).map(factor).collect());
    }
}

#[test]
fn many_factors_of_low_degree() {
    let rng = &mut Random::new(3);
    assert_recovers(1, (-40..40).map(|c| (Dense::from_integers([c, 1]), 1)).collect());
    assert_recovers(1, (0..30).map(|i| (eisenstein(2 + i % 3, 20, rng), 1)).collect());
}

#[test]
fn swinnerton_dyer_polynomials() {
    for count in 2..=6 {
        let f = swinnerton_dyer(count);
        assert_recovers(1, vec![(f.clone(), 1)]);
        assert_recovers(1, vec![(shifted(&f, 1), 1)]);
    }
    let [f, g] = [5, 4].map(swinnerton_dyer);
    assert_recovers(1, vec![(shifted(&f, 1), 1), (f, 1), (shifted(&g, -3), 2), (g, 1)]);
}

#[test]
fn cyclotomic_polynomials() {
    let budget = &Budget::default();
    let phi = |n: usize| (cyclotomic(n, budget).unwrap().expand(budget).unwrap(), 1);
    for n in (1..40).chain([105, 720]) {
        let factors: Vec<_> = (1..=n).filter(|d| n % d == 0).map(phi).collect();
        let product = factors.iter().fold(Dense::one(&Integers), |a, b| times(&a, &b.0));
        assert_eq!(Ok(product), inflate(&Dense::from_integers([-1, 1]), n, budget));
        assert_recovers(1, factors);
    }
    assert_recovers(1, vec![phi(7), phi(30), phi(105), (swinnerton_dyer(3), 1)]);
    // Shifted, they take the general route.
    assert_recovers(1, [3, 15, 16, 21, 24, 60].map(|n| (shifted(&phi(n).0, 2), 1)).to_vec());
}

#[test]
fn the_shortcuts_agree_with_the_general_method() {
    let (budget, rng) = (&Budget::default(), &mut Random::new(4));
    for trial in 0..600 {
        let mut core = random(2 + trial % 3, 3, rng);
        if trial % 5 == 0 {
            core = Dense::from_integers([[4, 64, -64, -1, 324, 27, -729][trial % 7], 1]);
        }
        let f = inflate(&core, 1 + rng.below(12) as usize, budget).unwrap();
        let f = f.primitive_part(budget).unwrap();
        let factors = f.factor(budget).unwrap().into_factors();
        if degree(&f) > 1 && !f.coefficients()[0].is_zero() && factors.iter().all(|f| f.1 == 1) {
            let general = recombine::split(f, budget).unwrap();
            assert_eq!(general.len(), factors.len());
            assert!(factors.iter().all(|(g, _)| general.contains(g)));
        }
    }
}

#[test]
fn a_spent_budget_stops_the_work() {
    let budget = Budget::default().with_timeout(std::time::Duration::ZERO);
    let error = shifted(&swinnerton_dyer(6), 1).factor(&budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
