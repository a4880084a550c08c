//! Each operation gives on listed monomials what it gives on packed ones.

use super::*;
use crate::number::Integer;
use crate::ring::Integers;
use crate::sparse::testing::Polynomials;
use crate::testing::check;

const WIDE: usize = 1000;

fn place(variable: usize) -> usize {
    7 + 20 * variable
}

fn wide(polynomial: &Sparse<Integer>) -> Sparse<Integer> {
    polynomial.renumbered(WIDE, place)
}

fn spread(exponents: Vec<u64>) -> Vec<u64> {
    let mut all = vec![0; WIDE];
    exponents.into_iter().enumerate().for_each(|(v, exponent)| all[place(v)] = exponent);
    all
}

/// `x_from + ... + x_(to - 1)`.
fn long_sum(from: usize, to: usize) -> Sparse<Integer> {
    (from..to).fold(Sparse::zero(WIDE), |sum, v| sum.add(&Sparse::variable(WIDE, v)))
}

#[test]
fn arithmetic_agrees() {
    fn property(Polynomials([a, b, c]): Polynomials<3>) {
        let budget = Budget::default();
        let [p, q, r] = [&a, &b, &c].map(wide);
        assert_eq!(p.add(&q), wide(&a.add(&b)));
        assert_eq!(p.sub(&q), wide(&a.sub(&b)));
        assert_eq!(p.scale(&3.into()), wide(&a.scale(&3.into())));
        assert_eq!(p.pow(3, &budget), a.pow(3, &budget).map(|power| wide(&power)));
        let product = multiply(&p, &q, &Integers, &budget).unwrap();
        assert_eq!(product, wide(&a.mul(&b, &budget).unwrap()));
        if !product.is_zero() {
            assert_eq!(divide(&product, &q, &Integers, &budget), Ok(Some(p)));
            let near = product.add(&r);
            if let Ok(Some(Some(quotient))) =
                budget.attempt(1 << 20, |budget| near.divide_in(&q, &Integers, budget))
            {
                assert_eq!(quotient.mul(&q, &budget), Ok(near));
            }
        }
    }
    check(property as fn(_));
}

#[test]
fn structure_agrees() {
    fn property(Polynomials([a]): Polynomials<1>) {
        let p = wide(&a);
        assert_eq!(p.renumbered(a.variables(), |v| v / 20), a);
        assert_eq!(p.degrees(), spread(a.degrees()));
        assert_eq!(p.lowest_degrees(), spread(a.lowest_degrees()));
        assert_eq!((p.max_degree(), p.is_constant()), (a.max_degree(), a.is_constant()));
        let (lowest, degrees) = (a.lowest_degrees(), a.degrees());
        assert_eq!(p.div_monomial(&p.lowest_degrees()), wide(&a.div_monomial(&lowest)));
        assert_eq!(p.mul_monomial(&p.degrees()), a.mul_monomial(&degrees).map(|m| wide(&m)));
        if let Some(last) = a.variables().checked_sub(1) {
            assert_eq!(p.derivative(place(last)), wide(&a.derivative(last)));
            let expected = a.coefficients_in(&[last]).into_iter().map(|(e, c)| (e, wide(&c)));
            assert_eq!(p.coefficients_in(&[place(last)]), expected.collect::<Vec<_>>());
        }
    }
    check(property as fn(_));
}

#[test]
fn gcds_and_factors_work_where_all_variables_occur() {
    let budget = Budget::default();
    let (long, one) = (long_sum(0, WIDE), Sparse::constant(WIDE, 1));
    let [a, b] = [long_sum(3, 5).add(&one), long_sum(4, 7).sub(&one)];
    let [p, q] = [&a, &b].map(|short| short.mul(&long, &budget).unwrap());
    let found = p.gcd(&q, &budget).unwrap();
    assert_eq!((&found.gcd, found.cofactors), (&long, [a.clone(), b]));
    let factors = p.factor(&budget).unwrap().into_factors();
    assert!(factors.len() == 2 && factors.contains(&(long, 1)) && factors.contains(&(a, 1)));
}

#[test]
fn an_exponent_cannot_overflow() {
    let high = Sparse::term(WIDE, &[(5, 1 << 62)], Integer::ONE).add(&long_sum(0, 600));
    let error = high.mul(&high, &Budget::default()).unwrap_err();
    assert_eq!(error, crate::limits::exponent_error());
}
