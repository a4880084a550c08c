//! Laws of the operations, checked by evaluation and by multiplying back.

use quickcheck::{Arbitrary, Gen};

use super::{Dense, residue};
use crate::number::{Integer, PrimeField, Rational};
use crate::ring::{Integers, Rationals, Ring};
use crate::testing::check;
use crate::{Budget, Random};

type Poly = Dense<Integer>;

impl Arbitrary for Poly {
    fn arbitrary(g: &mut Gen) -> Poly {
        let (length, small) = (usize::arbitrary(g) % 7, bool::arbitrary(g));
        let coefficient =
            |_| if small { (i8::arbitrary(g) % 3).into() } else { Integer::arbitrary(g) };
        Dense::from_integers((0..length).map(coefficient))
    }
}

/// A polynomial of `length` coefficients with up to `bits` bits and either sign.
pub fn random(length: usize, bits: u64, random: &mut Random) -> Poly {
    let mut coefficient = |last: bool| {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
        let c = Integer::from_limbs(false, &limbs) >> (bits.next_multiple_of(64) - bits);
        let c = if last && c.is_zero() { Integer::ONE } else { c };
        if random.below(2) == 0 { -c } else { c }
    };
    Dense::from_integers((1..=length).map(|i| coefficient(i == length)))
}

pub fn times(a: &Poly, b: &Poly) -> Poly {
    a.mul(b, &Integers, &Budget::default()).unwrap()
}

#[test]
fn evaluation_respects_the_operations() {
    fn property(a: Poly, b: Poly, x: Integer) {
        let (z, budget) = (&Integers, &Budget::default());
        let at = |p: &Poly, x: &Integer| p.evaluate(x, z, budget).unwrap();
        let (u, v) = (at(&a, &x), at(&b, &x));
        assert_eq!(at(&a.add(&b, z), &x), &u + &v);
        assert_eq!(at(&a.sub(&b, z), &x), &u - &v);
        assert_eq!(at(&times(&a, &b), &x), &u * &v);
        assert_eq!(at(&a.pow(3, z, budget).unwrap(), &x), u.pow(3));
        assert_eq!(at(&a.compose(&b, z, budget).unwrap(), &x), at(&a, &v));
        let leibniz = times(&a.derivative(z), &b).add(&times(&a, &b.derivative(z)), z);
        assert_eq!(times(&a, &b).derivative(z), leibniz);
    }
    check(property as fn(_, _, _));
}

#[test]
fn long_polynomials_divide_and_compose() {
    let (z, budget, rng) = (&Integers, &Budget::default(), &mut Random::new(1));
    for (m, n) in [(30, 30), (25, 200), (200, 26), (131, 97)] {
        let (a, b) = (random(m, 70, rng), random(n, 9, rng));
        let product = times(&a, &b);
        assert_eq!(product.checked_div(&b, z, budget), Ok(Some(a.clone())));
        assert_eq!(product.add(&Dense::one(z), z).checked_div(&b, z, budget), Ok(None));
        let shifted = b.compose(&Dense::from_integers([3, 1]), z, budget).unwrap();
        assert_eq!(shifted.evaluate(&2.into(), z, budget), b.evaluate(&5.into(), z, budget));
    }
}

#[test]
fn pseudo_remainders_are_scaled_remainders() {
    fn property(a: Poly, b: Poly) {
        let (q, budget) = (&Rationals, &Budget::default());
        let Some(leading) = b.leading() else {
            return assert!(a.pseudo_rem(&b, &Integers, budget).is_err());
        };
        let over_q = |p: &Poly| p.map(q, |c| Rational::from(c.clone()));
        let steps = (a.coefficients.len() + 1).saturating_sub(b.coefficients.len());
        let remainder = over_q(&a).div_rem(&over_q(&b), q, budget).unwrap().1;
        let scaled = remainder.scale(&leading.pow(steps as u64).into(), q, budget).unwrap();
        assert_eq!(over_q(&a.pseudo_rem(&b, &Integers, budget).unwrap()), scaled);
    }
    check(property as fn(_, _));
}

#[test]
fn the_modular_gcd_agrees_with_euclid() {
    fn property(a: Poly, b: Poly, c: Poly) {
        let (q, budget) = (&Rationals, &Budget::default());
        let over_q = |p: &Poly| p.map(q, |c| Rational::from(c.clone()));
        let euclid = over_q(&a).monic_gcd(&over_q(&b), q, budget).unwrap();
        let content = a.content(budget).unwrap().gcd(&b.content(budget).unwrap());
        let gcd = euclid.clear_denominators(budget).unwrap().0.scale(&content, &Integers, budget);
        let gcd = times(&gcd.unwrap(), &c);
        let negative = gcd.leading().is_some_and(Integer::is_negative);
        let gcd = if negative { gcd.neg(&Integers) } else { gcd };
        assert_eq!(times(&a, &c).gcd(&times(&b, &c), budget), Ok(gcd));
    }
    check(property as fn(_, _, _));
}

#[test]
fn unlucky_primes_do_not_mislead_the_gcd() {
    let primes: Vec<Integer> = residue::transform_primes().take(3).map(Integer::from).collect();
    let common = Dense::from_integers([Integer::ONE << 200, 3.into(), primes[1].clone()]);
    let a = times(&common, &Dense::from_integers([&primes[0] * &primes[2], Integer::ONE]));
    let b = times(&common, &Dense::variable(&Integers));
    assert_eq!(a.gcd(&b, &Budget::default()), Ok(common));
}

#[test]
fn residue_kernels_agree_with_the_generic_ones() {
    fn property(a: Poly, b: Poly, c: Poly) {
        let budget = &Budget::default();
        for f in &[2, 3, 65537, (1 << 63) - 25].map(PrimeField::new) {
            let [a, b] = [&a, &b].map(|p| times(p, &c).map(f, |c| f.integer(c)));
            let (gcd, s, t) = a.extended_gcd(&b, f, budget).unwrap();
            assert_eq!(s.mul(&a, f, budget).unwrap().add(&t.mul(&b, f, budget).unwrap(), f), gcd);
            assert_eq!(a.monic_gcd(&b, f, budget).as_ref(), Ok(&gcd));
            let (x, y) = (a.coefficients.clone(), b.coefficients.clone());
            assert_eq!(
                residue::mul(&x, &y, f, budget),
                super::multiply::schoolbook(&x, &y, f, budget)
            );
            if let Ok((q, r)) = a.div_rem(&b, f, budget) {
                assert_eq!(
                    residue::div_rem(x.clone(), &y, f, budget),
                    Ok((q.coefficients, r.coefficients))
                );
            }
            assert_eq!(residue::gcd(x, y, f, budget), Ok(gcd.coefficients));
        }
    }
    check(property as fn(_, _, _));
}

#[test]
fn square_free_parts_multiply_back() {
    fn property(a: Poly, b: Poly) {
        let (z, budget) = (&Integers, &Budget::default());
        let f = times(&a, &b.pow(3, z, budget).unwrap());
        let parts = f.square_free(budget).unwrap();
        let (mut whole, mut radical) = (Dense::constant(parts.content().clone(), z), Dense::one(z));
        for (part, multiplicity) in parts.factors() {
            whole = times(&whole, &part.pow(*multiplicity, z, budget).unwrap());
            radical = times(&radical, part);
        }
        assert_eq!(whole, f);
        assert!(radical.gcd(&radical.derivative(z), budget).unwrap().is_constant());
    }
    check(property as fn(_, _));
}
