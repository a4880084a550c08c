//! The laws of the calculus, on random formulas.

use std::hash::{BuildHasher, RandomState};

use nf_core::syntax::{Expr, Node};
use nf_integral::Integral;
use quickcheck::{Gen, QuickCheck, Testable};

use crate::cases::{answer, witness};
use crate::model::{Concrete, Formula};

fn check(size: usize, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(size, 1)).tests(100).quickcheck(property);
}

fn d(f: &Integral) -> Integral {
    f.derivative(1)
}

fn i(f: &Integral) -> Integral {
    f.antiderivative().unwrap()
}

fn parse(text: &str) -> Integral {
    format!("constants c; {text}").parse().unwrap()
}

#[test]
fn forms_agree_with_direct_evaluation() {
    fn property(f: Formula) {
        assert_eq!(Concrete::of_expr(&f.expr()), f.concrete);
    }
    check(12, property as fn(_));
}

#[test]
fn ring_laws() {
    fn property(f: Formula, g: Formula, h: Formula) {
        let (f, g, h) = (f.value, g.value, h.value);
        assert_eq!((&f * &g).to_string(), (&g * &f).to_string());
        assert_eq!(&f * &g * &h, &f * (&g * &h));
        assert_eq!(&f * (&g + &h), &f * &g + &f * &h);
        assert_eq!((&f + &g).pow(2), &f * &f + Integral::from(2) * &f * &g + &g * &g);
        assert!((&f + -&f).is_zero());
    }
    check(5, property as fn(_, _, _));
}

#[test]
fn the_product_rule_and_laws_2_2_and_2_3() {
    fn property(f: Formula, g: Formula) {
        let (f, g) = (f.value, g.value);
        assert_eq!(d(&(&f * &g)), d(&f) * &g + &f * d(&g));
        assert_eq!(i(&(&f * d(&g))), &f * &g - i(&(&g * d(&f))));
        assert_eq!(i(&f) * i(&g), i(&(&f * i(&g))) + i(&(&g * i(&f))));
    }
    check(6, property as fn(_, _));
}

#[test]
fn d_and_i_are_inverse() {
    fn property(Formula { value: f, .. }: Formula) {
        assert_eq!(d(&i(&f)), f);
        assert_eq!(i(&d(&f)), f);
        let (int, rest) = f.by_parts();
        assert_eq!(d(&int) + &rest, f);
        assert_eq!(rest.by_parts(), (Integral::default(), rest));
    }
    check(12, property as fn(_));
}

#[test]
fn a_form_reads_back_as_itself_in_any_order() {
    fn property(Formula { value: f, concrete }: Formula) {
        let text = f.to_string();
        assert_eq!(parse(&text).to_string(), text);
        let reversed = parse(&format!("functions w, v, u; {text}"));
        let late = answer(&format!("constants c; K := {text}; functions w, v, u; K"));
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&reversed), hasher.hash_one(&f));
        assert_eq!(late, format!("prints:{reversed}"));
        assert!(reversed == f && (&reversed - parse(&format!("functions v; {text}"))).is_zero());
        assert_eq!(
            Concrete::of_expr(&Formula { value: reversed, concrete: concrete.clone() }.expr()),
            concrete
        );
    }
    check(10, property as fn(_));
}

/// Formula 6.1, for the factors of an integrand.
fn is_nonintegrable(integrand: &Expr) -> bool {
    let factors: Vec<&Expr> = match &integrand.node {
        Node::Product(factors) => factors.iter().collect(),
        _ => vec![integrand],
    };
    let mut jets = Vec::new();
    for (at, factor) in factors.iter().enumerate() {
        let (base, copies) = match &factor.node {
            Node::Power(base, _) => (&base.node, 2),
            node => (node, 1),
        };
        match base {
            Node::Jet(name, order) => jets.extend(vec![(name, *order); copies]),
            Node::Call(..) if copies == 1 && at + 1 == factors.len() => {}
            _ => return false,
        }
    }
    let top = jets.iter().map(|jet| jet.1).max().unwrap_or(0);
    let leaders: Vec<_> = jets.iter().filter(|jet| jet.1 == top).collect();
    top == 0 || leaders.len() > 1 || jets.iter().any(|j| j.0 < leaders[0].0 && j.1 == top - 1)
}

#[test]
fn every_integrand_is_nonintegrable() {
    fn property(f: Formula) {
        let expr = Formula { value: i(&f.value), ..f }.expr();
        for call in expr.descendants().filter(|expr| matches!(expr.node, Node::Call(..))) {
            assert!(call.children().all(is_nonintegrable), "{call}");
        }
    }
    check(12, property as fn(_));
}

#[test]
fn the_frechet_derivative_is_the_linear_part() {
    fn property(f: Formula, g: Formula) {
        let (f, g) = (f.value, g.value);
        let linear = f.frechet(&["u"], std::slice::from_ref(&g)).unwrap();
        // The coefficient of t is what is left when 0 takes its place in the difference quotient.
        let quotient = parse(&format!("constants t; F(u) := {f}; (F(u + t*({g})) - F(u))/t"));
        assert_eq!(parse(&format!("t := 0; {quotient}")), linear);
    }
    check(5, property as fn(_, _));
}

#[test]
fn the_euler_operator_is_the_gradient() {
    fn property(Formula { value: f, .. }: Formula) {
        // The variation in the direction h is h times the gradient, up to integration by parts.
        let variation = f.frechet(&["u"], &[Integral::function("h")]).unwrap();
        let gradient = f.euler("u").unwrap();
        assert_eq!(variation.euler("h").unwrap(), gradient);
        if f.is_local() {
            assert!(i(&(variation - Integral::function("h") * gradient)).is_local());
            assert!(d(&f).euler("u").unwrap().is_zero());
        }
    }
    check(9, property as fn(_));
}

#[test]
fn every_witness_separates() {
    fn property(Formula { value: f, .. }: Formula) {
        let f = f * parse("u*u_xx - u_x^2");
        if !f.is_zero() {
            let witness = witness(&format!("constants c; {f} == 0"));
            assert!(!parse(&format!("{witness}{f}")).is_zero());
        }
    }
    check(7, property as fn(_));
}
