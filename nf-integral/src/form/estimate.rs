//! Refusing derivatives and antiderivatives that cannot fit, before they are built step by step.

use nf_core::{Budget, Result, estimate};

use super::{Form, Term};
use crate::limits::check_order;
use crate::monomial::{self, Kind, Power};

/// The least that a term takes.
pub(super) const TERM_BYTES: usize = 56;

/// Asks for `2^log_terms` terms, each with `more` bytes for its word or its digits.
pub(super) fn reserve_terms(log_terms: f64, more: usize, budget: &Budget) -> Result<()> {
    estimate::reserve(log_terms, TERM_BYTES.saturating_add(more), budget)
}

fn order_of(power: &Power) -> Option<u64> {
    if let Kind::Jet { order, .. } = power.variable.kind() { Some(order.into()) } else { None }
}

fn degree_in(jets: &[Power]) -> u64 {
    jets.iter().fold(0, |degree, jet| degree.saturating_add(jet.exponent))
}

/// Asks for the derivative of `jets` in a form where terms may cancel, or else do not.
fn reserve_derivative(jets: &[Power], order: u64, may_cancel: bool, budget: &Budget) -> Result<()> {
    let mut jets = jets.to_vec();
    jets.sort_by_key(|jet| jet.variable.symbol());
    let functions = jets.chunk_by(|a, b| a.variable.symbol() == b.variable.symbol());
    let mut terms =
        estimate::derivative_terms(&functions.map(degree_in).collect::<Vec<_>>(), order);
    if !may_cancel {
        terms = terms.max(estimate::partitions(order, degree_in(&jets)));
    }
    // Most multinomial coefficients have more than half as many bits as the order.
    reserve_terms(terms, order as usize / 16, budget)
}

impl Form {
    pub(super) fn has_one_sign(&self) -> bool {
        let negative = self.terms.iter().filter(|term| term.coefficient.is_negative()).count();
        negative == 0 || negative == self.len()
    }

    /// Whether the derivative of this `order` is zero: that of a polynomial of lower degree.
    pub fn is_annihilated_by(&self, order: u64) -> bool {
        self.is_local()
            && self.powers().all(|power| match power.variable.kind() {
                Kind::Constant { .. } => true,
                Kind::X => power.exponent < order,
                _ => false,
            })
    }

    /// Refuses the derivative of this `order` if what comes of one term alone passes a limit.
    pub fn check_derivative(&self, order: u64, budget: &Budget) -> Result<()> {
        budget.charge(self.bytes() / 8)?;
        if let Some(highest) = self.terms.powers().iter().filter_map(order_of).max() {
            check_order(highest + order)?;
        }
        let may_cancel = !self.has_one_sign();
        // Only terms of its degree and its rank can cancel what comes of the highest term.
        let rank = |term: &Term<'_>| {
            let (word, own) =
                (&self.lexicon.words[term.word], monomial::split_jets(term.monomial).0);
            if !may_cancel {
                return (degree_in(own), 0, monomial::explicit_part(term.monomial));
            }
            let letters = word.iter().map(|&letter| degree_in(&self.lexicon.letters[letter]));
            let degree = letters.fold(degree_in(own), u64::saturating_add);
            (degree, word.len(), monomial::explicit_part(term.monomial))
        };
        let Some(term) = self.terms.iter().max_by_key(rank) else { return Ok(()) };
        let (jets, (degree, rate)) =
            (monomial::split_jets(term.monomial).0, monomial::explicit_part(term.monomial));
        let mut factor = order as f64 * (rate.max(1) as f64).log2();
        if degree >= order || rate > 0 || !jets.is_empty() {
            factor = factor.max(estimate::falling_factorial(degree, degree.min(order)));
        }
        estimate::check_factor(factor, term.coefficient.bits())?;
        reserve_derivative(jets, order, may_cancel, budget)
    }

    /// A jet whose order is far above all others is integrated by parts until the two meet, and
    /// its cofactor is differentiated as often.
    pub(super) fn check_antiderivative(&self, budget: &Budget) -> Result<()> {
        let top = |term: &Term<'_>| term.monomial.first().and_then(order_of).unwrap_or(0);
        let highest = self.terms.iter().enumerate().max_by_key(|(_, term)| top(term));
        let Some((place, term)) = highest.filter(|(_, term)| top(term) > 32) else { return Ok(()) };
        let [leader, cofactor @ ..] = monomial::split_jets(term.monomial).0 else { return Ok(()) };
        let others = self.terms.iter().enumerate().filter(|other| other.0 != place);
        let inner = cofactor.iter().chain(self.lexicon.letters.iter().flatten());
        let next = others.map(|other| top(&other.1)).chain(inner.filter_map(order_of)).max();
        let steps = top(&term).saturating_sub(next.unwrap_or(0) + 1) / 2;
        if leader.exponent > 1 || degree_in(cofactor) < 2 {
            return Ok(());
        }
        reserve_derivative(cofactor, steps, false, budget)
    }
}
