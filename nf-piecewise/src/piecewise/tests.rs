use std::hash::{BuildHasher, RandomState};

use super::*;
use crate::RealSet;
use crate::testing::{Formula, check, function, number};

/// At, beside and between the breakpoints, and a few points more.
fn samples(f: &Piecewise) -> Vec<RealAlgebraic> {
    let mut points = ["0", "1", "1/2", "-sqrt(2)", "sqrt(2)", "-7", "9"].map(number).to_vec();
    let tiny = number("10^-30");
    for point in f.breakpoints() {
        points.extend([point - &tiny, point.clone(), point + &tiny, point + number("1/7")]);
    }
    points
}

#[test]
fn the_form_agrees_with_direct_evaluation() {
    fn property(formula: Formula) {
        let f = formula.function();
        for point in samples(&f) {
            assert_eq!(f.value_at(&point), formula.at(&point), "{} at {point}", formula.text());
        }
    }
    check(200, property as fn(_));
}

#[test]
fn every_printed_form_reads_back() {
    fn property(f: Piecewise) {
        let (again, hasher) = (function(&f.to_string()), RandomState::new());
        assert_eq!(again, f);
        assert_eq!(again.to_string(), f.to_string());
        assert_eq!(hasher.hash_one(&again), hasher.hash_one(&f));
        assert_eq!(function(&format!("steps({f})")), f);
        assert_eq!(function(&format!("canonical_steps({f})")), f);
        let set = f.solve(std::cmp::Ordering::is_ge, &Budget::default()).unwrap();
        assert_eq!(set.to_string().parse::<RealSet>(), Ok(set));
    }
    check(100, property as fn(_));
}

#[test]
fn the_ring_laws_hold() {
    fn property(f: Piecewise, g: Piecewise, h: Piecewise) {
        assert_eq!(&f * (&g + &h), &h * &f + &g * &f);
        assert_eq!((&f * &g) * &h, &f * (&g * &h));
        assert_eq!(&f - &g + &g, f);
        let terms = vec![f.clone(), g.clone(), h.clone(), -&g];
        assert_eq!(Piecewise::sum(terms, &Budget::default()), Ok(f + h));
    }
    check(100, property as fn(_, _, _));
}

#[test]
fn the_lattice_laws_hold() {
    fn property(f: Piecewise, g: Piecewise, h: Piecewise) {
        let budget = &Budget::default();
        let max = |f: &Piecewise, g: &Piecewise| f.max(g, budget).unwrap();
        let min = |f: &Piecewise, g: &Piecewise| f.min(g, budget).unwrap();
        assert_eq!(max(&f, &max(&g, &h)), max(&max(&h, &f), &g));
        assert_eq!(max(&f, &min(&f, &g)), f);
        assert_eq!(max(&f, &min(&g, &h)), min(&max(&f, &g), &max(&f, &h)));
        assert_eq!(max(&f, &g) - min(&f, &g), (&f - &g).abs(budget).unwrap());
        assert_eq!((&f * &f).sqrt(budget), f.abs(budget));
    }
    check(60, property as fn(_, _, _));
}

#[test]
fn composition_is_substitution() {
    fn property(g: Formula) {
        let outer = "piecewise(t < -1, t^2, t = 0, 5, t <= 1, 2*t, t < sqrt(2), 2, t - 1)";
        let composed = function(outer).compose(&g.function(), &Budget::default());
        assert_eq!(composed, Ok(function(&format!("F(t) := {outer}; F({})", g.text()))));
    }
    check(100, property as fn(_));
}

#[test]
fn a_witness_is_a_point_where_the_function_is_not_zero() {
    fn property(f: Piecewise) {
        match f.witness(&Budget::default()).unwrap() {
            Some(point) => assert_ne!(f.value_at(&point), RealAlgebraic::ZERO),
            None => assert_eq!(f, Piecewise::default()),
        }
    }
    check(100, property as fn(_));
}

