//! The gcd of integers, by Lehmer's method on two leading limbs (Jebelean 1995).

use super::{Integer, half_gcd};
use crate::{Budget, Result};

/// From this many limbs, the leading part of the numbers is reduced by recursion.
const LONG: usize = 6000;

impl Integer {
    /// The greatest common divisor, which is never negative.
    #[inline]
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => gcd_words(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => match lehmer(self, other, |_| Ok::<(), std::convert::Infallible>(())) {
                Ok(gcd) => gcd,
            },
        }
    }

    /// [`Integer::gcd`] within a budget, for numbers that may have thousands of digits.
    #[inline]
    pub fn try_gcd(&self, other: &Integer, budget: &Budget) -> Result<Integer> {
        if self.words().min(other.words()) == 1 {
            Ok(self.gcd(other))
        } else {
            lehmer(self, other, |work| budget.charge(work))
        }
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Integer) -> Integer {
        self.checked_div(&self.gcd(other)).map_or(Integer::ZERO, |part| (part * other).abs())
    }
}

/// One division evens out the sizes; Stein's binary method does the rest.
#[inline]
pub(crate) fn gcd_words(a: u64, b: u64) -> u64 {
    let (mut a, b) = (a.min(b), a.max(b));
    if a <= 1 {
        return if a == 0 { b } else { 1 };
    }
    let mut b = b % a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 && a != 1 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

fn lehmer<E>(
    a: &Integer,
    b: &Integer,
    charge: impl Fn(usize) -> Result<(), E>,
) -> Result<Integer, E> {
    if a.is_one() || b.is_one() {
        return Ok(Integer::ONE);
    }
    let (mut a, mut b) = (a.abs(), b.abs());
    if a < b {
        std::mem::swap(&mut a, &mut b);
    }
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return Ok(gcd_words(a, b).into());
        }
        charge(a.words())?;
        if b.words() >= LONG {
            if let Some((pair, _)) = half_gcd::leap([&a, &b], a.bits() / 3, &charge)? {
                [a, b] = pair;
                continue;
            }
        } else if b.words() > 2 && a.bits() - b.bits() < 32 {
            [a, b] = by_limbs([&a, &b], 2, |length, _| charge(4 * length))?;
            if b.is_zero() {
                break;
            }
        }
        let remainder = a.div_mod_floor(&b).1;
        a = std::mem::replace(&mut b, remainder);
    }
    Ok(a)
}

/// Goes on with Euclid's algorithm on `a >= b`, while `a` has more than `limbs >= 2` limbs and the
/// quotients are small. `visit` gets the length and the matrix of each pass.
pub(super) fn by_limbs<E>(
    [a, b]: [&Integer; 2],
    limbs: usize,
    mut visit: impl FnMut(usize, [[i64; 2]; 2]) -> Result<(), E>,
) -> Result<[Integer; 2], E> {
    let (mut x, mut y): (Vec<u64>, Vec<u64>) = (a.limbs().collect(), b.limbs().collect());
    y.resize(x.len(), 0);
    while x.len() > limbs
        && let Some(matrix) = reduce(&mut x, &mut y)
    {
        visit(x.len(), matrix)?;
    }
    Ok([x, y].map(|limbs| Integer::from_limbs(false, &limbs)))
}

/// Takes as many steps of Euclid's algorithm on `a >= b` as their top 128 bits determine, in one
/// pass over the limbs. If there was any, gives the matrix that makes the new pair of the old.
fn reduce(a: &mut Vec<u64>, b: &mut Vec<u64>) -> Option<[[i64; 2]; 2]> {
    let n = a.len();
    let shift = a[n - 1].leading_zeros();
    let top = |x: &[u64]| {
        (u128::from(x[n - 1]) << 64 | u128::from(x[n - 2])) << shift
            | u128::from(x[n - 3]) >> (64 - shift)
    };
    let (mut x, mut y) = (top(a), top(b));
    let (mut u0, mut v0, mut u1, mut v1) = (1u128, 0u128, 0u128, 1u128);
    let mut steps = 0;
    while y >> 64 != 0 {
        let quotient = if x - y < y { 1 } else { x / y };
        let (remainder, v2) = (x - quotient * y, v0 + quotient * v1);
        // Jebelean's condition: the lower limbs cannot change this quotient.
        if v2 >> 63 != 0 || remainder < v2 || y - remainder < v2 + v1 {
            break;
        }
        (x, y, u0, v0, u1, v1) = (y, remainder, u1, v1, u0 + quotient * u1, v2);
        steps += 1;
    }
    if steps == 0 {
        return None;
    }
    let sign = if steps % 2 == 1 { -1 } else { 1 };
    let matrix = [[u0 as i64 * sign, v0 as i64 * -sign], [u1 as i64 * -sign, v1 as i64 * sign]];
    // The cofactors alternate in sign, so after an odd number of steps the roles are swapped.
    if steps % 2 == 1 {
        std::mem::swap(a, b);
        (u0, v0, u1, v1) = (v0, u0, v1, u1);
    }
    let product =
        |cofactor: u128, limb: u64| (u128::from(cofactor as u64) * u128::from(limb)) as i128;
    let (mut first, mut second) = (0i128, 0i128);
    for (p, q) in a.iter_mut().zip(b.iter_mut()) {
        first = (first >> 64) + (product(u0, *p) - product(v0, *q));
        second = (second >> 64) + (product(v1, *q) - product(u1, *p));
        (*p, *q) = (first as u64, second as u64);
    }
    while a.last() == Some(&0) {
        a.pop();
        b.pop();
    }
    Some(matrix)
}
