//! Every operation against `BigInt`.

use num_bigint::BigInt;
use num_integer::Integer as _;

use super::{Integer, half_gcd};
use crate::Random;
use crate::testing::check;

#[test]
fn an_integer_is_two_words() {
    assert_eq!(size_of::<Integer>(), 16);
}

#[test]
fn arithmetic_agrees_with_bigint() {
    fn property(numbers: Vec<Integer>) {
        for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
            let (m, n) = (BigInt::from(a), BigInt::from(b));
            assert_eq!(a + b, (&m + &n).into());
            assert_eq!(a - b, (&m - &n).into());
            assert_eq!(a * b, (&m * &n).into());
            assert_eq!(a.cmp(b), m.cmp(&n));
            let mut total = a.clone();
            total -= b;
            assert_eq!(total, a - b);
            if !b.is_zero() {
                let (quotient, remainder) = m.div_mod_floor(&n);
                assert_eq!(a.div_mod_floor(b), (quotient.into(), remainder.into()));
            }
        }
    }
    check(property as fn(_));
}

#[test]
fn unary_operations_agree_with_bigint() {
    fn property(a: Integer, shift: u8) {
        let (m, shift) = (BigInt::from(&a), u64::from(shift));
        assert_eq!(-&a, (-&m).into());
        assert_eq!(&a << shift, (&m << shift).into());
        assert_eq!(&a >> shift, (&m >> shift).into());
        assert_eq!(a.pow(shift % 5), m.pow(shift as u32 % 5).into());
        assert_eq!((a.bits(), a.is_odd()), (m.bits(), m.is_odd()));
        assert_eq!(a.to_string(), m.to_string());
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        assert_eq!(Integer::from_limbs(a.is_negative(), &a.limbs().collect::<Vec<_>>()), a);
        assert_eq!((&a * &a).sqrt_floor(), Some(a.abs()));
    }
    check(property as fn(_, _));
}

#[test]
fn gcd_agrees_with_bigint() {
    fn property(a: Integer, b: Integer, c: Integer, d: Integer) {
        for (a, b) in [
            (&a * &c, &b * &c),
            ((&a * &d + &b) * &c, (&b * &d - &a) * &c),
            (&a * &c, &a * &c + &d),
        ] {
            assert_eq!(a.gcd(&b), BigInt::from(&a).gcd(&BigInt::from(&b)).into());
        }
    }
    check(property as fn(_, _, _, _));
}

#[test]
fn a_huge_power_is_refused_unless_it_is_trivial() {
    assert!(Integer::from(2).try_pow(1 << 40).is_err());
    assert_eq!(Integer::from(-1).try_pow((1 << 40) + 1), Ok(Integer::from(-1)));
    assert_eq!(Integer::ZERO.try_pow(1 << 40), Ok(Integer::ZERO));
}

fn random_limbs(count: usize, random: &mut Random) -> Integer {
    Integer::from_limbs(false, &(0..count).map(|_| random.word()).collect::<Vec<_>>())
}

#[test]
fn long_products_and_powers_agree_with_bigint() {
    let mut random = Random::new(1);
    let ones = (Integer::ONE << (64 * 2048)) - Integer::ONE;
    let numbers = [random_limbs(1024, &mut random), -random_limbs(3001, &mut random), ones];
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        let mut product = a.clone();
        product *= b;
        assert_eq!(product, (BigInt::from(a) * BigInt::from(b)).into());
        assert_eq!(a * b, product);
    }
    for (base, exponent) in [(10, 100_001), (-12, 70_001), (-2, 200_000), (3, 1 << 17)] {
        assert_eq!(
            Integer::from(base).pow(exponent.into()),
            BigInt::from(base).pow(exponent).into()
        );
    }
    assert_eq!([0, 1, -1].map(|n| Integer::from(n).pow(u64::MAX)), [0, 1, -1].map(Integer::from));
}

/// A coprime pair whose quotients in Euclid's algorithm are `quotient(0), quotient(1), ...`.
fn with_quotients(words: usize, mut quotient: impl FnMut(usize) -> Integer) -> [Integer; 2] {
    let (mut a, mut b) = (Integer::ONE, Integer::ZERO);
    for k in 0.. {
        (a, b) = (&a * quotient(k) + b, a);
        if b.words() >= words {
            break;
        }
    }
    [a, b]
}

#[test]
fn a_leap_is_unimodular_and_goes_about_as_far_as_asked() {
    let mut random = Random::new(2);
    for (words, rare) in [(8, 1), (50, 1), (300, 1), (300, 3), (700, 2), (700, 40)] {
        let [a, b] = with_quotients(words, |k| match k % 200 {
            0 => random_limbs(rare, &mut random),
            _ => Integer::from(1 + random.below(3)),
        });
        let bits = a.bits() / 3;
        let leap = half_gcd::leap([&a, &b], bits, &|_| Ok::<(), ()>(())).unwrap();
        let ([c, d], [[p, q], [r, s]]) = leap.unwrap();
        assert!((&p * &s - &q * &r).abs().is_one());
        assert_eq!([&c, &d], [&(p * &a + q * &b), &(r * &a + s * &b)]);
        assert!(c >= d && !d.is_negative() && d.bits() <= a.bits() - bits + 2, "{words} {rare}");
    }
}

#[test]
fn the_gcd_of_long_numbers_is_the_planted_one() {
    let mut random = Random::new(3);
    for (shared, most) in [(1, 1), (3000, 1), (7000, 300), (2, 5000)] {
        let [a, b] = with_quotients(7000, |_| {
            let words = 1 + random.below(most) as usize;
            random_limbs(words, &mut random)
        });
        let gcd = random_limbs(shared, &mut random);
        assert_eq!((-a * &gcd).gcd(&(b * &gcd)), gcd);
        assert_eq!(gcd.gcd(&gcd), gcd);
    }
    let mersenne = |n: u64| (Integer::ONE << n) - Integer::ONE;
    assert_eq!(mersenne(77 * 8009).gcd(&mersenne(77 * 6007)), mersenne(77));
}
