//! A stable sort that a deadline can interrupt.

use std::cmp::Ordering;

use crate::{Budget, Result};

/// The library's sort gets about this much work at a time.
const PIECE_WORK: usize = 1 << 18;

/// Sorts `items`, where one comparison costs about `cost`.
pub fn sort_by<T: Copy>(
    items: &mut [T],
    cost: usize,
    compare: &impl Fn(&T, &T) -> Ordering,
    budget: &Budget,
) -> Result<()> {
    if items.len() < 16 || items.len().saturating_mul(cost) <= PIECE_WORK {
        items.sort_by(compare);
        return budget.charge(8 * items.len() * cost);
    }
    let middle = items.len() / 2;
    sort_by(&mut items[..middle], cost, compare, budget)?;
    sort_by(&mut items[middle..], cost, compare, budget)?;
    if compare(&items[middle - 1], &items[middle]).is_le() {
        return Ok(());
    }
    let (mut right, mut free) = (middle, 0);
    let left = items[..middle].to_vec();
    for item in left {
        let start = free;
        while right < items.len() && compare(&items[right], &item).is_lt() {
            items[free] = items[right];
            (right, free) = (right + 1, free + 1);
            if right % 1024 == 0 {
                budget.check()?;
            }
        }
        items[free] = item;
        free += 1;
        budget.charge((free - start) * cost)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::Random;

    use super::*;

    #[test]
    fn merging_agrees_with_the_library_and_is_stable() {
        let mut random = Random::new(1);
        let mut items: Vec<_> = (0..3000).map(|k| (random.below(100), k)).collect();
        let mut expected = items.clone();
        expected.sort();
        sort_by(&mut items, PIECE_WORK / 20, &|a, b| a.0.cmp(&b.0), &Budget::default()).unwrap();
        assert_eq!(items, expected);
    }
}
