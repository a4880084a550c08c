use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Random};

use super::{Ball, Precision};
use crate::cyclotomic::fraction;

fn ends(ball: &Ball) -> [Rational; 2] {
    let unit = Rational::from(2).try_pow(ball.scale).unwrap();
    [&ball.middle - &ball.radius, &ball.middle + &ball.radius]
        .map(|end| Rational::from(end) * &unit)
}

fn holds(ball: &Ball, q: &Rational) -> bool {
    let [low, high] = ends(ball);
    low <= *q && *q <= high
}

fn meet(a: &Ball, b: &Ball) -> bool {
    ends(a)[0] <= ends(b)[1] && ends(b)[0] <= ends(a)[1]
}

fn random_ball(random: &mut Random, scales: u64) -> Ball {
    let mut number = |bits: u64| Integer::from(random.word()) >> (64 - random.below(bits + 1));
    let (middle, radius) = (number(40) - number(40), number(12));
    Ball { middle, radius, scale: random.below(scales) as i64 - 60 }
}

#[test]
fn arithmetic_holds_the_results_at_the_ends() {
    let (budget, mut random) = (&Budget::default(), Random::new(1));
    for _ in 0..3000 {
        let precision = Precision { bits: 2 + random.below(70), budget };
        let (a, b) = (random_ball(&mut random, 120), random_ball(&mut random, 120));
        for (p, q) in ends(&a).iter().flat_map(|p| ends(&b).map(|q| (p, q))) {
            assert!(holds(&a.add(&b, precision).unwrap(), &(p + &q)), "{a:?} + {b:?}");
            assert!(holds(&a.mul(&b, precision).unwrap(), &(p * &q)), "{a:?} * {b:?}");
            assert!(holds(&Ball::rational(p, precision).unwrap(), p));
            match a.div(&b, precision) {
                Ok(quotient) => assert!(holds(&quotient, &(p / &q)), "{a:?} / {b:?}"),
                Err(_) => assert!(holds(&b, &Rational::ZERO)),
            }
        }
    }
}

#[test]
fn functions_hold_their_values_at_the_ends() {
    let (budget, mut random) = (&Budget::default(), Random::new(2));
    let fine = Precision { bits: 200, budget };
    for _ in 0..200 {
        let (coarse, x) =
            (Precision { bits: 4 + random.below(50), budget }, random_ball(&mut random, 28));
        let (exp, cis) = (x.exp(coarse).unwrap(), x.cis(coarse).unwrap());
        for end in ends(&x).map(|end| Ball::rational(&end, fine).unwrap()) {
            let exact = end.cis(fine).unwrap();
            assert!(meet(&exp, &end.exp(fine).unwrap()), "exp {x:?}");
            assert!(
                meet(&cis.real, &exact.real) && meet(&cis.imaginary, &exact.imaginary),
                "cis {x:?}"
            );
        }
    }
}

#[test]
fn balls_enclose_known_digits() {
    let budget = &Budget::default();
    for bits in (2..150).step_by(7) {
        let (precision, one) = (Precision { bits, budget }, Ball::exact(1));
        let cis = one.cis(precision).unwrap();
        for (ball, digits) in [
            (
                Ball::pi(precision).unwrap(),
                "3141592653589793238462643383279502884197169399375105820974944",
            ),
            (
                one.exp(precision).unwrap(),
                "2718281828459045235360287471352662497757247093699959574966967",
            ),
            (
                Ball::sqrt(&2.into(), precision).unwrap(),
                "1414213562373095048801688724209698078569671875376948073176679",
            ),
            (cis.real, "0540302305868139717400936607442976603732310420617922227670097"),
            (cis.imaginary, "0841470984807896506652502321630298999622563060798371065672751"),
        ] {
            let known = fraction(digits.parse::<Integer>().unwrap(), Integer::from(10).pow(60));
            assert!(
                holds(&ball, &known) && ball.error() <= 8 - bits as i64,
                "{digits} in {bits} bits"
            );
        }
    }
}

#[test]
fn huge_arguments_are_bounded_or_refused() {
    let precision = Precision { bits: 64, budget: &Budget::default() };
    let huge = Ball::exact(1).shifted(1000);
    assert!(huge.exp(precision).is_err());
    assert!(!huge.cis(precision).unwrap().excludes_zero());
    let tiny = huge.negated().exp(precision).unwrap();
    assert!(tiny.magnitude() < -1_000_000 && !tiny.is_zero() && !tiny.excludes_zero());
}
