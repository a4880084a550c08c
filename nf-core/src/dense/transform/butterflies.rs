//! The transform itself, with lazy reduction (Harvey 2014).
//!
//! A block is a remainder modulo `x^size - w^2`, and splits into those modulo `x^(size / 2) - w`
//! and `x^(size / 2) + w`. Block `j` of any level has `w = roots[j]`. The way back is the
//! transpose, which uses the same roots and gives the coefficients in reverse.

use super::plan::Roots;
use crate::simd::{Kernel, Lanes, quotient};

/// A block of this many words is finished while it is in the first cache.
const LEAF: usize = 2048;

/// From coefficients below `4p` to values below `p`. The length is a power of two, 16 or more.
pub(super) struct Forward<'a>(pub &'a mut [u64], pub &'a Roots);

/// From values below `p` to coefficients below `p`.
pub(super) struct Inverse<'a>(pub &'a mut [u64], pub &'a Roots);

/// Butterflies in one direction.
#[derive(Clone, Copy)]
struct Pass<'a, L: Lanes, const FORWARD: bool> {
    lanes: L,
    values: &'a [u64],
    quotients: &'a [u64],
    p: L::Vector,
    twice: L::Vector,
}

impl Kernel for Forward<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Forward(data, roots) = self;
        let n = data.len();
        let (pass, leaf, top) = (Pass::<L, true>::new(lanes, roots), n.min(LEAF), top_size::<L>(n));
        if top < n {
            pass.two(data);
        }
        for start in (0..n).step_by(leaf) {
            let mut size = top;
            while size > 2 * L::WIDTH {
                if start & (size - 1) == 0 {
                    pass.four(&mut data[start..start + size.max(leaf)], size, start);
                }
                size /= 4;
            }
            pass.within_vectors(&mut data[start..start + leaf], start);
        }
    }
}

impl Kernel for Inverse<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let Inverse(data, roots) = self;
        let (n, p) = (data.len(), roots.field.modulus());
        let (pass, leaf, top) = (Pass::<L, false>::new(l, roots), n.min(LEAF), top_size::<L>(n));
        for start in (0..n).step_by(leaf) {
            pass.within_vectors(&mut data[start..start + leaf], start);
            let (mut size, end) = (8 * L::WIDTH, start + leaf);
            while size <= top && end & (size - 1) == 0 {
                let start = end - size.max(leaf);
                pass.four(&mut data[start..end], size, start);
                size *= 4;
            }
        }
        if top < n {
            pass.two(data);
        }
        let inverse = p - (p >> n.ilog2());
        let scale = [l.splat(inverse), l.splat(quotient(inverse, p))];
        for words in data.chunks_exact_mut(L::WIDTH) {
            l.store(words, l.fold(l.mul(l.load(words), scale, pass.p), pass.p));
        }
        data[1..].reverse();
    }
}

/// `n` or half of it: the size from which steps of four lead down to two vectors.
#[inline(always)]
fn top_size<L: Lanes>(n: usize) -> usize {
    n >> ((n / (2 * L::WIDTH)).ilog2() % 2)
}

impl<'a, L: Lanes, const FORWARD: bool> Pass<'a, L, FORWARD> {
    #[inline(always)]
    fn new(lanes: L, roots: &'a Roots) -> Self {
        let (p, values, quotients) = (roots.field.modulus(), &roots.values, &roots.quotients);
        Pass { lanes, values, quotients, p: lanes.splat(p), twice: lanes.splat(2 * p) }
    }

    /// The roots of `count` blocks from block `index` on, repeated across a vector.
    #[inline(always)]
    fn roots(self, index: usize, count: usize) -> [L::Vector; 2] {
        let l = self.lanes;
        match count {
            1 => [l.splat(self.values[index]), l.splat(self.quotients[index])],
            _ => {
                [l.repeat(&self.values[index..], count), l.repeat(&self.quotients[index..], count)]
            }
        }
    }

    /// Words stay below `4p` going forward, and below `2p` going back.
    #[inline(always)]
    fn butterfly(self, x: L::Vector, y: L::Vector, root: [L::Vector; 2]) -> (L::Vector, L::Vector) {
        let (l, twice) = (self.lanes, self.twice);
        if FORWARD {
            let (x, y) = (l.fold(x, twice), l.mul(y, root, self.p));
            (l.add(x, y), l.sub(l.add(x, twice), y))
        } else {
            (l.fold(l.add(x, y), twice), l.mul(l.sub(l.add(x, twice), y), root, self.p))
        }
    }

