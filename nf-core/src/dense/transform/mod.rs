//! Long products by number-theoretic transforms modulo primes of 50 bits, and Chinese
//! remaindering back to the integers or to another prime.

mod butterflies;
mod cyclic;
mod integers;
mod plan;
mod primes;

use std::sync::LazyLock;

pub(crate) use cyclic::{Cyclic, Spectrum};
pub(crate) use integers::Packing;
pub(crate) use plan::Plan;
pub(crate) use primes::{tabled, transform_primes};

use crate::number::PrimeField;
use crate::simd::{combination, sum_of_products};
use crate::{Budget, Result};
use primes::TABLED;

/// The longest transform. One cannot be interrupted, so longer products are cut into pieces.
pub(crate) const LONGEST: usize = 1 << 23;

/// From this many words, work is shared between threads.
pub(crate) const PARALLEL_WORDS: usize = 1 << 14;

/// The length of the transforms that hold `length` coefficients.
pub(crate) fn padded(length: usize) -> usize {
    length.next_power_of_two().max(16)
}

/// How many of the first primes have a product above `2^bits`.
fn primes_for(bits: u64) -> usize {
    bits as usize / 50 + 1
}

/// Runs two jobs, on two threads if they are large enough to pay for it.
pub(crate) fn both<A: Send, B: Send>(
    large: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if large { rayon::join(a, b) } else { (a(), b()) }
}

/// The product of two polynomials that are not empty, modulo the prime of `plan`, which must
/// reach the padded length of the product.
fn convolve(plan: &Plan, a: &[u64], b: &[u64], budget: &Budget) -> Result<Vec<u64>> {
    let length = a.len() + b.len() - 1;
    // A product that just passes a power of two wraps around, and a short one undoes that.
    let half = padded(length) / 2;
    let size = if half >= 256 && length - half <= half / 4 { half } else { 2 * half };
    budget.charge(size * size.ilog2() as usize)?;
    let other = || (!std::ptr::eq(a, b)).then(|| plan.forward(b, size));
    let (x, y) = both(size >= PARALLEL_WORDS, || plan.forward(a, size), other);
    let mut product = Vec::with_capacity(length.max(size));
    product.resize(size, 0);
    sum_of_products(&mut product, 1, |_| (&x, y.as_ref().unwrap_or(&x)), plan.field());
    drop((x, y));
    budget.charge(size)?;
    plan.inverse(&mut product);
    if size < length {
        let excess = length - size;
        let low = convolve(plan, &a[..excess.min(a.len())], &b[..excess.min(b.len())], budget)?;
        for (i, &c) in low[..excess].iter().enumerate() {
            let sum = std::mem::replace(&mut product[i], c);
            product.push(plan.field().sub(sum, c));
        }
    }
    product.truncate(length);
    Ok(product)
}

/// Turns residues modulo the first primes into digits in their mixed radix (Garner 1959).
fn mixed_radix(residues: &mut [Vec<u64>]) {
    // Digit `i` is a combination of the earlier digits and residue `i`.
    static WEIGHTS: LazyLock<[Vec<u64>; TABLED]> = LazyLock::new(|| {
        std::array::from_fn(|i| {
            let field = PrimeField::new(tabled(i));
            let places = place_values(i + 1, &field);
            let inverse = field.inverse(places[i]).unwrap_or(0);
            let earlier = places[..i].iter().map(|&place| field.neg(field.mul(place, inverse)));
            earlier.chain([inverse]).collect()
        })
    });
    for i in 1..residues.len() {
        let mut digit = vec![0; residues[i].len()];
        combination(&mut digit, &WEIGHTS[i], |j| &residues[j], &PrimeField::new(tabled(i)));
        residues[i] = digit;
    }
}

/// What each digit of the mixed radix is worth in `field`.
fn place_values(count: usize, field: &PrimeField) -> Vec<u64> {
    let next = |place: &mut u64, i: usize| {
        Some(std::mem::replace(place, field.mul(*place, tabled(i) % field.modulus())))
    };
    (0..count).scan(1, next).collect()
}
