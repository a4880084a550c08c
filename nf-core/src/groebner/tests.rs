//! Bases against their definition, checked by a naive division, and each method against the others.

use std::time::Duration;

use quickcheck::{Arbitrary, Gen};

use super::MonomialOrder::{GradedLex, GradedReverseLex, Lex};
use super::buchberger::Run;
use super::monomial::Monomial;
use super::*;
use crate::dense::transform::transform_primes;
use crate::number::{Integer, Rational, is_prime};
use crate::sparse::testing::random_polynomial;
use crate::testing::check;
use crate::{ErrorKind, Name, Random, RationalFunction};

type Function = Fraction<u8>;

const ORDERS: [MonomialOrder; 3] = [Lex, GradedLex, GradedReverseLex];

/// A few small relations in three variables, and one more polynomial.
#[derive(Clone, Debug)]
struct System(Vec<Function>, Function);

impl Arbitrary for System {
    fn arbitrary(g: &mut Gen) -> System {
        let mut random = Random::new(u64::arbitrary(g));
        let count = 2 + random.below(2);
        let mut polynomial = |degree| {
            let terms = 2 + random.below(2) as usize;
            let numerator = random_polynomial(&mut random, 3, terms, degree, 3);
            let one = crate::sparse::Sparse::constant(3, 1);
            Fraction::new(&[0, 1, 2], &numerator, &one, &Budget::default()).unwrap()
        };
        System((0..count).map(|k| polynomial(1 + k % 2)).collect(), polynomial(3))
    }
}

fn basis_of(relations: &[Function], order: MonomialOrder) -> GroebnerBasis<u8> {
    GroebnerBasis::new(relations, order, &[], &Budget::default()).unwrap()
}

fn internal(relations: &[Function], order: MonomialOrder) -> Vec<Polynomial> {
    generators(relations, &Ranking::new(&[0, 1, 2], &[]), order, &Budget::default()).unwrap()
}

/// The leading term, straight from the definitions of the orders.
fn lead(f: &Function, order: MonomialOrder) -> ([i64; 3], Rational) {
    let terms = f.numerator().terms().map(|(monomial, coefficient)| {
        let mut exponents = [0; 3];
        monomial.powers().for_each(|(v, e)| exponents[f.variables()[v] as usize] = e as i64);
        let denominator = f.denominator().leading_coefficient().clone();
        (exponents, Rational::new(coefficient.clone(), denominator).unwrap())
    });
    let key = |&([x, y, z], _): &([i64; 3], Rational)| match order {
        Lex => [0, x, y, z],
        GradedLex => [x + y + z, x, y, z],
        GradedReverseLex => [x + y + z, -z, -y, -x],
    };
    terms.max_by_key(key).unwrap()
}

fn term((exponents, coefficient): ([i64; 3], Rational)) -> Function {
    let power = |(v, e)| Fraction::variable(v).try_pow(e, &Budget::default()).unwrap();
    (0..).zip(exponents).map(power).fold(coefficient.into(), |a: Function, b| a * b)
}

fn naive_remainder(f: &Function, divisors: &[Function], order: MonomialOrder) -> Function {
    let (mut f, mut remainder) = (f.clone(), Function::default());
    while !f.is_zero() {
        let top = term(lead(&f, order));
        let mut quotients = divisors.iter().map(|g| (g, &top / term(lead(g, order))));
        match quotients.find(|(_, quotient)| quotient.is_polynomial()) {
            Some((g, quotient)) => f -= g * quotient,
            None => (f, remainder) = (f - &top, remainder + &top),
        }
    }
    remainder
}