    /// The top level alone.
    #[inline(always)]
    fn two(self, data: &mut [u64]) {
        let (l, root) = (self.lanes, self.roots(0, 1));
        let (low, high) = data.split_at_mut(data.len() / 2);
        for (a, b) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
            let (x, y) = self.butterfly(l.load(a), l.load(b), root);
            l.store(a, x);
            l.store(b, y);
        }
    }

    /// Two levels on each block of `size` words in `data`, which lies at `start` in the whole.
    #[inline(always)]
    fn four(self, data: &mut [u64], size: usize, start: usize) {
        let l = self.lanes;
        for (block, j) in data.chunks_mut(size).zip(start >> size.ilog2()..) {
            let [whole, left, right] =
                [self.roots(j, 1), self.roots(2 * j, 1), self.roots(2 * j + 1, 1)];
            let (low, high) = block.split_at_mut(size / 2);
            let ((a, b), (c, d)) = (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
            let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
            let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
            for ((a, b), (c, d)) in low.zip(high) {
                let (mut w, mut x, mut y, mut z) = (l.load(a), l.load(b), l.load(c), l.load(d));
                if FORWARD {
                    ((w, y), (x, z)) = (self.butterfly(w, y, whole), self.butterfly(x, z, whole));
                }
                ((w, x), (y, z)) = (self.butterfly(w, x, left), self.butterfly(y, z, right));
                if !FORWARD {
                    ((w, y), (x, z)) = (self.butterfly(w, y, whole), self.butterfly(x, z, whole));
                }
                l.store(a, w);
                l.store(b, x);
                l.store(c, y);
                l.store(d, z);
            }
        }
    }

    /// The levels of blocks no longer than two vectors. Interleaving the two lines up the next
    /// level's partners, and after the last level it restores the order.
    #[inline(always)]
    fn within_vectors(self, data: &mut [u64], start: usize) {
        let (l, last) = (self.lanes, L::WIDTH.ilog2());
        for (pair, j) in data.chunks_exact_mut(2 * L::WIDTH).zip(start / (2 * L::WIDTH)..) {
            let (mut x, mut y) = (l.load(pair), l.load(&pair[L::WIDTH..]));
            for step in 0..last + 1 {
                let level = if FORWARD { step } else { last - step };
                if !FORWARD {
                    (x, y) = l.unzip(x, y);
                }
                (x, y) = self.butterfly(x, y, self.roots(j << level, 1 << level));
                if FORWARD {
                    (x, y) = l.zip(x, y);
                }
            }
            if FORWARD {
                (x, y) =
                    (l.fold(l.fold(x, self.twice), self.p), l.fold(l.fold(y, self.twice), self.p));
            }
            l.store(pair, x);
            l.store(&mut pair[L::WIDTH..], y);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::dense::transform::primes::tabled;
    use crate::simd::on_every_unit;

    #[derive(Clone)]
    struct ThereAndBack<'a>(Vec<u64>, &'a Roots);

    impl Kernel for ThereAndBack<'_> {
        type Output = [Vec<u64>; 2];

        fn run<L: Lanes>(mut self, lanes: L) -> [Vec<u64>; 2] {
            Forward(&mut self.0, self.1).run(lanes);
            let values = self.0.clone();
            Inverse(&mut self.0, self.1).run(lanes);
            [values, self.0]
        }
    }

    #[test]
    fn every_unit_evaluates_at_the_roots_and_interpolates() {
        let (p, mut random) = (tabled(0), Random::new(1));
        for n in (4..15).map(|log| 1 << log) {
            let roots = Roots::new(p, n / 2);
            let f: Vec<u64> =
                (0..n).map(|i| if i % 3 == 0 { 4 * p - 1 } else { random.below(4 * p) }).collect();
            let [values, back] = on_every_unit(ThereAndBack(f.clone(), &roots));
            assert!(back.into_iter().eq(f.iter().map(|c| c % p)));
            for j in [0, 1, n / 4 + 1, n / 2 - 1] {
                let horner = |value, c: &u64| {
                    roots.field.add(roots.field.mul(value, roots.values[j]), c % p)
                };
                assert_eq!(values[2 * j], f.iter().rev().fold(0, horner));
            }
        }
    }
}
