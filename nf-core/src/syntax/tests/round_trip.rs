//! Random trees, printed in each format and read back, have the value that they had.

use std::hash::BuildHasher;

use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::Budget;

const PRIME: u64 = 1_000_000_007;

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "x", "y", "d", "d", "e", "E", "I", "S", "N", "D", "pi", "gamma", "lambda", "x_1", "x1", "eps", "α",
    "alpha", "αβ", "a_b_c", "a__b", "_t", "y'", "x_α", "sin", "Max", "sum", "xy", "if", "é", "nan",
];

fn pick<T: Clone>(g: &mut Gen, choices: &[T]) -> T {
    g.choose(choices).unwrap().clone()
}

fn several(g: &mut Gen, one: impl Fn(&mut Gen) -> Expr) -> Vec<Expr> {
    (0..pick(g, &[2, 2, 3])).map(|_| one(g)).collect()
}

fn condition(g: &mut Gen, depth: u32) -> Expr {
    use Relation::*;
    match u8::arbitrary(g) % if depth == 0 { 2 } else { 6 } {
        2 => Node::And(several(g, |g| condition(g, depth - 1))),
        3 => Node::Or(several(g, |g| condition(g, depth - 1))),
        4 => Node::Not(Box::new(condition(g, depth - 1))),
        _ => {
            let operands = several(g, |g| tree(g, depth.saturating_sub(1), Dialect::PLAIN));
            let all = [Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater];
            let relations = operands[1..].iter().map(|_| pick(g, &all)).collect();
            Node::Comparison(operands.into(), relations)
        }
    }
    .into()
}

fn tree(g: &mut Gen, depth: u32, dialect: Dialect) -> Expr {
    let inner = |g: &mut Gen| tree(g, depth - 1, dialect);
    match u8::arbitrary(g) % if depth == 0 { 4 } else { 14 } {
        0 => Expr::integer(pick(g, &[1, 2, 23, -5])),
        1 => Node::Decimal(125.into(), pick(g, &[-1, -5, -80, 2, 80])).into(),
        2 | 3 => Expr::name(pick(g, NAMES)),
        4 | 5 => Expr::sum(several(g, inner)),
        6 | 7 => Expr::product(several(g, inner)),
        8 => inner(g).over(inner(g)),
        9 => inner(g).reciprocal(),
        10 => Node::Negation(Box::new(inner(g))).into(),
        11 => inner(g).power(pick(g, &[2, 12, -1])),
        _ if dialect == Dialect::COMPOSE => {
            match pick(g, &["f", "beta", "Abs", "cos", "g_1'''''", "h_2'", "h_1_1_2'''"]) {
                name if name.starts_with('h') => {
                    Node::Unknown(name.into(), vec![inner(g), inner(g)]).into()
                }
                name => Node::Unknown(name.into(), vec![inner(g).power(3)]).into(),
            }
        }
        12 => Expr::call(pick(g, &["sqrt", "abs", "sign", "cos", "sech"]), vec![inner(g)]),
        _ => Expr::call("piecewise", vec![condition(g, depth - 1), inner(g), inner(g)]),
    }
}

fn hash(value: impl std::hash::Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(value) % PRIME
}

fn power(base: u64, exponent: u64) -> u64 {
    let square = |value: u64| value * value % PRIME;
    (0..64).rev().fold(1, |value, bit| {
        square(value) * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME
    })
}

/// The value modulo a prime, with a hash for each name and function.
fn value(expr: &Expr) -> u64 {
    let all: Vec<u64> = expr.children().map(value).collect();
    let raise = |base, exponent: i64| power(base, exponent.rem_euclid(PRIME as i64 - 1) as u64);
    match &expr.node {
        Node::Integer(n) => n.to_u64().unwrap(),
        Node::Decimal(digits, exponent) => digits.to_u64().unwrap() * raise(10, *exponent) % PRIME,
        Node::Name(name) => hash(name),
        Node::Sum(_) => all.iter().sum::<u64>() % PRIME,
        Node::Product(_) => all.iter().fold(1, |a, b| a * b % PRIME),
        Node::Negation(_) => (PRIME - all[0]) % PRIME,
        Node::Reciprocal(_) => raise(all[0], -1),
        Node::Power(..) => {
            raise(all[0], if all[1] < 1000 { all[1] as i64 } else { all[1] as i64 - PRIME as i64 })
        }
        Node::Call(name, _) if &**name == "piecewise" => all[2 - all[0] as usize],
        Node::Call(name, _) | Node::Unknown(name, _) => hash((name, all)),
        Node::Comparison(_, relations) => {
            let holds =
                |(pair, &relation): (&[u64], &Relation)| hash((pair, relation as u8)) % 3 > 0;
            all.windows(2).zip(relations).all(holds).into()
        }
        Node::And(_) => (!all.contains(&0)).into(),
        Node::Or(_) => all.contains(&1).into(),
        Node::Not(_) => 1 - all[0],
        node => panic!("{node:?}"),
    }
}

#[test]
fn every_format_reads_back() {
    let mut g = Gen::from_size_and_seed(16, 1);
    for dialect in [Dialect::PLAIN, Dialect::COMPOSE].repeat(2_000) {
        let mut expr = tree(&mut g, 4, dialect);
        if dialect == Dialect::COMPOSE {
            expr = Node::Unknown("f".into(), vec![expr]).into();
        }
        for format in [Format::Text, Format::Latex, Format::Sympy, Format::Mathematica] {
            let text = expr.print(format, &Budget::default()).unwrap();
            match statements(&text, dialect).remove(0).map(|statement| statement.kind) {
                Ok(StatementKind::Expression(back)) => {
                    assert!(value(&back) == value(&expr), "{text}\n{back}")
                }
                other => panic!("{text}\n{other:?}"),
            }
        }
    }
}

/// Pieces of the spelling tests, cut at random and joined, reach deeper than random bytes do.
#[test]
fn no_text_panics() {
    let mut g = Gen::from_size_and_seed(16, 1);
    let lines: Vec<String> = spelt_sources().map(|(_, source)| source).collect();
    let rounds = std::env::var("NF_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    for _ in 0..rounds {
        let mut bytes = pick(&mut g, &lines).into_bytes();
        for _ in 0..pick(&mut g, &[1, 1, 2, 4]) {
            let donor = if bool::arbitrary(&mut g) {
                pick(&mut g, &lines).into()
            } else {
                Vec::<u8>::arbitrary(&mut g)
            };
            let mut range = |length: usize| {
                let start = u32::arbitrary(&mut g) as usize % (length + 1);
                start..length.min(start + pick(&mut g, &[0, 1, 2, 5, 12, 100]))
            };
            bytes.splice(range(bytes.len()), donor[range(donor.len())].to_vec());
        }
        let source = String::from_utf8_lossy(&bytes);
        let dialect = pick(
            &mut g,
            &[Dialect::PLAIN, Dialect::EXPONENTIAL, Dialect::INTEGRAL, Dialect::COMPOSE],
        );
        let outcome = std::panic::catch_unwind(|| {
            (Parser::is_unfinished(&source), statements(&source, dialect))
        });
        for statement in outcome.unwrap_or_else(|_| panic!("{source}")).1 {
            let span =
                statement.map_or_else(|error| error.span(), |statement| Some(statement.span));
            assert!(span.is_some_and(|span| source.get(span.range()).is_some()), "{source}");
        }
    }
}
