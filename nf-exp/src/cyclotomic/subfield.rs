//! The field that some numbers generate, as a tensor product of fields with one generator each.

use std::collections::{BTreeMap, BTreeSet};

use nf_core::number::Integer;
use nf_core::{Budget, Result};

use super::basis::Root;
use super::{Basis, Cyclotomic, fraction};
use crate::limits::{FIELD_DEGREE, field_degree_error};

pub(super) enum Generator {
    /// `exp(2*pi*i/order)`, where `order` is a power of `prime`. It also gives `sqrt(prime)` if
    /// that is `in_radicands`. The first generator is one for 2, and gives `i`.
    Root { prime: u64, order: u64, in_radicands: bool },
    /// A square root. The radicands are coprime.
    Radical(Integer),
}

impl Generator {
    pub fn degree(&self) -> u64 {
        match *self {
            Generator::Root { prime, order, .. } => order / prime * (prime - 1),
            Generator::Radical(_) => 2,
        }
    }
}

pub(crate) struct Subfield(pub(super) Vec<Generator>);

impl Subfield {
    pub fn of<'a>(
        numbers: impl IntoIterator<Item = &'a Cyclotomic>,
        budget: &Budget,
    ) -> Result<Subfield> {
        let (mut orders, mut radicands) = (BTreeMap::from([(2, 4)]), BTreeSet::new());
        for (basis, _) in numbers.into_iter().flat_map(Cyclotomic::terms) {
            budget.charge(16)?;
            radicands.insert(basis.radicand.abs());
            for root in &basis.roots {
                let order = root.turn.denominator().to_u64().ok_or_else(field_degree_error)?;
                orders
                    .entry(root.prime)
                    .and_modify(|known| *known = order.max(*known))
                    .or_insert(order);
            }
        }
        let (mut pending, mut generators) = (Vec::from_iter(radicands), Vec::new());
        for (prime, order) in orders {
            let mut in_radicands = false;
            for radicand in pending.iter_mut().filter(|_| order != 4) {
                if let Some(rest) = radicand.checked_div(&prime.into()) {
                    (*radicand, in_radicands) = (rest, true);
                }
            }
            generators.push(Generator::Root { prime, order, in_radicands });
        }
        let mut coprime: Vec<Integer> = Vec::new();
        for mut radicand in pending {
            budget.charge(32 * coprime.len() * radicand.words())?;
            for k in 0..coprime.len() {
                let shared = coprime[k].gcd(&radicand);
                radicand = radicand.div_exact(&shared);
                if !shared.is_one() && shared != coprime[k] {
                    coprime[k] = coprime[k].div_exact(&shared);
                    coprime.push(shared);
                }
            }
            coprime.extend(Some(radicand).filter(|rest| !rest.is_one()));
        }
        generators.extend(coprime.into_iter().map(Generator::Radical));
        Ok(Subfield(generators))
    }

    /// The degree over the rationals, if it is within the limit.
    pub fn degree(&self) -> Result<usize> {
        let degree = self.0.iter().fold(1u64, |degree, g| degree.saturating_mul(g.degree()));
        if degree <= FIELD_DEGREE { Ok(degree as usize) } else { Err(field_degree_error()) }
    }

    /// The product of powers of the generators whose exponents are the digits of `index`, each
    /// below its generator's degree. These products are a basis.
    pub(super) fn power_product(&self, mut index: u64) -> Basis {
        let (mut radicand, mut roots) = (Integer::ONE, Vec::new());
        for generator in &self.0 {
            match (generator, index % generator.degree()) {
                (_, 0) => {}
                (&Generator::Root { prime, order, .. }, k) => {
                    roots.push(Root { prime, turn: fraction(k, order) });
                }
                (Generator::Radical(m), _) => radicand *= m,
            }
            index /= generator.degree();
        }
        Basis { radicand, roots: roots.into() }
    }
}
