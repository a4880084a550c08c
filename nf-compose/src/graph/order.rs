//! The order in which atoms print: by symbol, then the deepest first, then the greatest argument
//! first, as in `f(f(x)) + f(x + 1) + f(x) + f(1) + g(x)`.

use std::cmp::{Ordering, Reverse};

use nf_core::Fraction;
use nf_core::number::Integer;
use nf_core::sparse::{Monomial, Sparse};

/// The place of an atom in that order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    symbol: usize,
    depth: Reverse<usize>,
    /// Atoms of one symbol and depth get their steps in the order of their arguments.
    pub step: usize,
}

impl Rank {
    pub(super) fn new(symbol: usize, depth: usize, step: usize) -> Rank {
        Rank { symbol, depth: Reverse(depth), step }
    }
}

/// The greater arguments come first.
pub(super) fn compare_arguments(one: &[Fraction<Rank>], other: &[Fraction<Rank>]) -> Ordering {
    let mut orders = one.iter().zip(other).flat_map(|(one, other)| {
        [Fraction::numerator, Fraction::denominator]
            .into_iter()
            .map(move |part| compare_parts([other, one], part))
    });
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// The sign of the leading coefficient of the difference of two numerators or two denominators,
/// with each fraction scaled so that its denominator is monic.
fn compare_parts(
    [one, other]: [&Fraction<Rank>; 2],
    part: fn(&Fraction<Rank>) -> &Sparse<Integer>,
) -> Ordering {
    let scales = [one, other].map(|fraction| fraction.denominator().leading_coefficient());
    let (mut left, mut right) = (part(one).terms(), part(other).terms());
    loop {
        let order = match (left.next(), right.next()) {
            (None, None) => return Ordering::Equal,
            (Some((_, a)), None) => a.signum().cmp(&0),
            (None, Some((_, b))) => 0.cmp(&b.signum()),
            (Some((m, a)), Some((n, b))) => match powers(one, m).cmp(powers(other, n)) {
                Ordering::Greater => a.signum().cmp(&0),
                Ordering::Less => 0.cmp(&b.signum()),
                Ordering::Equal => (a * scales[1]).cmp(&(b * scales[0])),
            },
        };
        if order.is_ne() {
            return order;
        }
    }
}

/// A monomial as a sequence whose order is the lexicographic one.
fn powers<'a>(
    fraction: &'a Fraction<Rank>,
    monomial: Monomial<'a>,
) -> impl Iterator<Item = (Reverse<Rank>, u64)> + 'a {
    monomial.powers().map(|(index, exponent)| (Reverse(fraction.variables()[index]), exponent))
}
