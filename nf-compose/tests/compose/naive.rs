//! Random texts, and their values by direct evaluation, with no normal form.

use nf_core::Random;
use nf_core::number::Rational;
use nf_core::syntax::{Definition, Expr, Node};
use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Debug)]
pub struct Term(pub String);

impl Arbitrary for Term {
    fn arbitrary(g: &mut Gen) -> Term {
        fn term(g: &mut Gen, depth: usize) -> String {
            if depth == 0 {
                return g
                    .choose(&["x", "x", "f(x)", "g(x)", "f(1)", "c", "1", "2", "(1/3)"])
                    .unwrap()
                    .to_string();
            }
            let shapes = ["(A+B)", "(A-B)", "(A*B)", "(A/B)", "(A@B)", "f(A)", "g(A)", "h(A,B)"];
            let shape = g.choose(&shapes).unwrap();
            let [a, b] = [depth - 1, usize::arbitrary(g) % depth].map(|depth| term(g, depth));
            shape.replace('A', &a).replace('B', &b)
        }
        let depth = 1 + usize::arbitrary(g) % 3;
        Term(term(g, depth))
    }
}

/// Random polynomials and a random point.
pub fn random_model(seed: u64) -> Vec<Definition> {
    let mut random = Random::new(seed);
    let heads = [
        ("f", &["t"][..], "K*t^2+K*t+K"),
        ("g", &["t"], "K*t^2+K"),
        ("h", &["s", "t"], "K*s*t+K*s+K"),
        ("c", &[], "K"),
        ("x", &[], "K"),
    ];
    let define = |(name, parameters, body): (&str, &[&str], &str)| {
        let digits =
            |c: char| if c == 'K' { random.below(1 << 30).to_string() } else { c.to_string() };
        let body = body.chars().map(digits).collect::<String>().parse().unwrap();
        Definition {
            name: name.into(),
            parameters: parameters.iter().map(|&p| p.into()).collect(),
            body,
        }
    };
    heads.map(define).into()
}

/// The value of `expr` in `model`, with `locals` hiding its names; `None` at a division by zero.
pub fn evaluate(
    expr: &Expr,
    model: &[Definition],
    locals: &[(&str, Rational)],
) -> Option<Rational> {
    let value = |expr: &Expr| evaluate(expr, model, locals);
    let apply = |name: &str, arguments: &[Expr]| {
        let definition =
            model.iter().find(|d| *d.name == *name).unwrap_or_else(|| panic!("`{name}` is free"));
        let bind =
            definition.parameters.iter().zip(arguments).map(|(p, a)| Some((&**p, value(a)?)));
        evaluate(&definition.body, model, &bind.collect::<Option<Vec<_>>>()?)
    };
    match &expr.node {
        Node::Integer(n) => Some(n.clone().into()),
        Node::Name(name) => match locals.iter().find(|local| *local.0 == **name) {
            Some(local) => Some(local.1.clone()),
            None => apply(name, &[]),
        },
        Node::Call(name, arguments) | Node::Unknown(name, arguments) => apply(name, arguments),
        Node::Sum(terms) => terms.iter().try_fold(Rational::ZERO, |sum, t| Some(sum + value(t)?)),
        Node::Product(all) => {
            all.iter().try_fold(Rational::ONE, |product, f| Some(product * value(f)?))
        }
        Node::Negation(operand) => Some(-value(operand)?),
        Node::Reciprocal(operand) => value(operand)?.inverse(),
        Node::Power(base, exponent) => {
            value(base)?.try_pow(value(exponent)?.floor().to_i64()?).ok()
        }
        Node::Composition(outer, inner) => evaluate(outer, model, &[("x", value(inner)?)]),
        other => panic!("{other:?}"),
    }
}