#[test]
fn a_basis_is_reduced_and_every_s_polynomial_reduces_to_zero() {
    fn property(System(relations, other): System, choice: usize) {
        let order = ORDERS[choice % 3];
        let basis = basis_of(&relations, order);
        let members = basis.polynomials();
        for (i, f) in members.iter().enumerate() {
            assert!(lead(f, order).1.is_one());
            let others = [&members[..i], &members[i + 1..]].concat();
            assert_eq!(&naive_remainder(f, &others, order), f);
            for g in &members[..i] {
                let (m, n) = (lead(f, order), lead(g, order));
                let lcm = term(([0, 1, 2].map(|v| m.0[v].max(n.0[v])), Rational::ONE));
                let s = &lcm / term(m) * f - &lcm / term(n) * g;
                assert!(naive_remainder(&s, members, order).is_zero());
            }
        }
        assert!(relations.iter().all(|f| naive_remainder(f, members, order).is_zero()));
        let remainder = basis.reduce(&other, &Budget::default());
        assert_eq!(remainder, Ok(naive_remainder(&other, members, order)));
    }
    check(property as fn(_, _));
}

#[test]
fn the_basis_does_not_depend_on_how_the_ideal_is_given() {
    fn property(System(mut relations, other): System, choice: usize) {
        let basis = basis_of(&relations, ORDERS[choice % 3]);
        relations.reverse();
        relations[0] = &relations[0] * Function::from(-3) + &relations[1] * other;
        relations.push(relations[1].clone());
        assert_eq!(basis_of(&relations, ORDERS[choice % 3]).polynomials(), basis.polynomials());
    }
    check(property as fn(_, _));
}

#[test]
fn all_methods_agree() {
    fn property(System(relations, _): System, choice: usize) {
        let (order, budget) = (ORDERS[choice % 3], Budget::default());
        let given = internal(&relations, order);
        let expected = strategy::homogeneous(&given, order).finish(&budget).unwrap();
        // In the lexicographic order, an affine run may explode even on these systems.
        let affine = budget.attempt(1 << 22, |turn| Run::affine(&given, order).finish(turn));
        assert!(affine.unwrap().map_or(order == Lex, |basis| basis == expected));

        let graded = internal(&relations, GradedReverseLex);
        let graded = Run::affine(&graded, GradedReverseLex).finish(&budget).unwrap();
        let model = graded.iter().map(|member| member.lead().clone()).collect();
        let start = strategy::sorted(&graded, order, &budget).unwrap();
        assert_eq!(Run::homogeneous(&start, order, model).finish(&budget).unwrap(), expected);
        // Many of the smallest primes are unlucky.
        let primes = (2..30).filter(|&n| is_prime(n)).chain(transform_primes());
        if let Some(converted) = fglm::convert_with(&graded, order, primes, &budget).unwrap() {
            assert_eq!(converted, expected);
        }
    }
    check(property as fn(_, _));
}

#[test]
fn a_prime_in_a_denominator_that_is_never_met_is_passed_over() {
    // Modulo 7, y alone generates a quotient of too low a dimension.
    let budget = Budget::default();
    let [x, y] = [0u8, 1].map(Fraction::variable);
    let n = |n: i64| Function::from(n);
    let points = [(n(1) / n(7), 2), (n(3), 0), (n(-2), 1), (n(5), 3), (n(1), -1), (n(4), 4)];
    let lagrange = |k: usize| {
        let others = points.iter().filter(|point| point.1 != points[k].1);
        others.fold(points[k].0.clone(), |term, point| {
            term * (&y - n(point.1)) / n(points[k].1 - point.1)
        })
    };
    let relations = [
        (0..points.len()).fold(x, |rest, k| rest - lagrange(k)),
        points.iter().fold(n(1), |product, point| product * (&y - n(point.1))),
    ];
    let expected = strategy::homogeneous(&internal(&relations, Lex), Lex).finish(&budget).unwrap();
    let graded = internal(&relations, GradedReverseLex);
    let graded = Run::affine(&graded, GradedReverseLex).finish(&budget).unwrap();
    let primes = [7].into_iter().chain(transform_primes().take(100));
    assert_eq!(fglm::convert_with(&graded, Lex, primes, &budget), Ok(Some(expected)));
}

#[test]
fn a_run_can_be_stopped_anywhere() {
    fn property(System(relations, _): System) {
        let (given, budget) = (internal(&relations, GradedLex), Budget::default());
        let mut run = strategy::homogeneous(&given, GradedLex);
        let mut turns = (1..).map(|k| budget.attempt(k * k * 97, |turn| run.finish(turn)).unwrap());
        assert_eq!(
            turns.find_map(|basis| basis),
            Run::affine(&given, GradedLex).finish(&budget).ok()
        );
    }
    check(property as fn(_));
}

