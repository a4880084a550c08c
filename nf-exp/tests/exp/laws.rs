//! Laws, on random expressions, and agreement with evaluation in floats.

use nf_exp::{Budget, Exponential};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use crate::value;

const X: f64 = 0.3;
const Y: f64 = -0.7;

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(8, 1)).tests(40).quickcheck(property);
}

/// A real expression, and its value at `X` and `Y`.
#[derive(Clone, Debug)]
struct Real(String, f64);

impl Real {
    fn of_depth(g: &mut Gen, depth: u8) -> Real {
        if depth == 0 {
            let leaves = [
                ("x", X),
                ("y", Y),
                ("(2/3)", 2.0 / 3.0),
                ("sqrt(2)", std::f64::consts::SQRT_2),
                ("exp(-x/2)", (-X / 2.0).exp()),
                ("exp(1/x)", (1.0 / X).exp()),
                ("cos(2*y)", (2.0 * Y).cos()),
                ("sin(x+pi/3)", (X + std::f64::consts::FRAC_PI_3).sin()),
                ("cos(pi/7)", (std::f64::consts::PI / 7.0).cos()),
                ("pi", std::f64::consts::PI),
            ];
            let (text, value) = g.choose(&leaves).unwrap();
            return Real(text.to_string(), *value);
        }
        let (Real(a, p), Real(b, q)) = (Real::of_depth(g, depth - 1), Real::of_depth(g, 0));
        match u8::arbitrary(g) % 7 {
            0 | 1 => Real(format!("({a}+{b})"), p + q),
            2 => Real(format!("({a}*{b})"), p * q),
            3 => Real(format!("({a}/(3+{b}))"), p / (3.0 + q)),
            4 => Real(format!("sin({a})"), p.sin()),
            5 => Real(format!("tanh({b})"), q.tanh()),
            _ => Real(format!("({b}/({a}^2+1))"), q / (p * p + 1.0)),
        }
    }
}

impl Arbitrary for Real {
    fn arbitrary(g: &mut Gen) -> Real {
        let depth = u8::arbitrary(g) % 3;
        Real::of_depth(g, depth)
    }
}

#[test]
fn forms_have_the_value_of_their_text() {
    fn property(Real(a, p): Real, Real(b, q): Real) {
        let (f, budget) = (value(&format!("{a}+i*{b}")), Budget::default());
        let [real, imaginary] = f.approximate(&[("x", X), ("y", Y)], &budget).unwrap().unwrap();
        assert!((real - p).hypot(imaginary - q) < 1e-9 * (1.0 + p.hypot(q)));
        for form in [f.to_expr(&budget), f.expform(&budget), f.trigform(&budget)] {
            assert_eq!(value(&form.unwrap().to_string()), f);
        }
    }
    check(property as fn(_, _));
}

#[test]
fn real_values_print_without_i() {
    fn property(Real(a, _): Real) {
        let text = value(&a).to_string();
        assert!(value(&a).is_real(&Budget::default()).unwrap());
        assert!(!text.split(|c: char| !c.is_alphabetic()).any(|word| word == "i"), "{text}");
    }
    check(property as fn(_));
}

#[test]
fn the_field_laws_hold() {
    fn property(a: Real, b: Real, c: Real) {
        let [a, b, c] = [a, b, c].map(|real| value(&real.0));
        let c = c + Exponential::i();
        assert_eq!((&a + &b) + &c, &a + (&b + &c));
        assert_eq!(&a * (&b + &c), &c * &a + &b * &a);
        assert_eq!(&a / &c + &b, (&b * &c + &a) / &c);
        assert_eq!(&a * &c / &c, a);
    }
    check(property as fn(_, _, _));
}

#[test]
fn the_laws_of_exponents_hold() {
    fn property(a: Real, b: Real) {
        let [a, b] = [a, b].map(|real| value(&real.0));
        let turned = &b * Exponential::i() * Exponential::pi();
        assert_eq!((&a + &turned).exp(), a.exp() * turned.exp());
        assert_eq!((&a + Exponential::pi()).sin(), -a.sin());
        assert_eq!((&a + &b).cos(), a.cos() * b.cos() - a.sin() * b.sin());
        assert_eq!((&a * Exponential::from(-3)).exp(), a.exp().pow(-3));
    }
    check(property as fn(_, _));
}

#[test]
fn derivatives_and_substitutions_obey_their_rules() {
    fn property(a: Real, b: Real) {
        let ([a, b], budget) = ([a, b].map(|real| value(&real.0)), Budget::default());
        let d = |f: &Exponential| f.derivative("x", &budget).unwrap();
        assert_eq!(d(&(&a * &b)), d(&a) * &b + &a * d(&b));
        assert_eq!(d(&a.sin()), a.cos() * d(&a));
        let at = |f: &Exponential| {
            f.substitute(&[("x", value("y+1")), ("y", value("x"))], &budget).unwrap()
        };
        assert_eq!(at(&(&a * &b)), at(&a) * at(&b));
    }
    check(property as fn(_, _));
}

#[test]
fn the_kernels_agree_with_products_of_terms() {
    let terms = [
        "x*exp(x/2)",
        "i*exp(y-x)",
        "sqrt(2)",
        "exp(1/x)/3",
        "exp(1/(x+1))",
        "cos(pi/7)*y",
        "exp(exp(x))",
    ];
    for rational in [true, false] {
        let terms = terms.iter().filter(|term| !rational || !term.contains(['i', 'q']));
        let terms: Vec<_> = terms.map(|term| value(term)).collect();
        let (sum, mut power): (Exponential, _) =
            (terms.iter().cloned().sum(), Exponential::from(1));
        for n in 1..5 {
            let next: Exponential = terms.iter().map(|term| term * &power).sum();
            assert_eq!(&power * &sum, next);
            assert_eq!(sum.pow(n), next);
            power = next;
        }
    }
}

#[test]
fn other_lattices_and_fields_leave_no_trace() {
    let detours = [
        "exp(x/7) + 3",
        "exp(1000*x + y) + exp(x + 999*y) + 1",
        "x - exp(2*i*pi/9)",
        "sqrt(5)*sin(x/3) + sqrt(7)*y + i",
        "exp(1/x) + exp(1/(x + 1))",
        "x*cos(pi/11) + 123456789012345678901234567890*sqrt(11) + 1",
    ];
    for f in ["tan(x)", "(x + i)/(y - sqrt(2))", "1/(exp(x) + exp(y))"].map(value) {
        for detour in detours.map(value) {
            assert_eq!((&f * &detour / &detour).to_string(), f.to_string());
            let [above, below] = [&f * value("x + 2"), value("x + 2")].map(|part| part * &detour);
            assert_eq!((above / below).to_string(), f.to_string());
        }
    }
}

#[test]
fn values_are_send_sync_and_hashable() {
    fn shared<T: Send + Sync>(_: &T) {}
    let values =
        std::collections::HashSet::from(["sin(2*x)", "2*sin(x)*cos(x)", "y*exp(z)"].map(value));
    shared(&values);
    assert_eq!(values.len(), 2);
    assert_eq!(value("y*exp(pi*sin(x2 + x10))").variables().join(" "), "x2 x10 y");
}
