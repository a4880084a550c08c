//! Products of known irreducibles come back exactly.

use super::Poly;
use crate::factor::univariate::tests::swinnerton_dyer;
use crate::number::Integer;
use crate::sparse::Sparse;
use crate::sparse::testing::random_polynomial;
use crate::{Budget, ErrorKind, Random};

fn poly<const N: usize>(terms: &[(i64, [u64; N])]) -> Poly {
    Sparse::from_terms(N, terms.iter().map(|&(c, exponents)| (exponents, c.into()))).unwrap()
}

fn times(a: &Poly, b: &Poly) -> Poly {
    a.mul(b, &Budget::default()).unwrap()
}

/// Irreducible by Eisenstein's criterion at 2 in variable `main`. Its leading coefficient is a
/// polynomial, and it is primitive because the coefficient of `main^0` is 2.
fn eisenstein(
    variables: usize,
    main: usize,
    terms: usize,
    degree: u64,
    bits: u64,
    random: &mut Random,
) -> Poly {
    let top = 1 + random.below(degree);
    let body = random_polynomial(random, variables, terms, degree, bits);
    let mut terms = vec![(vec![0; variables], Integer::from(2))];
    for (i, (monomial, c)) in body.terms().enumerate() {
        let mut exponents: Vec<u64> = monomial.exponents().collect();
        exponents[main] = if i == 0 { top } else { 1 + random.below(top) };
        terms.push((exponents, (c << 1) + Integer::from(i32::from(i == 0))));
    }
    Sparse::from_terms(variables, terms).unwrap()
}

fn assert_recovers(content: i32, factors: &[(Poly, u64)]) {
    let budget = &Budget::default();
    let mut expected: Vec<(Poly, u64)> = Vec::new();
    for (f, multiplicity) in factors.iter().filter(|f| !f.0.is_constant()) {
        let f = f.primitive_part(budget).unwrap();
        if expected.iter().all(|known| known.0 != f) {
            expected.push((f, *multiplicity));
        }
    }
    let constant = Sparse::constant(factors[0].0.variables(), content);
    let product = expected
        .iter()
        .fold(constant, |product, (f, n)| times(&product, &f.pow(*n, budget).unwrap()));
    let found = product.factor(budget).unwrap();
    assert_eq!(
        (found.content(), found.factors().len()),
        (&content.into(), expected.len()),
        "{expected:?}"
    );
    assert!(expected.iter().all(|power| found.factors().contains(power)), "{expected:?}");
}

#[test]
fn constants_and_monomials() {
    assert_recovers(0, &[(Sparse::zero(2), 1)]);
    assert_recovers(-4, &[(Sparse::zero(0), 1)]);
    assert_recovers(-4, &[(Sparse::variable(3, 0), 1 << 60), (Sparse::variable(3, 2), 1)]);
}

#[test]
fn products_of_eisenstein_polynomials() {
    let random = &mut Random::new(1);
    for trial in 0..400 {
        let (variables, bits) = (1 + trial % 5, [1, 4, 90][trial % 3]);
        let factor = |_| {
            let [main, terms, degree] = [variables as u64, 5, 4].map(|bound| random.below(bound));
            let f =
                eisenstein(variables, main as usize, 1 + terms as usize, 1 + degree, bits, random);
            let strides: Vec<u64> =
                (0..variables).map(|v| if trial % 7 == 0 { 1 + v as u64 % 3 } else { 1 }).collect();
            (f.inflated(&strides).unwrap(), 1 + random.below(6) / 5)
        };
        assert_recovers(-3, &(0..1 + trial % 4).map(factor).collect::<Vec<_>>());
    }
}

#[test]
fn many_variables_and_uneven_factors() {
    let random = &mut Random::new(2);
    assert_recovers(1, &[0, 7, 29].map(|main| (eisenstein(30, main, 6, 2, 8, random), 1)));
    assert_recovers(1, &[3, 200].map(|terms| (eisenstein(4, 1, terms, 6, 8, random), 1)));
    assert_recovers(1, &[0, 1].map(|main| (eisenstein(2, main, 30, 40, 8, random), 1)));
}

#[test]
fn a_vandermonde_determinant() {
    let x = |i| Sparse::variable(6, i);
    let differences: Vec<_> =
        (0..6).flat_map(|j| (0..j).map(move |i| (x(i).sub(&x(j)), 1))).collect();
    assert_recovers(1, &differences);
}

#[test]
fn inflation_and_homogeneity_can_hide_factors() {
    let signs = [(1, 1), (1, -1), (-1, 1), (-1, -1)];
    assert_recovers(
        1,
        &signs.map(|(a, b)| (poly(&[(1, [1, 0, 0]), (a, [0, 1, 0]), (b, [0, 0, 1])]), 1)),
    );
    assert_recovers(1, &[2, -2].map(|c| (poly(&[(1, [6, 0]), (c, [3, 5]), (2, [0, 10])]), 1)));
    assert_recovers(1, &[(poly(&[(1, [2, 0]), (-1, [0, 3])]), 1)]);
}

#[test]
fn an_image_that_splits_too_far_is_given_up() {
    // The product is a square wherever the first attempt can look.
    let one = Sparse::constant(2, 1);
    let vanishing =
        (32..128).fold(one.clone(), |f, a| times(&f, &poly(&[(1, [0, 2]), (-a * a, [0, 0])])));
    let f = poly(&[(1, [2, 0]), (1, [1, 1])]).add(&vanishing);
    assert_recovers(1, &[(f.clone(), 1)]);
    assert_recovers(1, &[(f, 1), (poly(&[(1, [1, 1]), (3, [0, 0])]), 1)]);
}

#[test]
fn swinnerton_dyer_polynomials_of_a_sum() {
    let at = |inner: Poly| {
        let horner =
            |value: Poly, c: &Integer| times(&value, &inner).add(&Sparse::constant(2, c.clone()));
        (swinnerton_dyer(4).coefficients().iter().rev().fold(Sparse::zero(2), horner), 1)
    };
    assert_recovers(
        1,
        &[at(poly(&[(1, [1, 0]), (1, [0, 1])])), at(poly(&[(1, [1, 1]), (2, [0, 1])]))],
    );
}

#[test]
fn huge_exponents_get_an_answer_or_a_limit() {
    let (n, budget) = (1 << 60, &Budget::default());
    let count =
        |f: Poly| f.factor(budget).map(|found| found.factors().len()).map_err(|error| error.kind());
    assert_eq!(count(poly(&[(1, [n, 0]), (-1, [0, n])])), Ok(61));
    assert_eq!(count(poly(&[(1, [n - 1]), (-2, [0])])), Ok(1));
    assert_eq!(count(poly(&[(1, [n]), (4, [0])])), Ok(2));
    assert_eq!(count(poly(&[(1, [3, 0]), (1, [1, n]), (1, [0, 1]), (1, [0, 0])])), Ok(1));
    assert_eq!(count(poly(&[(1, [n - 1]), (-1, [0])])), Err(ErrorKind::Limit));
    assert_eq!(count(poly(&[(1, [n]), (1, [1]), (1, [0])])), Err(ErrorKind::Limit));
    assert_eq!(count(poly(&[(1, [n, 0]), (1, [0, n]), (1, [0, 0])])), Err(ErrorKind::Limit));
}
