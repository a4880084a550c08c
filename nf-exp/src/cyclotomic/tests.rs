use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Random};

use super::integers::{Wanted, factor};
use super::{Cyclotomic, Subfield, fraction};
use crate::numeric::Point;
use crate::sum::Sum;

fn root(k: u64, order: u64) -> Cyclotomic {
    Cyclotomic::root_of_unity(&fraction(k, order), &Budget::default()).unwrap()
}

fn sqrt(n: i64) -> Cyclotomic {
    Cyclotomic::sqrt(&n.into(), &Budget::default()).unwrap()
}

/// Three terms, with a square root and roots of unity that may share primes.
fn random_number(random: &mut Random, order: u64) -> Cyclotomic {
    let budget = &Budget::default();
    (0..3).fold(Cyclotomic::default(), |sum, _| {
        let radical = sqrt([1, -1, 2, 3, -5, 6, 7][random.below(7) as usize]);
        let term = root(random.below(order), order).mul(&radical, budget).unwrap();
        sum.add(&term.scale(&fraction(random.below(9) as i64 - 4, 3), budget).unwrap(), budget)
            .unwrap()
    })
}

const ORDERS: [u64; 9] = [1, 5, 7, 9, 13, 15, 16, 25, 48];

#[test]
fn roots_of_unity_have_one_form_and_the_right_value() {
    let budget = &Budget::default();
    for order in 2..=64 {
        let (mut power, mut sum) = (Cyclotomic::one(), Cyclotomic::default());
        for k in 0..order {
            assert_eq!(power, root(k, order), "{k}/{order}");
            sum = sum.add(&power, budget).unwrap();
            power = power.mul(&root(1, order), budget).unwrap();
        }
        assert!(sum.is_zero() && power.is_one());
        let k = order * 3 / 8;
        let value = Point::new([], 60, budget).unwrap().sum(&Sum::from(root(k, order))).unwrap();
        let (sin, cos) = (std::f64::consts::TAU * k as f64 / order as f64).sin_cos();
        assert!((value.real.to_f64() - cos).hypot(value.imaginary.to_f64() - sin) < 1e-12);
    }
}

#[test]
fn gauss_sums_meet_square_roots() {
    let budget = &Budget::default();
    for n in (3..100u64).step_by(2) {
        let sum =
            (0..n).fold(Cyclotomic::default(), |sum, k| sum.add(&root(k * k, n), budget).unwrap());
        assert_eq!(sum, sqrt(if n % 4 == 1 { n as i64 } else { -(n as i64) }));
    }
}

#[test]
fn the_field_laws_hold() {
    let (budget, mut random) = (&Budget::default(), Random::new(1));
    let times = |a: &Cyclotomic, b: &Cyclotomic| a.mul(b, budget).unwrap();
    for order in ORDERS {
        let [a, b, c] = [(); 3].map(|()| random_number(&mut random, order));
        assert_eq!(times(&times(&a, &b), &c), times(&a, &times(&b, &c)));
        assert_eq!(
            times(&a, &b.add(&c, budget).unwrap()),
            times(&a, &b).add(&times(&a, &c), budget).unwrap()
        );
        assert_eq!(
            times(&a, &b).conjugate(budget).unwrap(),
            times(&a.conjugate(budget).unwrap(), &b.conjugate(budget).unwrap())
        );
        let inverse = a.inverse(budget).unwrap();
        assert!(times(&a, &inverse).is_one());
        assert_eq!(a.modular_inverse(budget), Ok(inverse));
    }
}

#[test]
fn embeddings_are_homomorphisms() {
    let (budget, mut random) = (&Budget::default(), Random::new(2));
    for order in ORDERS {
        let [a, b] = [(); 2].map(|()| random_number(&mut random, order));
        let product = a.mul(&b, budget).unwrap();
        let subfield = Subfield::of([&a, &b, &product], budget).unwrap();
        let splitting = subfield.splittings().unwrap().next(budget).unwrap();
        for index in 0..subfield.degree().unwrap() {
            let embedding = splitting.embedding(index, budget).unwrap();
            let [a, b, product] =
                [&a, &b, &product].map(|n| embedding.image(n, budget).unwrap().unwrap());
            assert_eq!(splitting.field.mul(a, b), product);
        }
    }
}

#[test]
fn large_radicands_and_orders_stay_sparse() {
    let budget = &Budget::default();
    let product = [2, 3, 5, 7, 9973, 1_000_000_007]
        .iter()
        .fold(root(1, 1_000_003), |product, &n| product.mul(&sqrt(n), budget).unwrap());
    assert_eq!(product.terms().len(), 1);
    assert_eq!(
        sqrt(9973).pow(&2.into(), budget).unwrap().as_rational(),
        Some(&Rational::from(9973))
    );
}

#[test]
fn factors_are_found() {
    let primes = [(2, 70), (4099, 3), (1_000_003, 2), (1_000_033, 1), ((1u64 << 61) - 1, 1)];
    let primes = primes.map(|(prime, k)| (Integer::from(prime), k));
    let n = primes.iter().fold(Integer::ONE, |n, (prime, k)| n * prime.pow(*k));
    assert_eq!(factor(&n, Wanted::Primes, &Budget::default()), Ok(primes.into()));
}
