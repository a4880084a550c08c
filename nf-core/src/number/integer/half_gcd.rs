//! Euclid's algorithm in nearly linear time (Schönhage 1971): the steps that shorten the leading
//! bits of a pair also shorten the pair, and one matrix applies them all.
//!
//! The last of those steps may not be Euclid's own for the whole numbers. That needs no repair,
//! since any matrix of determinant ±1 keeps the gcd.

use super::Integer;
use super::gcd::by_limbs;

type Pair = [Integer; 2];
type Matrix = [Pair; 2];

/// The leading part has this many spare bits, which keep the rest from spoiling its steps.
const GUARD: u64 = 128;

/// Up to this many limbs, a pair is shortened a limb at a time.
const SHORT: usize = 128;

/// The work for each limb of a leap, beside that of its parts.
const WORK: usize = 256;

/// Takes about `bits` bits off `a >= b >= 0`, and gives the new pair, in that order too, with the
/// matrix that makes it. There is none if the next quotient is too long for that.
pub(super) fn leap<E>(
    [a, b]: [&Integer; 2],
    bits: u64,
    charge: &impl Fn(usize) -> Result<(), E>,
) -> Result<Option<(Pair, Matrix)>, E> {
    let shift = a.bits().saturating_sub(2 * (bits + GUARD));
    let floor = a.bits() - shift - bits;
    if b.bits() <= shift + floor {
        return Ok(None);
    }
    let leading = [a >> shift, b >> shift];
    let rest = [a - (&leading[0] << shift), b - (&leading[1] << shift)];
    let (leading, mut matrix) = descend(leading, floor, charge)?;
    charge(WORK * a.words())?;
    let mut pair = [0, 1].map(|i| (&leading[i] << shift) + dot(&matrix[i], [&rest[0], &rest[1]]));
    for (number, row) in pair.iter_mut().zip(&mut matrix).filter(|entry| entry.0.is_negative()) {
        (*number, *row) = (-&*number, [-&row[0], -&row[1]]);
    }
    if pair[0] < pair[1] {
        pair.reverse();
        matrix.reverse();
    }
    Ok((pair[0] < *a).then_some((pair, matrix)))
}

/// Runs Euclid's algorithm until the smaller number has at most `floor` bits.
fn descend<E>(
    [mut a, mut b]: Pair,
    floor: u64,
    charge: &impl Fn(usize) -> Result<(), E>,
) -> Result<(Pair, Matrix), E> {
    let mut matrix = [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]];
    let (is_short, half) = (a.words() <= SHORT, (a.bits() - floor).div_ceil(2));
    while b.bits() > floor {
        if is_short {
            [a, b] = by_limbs([&a, &b], (floor as usize / 64).max(2), |length, steps| {
                matrix = product(&steps.map(|row| row.map(Integer::from)), &matrix);
                charge(8 * length)
            })?;
            if b.bits() <= floor {
                break;
            }
        } else if let Some((pair, steps)) = leap([&a, &b], half.min(a.bits() - floor), charge)? {
            ([a, b], matrix) = (pair, product(&steps, &matrix));
            continue;
        }
        charge(a.words())?;
        let (quotient, remainder) = a.div_mod_floor(&b);
        a = std::mem::replace(&mut b, remainder);
        matrix = product(&[[Integer::ZERO, Integer::ONE], [Integer::ONE, -quotient]], &matrix);
    }
    Ok(([a, b], matrix))
}

fn dot(row: &Pair, column: [&Integer; 2]) -> Integer {
    let mut sum = &row[0] * column[0];
    sum += &row[1] * column[1];
    sum
}

fn product(left: &Matrix, right: &Matrix) -> Matrix {
    left.each_ref().map(|row| [0, 1].map(|j| dot(row, [&right[0][j], &right[1][j]])))
}
