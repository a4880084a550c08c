//! Transposed Vandermonde systems, in quadratic time (Zippel 1990).

use super::bivariate::Rows;
use crate::dense::residue;
use crate::number::PrimeField;
use crate::simd::combination;
use crate::{Budget, Result};

/// The rows `c_i` with `sum c_i nodes[i]^(k + 1) = samples[k]`, unless two nodes are equal.
pub(super) fn solve(
    nodes: &[u64],
    samples: &[Vec<u64>],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Rows>> {
    let linear: Vec<[u64; 2]> = nodes.iter().map(|&node| [field.neg(node), 1]).collect();
    let master = residue::product(&linear, field, budget)?;
    let (mut solutions, mut quotient) = (Vec::new(), vec![0; nodes.len()]);
    for &node in nodes {
        budget.charge(nodes.len() * (4 + samples[0].len()))?;
        // The quotient by `x - node` vanishes at every other node, and so picks out this row.
        let (shoup, mut carry, mut value) = (field.shoup(node), 0, 0);
        for (digit, &c) in quotient.iter_mut().zip(&master[1..]).rev() {
            carry = field.add(field.mul_shoup(node, shoup, carry), c);
            (*digit, value) = (carry, field.mul_shoup(node, shoup, value + carry));
        }
        let Some(inverse) = field.inverse(value) else { return Ok(None) };
        let mut solution = vec![0; samples[0].len()];
        combination(&mut solution, &quotient, |k| &samples[k], field);
        residue::scale(&mut solution, inverse, field);
        solutions.push(solution);
    }
    Ok(Some(solutions))
}
