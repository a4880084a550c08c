//! Products, reduced by the generators' polynomials.

use nf_core::dense::Dense;
use nf_core::number::Integer;
use nf_core::ring::Integers;
use nf_core::{Budget, Result};
use rustc_hash::FxHashMap;

use super::{Element, Monomial, Powers, Term};
use crate::algebraic::{Root, radical};
use crate::integers::{power, product};

impl Element {
    pub(in crate::algebraic) fn mul(&self, other: &Element, budget: &Budget) -> Result<Element> {
        let (generators, [a, b]) = self.aligned(other);
        let mut sums: FxHashMap<Monomial, Integer> = FxHashMap::default();
        for (m, c) in a.iter() {
            budget.charge(32 * b.len())?;
            budget.reserve(sums.len() + b.len(), 2 * size_of::<Term>() + 8 * c.words())?;
            for (n, d) in b.iter() {
                let (shared, radicand) = radical::multiply(&m.radicand, &n.radicand, budget)?;
                let monomial = Monomial { powers: multiply_powers(&m.powers, &n.powers), radicand };
                let term = product(c, d, budget)?;
                *sums.entry(monomial).or_default() +=
                    if shared.is_one() { term } else { term * shared };
            }
        }
        let denominator = product(&self.denominator, &other.denominator, budget)?;
        let mut raw = Element::new(generators, sums.into_iter().collect(), denominator);
        for (index, degree) in raw.degrees().into_iter().enumerate() {
            if degree as usize >= raw.generators[index].degree() {
                let root = raw.generators[index].clone();
                raw.reduce(&root, index as u32, degree as usize, budget)?;
            }
        }
        raw.terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Element::normalized(raw.generators, raw.terms, raw.denominator, budget)
    }

    /// Takes remainders in the generator `root`, which has this `index` and highest exponent.
    fn reduce(&mut self, root: &Root, index: u32, highest: usize, budget: &Budget) -> Result<()> {
        let mut groups: FxHashMap<Monomial, Vec<Integer>> = FxHashMap::default();
        for (mut monomial, c) in std::mem::take(&mut self.terms) {
            let place = monomial.powers.iter().position(|&(other, _)| other == index);
            let exponent = place.map_or(0, |place| monomial.powers.remove(place).1) as usize;
            let group = groups.entry(monomial).or_default();
            budget.charge(16 + exponent.saturating_sub(group.len()))?;
            group.resize(group.len().max(exponent + 1), Integer::ZERO);
            group[exponent] = c;
        }
        // Pseudo-division scales by the leading coefficient once a step; all groups must agree.
        let steps = |length: usize| length.saturating_sub(root.degree()) as u64;
        for (monomial, group) in groups {
            let group = Dense::from_integers(group);
            let scale = power(
                root.leading(),
                steps(highest + 1) - steps(group.coefficients().len()),
                budget,
            )?;
            let remainder = group.pseudo_rem(root.polynomial(), &Integers, budget)?;
            for (exponent, c) in
                remainder.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero())
            {
                let mut monomial = monomial.clone();
                if exponent > 0 {
                    monomial.powers =
                        multiply_powers(&monomial.powers, &[(index, exponent as u32)]);
                }
                self.terms.push((monomial, product(c, &scale, budget)?));
            }
        }
        let scale = power(root.leading(), steps(highest + 1), budget)?;
        self.denominator = product(&self.denominator, &scale, budget)?;
        Ok(())
    }
}

fn multiply_powers(a: &[(u32, u32)], b: &[(u32, u32)]) -> Powers {
    let mut powers = Powers::from_slice(a);
    for &(index, exponent) in b {
        match powers.binary_search_by_key(&index, |&(index, _)| index) {
            Ok(place) => powers[place].1 += exponent,
            Err(place) => powers.insert(place, (index, exponent)),
        }
    }
    powers
}
