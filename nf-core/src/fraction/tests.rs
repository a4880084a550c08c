//! Fractions against evaluation at rational points, and the canonical form as an invariant.

use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::Random;
use crate::ring::Ring;
use crate::sparse::testing::random_polynomial;
use crate::testing::{check, check_ring_laws};

type Function = Fraction<u8>;

impl Arbitrary for Function {
    fn arbitrary(g: &mut Gen) -> Function {
        let mut random = Random::new(u64::arbitrary(g));
        let variables: Vec<u8> = (0..4).filter(|_| random.below(2) == 0).collect();
        let [a, b] = [(); 2].map(|()| {
            let (terms, degree) = (1 + random.below(3) as usize, random.below(3));
            random_polynomial(&mut random, variables.len(), terms, degree, 3)
        });
        Fraction::new(&variables, &a, &b, &Budget::default()).unwrap_or_default()
    }
}

fn value(f: &Function) -> Rational {
    let [a, b] = [f.numerator(), f.denominator()].map(|p| {
        let term = |(m, c): (crate::sparse::Monomial, &Integer)| {
            m.powers().fold(c.clone(), |t, (v, e)| {
                t * Integer::from(1009 + 7919 * i64::from(f.variables[v]).pow(3)).pow(e)
            })
        };
        p.terms().map(term).fold(Integer::ZERO, |sum, t| sum + t)
    });
    Rational::new(a, b).unwrap()
}

fn assert_canonical(f: &Function) {
    assert_eq!(
        Fraction::new(&f.variables, &f.numerator, &f.denominator, &Budget::default()).as_ref(),
        Ok(f)
    );
}

#[test]
fn fractions_obey_the_laws() {
    struct Functions;
    impl Ring for Functions {
        type Element = Function;
        fn integer(&self, n: &Integer) -> Function {
            Rational::from(n.clone()).into()
        }
        fn is_zero(&self, a: &Function) -> bool {
            a.is_zero()
        }
        fn add(&self, a: &Function, b: &Function) -> Function {
            a + b
        }
        fn neg(&self, a: &Function) -> Function {
            -a
        }
        fn mul(&self, a: &Function, b: &Function) -> Function {
            a * b
        }
        fn divide(&self, a: &Function, b: &Function) -> Option<Function> {
            a.try_div(b, &Budget::default()).ok()
        }
    }
    fn property(a: Function, b: Function, c: Function) {
        check_ring_laws(&Functions, &a, &b, &c);
    }
    check(property as fn(_, _, _));
}

#[test]
fn long_sums_and_products_agree_with_evaluation() {
    fn property(mut all: Vec<Function>) {
        all.truncate(7);
        let sum = Fraction::try_sum(all.clone(), &Budget::default()).unwrap();
        let product = Fraction::try_product(all.clone(), &Budget::default()).unwrap();
        assert_eq!(value(&sum), all.iter().map(value).fold(Rational::ZERO, |a, b| a + b));
        assert_eq!(value(&product), all.iter().map(value).fold(Rational::ONE, |a, b| a * b));
        assert_canonical(&sum);
        assert_canonical(&product);
    }
    check(property as fn(_));
}

#[test]
fn substitution_and_derivatives_obey_the_chain_rule() {
    fn property(f: Function, g: Function, h: Function) {
        let budget = Budget::default();
        let at = |f: &Function| {
            f.substitute(|&v| [&g, &h].get(usize::from(v)).map(|&image| image.clone()), &budget)
        };
        let d = |f: &Function, v: u8| f.derivative(&v, &budget).unwrap();
        assert_canonical(&d(&f, 0));
        assert_eq!(d(&(&f * &g), 1), d(&f, 1) * &g + &f * d(&g, 1));
        if let Ok(composed) = at(&f) {
            assert_eq!(
                d(&composed, 0),
                at(&d(&f, 0)).unwrap() * d(&g, 0) + at(&d(&f, 1)).unwrap() * d(&h, 0)
            );
        }
    }
    check(property as fn(_, _, _));
}

#[test]
fn renaming_agrees_with_substitution() {
    fn property(f: Function) {
        assert_eq!(
            Ok(f.map_variables(|v| 3 - v)),
            f.substitute(|v| Some(Fraction::variable(3 - v)), &Budget::default())
        );
    }
    check(property as fn(_));
}

#[test]
fn a_long_polynomial_is_sorted_again_in_other_variables() {
    let parse = |text: &str| text.parse::<crate::RationalFunction>().unwrap();
    let f = parse("sum(k*x^k, k, 1, 400)*sum(y^k, k, 1, 401)");
    let swapped = f.map_variables(|name| crate::Name::from(if **name == *"x" { "y" } else { "x" }));
    assert!(swapped == parse("sum(k*y^k, k, 1, 400)*sum(x^k, k, 1, 401)"));
}
