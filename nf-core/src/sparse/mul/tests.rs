//! Each method, with each way of summing, against the naive product.

use super::*;
use crate::Random;
use crate::sparse::testing::{Polynomials, naive_product, random_polynomial};
use crate::testing::check;

fn check_methods(a: &Sparse<Integer>, b: &Sparse<Integer>) {
    let (expected, budget) = (naive_product(a, b), Budget::default());
    assert_eq!(a.mul(b, &budget).as_ref(), Ok(&expected));
    assert_eq!(a.mul_in(b, &Integers, &budget).as_ref(), Ok(&expected));
    let (a, b) = a.packed_for_product(b, &Budget::default()).unwrap();
    if a.is_zero() {
        return;
    }
    fn with<S: Sums<Coefficient = Integer>>(
        a: &Sparse<Integer>,
        b: &Sparse<Integer>,
        sums: Option<S>,
        expected: &Sparse<Integer>,
    ) {
        let (Some(sums), budget) = (sums, Budget::default()) else { return };
        for size in [1, 9, 1000] {
            assert_eq!(hash::in_ranges(a, b, &sums, size.min(20), &budget).as_ref(), Ok(expected));
            assert_eq!(Blocks::new(a, b, size).multiply(&sums, &budget).as_ref(), Ok(expected));
        }
    }
    let heights = [a.height(), b.height()];
    if let Some(frame) = Frame::new([&a, &b], 30_000.0) {
        let bits = (norm_bits(&a, heights[0]) + norm_bits(&b, heights[1])) as u64 + 2;
        assert!(expected.height() <= bits);
        if grid::cost(&frame, bits).is_finite() {
            assert_eq!(grid::multiply([&a, &b], &frame, bits, &budget).as_ref(), Ok(&expected));
        }
        if kronecker::cost(&frame, 0) < 1e6 {
            assert_eq!(kronecker::multiply([&a, &b], &frame, &budget).as_ref(), Ok(&expected));
        }
    }
    with(&a, &b, WordSums::new(&a, &b, heights), &expected);
    with(&a, &b, DigitSums::new(&a, &b, heights), &expected);
    with(&a, &b, Some(RingSums::new(&a, &b, &Integers)), &expected);
}

#[test]
fn small_products_agree() {
    fn property(Polynomials([a, b]): Polynomials<2>) {
        check_methods(&a, &b);
        check_methods(&a.add(&b), &a.sub(&b));
    }
    check(property as fn(_));
}

#[test]
fn large_products_agree() {
    let mut random = Random::new(1);
    for (variables, terms, degree, bits) in
        [(1, 300, 400, 62), (3, 400, 8, 20), (4, 200, 5, 300), (30, 100, 2, 64)]
    {
        let [a, b] =
            [(); 2].map(|()| random_polynomial(&mut random, variables, terms, degree, bits));
        check_methods(&a, &b);
    }
}

#[test]
fn shifted_strided_and_homogeneous_products_agree() {
    fn property(seed: u64) {
        let mut random = Random::new(seed);
        let strides: Vec<u64> =
            (0..4).map(|_| 1 << random.below(2) << (20 * random.below(2))).collect();
        let [a, b] = [(); 2].map(|()| {
            let dense = random_polynomial(&mut random, 3, 12, 3, 40);
            let terms = dense.terms().map(|(m, c)| {
                (m.exponents().chain([9 - m.degree() as u64]).collect::<Vec<_>>(), c.clone())
            });
            Sparse::from_terms(4, terms)
                .unwrap()
                .mul_monomial(&[random.below(3), 0, random.below(1 << 40), 1])
                .unwrap()
        });
        check_methods(&a, &b);
        check_methods(&a.inflated(&strides).unwrap(), &b.inflated(&strides).unwrap());
    }
    check(property as fn(_));
}

#[test]
fn sums_of_extreme_coefficients_do_not_overflow() {
    for bits in [58, 59, 60, 61, 62, 63, 64, 116, 118, 928] {
        let extreme = (Integer::ONE << bits) - Integer::ONE;
        let a = Sparse::from_terms(1, (0..64).map(|k| ([k], extreme.clone()))).unwrap();
        check_methods(&a, &a);
        check_methods(&a, &a.clone().negated());
    }
}

#[test]
fn an_exponent_past_the_limit_is_refused() {
    let a = Sparse::from_terms(1, [([1 << 62], Integer::ONE)]).unwrap();
    assert_eq!(a.mul(&a, &Budget::default()), Err(limits::exponent_error()));
}