#[test]
fn the_hilbert_series_counts_the_standard_monomials() {
    fn property(exponents: Vec<(u8, u8, u8)>) {
        let monomial = |e: [u64; 3]| Monomial::new((0..).zip(e)).unwrap();
        let mut minimal: Vec<Monomial> = Vec::new();
        for (x, y, z) in exponents {
            let next = monomial([x, y, z].map(|e| u64::from(e % 5)));
            if !minimal.iter().any(|m| m.divides(&next) || next.divides(m)) {
                minimal.push(next);
            }
        }
        let numerator = hilbert::numerator(minimal.clone(), &Budget::default()).unwrap();
        for degree in 0..14 {
            let all =
                (0..=degree).flat_map(|x| (0..=degree - x).map(move |y| [x, y, degree - x - y]));
            let count = all.filter(|&e| !minimal.iter().any(|m| m.divides(&monomial(e)))).count();
            let parts = numerator.terms().filter_map(|(power, coefficient)| {
                let k = degree.checked_sub(power.exponent(0))?;
                Some(coefficient * Integer::from((k + 1) * (k + 2) / 2))
            });
            assert_eq!(parts.fold(Integer::ZERO, |a, b| a + b), count.into());
        }
    }
    check(property as fn(_));
}

fn cyclic(n: usize) -> Vec<RationalFunction> {
    let product = |start: usize, length: usize| {
        (start..start + length).map(|k| format!("x{}", k % n)).collect::<Vec<_>>().join("*")
    };
    let sums = (1..n).map(|d| (0..n).map(|k| product(k, d)).collect::<Vec<_>>().join("+"));
    sums.chain([product(0, n) + "-1"]).map(|text| text.parse().unwrap()).collect()
}

fn katsura(n: i32) -> Vec<RationalFunction> {
    let u = |k: i32| if k.abs() <= n { format!("u{}", k.abs()) } else { "0".into() };
    let sum = |term: &dyn Fn(i32) -> String| (-n..=n).map(term).collect::<Vec<_>>().join("+");
    let sums = (0..n).map(|m| format!("{}-u{m}", sum(&|k| format!("{}*{}", u(k), u(m - k)))));
    sums.chain([sum(&u) + "-1"]).map(|text| text.parse().unwrap()).collect()
}

#[test]
fn standard_systems_have_their_known_bases() {
    let budget = Budget::default();
    for (relations, sizes, degree) in [(cyclic(5), [20, 11], 15), (katsura(4), [13, 5], 16)] {
        let [graded, lex] = [GradedReverseLex, Lex]
            .map(|order| GroebnerBasis::new(&relations, order, &[], &budget).unwrap());
        assert_eq!([graded.polynomials().len(), lex.polynomials().len()], sizes);
        assert_eq!(lex.polynomials().last().unwrap().numerator().total_degree(), degree);
        for (a, b) in [(&graded, &lex), (&lex, &graded)] {
            assert!(a.polynomials().iter().all(|f| b.reduce(f, &budget).unwrap().is_zero()));
        }
    }
}

#[test]
fn high_powers_agree_with_repeated_multiplication() {
    let (budget, parse) =
        (Budget::default(), |text: &str| text.parse::<RationalFunction>().unwrap());
    let relations = [parse("2*x^2 - y - 1"), parse("3*y^2 - x*y + 2")];
    let basis = GroebnerBasis::<Name>::new(&relations, GradedLex, &[], &budget).unwrap();
    let step = |f: RationalFunction, _| basis.reduce(&(f * parse("x^3*y^2")), &budget).unwrap();
    assert_eq!(
        basis.reduce(&parse("x^303*y^202*z/7"), &budget),
        Ok((0..101).fold(parse("z/7"), step))
    );
}

#[test]
fn a_deadline_stops_every_order() {
    for order in ORDERS {
        let budget = Budget::default().with_timeout(Duration::from_millis(20));
        let error = GroebnerBasis::new(&cyclic(9), order, &[], &budget).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains("time limit"));
    }
}
