//! Every operation against `BigInt`.

use num_bigint::BigInt;
use num_integer::Integer as _;

use super::Integer;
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
