//! What the tests share: a seeded quickcheck, and random numbers and expressions.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use crate::{Piecewise, RealAlgebraic};

/// Runs a property on the same inputs every time.
pub fn check(count: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(8, 1)).tests(count).quickcheck(property);
}

pub fn number(text: &str) -> RealAlgebraic {
    text.parse().unwrap()
}

pub fn function(text: &str) -> Piecewise {
    text.parse().unwrap()
}

/// Some of these are related, and some are rationals in disguise.
const NUMBERS: &[&str] = &[
    "0",
    "1",
    "-3/2",
    "sqrt(2)",
    "sqrt(6)/3",
    "(1 - sqrt(5))/2",
    "root(x^3 - 2, 1)",
    "root(3*x^3 - 9*x + 1, 2)",
    "sqrt(5 + 2*sqrt(6))",
    "root((3*x - 1)*(x^2 - 2)*(x^2 - 3), 3)",
    "root((x^3 - 2)*(x^2 - 2), 3)",
];

impl Arbitrary for RealAlgebraic {
    fn arbitrary(g: &mut Gen) -> RealAlgebraic {
        let [a, b] = [(); 2].map(|()| number(g.choose(NUMBERS).unwrap()));
        match u8::arbitrary(g) % 4 {
            0 => a + b,
            1 => a * b,
            _ => a,
        }
    }
}

/// An expression that can be evaluated at a point with no partition.
#[derive(Clone, Debug)]
pub enum Formula {
    Polynomial(Vec<&'static str>),
    Call(&'static str, Box<[Formula; 2]>),
}

const LEAVES: &[&[&str]] = &[
    &["0", "1"],
    &["-1", "1"],
    &["1", "-2"],
    &["1/2"],
    &["0"],
    &["-2", "0", "1"],
    &["0", "0", "1"],
    &["-sqrt(2)", "1"],
    &["1", "-3", "0", "1"],
    &["-1", "0", "sqrt(3)"],
];
const OPERATIONS: &[&str] = &["+", "-", "*", "max", "min", "abs", "step", "sign", "if", "at", "@"];

impl Formula {
    fn generate(g: &mut Gen, depth: u8) -> Formula {
        if depth == 0 {
            return Formula::Polynomial(g.choose(LEAVES).unwrap().to_vec());
        }
        let other = u8::arbitrary(g) % depth;
        let operands = [Formula::generate(g, depth - 1), Formula::generate(g, other)];
        Formula::Call(g.choose(OPERATIONS).unwrap(), Box::new(operands))
    }

    pub fn text(&self) -> String {
        match self {
            Formula::Polynomial(f) => {
                f.iter().rev().fold("0".to_owned(), |text, c| format!("(({c}) + x*{text})"))
            }
            Formula::Call(name, operands) => {
                match (*name, operands[0].text(), operands[1].text()) {
                    ("max" | "min", a, b) => format!("{name}({a}, {b})"),
                    ("abs" | "step" | "sign", a, _) => format!("{name}({a})"),
                    ("if", a, b) => format!("piecewise({a} >= 0, {b}, x)"),
                    ("at", a, b) => format!("piecewise({b} = 0, x, {a})"),
                    (_, a, b) => format!("({a} {name} {b})"),
                }
            }
        }
    }

    pub fn function(&self) -> Piecewise {
        function(&self.text())
    }

    pub fn at(&self, x: &RealAlgebraic) -> RealAlgebraic {
        let zero = RealAlgebraic::ZERO;
        let (name, [f, g]) = match self {
            Formula::Polynomial(f) => {
                return f.iter().rev().fold(zero, |sum, c| sum * x + number(c));
            }
            Formula::Call(name, operands) => (*name, &**operands),
        };
        let (a, b) = (f.at(x), g.at(x));
        match name {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "max" => a.max(b),
            "min" => a.min(b),
            "abs" => (-&a).max(a),
            "step" => i32::from(a > zero).into(),
            "sign" => (a.cmp(&zero) as i32).into(),
            "if" if a >= zero => b,
            "at" if b != zero => a,
            "if" | "at" => x.clone(),
            _ => f.at(&b),
        }
    }
}

impl Arbitrary for Formula {
    fn arbitrary(g: &mut Gen) -> Formula {
        Formula::generate(g, 2)
    }
}

impl Arbitrary for Piecewise {
    fn arbitrary(g: &mut Gen) -> Piecewise {
        Formula::arbitrary(g).function()
    }
}
