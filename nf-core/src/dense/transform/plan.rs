//! Roots of unity, and transforms modulo one prime.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::butterflies::{Forward, Inverse};
use super::primes::{TABLED, TWOS, tabled};
use crate::number::PrimeField;
use crate::simd::{add_multiple, dispatch};

/// The roots for transforms of up to twice this length are constants, worked out on first use.
const CONSTANT_ROOTS: usize = 2048;

/// Roots of unity in bit-reversed order, so that `values[2j]^2 = values[j]` for any length.
#[derive(Clone)]
pub(super) struct Roots {
    pub(super) field: PrimeField,
    pub(super) values: Vec<u64>,
    pub(super) quotients: Vec<u64>,
}

impl Roots {
    pub(super) fn new(p: u64, count: usize) -> Roots {
        let field = PrimeField::new(p);
        let generator = (3..p).find(|&g| field.pow(g, p / 2) != 1).unwrap_or(0);
        let finest = field.pow(generator, p / (2 * count as u64));
        let mut values = vec![0; count];
        values[0] = 1;
        for known in (0..count.ilog2()).map(|level| 1 << level) {
            let (low, high) = values.split_at_mut(known);
            add_multiple(high, field.pow(finest, (count / (2 * known)) as u64), low, &field);
        }
        // `w 2^52 - r` is a multiple of `p`, where `r` is its residue, so the quotient can be
        // taken modulo 2^52. There the inverse of `p` is `2 - p`.
        const { assert!(2 * TWOS >= 52) };
        let mut quotients = vec![0; count];
        add_multiple(&mut quotients, (1 << 52) % p, &values, &field);
        quotients.iter_mut().for_each(|r| *r = r.wrapping_mul(p - 2) & ((1 << 52) - 1));
        Roots { field, values, quotients }
    }
}

/// Transforms modulo a prime of [`transform_primes`](super::transform_primes), for lengths that
/// are powers of two from 16 up to a given one.
pub(crate) struct Plan(Cow<'static, Roots>);

impl Plan {
    pub(crate) fn new(p: u64, longest: usize) -> Plan {
        static CONSTANTS: [OnceLock<Roots>; TABLED] = [const { OnceLock::new() }; TABLED];
        Plan(match (0..TABLED).find(|&index| tabled(index) == p) {
            Some(index) if longest <= 2 * CONSTANT_ROOTS => {
                Cow::Borrowed(CONSTANTS[index].get_or_init(|| Roots::new(p, CONSTANT_ROOTS)))
            }
            _ => Cow::Owned(Roots::new(p, longest / 2)),
        })
    }

    pub(crate) fn field(&self) -> &PrimeField {
        &self.0.field
    }

    /// The values at the `length` roots of unity, from coefficients below `p`.
    pub(crate) fn forward(&self, coefficients: &[u64], length: usize) -> Vec<u64> {
        let (low, high) = coefficients.split_at(length.min(coefficients.len()));
        let mut data = Vec::with_capacity(length);
        data.extend_from_slice(low);
        data.resize(length, 0);
        high.chunks(length).for_each(|wrapped| add_multiple(&mut data, 1, wrapped, self.field()));
        dispatch(Forward(&mut data, &self.0));
        data
    }

    /// Turns values into the coefficients modulo `x^length - 1`.
    pub(crate) fn inverse(&self, values: &mut [u64]) {
        dispatch(Inverse(values, &self.0));
    }
}
