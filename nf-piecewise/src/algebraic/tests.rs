use std::hash::{BuildHasher, RandomState};

use super::*;
use crate::partition::Window;
use crate::testing::{check, number};
use crate::{Budget, ErrorKind};

#[test]
fn the_field_laws_hold() {
    fn property(a: RealAlgebraic, b: RealAlgebraic, c: RealAlgebraic) {
        assert_eq!((&a + &b) + &c, &a + (&c + &b));
        assert_eq!((&a * &b) * &c, &a * (&c * &b));
        assert_eq!(&a * (&b + &c), &a * &b + &c * &a);
        assert_eq!(&a - &b + &b, a);
        if b != RealAlgebraic::ZERO {
            assert_eq!(&a / &b * &b, a);
        }
    }
    check(100, property as fn(_, _, _));
}

#[test]
fn the_order_agrees_with_arithmetic_and_with_floats() {
    fn property(a: RealAlgebraic, b: RealAlgebraic, c: RealAlgebraic) {
        assert_eq!(a.cmp(&b), (&a + &c).cmp(&(&b + &c)));
        assert_eq!(a.cmp(&b), b.cmp(&a).reverse());
        assert!(((&a * &b).to_f64() - a.to_f64() * b.to_f64()).abs() < 1e-12);
        assert_eq!(a < b, a.to_f64() < b.to_f64() - 1e-12);
        assert!(&a + number("10^-200") > a);
    }
    check(100, property as fn(_, _, _));
}

#[test]
fn equal_numbers_print_and_hash_alike() {
    fn property(a: RealAlgebraic) {
        let (again, hasher) = (number(&a.to_string()), RandomState::new());
        assert_eq!(again, a);
        assert_eq!(again.to_string(), a.to_string());
        assert_eq!(hasher.hash_one(&again), hasher.hash_one(&a));
    }
    check(100, property as fn(_));
}

#[test]
fn a_square_root_undoes_a_square() {
    fn property(a: RealAlgebraic) {
        assert_eq!((&a * &a).sqrt().unwrap(), (-&a).max(a));
    }
    check(40, property as fn(_));
}

#[test]
fn relations_between_generators_are_found() {
    let roots = |p: &str, n: usize| (1..=n).map(|k| format!("root({p}, {k})")).collect::<Vec<_>>();
    for (text, printed) in [
        ("sqrt(5 + 2*sqrt(6)) - sqrt(3)".to_owned(), "sqrt(2)"),
        ("(2^(1/3) - 1)^(1/3) - (1/9)^(1/3) + (2/9)^(1/3) - (4/9)^(1/3)".to_owned(), "0"),
        ("(7 + 5*sqrt(2))^(1/3) - sqrt(2)".to_owned(), "1"),
        (roots("x^5 - 5*x^3 + 4*x - 1", 5).join("*"), "1"),
        (roots("x^8 - 8*x^6 + 20*x^4 - 16*x^2 + 2", 8).join(" + ") + " + sqrt(2)", "sqrt(2)"),
        ("sqrt(100003^2*100019) - 100003*sqrt(100019)".to_owned(), "0"),
        ("1/(sqrt(5 + 2*sqrt(6)) + sqrt(2) + sqrt(3))*2*(sqrt(2) + sqrt(3))".to_owned(), "1"),
    ] {
        assert_eq!(number(&text).to_string(), printed, "{text}");
    }
    let hidden_zero = "1/(sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3))".parse::<RealAlgebraic>();
    assert_eq!(hidden_zero.unwrap_err().kind(), ErrorKind::Undefined);
}

#[test]
fn very_close_numbers_are_told_apart() {
    let [a, b] = [2, 3].map(|k| number(&format!("root(x^20 - 2*(10^30*x - 1)^2, {k})")));
    let middle = number("10^-30");
    assert!(a < middle && middle < b && &b - &a < number("10^-300"));
    assert!(number("sqrt(10^200 + 1) + sqrt(10^200 - 1)") < number("2*10^100"));
}

#[test]
fn the_simplest_rational_is_that_of_a_search() {
    fn property(a: RealAlgebraic, b: RealAlgebraic) {
        let b = &a + &b * &b / number("50") + number("1/100");
        let window = Window { lower: Some(&a), upper: Some(&b) };
        let candidates = (1..).flat_map(|d: i64| {
            let numerators =
                (a.to_f64() * d as f64) as i64 - 1..=(b.to_f64() * d as f64) as i64 + 1;
            let all = numerators.map(|n| Rational::new(n, d).unwrap());
            all.filter(|q| a < q.clone().into() && b > q.clone().into()).min_by_key(Rational::abs)
        });
        assert_eq!(simplest_between(window, &Budget::default()).ok(), { candidates }.next());
    }
    check(60, property as fn(_, _));
}

#[test]
fn the_minimal_polynomial_and_the_rational_value_are_public() {
    let budget = &Budget::default();
    assert_eq!(
        number("2^(1/3) + 1").minimal_polynomial(budget).unwrap(),
        [-3, 3, -3, 1].map(BigInt::from)
    );
    assert_eq!(number("sqrt(2)").to_big_rational(budget), Ok(None));
    let third = number("root((3*x - 1)*(x^3 - 2), 1)").to_big_rational(budget);
    assert_eq!(third, Ok(Some(BigRational::new(1.into(), 3.into()))));
}
