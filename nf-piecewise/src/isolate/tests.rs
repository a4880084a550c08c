use nf_core::dense::Dense;
use nf_core::ring::Integers;

use super::*;
use crate::testing::check;

fn with_roots(roots: &[Rational]) -> Dense<Integer> {
    roots.iter().fold(Dense::from_integers([3, 1, 1]), |f, q| {
        let linear = Dense::from_integers([-q.numerator(), q.denominator().clone()]);
        f.mul(&linear, &Integers, &Budget::default()).unwrap()
    })
}

fn holds(found: &Isolated, root: &Rational) -> bool {
    let budget = &Budget::default();
    match found {
        Isolated::At(q) => q == root,
        Isolated::Within(cell) => {
            cell.lower(budget).unwrap() < *root && *root < cell.upper(budget).unwrap()
        }
    }
}

fn assert_isolates(mut roots: Vec<Rational>, window: Interval) {
    roots.sort();
    roots.dedup();
    let found =
        isolate_roots(with_roots(&roots).coefficients(), window, &Budget::default()).unwrap();
    let mut last = None;
    for place in &found {
        let held: Vec<_> = roots.iter().filter(|root| holds(place, root)).collect();
        assert!(held.len() == 1 && last < Some(held[0]), "{roots:?} {found:?}");
        last = Some(held[0]);
    }
    for root in roots.iter().filter(|q| (window.lower..=window.upper).contains(&q.to_f64())) {
        assert!(found.iter().any(|place| holds(place, root)), "{root} {found:?}");
    }
}

#[test]
fn known_roots_are_isolated_in_any_window() {
    fn property(roots: Vec<(i8, u8)>, lower: i8, width: u8) {
        let roots = roots.iter().map(|&(n, d)| Rational::new(n, i32::from(d % 12) + 1).unwrap());
        let lower = f64::from(lower) / 4.0;
        assert_isolates(roots.clone().collect(), Interval::WHOLE);
        assert_isolates(roots.collect(), Interval { lower, upper: lower + f64::from(width) / 8.0 });
    }
    check(300, property as fn(_, _, _));
}

#[test]
fn clusters_and_far_roots_are_isolated() {
    let tiny = Rational::from(10).try_pow(-400).unwrap();
    for centre in ["0", "1/3", "1", "-5/8", "1000000000000000000000000000000"] {
        let centre: Rational = centre.parse().unwrap();
        let cluster = [-2, 0, 1, 5].map(|k| &centre + &tiny * Rational::from(k));
        assert_isolates(
            [&cluster[..], &[7.into(), tiny.inverse().unwrap()]].concat(),
            Interval::WHOLE,
        );
    }
}

#[test]
fn the_roots_of_wilkinson_s_polynomial_are_isolated() {
    assert_isolates((1..=80).map(Rational::from).collect(), Interval::WHOLE);
    assert_isolates((1..=60).map(|k| Rational::new(1, k).unwrap()).collect(), Interval::WHOLE);
}

#[test]
fn narrowing_keeps_the_root() {
    let budget = &Budget::default();
    for root in ["1/3", "1/2", "5/8", "1023/1024", "1/1000003"] {
        let root: Rational = root.parse().unwrap();
        let (f, unit) =
            (with_roots(std::slice::from_ref(&root)), Cell { index: 0.into(), exponent: 0 });
        for precision in [1, 7, 64, 1000] {
            let cell = unit.narrow(f.coefficients(), Ordering::Less, precision, budget).unwrap();
            assert_eq!(cell.exponent, -(precision as i64));
            assert!(cell.lower(budget).unwrap() <= root && root <= cell.upper(budget).unwrap());
        }
    }
}
