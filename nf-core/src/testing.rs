//! What the unit tests share: a seeded quickcheck, generators of numbers, and the ring laws.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use crate::number::{Integer, Rational};
use crate::ring::Ring;

/// Runs a property on the same 200 inputs every time.
pub fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(16, 1)).tests(200).quickcheck(property);
}

/// Favours the sizes at which the representation changes.
impl Arbitrary for Integer {
    fn arbitrary(g: &mut Gen) -> Integer {
        let bits = *g.choose(&[0, 3, 31, 62, 63, 64, 118, 119, 120, 127, 128, 200, 700]).unwrap();
        let magnitude = if bool::arbitrary(g) {
            (Integer::ONE << bits) + Integer::from(i8::arbitrary(g) % 2)
        } else {
            let limbs: Vec<u64> = (0..11).map(|_| u64::arbitrary(g)).collect();
            Integer::from_limbs(false, &limbs) >> (704 - bits)
        };
        if bool::arbitrary(g) { -magnitude } else { magnitude }
    }
}

impl Arbitrary for Rational {
    fn arbitrary(g: &mut Gen) -> Rational {
        Rational::new(Integer::arbitrary(g), Integer::arbitrary(g)).unwrap_or_default()
    }
}

pub fn check_ring_laws<R: Ring>(r: &R, a: &R::Element, b: &R::Element, c: &R::Element) {
    assert_eq!(r.add(a, b), r.add(b, a));
    assert_eq!(r.mul(a, b), r.mul(b, a));
    assert_eq!(r.add(&r.add(a, b), c), r.add(a, &r.add(b, c)));
    assert_eq!(r.mul(&r.mul(a, b), c), r.mul(a, &r.mul(b, c)));
    assert_eq!(r.mul(a, &r.add(b, c)), r.add(&r.mul(a, b), &r.mul(a, c)));
    assert_eq!(&r.add(a, &r.zero()), a);
    assert_eq!(&r.mul(a, &r.one()), a);
    assert!(r.is_zero(&r.add(a, &r.neg(a))));
    assert_eq!(&r.add(&r.sub(a, b), b), a);
    assert_eq!(r.divide(&r.mul(a, b), b), (!r.is_zero(b)).then(|| a.clone()));
    let mut total = c.clone();
    r.add_mul(&mut total, a, b);
    assert_eq!(total, r.add(c, &r.mul(a, b)));
}
