//! From factors modulo a prime to factors over the integers.
//!
//! Invariant: each local factor divides a single irreducible factor of what is left. So a local
//! factor that is a true factor is irreducible, and so is what is left when one remains.

use super::knapsack::{self, Knapsack};
use super::padic::PrimePower;
use super::prime::{self, Image};
use super::{Poly, degree, ends, hensel};
use crate::dense::{Dense, residue};
use crate::ring::Integers;
use crate::{Budget, Result};

/// Up to this many local factors, trying subsets is cheaper than reducing a lattice.
const FEW: usize = 8;

struct Search<'a> {
    rest: Poly,
    found: Vec<Poly>,
    /// The monic factors of `rest` modulo `precision`, by rising degree.
    lifted: Vec<Poly>,
    precision: PrimePower,
    possible: Vec<bool>,
    budget: &'a Budget,
}

/// The irreducible factors. Precision starts low and doubles, since a lattice mostly needs far
/// less than the bound on the factors' coefficients, and so do the factors themselves.
pub(super) fn split(f: Poly, budget: &Budget) -> Result<Vec<Poly>> {
    let Some(Image { field, factors, possible }) = prime::choose(&f, budget)? else {
        return Ok(vec![f]);
    };
    let bits = knapsack::first_bits(&f, factors.len()).min(sure_bits(&f, &possible));
    let precision = PrimePower::with_bits(field, bits)?;
    let lifted = hensel::lift(&f, &factors, &precision, budget)?;
    let mut search = Search { rest: f, found: Vec::new(), lifted, precision, possible, budget };
    let mut knapsack: Option<Knapsack> = None;
    loop {
        search.try_subsets(1)?;
        let (count, bits) = (search.lifted.len(), search.precision.value.bits());
        let sure = sure_bits(&search.rest, &search.possible);
        if count == 1 || count <= FEW && bits > sure {
            // Single factors again: the precision may be sure only for what is left now.
            (1..=count / 2).try_for_each(|size| search.try_subsets(size))?;
            search.found.push(search.rest);
            return Ok(search.found);
        }
        let mut current =
            knapsack.take().filter(|k| k.count() == count).unwrap_or_else(|| Knapsack::new(count));
        match current.partition(&search.rest, &search.lifted, &search.precision, budget)? {
            Some(classes) => search.merge(&classes)?,
            None => {
                knapsack = Some(current);
                search.lift(if bits <= sure { sure.min(2 * bits) } else { 2 * bits })?;
            }
        }
    }
}

/// The precision that determines any factor of at most half the degree, scaled to the leading
/// coefficient of `f` (Mignotte 1974).
fn sure_bits(f: &Poly, possible: &[bool]) -> u64 {
    let longest = possible[..=degree(f) / 2].iter().rposition(|&possible| possible).unwrap_or(0);
    longest as u64 + f.norm_bits() as u64 + 3
}

impl Search<'_> {
    fn lift(&mut self, bits: u64) -> Result<()> {
        let field = self.precision.field;
        let factors: Vec<Vec<u64>> =
            self.lifted.iter().map(|g| g.residues(&field, self.budget)).collect::<Result<_>>()?;
        self.precision = PrimePower::with_bits(field, bits)?;
        self.lifted = hensel::lift(&self.rest, &factors, &self.precision, self.budget)?;
        Ok(())
    }

    fn product(&self, indices: &[usize]) -> Result<Poly> {
        let factors: Vec<&Poly> = indices.iter().map(|&i| &self.lifted[i]).collect();
        self.precision.product(&factors, self.budget)
    }

    fn merge(&mut self, classes: &[Vec<usize>]) -> Result<()> {
        self.lifted = classes.iter().map(|class| self.product(class)).collect::<Result<_>>()?;
        self.lifted.sort_by_key(degree);
        Ok(())
    }

    /// Takes out the true factors made of `size` local ones (Zassenhaus 1969). Above size 1 they
    /// are irreducible only if the precision is sure and the smaller sizes have been tried.
    fn try_subsets(&mut self, size: usize) -> Result<()> {
        let mut subset: Vec<usize> = (0..size).collect();
        while 2 * size <= self.lifted.len() && subset[size - 1] < self.lifted.len() {
            if let Some((factor, rest)) = self.try_subset(&subset)? {
                self.found.push(factor);
                self.rest = rest;
                subset.iter().rev().for_each(|&i| drop(self.lifted.remove(i)));
                subset = (subset[0]..subset[0] + size).collect();
                continue;
            }
            let last = self.lifted.len() - size;
            let Some(i) = (0..size).rfind(|&i| subset[i] < last + i) else { break };
            let start = subset[i] + 1;
            subset.splice(i.., start..start + size - i);
        }
        Ok(())
    }

    /// The factor that belongs to `subset` and its cofactor. The shorter of the two is built.
    fn try_subset(&self, subset: &[usize]) -> Result<Option<(Poly, Poly)>> {
        let sum: usize = subset.iter().map(|&i| degree(&self.lifted[i])).sum();
        if !self.possible[sum] {
            return Ok(None);
        }
        if 2 * sum <= degree(&self.rest) {
            return self.divide(subset);
        }
        let others: Vec<usize> = (0..self.lifted.len()).filter(|i| !subset.contains(i)).collect();
        Ok(self.divide(&others)?.map(|(cofactor, factor)| (factor, cofactor)))
    }

    fn divide(&self, subset: &[usize]) -> Result<Option<(Poly, Poly)>> {
        let (m, budget) = (&self.precision, self.budget);
        let (constant, leading) = ends(&self.rest);
        let mut constants = subset.iter().map(|&i| ends(&self.lifted[i]).0);
        let low =
            constants.try_fold(leading.clone(), |product, c| m.balanced(&(product * c), budget))?;
        if (constant * leading).checked_div(&low).is_none() {
            return Ok(None);
        }
        let monic = self.product(subset)?;
        let scaled = monic.coefficients().iter().map(|c| m.balanced(&(c * leading), budget));
        let factor =
            Dense::new(scaled.collect::<Result<_>>()?, &Integers).primitive_part(budget)?;
        // It is a unit times the product modulo `p`, so a divisor belongs to exactly this subset.
        debug_assert_eq!(residue::length(&factor.residues(&m.field, budget)?), degree(&monic) + 1);
        Ok(self.rest.checked_div(&factor, &Integers, budget)?.map(|rest| (factor, rest)))
    }
}
