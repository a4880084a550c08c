//! Buchberger's algorithm over the integers, as a run that can be stopped and taken up again.
//!
//! A homogeneous run treats the generators as homogenised by a last variable, which is never
//! stored. It finishes one degree after another, and so meets no coefficients much larger than
//! those of its result. An affine run profits from each fall in degree, but its coefficients may
//! explode on the way.

use super::divider::Divider;
use super::monomial::Monomial;
use super::pairs::{Pair, Pairs, Source};
use super::polynomial::Polynomial;
use super::{MonomialOrder, hilbert};
use crate::{Budget, Result};

/// The homogenising variable.
const LAST: u32 = u32::MAX;

/// A Hilbert series is worth finding for this many pairs of one degree, with this much work each.
const FEWEST_PAIRS: usize = 3;
const SERIES_WORK: u64 = 1 << 20;

pub(super) struct Run<'a> {
    generators: &'a [Polynomial],
    order: MonomialOrder,
    is_homogeneous: bool,
    /// See [`hilbert`]. It is dropped once it proves too large.
    model: Option<Vec<Monomial>>,
    basis: Vec<Polynomial>,
    pairs: Pairs,
    /// The sugar of the pairs in hand.
    degree: Option<u64>,
    /// At most how many more members this degree has.
    missing: Option<u64>,
    /// The members of this degree, whose tails may hold each other's leading monomials.
    fresh: Vec<usize>,
}

impl<'a> Run<'a> {
    pub fn affine(generators: &'a [Polynomial], order: MonomialOrder) -> Run<'a> {
        let pairs = generators.iter().enumerate().map(|(index, generator)| Pair {
            sugar: generator.sugar(),
            lcm: generator.lead().clone(),
            source: Source::Generator(index),
        });
        Run {
            generators,
            order,
            is_homogeneous: false,
            model: None,
            basis: Vec::new(),
            pairs: Pairs::new(order, pairs.collect()),
            degree: None,
            missing: None,
            fresh: Vec::new(),
        }
    }

    pub fn homogeneous(
        generators: &'a [Polynomial],
        order: MonomialOrder,
        model: Vec<Monomial>,
    ) -> Run<'a> {
        Run { is_homogeneous: true, model: Some(model), ..Run::affine(generators, order) }
    }

    /// The reduced basis, by ascending leading monomial. After an error the run can go on from
    /// the last pair that it finished.
    pub fn finish(&mut self, budget: &Budget) -> Result<Vec<Polynomial>> {
        let mut divider = self.divider();
        while let Some((sugar, source)) = self.next_pair() {
            if self.degree != Some(sugar) {
                self.close_degree(budget)?;
                self.missing = self.count_missing(sugar, budget)?;
                self.degree = Some(sugar);
                divider = self.divider();
            }
            if self.missing == Some(0) {
                self.pairs.skip();
                continue;
            }
            self.load(source, &mut divider, budget)?;
            let terms = divider.remainder(&self.basis, budget)?.terms;
            match terms.first() {
                None => self.pairs.skip(),
                Some((lead, _)) if lead.degree() == 0 => {
                    return Ok(vec![Polynomial::new(terms, budget)?]);
                }
                Some(_) => self.include(divider.generator(terms, budget)?, budget)?,
            }
        }
        self.close_degree(budget)?;
        reduced(&self.basis, self.order, budget)
    }

    fn next_pair(&self) -> Option<(u64, Source)> {
        self.pairs.waiting().next().map(|pair| (pair.sugar, pair.source))
    }

    fn divider(&self) -> Divider {
        Divider::new(self.order, self.degree.filter(|_| self.is_homogeneous))
    }

    fn load(&self, source: Source, divider: &mut Divider, budget: &Budget) -> Result<()> {
        match source {
            Source::Generator(index) => {
                divider.add(self.generators[index].terms(), &Monomial::default(), &1.into(), budget)
            }
            Source::Members(i, j) => {
                add_s_polynomial(&self.basis[i], &self.basis[j], divider, budget)
            }
        }
    }

    fn include(&mut self, member: Polynomial, budget: &Budget) -> Result<()> {
        let hidden = if self.is_homogeneous { member.ecart } else { 0 };
        let head = member.lead().mul(&Monomial::power(LAST, hidden))?;
        self.pairs.replace(head, member.ecart - hidden, budget)?;
        self.fresh.push(self.basis.len());
        self.basis.push(member);
        self.missing = self.missing.map(|missing| missing - 1);
        Ok(())
    }

    /// Reduces the new members by each other, which shrinks their coefficients.
    fn close_degree(&mut self, budget: &Budget) -> Result<()> {
        while let Some(&index) = self.fresh.last() {
            // Nothing has come after the last one.
            if index + 1 < self.basis.len() {
                let member = &self.basis[index];
                self.basis[index] = self.divider().reduce_tail(member, &self.basis, budget)?;
            }
            self.fresh.pop();
        }
        Ok(())
    }

    fn count_missing(&mut self, degree: u64, budget: &Budget) -> Result<Option<u64>> {
        let due = self.pairs.waiting().take_while(|pair| pair.sugar == degree);
        let due = due.filter(|pair| matches!(pair.source, Source::Members(..))).count();
        let Some(model) = self.model.as_ref().filter(|_| due >= FEWEST_PAIRS) else {
            return Ok(None);
        };
        let count = |trial: &Budget| hilbert::shortfall(self.pairs.heads(), model, degree, trial);
        let missing = budget.attempt(SERIES_WORK * due as u64, count)?;
        if missing == Some(None) {
            self.model = None;
        }
        Ok(missing.flatten())
    }
}

/// Adds the combination of `f` and `g` in which their leading terms cancel.
pub(super) fn add_s_polynomial(
    f: &Polynomial,
    g: &Polynomial,
    divider: &mut Divider,
    budget: &Budget,
) -> Result<()> {
    let (a, b) = (f.leading_coefficient(), g.leading_coefficient());
    let shared = a.try_gcd(b, budget)?;
    divider.add(f.tail(), &g.lead().without(f.lead()), &b.div_exact(&shared), budget)?;
    divider.add(g.tail(), &f.lead().without(g.lead()), &-a.div_exact(&shared), budget)
}

/// The reduced basis from any basis.
fn reduced(basis: &[Polynomial], order: MonomialOrder, budget: &Budget) -> Result<Vec<Polynomial>> {
    let mut members: Vec<&Polynomial> = basis.iter().collect();
    members.sort_by(|f, g| order.compare(f.lead(), g.lead()));
    let (mut divider, mut kept) = (Divider::new(order, None), Vec::<Polynomial>::new());
    for member in members {
        budget.charge(4 * kept.len())?;
        if !kept.iter().any(|other| other.lead().divides(member.lead())) {
            kept.push(divider.reduce_tail(member, &kept, budget)?);
        }
    }
    Ok(kept)
}
