//! Searching and sorting with steps that may fail.

use std::cmp::Ordering;

use nf_core::Result;
use nf_core::fold::fold_tree;

/// How many items at the front are `before`, where all those come first.
pub(crate) fn partition_point<T>(
    items: &[T],
    mut before: impl FnMut(&T) -> Result<bool>,
) -> Result<usize> {
    let (mut low, mut high) = (0, items.len());
    while low < high {
        let middle = low.midpoint(high);
        if before(&items[middle])? { low = middle + 1 } else { high = middle }
    }
    Ok(low)
}

/// The indices of `items` in rising order. It merges runs, so sorted input takes linear time.
pub(crate) fn sorted_order<T>(
    items: &[T],
    mut compare: impl FnMut(&T, &T) -> Result<Ordering>,
) -> Result<Vec<usize>> {
    let mut starts = vec![0];
    for k in 1..items.len() {
        if compare(&items[k - 1], &items[k])?.is_gt() {
            starts.push(k);
        }
    }
    starts.push(items.len());
    let runs = starts.windows(2).map(|run| (run[0]..run[1]).collect::<Vec<usize>>());
    let order = fold_tree(runs, |a, b| {
        let (mut merged, mut i, mut j) = (Vec::with_capacity(a.len() + b.len()), 0, 0);
        while i < a.len() && j < b.len() {
            let from_b = compare(&items[a[i]], &items[b[j]])?.is_gt();
            merged.push(if from_b { b[j] } else { a[i] });
            *(if from_b { &mut j } else { &mut i }) += 1;
        }
        merged.extend(a[i..].iter().chain(&b[j..]));
        Ok(merged)
    })?;
    Ok(order.unwrap_or_default())
}
