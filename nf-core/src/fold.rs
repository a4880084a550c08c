//! Joining many operands in a balanced tree, so that those of each step are of like size.

use crate::Result;

/// Joins `operands` in their order. There is no result if there is no operand.
pub fn fold_tree<T>(
    operands: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    join: impl FnMut(T, T) -> Result<T>,
) -> Result<Option<T>> {
    try_fold_tree(operands.into_iter().map(Ok), join)
}

/// [`fold_tree`] for operands that may fail to be made. Each is made only when its turn comes.
pub fn try_fold_tree<T>(
    mut operands: impl ExactSizeIterator<Item = Result<T>>,
    mut join: impl FnMut(T, T) -> Result<T>,
) -> Result<Option<T>> {
    match operands.len() {
        0 => Ok(None),
        count => subtree(count, &mut operands, &mut join).map(Some),
    }
}

fn subtree<T>(
    count: usize,
    operands: &mut impl Iterator<Item = Result<T>>,
    join: &mut impl FnMut(T, T) -> Result<T>,
) -> Result<T> {
    if count == 1 {
        return operands.next().expect("the operands were counted");
    }
    let left = subtree(count / 2, operands, join)?;
    let right = subtree(count - count / 2, operands, join)?;
    join(left, right)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_is_balanced_and_keeps_the_order() {
        let tree = |n| fold_tree((0..n).map(|k: u8| k.to_string()), |a, b| Ok(format!("({a}{b})")));
        assert_eq!(tree(0), Ok(None));
        assert_eq!(tree(5), Ok(Some("((01)(2(34)))".to_owned())));
    }
}
