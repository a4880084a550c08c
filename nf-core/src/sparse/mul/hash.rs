//! The product of any two polynomials. Its monomials are cut into ranges, each small enough for
//! a hash table in cache (after Gastineau and Laskar 2013).

use super::pieces::{self, PIECE_WORK};
use super::sums::Sums;
use crate::sparse::Sparse;
use crate::sparse::degrees::Packed;
use crate::sparse::layout::{for_width, width};
use crate::sparse::table::Table;
use crate::{Budget, Random, Result};

/// `a * b`, where the layout holds it and `a` is the shorter.
pub(super) fn multiply<S: Sums>(
    a: &Sparse<S::Coefficient>,
    b: &Sparse<S::Coefficient>,
    sums: &S,
    budget: &Budget,
) -> Result<Sparse<S::Coefficient>> {
    // Finding the ends of a range costs a binary search for each term of `a`.
    let per_range = (PIECE_WORK / 4 / a.layout.words()).max(64 * a.len());
    in_ranges(a, b, sums, a.len().saturating_mul(b.len()).div_ceil(per_range).min(1 << 16), budget)
}

pub(super) fn in_ranges<S: Sums>(
    a: &Sparse<S::Coefficient>,
    b: &Sparse<S::Coefficient>,
    sums: &S,
    ranges: usize,
    budget: &Budget,
) -> Result<Sparse<S::Coefficient>> {
    let cuts = cuts(a, b, ranges, budget)?;
    let fill = |(): &mut (), index: usize, piece: &mut _| {
        let bounds = [
            index.checked_sub(1).map(|before| &cuts[before][..]),
            cuts.get(index).map(|cut| &cut[..]),
        ];
        for_width!(a.layout, fill_range::<_, S>(a, b, sums, bounds, piece, budget))
    };
    pieces::join(a.layout, cuts.len() + 1, sums.spilled_size(), budget, || (), fill)
}

/// Descending monomials that cut the products into about equal ranges, from a sample.
fn cuts<C>(a: &Sparse<C>, b: &Sparse<C>, ranges: usize, budget: &Budget) -> Result<Vec<Packed>> {
    const SAMPLES: usize = 8;
    if ranges <= 1 {
        return Ok(Vec::new());
    }
    budget.reserve(ranges * SAMPLES, 32 + 8 * a.layout.words())?;
    let mut random = Random::new(0);
    let mut pick = |factor: &Sparse<C>| random.below(factor.len() as u64) as usize;
    let mut sample: Vec<Packed> = (0..ranges * SAMPLES)
        .map(|_| a.packed(pick(a)).iter().zip(b.packed(pick(b))).map(|(p, q)| p + q).collect())
        .collect();
    sample.sort_unstable_by(|p, q| q.cmp(p));
    Ok(sample.into_iter().step_by(SAMPLES).skip(1).collect())
}

/// The terms of the product that are below `bounds[0]` and at least `bounds[1]`.
fn fill_range<const W: usize, S: Sums>(
    a: &Sparse<S::Coefficient>,
    b: &Sparse<S::Coefficient>,
    sums: &S,
    bounds: [Option<&[u64]>; 2],
    piece: &mut Sparse<S::Coefficient>,
    budget: &Budget,
) -> Result<()> {
    let (words, stride) = (width::<W>(a.layout.words()), sums.stride());
    let entry_size = 2 * (a.term_size() + stride * size_of::<S::Cell>())
        + Table::<W>::OVERHEAD
        + sums.spilled_size();
    let expected = (a.len() * b.len()).min(PIECE_WORK / 4 / words);
    let (mut table, mut cells) =
        (Table::<W>::new(words, expected), Vec::with_capacity(expected * stride));
    let columns = &b.exponents[..];
    // A lower row reaches each bound no later than the row before it.
    let mut ends = [b.len(); 2];
    for (i, row) in a.exponents.chunks_exact(words).enumerate() {
        let reach = |bound: &[u64], end: usize| {
            let at_least = |j: usize| {
                row.iter()
                    .zip(&columns[j * words..][..words])
                    .map(|(p, q)| p + q)
                    .ge(bound[..words].iter().copied())
            };
            let (mut low, mut high) = (0, end);
            while low < high {
                let middle = (low + high) / 2;
                (low, high) = if at_least(middle) { (middle + 1, high) } else { (low, middle) };
            }
            low
        };
        ends = [
            bounds[0].map_or(0, |bound| reach(bound, ends[0])),
            bounds[1].map_or(b.len(), |bound| reach(bound, ends[1])),
        ];
        let run = (PIECE_WORK / sums.cost()).max(1);
        for start in (ends[0]..ends[1]).step_by(run) {
            let end = ends[1].min(start + run);
            budget.charge((end - start) * (sums.cost() + 8 * words))?;
            budget.reserve(table.len() + end - start, entry_size)?;
            for j in start..end {
                let place = stride * table.number_of_product(row, &columns[j * words..][..words]);
                if place == cells.len() {
                    cells.resize(place + stride, sums.zero());
                }
                sums.add(&mut cells[place..][..stride], i, j);
            }
        }
    }
    let mut order: Vec<(u64, usize)> =
        (0..table.len()).map(|number| (table.monomial(number)[0], number)).collect();
    let descending = |p: &(u64, usize), q: &(u64, usize)| {
        if W == 1 || p.0 != q.0 {
            q.0.cmp(&p.0)
        } else {
            table.monomial(q.1).cmp(table.monomial(p.1))
        }
    };
    // The rows are sorted runs, which a merge sort gains from if they are few.
    if a.len() <= 16 {
        order.sort_by(descending)
    } else {
        order.sort_unstable_by(descending)
    }
    for (_, number) in order {
        if let Some(coefficient) = sums.take(&mut cells[number * stride..][..stride]) {
            piece.push(table.monomial(number), coefficient);
        }
    }
    Ok(())
}
