//! Random formulas, and their direct evaluation on concrete functions, with no normal form.

use std::collections::BTreeMap;

use nf_core::number::Rational;
use nf_core::syntax::{Expr, Node};
use nf_integral::{Budget, Integral};
use quickcheck::{Arbitrary, Gen};

/// The sum of `c * x^m * exp(k*x)`, by `(k, m)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Concrete(BTreeMap<(i64, i64), Rational>);

impl Concrete {
    fn of(terms: impl IntoIterator<Item = ((i64, i64), Rational)>) -> Concrete {
        let mut sum = BTreeMap::<_, Rational>::new();
        for (key, c) in terms {
            *sum.entry(key).or_default() += c;
        }
        sum.retain(|_, c| !c.is_zero());
        Concrete(sum)
    }

    fn number(q: impl Into<Rational>) -> Concrete {
        Concrete::of([((0, 0), q.into())])
    }

    fn named(name: &str) -> Concrete {
        let terms: &[_] = match name {
            "u" => &[(1, 0, 3), (2, 0, -5), (5, 0, 2)],
            "v" => &[(1, 0, 7), (3, 1, 1)],
            "w" => &[(2, 0, 1), (3, 0, 4)],
            "c" => &[(0, 0, 11)],
            _ => &[(0, 1, 1)],
        };
        Concrete::of(terms.iter().map(|&(k, m, c)| ((k, m), c.into())))
    }

    fn add(self, other: Concrete) -> Concrete {
        Concrete::of(self.0.into_iter().chain(other.0))
    }

    fn mul(self, other: Concrete) -> Concrete {
        let row = |((k, m), c): ((i64, i64), Rational)| {
            other.0.iter().map(move |((l, n), d)| ((k + l, m + n), &c * d))
        };
        Concrete::of(self.0.into_iter().flat_map(row))
    }

    fn derivative(self) -> Concrete {
        Concrete::of(self.0.into_iter().flat_map(|((k, m), c)| {
            [((k, m), &c * Rational::from(k)), ((k, m - 1), &c * Rational::from(m))]
        }))
    }

    fn antiderivative(self) -> Concrete {
        let mut terms = Vec::new();
        for ((k, m), mut c) in self.0 {
            for n in (0..=m).rev() {
                c /= Rational::from(k);
                terms.push(((k, n), c.clone()));
                c *= Rational::from(-n);
            }
        }
        Concrete::of(terms)
    }

    /// The value of a printed form.
    pub fn of_expr(expr: &Expr) -> Concrete {
        let mut parts = expr.children().map(Concrete::of_expr);
        match &expr.node {
            Node::Integer(n) => Concrete::number(n.clone()),
            Node::Name(name) => Concrete::named(name),
            Node::Jet(name, n) => (0..*n).fold(Concrete::named(name), |f, _| f.derivative()),
            Node::Sum(_) => parts.reduce(Concrete::add).unwrap(),
            Node::Product(_) => parts.reduce(Concrete::mul).unwrap(),
            Node::Negation(_) => parts.fold(Concrete::number(-1), Concrete::mul),
            Node::Reciprocal(_) => {
                Concrete::number(Rational::ONE / &parts.next().unwrap().0[&(0, 0)])
            }
            Node::Power(_, exponent) => {
                let (base, n) = (parts.next().unwrap(), exponent.to_string().parse().unwrap());
                vec![base; n].into_iter().reduce(Concrete::mul).unwrap()
            }
            Node::Call(..) => parts.next().unwrap().antiderivative(),
            node => panic!("{node:?}"),
        }
    }
}

/// A formula of which every term holds an unknown function, with its two values.
#[derive(Clone, Debug)]
pub struct Formula {
    pub value: Integral,
    pub concrete: Concrete,
}

impl Formula {
    pub fn expr(&self) -> Expr {
        self.value.to_expr(&Budget::default()).unwrap()
    }

    fn random(g: &mut Gen, size: usize) -> Formula {
        if size == 0 {
            let name = g.choose(&["u", "u", "v", "w"]).unwrap();
            return Formula { value: Integral::function(name), concrete: Concrete::named(name) };
        }
        let (choice, other) = (u8::arbitrary(g) % 12, usize::arbitrary(g) % size);
        let Formula { value: a, concrete: p } =
            Formula::random(g, size - 1 - if choice < 4 { other } else { 0 });
        let Formula { value: b, concrete: q } =
            Formula::random(g, if choice < 4 { other } else { 0 });
        let (value, concrete) = match choice {
            0 => (a - b * Integral::from(3), p.add(q.mul(Concrete::number(-3)))),
            1..4 => (a * b, p.mul(q)),
            4..7 => (a.derivative(1), p.derivative()),
            7..10 => (a.antiderivative().unwrap(), p.antiderivative()),
            10 => (a * Integral::x(), p.mul(Concrete::named("x"))),
            _ => {
                let c = Integral::constant("c");
                let factor = Concrete::number(Rational::new(11, 12).unwrap());
                (a * &c / (c + Integral::from(1)), p.mul(factor))
            }
        };
        Formula { value, concrete }
    }
}

impl Arbitrary for Formula {
    fn arbitrary(g: &mut Gen) -> Formula {
        let size = 1 + usize::arbitrary(g) % g.size();
        Formula::random(g, size)
    }
}
