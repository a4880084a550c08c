//! Gcds against a remainder sequence, and on inputs that are built around a known one.

use super::*;
use crate::sparse::testing::random_polynomial;
use crate::testing::check;

fn times(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.mul(b, &Budget::default()).unwrap()
}

/// The primitive remainder sequence, with contents by recursion on the variables.
fn reference(a: &Polynomial, b: &Polynomial, variable: usize) -> Polynomial {
    let (budget, n) = (Budget::default(), a.variables());
    if variable == n {
        return Sparse::constant(n, a.leading_coefficient().gcd(b.leading_coefficient()));
    }
    let content = |p: &Polynomial| {
        p.coefficients_in(&[variable])
            .iter()
            .fold(Sparse::zero(n), |g, c| reference(&g, &c.1, variable + 1))
    };
    let primitive = |p: &Polynomial| {
        if p.is_zero() { p.clone() } else { p.divide(&content(p), &budget).unwrap().unwrap() }
    };
    let (mut p, mut q) = (primitive(a), primitive(b));
    while !q.is_zero() {
        while !p.is_zero() && p.degree(variable) >= q.degree(variable) {
            let shift = Sparse::term(
                n,
                &[(variable, p.degree(variable) - q.degree(variable))],
                Integer::ONE,
            );
            let [l, m] = [&p, &q].map(|r| r.coefficients_in(&[variable]).swap_remove(0).1);
            p = times(&p, &m).sub(&times(&times(&q, &l), &shift));
        }
        (p, q) = (q, primitive(&p));
    }
    let gcd = times(&p, &reference(&content(a), &content(b), variable + 1));
    gcd.scale(&gcd.leading_coefficient().signum().into())
}

fn check_gcd(a: &Polynomial, b: &Polynomial, expected: &Polynomial) {
    let Gcd { gcd, cofactors: [p, q] } = a.gcd(b, &Budget::default()).unwrap();
    assert_eq!(gcd, expected.scale(&expected.leading_coefficient().signum().into()));
    assert_eq!((&times(&gcd, &p), &times(&gcd, &q)), (a, b));
}

/// `p` and `1 + p*q` are coprime.
fn check_around(g: &Polynomial, p: &Polynomial, q: &Polynomial) {
    let coprime = times(p, q).add(&Sparse::constant(g.variables(), 1));
    check_gcd(&times(g, p), &times(g, &coprime), g);
    check_gcd(&times(g, &coprime), &times(g, p), g);
}

#[test]
fn small_gcds_agree_with_the_remainder_sequence() {
    fn property(seed: u64) {
        let mut random = Random::new(seed);
        let variables = random.below(4) as usize;
        let [g, p, q] = [(); 3].map(|()| {
            let terms = random.below(5) as usize;
            random_polynomial(&mut random, variables, terms, 2, 2)
        });
        let (a, b) = (times(&g, &p), times(&g, &q));
        check_gcd(&a, &b, &reference(&a, &b, 0));
    }
    check(property as fn(_));
}

#[test]
fn a_planted_gcd_comes_back() {
    let mut random = Random::new(1);
    // Dense, sparse, too many variables for one logarithm, and too large for one prime.
    for (variables, terms, degree, bits) in [
        (2, 60, 7, 8),
        (3, 80, 4, 70),
        (5, 30, 9, 8),
        (4, 8, 100, 8),
        (40, 12, 3, 8),
        (3, 10, 5, 400),
    ] {
        for sizes in [[terms, terms, 2], [terms, 2, 2], [2, terms, 3]] {
            let [g, p, q] =
                sizes.map(|terms| random_polynomial(&mut random, variables, terms, degree, bits));
            check_around(&g, &p, &q);
        }
    }
}

#[test]
fn unlucky_primes_do_not_change_the_answer() {
    let primes: Integer = std::iter::once(SMOOTH_PRIME)
        .chain(transform_primes().take(2))
        .fold(Integer::ONE, |all, p| all * Integer::from(p));
    let poly = |terms: &[([u64; 2], &Integer)]| {
        Sparse::from_terms(2, terms.iter().map(|&(e, c)| (e, c.clone()))).unwrap()
    };
    let one = &Integer::ONE;
    let p = poly(&[([1, 0], one), ([0, 1], one)]);
    let q = poly(&[([1, 0], one), ([0, 1], one), ([0, 0], &primes)]);
    for big in 0..4 {
        let c = |index| if index == big { &primes } else { one };
        let g = poly(&[([2, 2], c(0)), ([1, 1], c(1)), ([0, 1], c(2)), ([0, 0], c(3))]);
        check_gcd(&times(&g, &p), &times(&g, &q), &g);
        check_around(&g, &p, &p);
    }
}

#[test]
fn huge_sparse_degrees_need_no_dense_image() {
    let poly = |exponents: &[u64]| {
        Sparse::from_terms(1, exponents.iter().map(|&e| ([e], Integer::ONE))).unwrap()
    };
    let (huge, one) = (poly(&[1 << 50, 1, 0]), poly(&[0]));
    check_gcd(&huge, &poly(&[3, 0]), &one);
    check_gcd(&huge, &poly(&[1 << 50, 0]), &one);
    check_gcd(&times(&huge, &poly(&[1, 0])), &huge, &huge);
}

#[test]
fn roots_of_unity_modulo_the_first_prime_do_not_pass_for_a_common_factor() {
    let poly = |terms: &[(u64, i64)]| {
        Sparse::from_terms(1, terms.iter().map(|&(e, c)| ([e], c.into()))).unwrap()
    };
    for (degree, middle) in [(1 << 44, -76), (1 << 40, -470), (63 << 44, -3)] {
        let (binomial, quadratic) =
            (poly(&[(degree, 1), (0, -1)]), poly(&[(2, 1), (1, middle), (0, 1)]));
        check_gcd(&binomial, &quadratic, &poly(&[(0, 1)]));
    }
}

#[test]
fn the_modular_gcd_is_the_image_of_the_integer_one() {
    fn property(seed: u64) {
        let (mut random, budget) = (Random::new(seed), Budget::default());
        let field = PrimeField::new(transform_primes().next().unwrap());
        let variables = 1 + random.below(5) as usize;
        let [g, p, q] = [(); 3].map(|()| random_polynomial(&mut random, variables, 5, 3, 10));
        let image = |p: &Polynomial| p.map_coefficients(|c| Some(field.reduce(c)));
        let (a, b) = (times(&g, &p), times(&g, &q));
        let expected = image(&a.gcd(&b, &budget).unwrap().gcd);
        let monic = image(&a).monic_gcd(&image(&b), &field, &budget).unwrap();
        assert_eq!(monic.scale_in(&expected.coefficients()[0], &field), expected);
    }
    check(property as fn(_));
}