#[test]
fn integration_undoes_differentiation() {
    fn property(f: Piecewise) {
        let budget = &Budget::default();
        let primitive = f.antiderivative(budget).unwrap();
        assert_eq!(primitive.value_at(&RealAlgebraic::ZERO), RealAlgebraic::ZERO);
        assert_eq!(
            primitive.antiderivative(budget).unwrap().derivative(budget).unwrap(),
            primitive
        );
        let slope = primitive.left_derivative(budget).unwrap();
        assert!((slope - &f).pieces().all(Polynomial::is_zero));
        let (a, b) = (number("sqrt(2)"), number("-3"));
        let integral = f.integrate(Some(&a), Some(&b), budget).unwrap();
        assert_eq!(integral, primitive.value_at(&b) - primitive.value_at(&a));
    }
    check(60, property as fn(_));
}

#[test]
fn a_convolution_is_an_integral_at_each_point() {
    fn property(f: Piecewise, g: Piecewise, kind: u8) {
        let budget = &Budget::default();
        let supports =
            [["1", "step(4 - x^2)"], ["step(x)", "step(x + 1)"], ["step(1 - x)", "step(-x)"]];
        let [p, q] = supports[usize::from(kind) % 3].map(function);
        let (f, g) = (f * p, g * q);
        let convolution = g.convolve(&f, budget).unwrap();
        for point in ["-9", "-1/2", "1", "8"] {
            let mirrored = g.compose(&function(&format!("{point} - x")), budget).unwrap();
            let integral = (&f * mirrored).integrate(None, None, budget).unwrap();
            assert_eq!(convolution.value_at(&number(point)), integral);
        }
    }
    check(30, property as fn(_, _, _));
}

#[test]
fn a_maximum_is_reached_and_not_passed() {
    fn property(f: Piecewise) {
        let (budget, range) = (&Budget::default(), function("1 - step(x^2 - 4)"));
        let f = f.antiderivative(budget).unwrap();
        let best = f.maximum(Some(&(-2).into()), Some(&2.into()), budget).unwrap();
        let excess = (f - Piecewise::from(best)) * &range + range - function("1");
        let count = |holds: fn(std::cmp::Ordering) -> bool| {
            excess.solve(holds, budget).unwrap().components().count()
        };
        assert!(count(std::cmp::Ordering::is_gt) == 0 && count(std::cmp::Ordering::is_eq) > 0);
    }
    check(25, property as fn(_));
}

/// Rules 3.1 to 3.8 of von Mohrenschildt (1998), with 3.4 to 3.6 corrected.
#[test]
fn the_rewrite_rules_are_laws() {
    fn property(a: RealAlgebraic, b: RealAlgebraic, g: Formula) {
        let (high, low, g) = ((&a).max(&b), (&a).min(&b), g.text());
        let law = |left: &str, right: &str| {
            let names = format!("a := {a}; b := {b}; high := {high}; low := {low}; g := {g}");
            assert_eq!(
                function(&format!("{names}; {left}")),
                function(&format!("{names}; {right}"))
            );
        };
        if a != RealAlgebraic::ZERO {
            law("step(a*x - b)", "step((a*x - b)/abs(a))");
        }
        law("(x^2 - a^2)*step(-x + a)", "(x^2 - a^2)*(1 - step(x - a))");
        law("step(x - a)*step(x - b)", "step(x - high)");
        law("step(-x + a)*step(x - b)", if a > b { "step(x - b) + step(-x + a) - 1" } else { "0" });
        law("step(-x + a)*step(-x + b)", "step(-x + low)");
        law("step(step(x - a)*x + g)", "step(x - a)*step(x + g) + (1 - step(x - a))*step(g)");
        law("step((x - a)*(x - b))", "step(-x + low) + step(x - high)");
        law("step(a)", if a > RealAlgebraic::ZERO { "1" } else { "0" });
    }
    check(25, property as fn(_, _, _));
}

#[test]
fn the_types_can_be_shared_between_threads() {
    let (f, set) = (function("abs(x^3 - 2)"), "x^3 > 2".parse::<RealSet>().unwrap());
    let printed = std::thread::scope(|scope| scope.spawn(|| format!("{f}; {set}")).join().unwrap());
    assert_eq!(
        printed,
        "piecewise(x <= root(x^3 - 2, 1), -x^3 + 2, x^3 - 2); x > root(x^3 - 2, 1)"
    );
}
