//! Monomials: slices of powers of distinct variables, the highest variable first.
//!
//! Jets rank by their order, and within an order the earlier function is the higher. Below all
//! jets come the constants, then `x`, then `exp(x)`. Differentiation preserves this ranking, and
//! the predicate NIT of ten Eikelder and Wilmont (1987, formula 6.1) only has to read the first
//! two powers.

use nf_core::Result;

use crate::limits::{check_exponent, check_order};
use crate::store::mix;

/// A jet, a constant, `x` or `exp(x)`, as a number that compares by rank. Jets and constants hold
/// the place of their symbol in the table of the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Variable(u64);

/// What a [`Variable`] stands for. The derived order is the one in which factors print.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Constant { symbol: u32 },
    X,
    Exp,
    Jet { symbol: u32, order: u32 },
}

/// The distance from a jet to its derivative.
const STEP: u64 = 1 << 32;

impl Variable {
    pub const EXP: Variable = Variable(0);
    pub const X: Variable = Variable(1);

    pub fn constant(symbol: u32) -> Variable {
        Variable(u64::from(!symbol))
    }

    pub fn jet(symbol: u32, order: u32) -> Variable {
        Variable((u64::from(order) + 1) * STEP + u64::from(!symbol))
    }

    #[inline]
    pub fn kind(self) -> Kind {
        let symbol = !(self.0 as u32);
        match self {
            Variable::EXP => Kind::Exp,
            Variable::X => Kind::X,
            _ if self.is_jet() => Kind::Jet { symbol, order: (self.0 / STEP - 1) as u32 },
            _ => Kind::Constant { symbol },
        }
    }

    #[inline]
    pub fn is_jet(self) -> bool {
        self.0 >= STEP
    }

    pub fn symbol(self) -> Option<u32> {
        (self > Variable::X).then_some(!(self.0 as u32))
    }

    /// The same variable, where symbol `s` has moved to `places[s]`.
    #[inline]
    pub fn renumbered(self, places: &[u32]) -> Variable {
        let moved = |symbol: u32| self.0 / STEP * STEP + u64::from(!places[symbol as usize]);
        self.symbol().map_or(self, |symbol| Variable(moved(symbol)))
    }

    /// The derivative of a jet.
    #[inline]
    fn derivative(self) -> Result<Variable> {
        check_order(self.0 / STEP).map(|_| Variable(self.0 + STEP))
    }

    pub fn pow(self, exponent: u64) -> Power {
        Power { variable: self, exponent }
    }
}

/// A variable with a positive exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Power {
    pub variable: Variable,
    pub exponent: u64,
}

#[inline]
pub(crate) fn hash(seed: u64, monomial: &[Power]) -> u64 {
    let word = |power: &Power| power.variable.0 ^ power.exponent.rotate_right(11);
    mix(monomial.iter().fold(mix(0, seed), |hash, power| mix(hash, word(power))), 0)
}

/// The jets of a monomial, and the rest.
#[inline]
pub(crate) fn split_jets(monomial: &[Power]) -> (&[Power], &[Power]) {
    monomial.split_at(monomial.iter().rposition(|p| p.variable.is_jet()).map_or(0, |at| at + 1))
}

/// The exponents of `x` and of `exp(x)`.
#[inline]
pub(crate) fn explicit_part(monomial: &[Power]) -> (u64, u64) {
    let exponent = |variable: Variable| {
        let mut lowest = monomial.iter().rev().take(2);
        lowest.find(|power| power.variable == variable).map_or(0, |power| power.exponent)
    };
    (exponent(Variable::X), exponent(Variable::EXP))
}

/// Writes `a*b` to `out`.
#[inline]
pub(crate) fn multiply(mut a: &[Power], mut b: &[Power], out: &mut Vec<Power>) -> Result<()> {
    out.clear();
    while let (Some(p), Some(q)) = (a.first(), b.first()) {
        let variable = p.variable.max(q.variable);
        let mut exponent = 0;
        if p.variable == variable {
            (exponent, a) = (p.exponent, &a[1..]);
        }
        if q.variable == variable {
            (exponent, b) = (check_exponent(Some(exponent + q.exponent))?, &b[1..]);
        }
        out.push(variable.pow(exponent));
    }
    out.extend_from_slice(if a.is_empty() { b } else { a });
    Ok(())
}

/// Writes the monomial with one factor fewer at `at` to `out`.
#[inline]
pub(crate) fn lower(monomial: &[Power], at: usize, out: &mut Vec<Power>) {
    out.clear();
    out.extend_from_slice(monomial);
    if out[at].exponent == 1 {
        out.remove(at);
    } else {
        out[at].exponent -= 1;
    }
}

/// Writes the monomial with one factor of the jet at `at` differentiated to `out`.
#[inline]
pub(crate) fn differentiate(monomial: &[Power], at: usize, out: &mut Vec<Power>) -> Result<()> {
    let Power { variable, exponent } = monomial[at];
    let mut raised = variable.derivative()?.pow(1);
    out.clear();
    let mut higher = monomial[..at].iter().peekable();
    while let Some(&power) = higher.next_if(|power| power.variable > raised.variable) {
        out.push(power);
    }
    if let Some(power) = higher.next_if(|power| power.variable == raised.variable) {
        raised.exponent = check_exponent(Some(power.exponent + 1))?;
    }
    out.push(raised);
    out.extend(higher);
    if exponent > 1 {
        out.push(variable.pow(exponent - 1));
    }
    out.extend_from_slice(&monomial[at + 1..]);
    Ok(())
}

/// Whether the monomial is a nonintegrable term: the highest term of no derivative.
#[inline]
pub(crate) fn is_nonintegrable(monomial: &[Power]) -> bool {
    let [top, rest @ ..] = monomial else { return true };
    top.exponent > 1
        || top.variable.0 < 2 * STEP
        || rest.first().is_some_and(|next| next.variable.0 > top.variable.0 - STEP)
}

/// For a monomial that is not nonintegrable, writes to `out` the one whose derivative it leads.
#[inline]
pub(crate) fn primitive(monomial: &[Power], out: &mut Vec<Power>) -> Result<()> {
    multiply(&[Variable(monomial[0].variable.0 - STEP).pow(1)], &monomial[1..], out)
}

/// Puts powers of distinct variables in order.
pub(crate) fn sort(powers: &mut [Power]) {
    powers.sort_by_key(|power| std::cmp::Reverse(power.variable));
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Formula 6.1 as it is written, on factors `(function, order, exponent)`.
    fn nit(factors: &[(u32, u32, u64)]) -> bool {
        let Some(h) = factors.iter().map(|f| f.1).max() else { return true };
        let top = || factors.iter().filter(|f| f.1 == h);
        let j = top().map(|f| f.0).min().unwrap();
        h == 0
            || top().map(|f| f.2).sum::<u64>() >= 2
            || factors.iter().any(|f| f.0 < j && f.1 == h - 1)
    }

    #[test]
    fn the_ranking_gives_the_papers_predicate() {
        for code in 0..3u32.pow(9) {
            let factor = |k: u32| (k % 3, k / 3, u64::from(code / 3u32.pow(k) % 3));
            let factors: Vec<_> = (0..9).map(factor).filter(|f| f.2 > 0).collect();
            let mut monomial: Vec<_> =
                factors.iter().map(|f| Variable::jet(f.0, f.1).pow(f.2)).collect();
            monomial.push(Variable::constant(3).pow(1));
            sort(&mut monomial);
            assert_eq!(is_nonintegrable(&monomial), nit(&factors), "{factors:?}");
        }
    }
}
