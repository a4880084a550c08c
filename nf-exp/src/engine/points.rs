//! The rational points that are tried as witnesses, simplest first.

use nf_core::number::Rational;
use nf_core::syntax::{Definition, Expr};
use nf_core::{Name, Random};

use crate::cyclotomic::fraction;

const SIMPLE: [(i32, i32); 12] = [
    (0, 1),
    (1, 1),
    (-1, 1),
    (2, 1),
    (1, 2),
    (-2, 1),
    (-1, 2),
    (3, 1),
    (1, 3),
    (-3, 1),
    (2, 3),
    (-1, 3),
];

/// The points from this one on have ever longer fractions, which no formula is likely to single out.
pub(super) const FIRST_GENERIC: usize = SIMPLE.len();

/// A coordinate of the point with this number.
pub(super) fn coordinate(point: usize, axis: usize) -> Rational {
    let mut random = Random::new((point as u64) << 40 | axis as u64);
    if point >= FIRST_GENERIC {
        let denominator = (11 << (4 * (point - FIRST_GENERIC)).min(56)) + 2;
        return fraction(random.below(2 * denominator) as i64 - denominator as i64, denominator);
    }
    let choice =
        if axis == 0 || point < 2 { point } else { random.below(point as u64 + 1) as usize };
    fraction(SIMPLE[choice].0, SIMPLE[choice].1)
}

pub(super) fn definitions<'a>(
    point: impl IntoIterator<Item = (&'a Name, &'a Rational)>,
) -> Vec<Definition> {
    let define = |(name, q): (&Name, &Rational)| Definition {
        name: name.clone(),
        parameters: Vec::new(),
        body: Expr::rational(q),
    };
    point.into_iter().map(define).collect()
}
