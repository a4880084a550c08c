//! Where classes overlap, the engines agree. Each result is judged by the poly engine.

use quickcheck::Gen;

use crate::harness::{ask, gist};

const TRIALS: usize = 150;

fn expression(g: &mut Gen, depth: usize, names: &[&str], divides: bool) -> String {
    if depth == 0 {
        let numbers = ["2", "(-3)", "(1/7)", "0.25", "(2^70)"];
        let leaves = *g.choose(&[names, names, &numbers]).unwrap();
        return g.choose(leaves).unwrap().to_string();
    }
    let [a, b] = [(); 2].map(|()| expression(g, depth - 1, names, divides));
    match g.choose(&[0, 1, 2, 3, 4, 5]).unwrap() {
        0 => format!("({a} + {b})"),
        1 => format!("({a} - {b})"),
        2 => format!("({a})^2"),
        3 => format!("diff({a}*{b}, x)"),
        4 if divides => format!("{a}/(1 + ({b})^2)"),
        _ => format!("{a}*{b}"),
    }
}

fn agree(engines: &[&str], names: &[&str], divides: bool) {
    let mut g = Gen::from_size_and_seed(0, 1);
    let sources: Vec<_> = (0..TRIALS).map(|_| expression(&mut g, 3, names, divides)).collect();
    let results = |engine, sources: &[String]| {
        let requests: Vec<_> = sources.iter().map(|source| (Some(engine), source)).collect();
        ask(&[], &requests).iter().map(|records| gist(&records[0])).collect::<Vec<_>>()
    };
    let expected = results("poly", &sources);
    let claims = |nudge| {
        sources.iter().zip(&expected).map(|(a, b)| format!("{a} == {b}{nudge}")).collect::<Vec<_>>()
    };
    for &engine in engines {
        assert_eq!(results("poly", &results(engine, &sources)), expected, "{engine}");
        assert_eq!(results(engine, &claims("")), ["true"; TRIALS], "{engine}");
        assert_eq!(results(engine, &claims(" + x/10^40")), ["false"; TRIALS], "{engine}");
    }
}

#[test]
fn on_polynomials_in_x() {
    agree(&["integral", "piecewise", "compose", "exp"], &["x"], false);
}

#[test]
fn on_rational_functions() {
    agree(&["compose", "exp"], &["x", "y", "z"], true);
}

#[test]
fn on_square_roots() {
    let mut g = Gen::from_size_and_seed(0, 2);
    let roots = ["sqrt(2)", "sqrt(3)", "sqrt(6)", "sqrt(8/9)", "x"];
    let sources: Vec<_> = (0..TRIALS).map(|_| expression(&mut g, 2, &roots, false)).collect();
    let forms = ask(&[], &sources.iter().map(|source| (Some("exp"), source)).collect::<Vec<_>>());
    let claims = sources
        .iter()
        .zip(&forms)
        .map(|(a, b)| (Some("piecewise"), format!("{a} == {}", gist(&b[0]))));
    let claims: Vec<_> = claims.collect();
    for ((_, claim), records) in claims.iter().zip(ask(&[], &claims)) {
        assert_eq!(gist(&records[0]), "true", "{claim}");
    }
}
