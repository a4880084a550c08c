//! Products of powers of variables and of pi, in lexicographic order.

use std::cmp::Ordering;
use std::sync::Arc;

use nf_core::number::Integer;
use nf_core::{Name, Result, limits};

/// The first symbol is the most significant.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Symbol {
    Variable(Name),
    Pi,
}

/// Symbols in ascending order, with positive exponents. The monomial 1 has no allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Option<Arc<[(Symbol, u64)]>>);

impl Monomial {
    /// From symbols in ascending order, with any exponents.
    pub fn from_powers(powers: impl IntoIterator<Item = (Symbol, u64)>) -> Monomial {
        let powers: Vec<_> = powers.into_iter().filter(|power| power.1 > 0).collect();
        Monomial((!powers.is_empty()).then(|| powers.into()))
    }

    pub fn powers(&self) -> &[(Symbol, u64)] {
        self.0.as_deref().unwrap_or_default()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_none()
    }

    pub fn degree(&self, symbol: &Symbol) -> u64 {
        let powers = self.powers();
        powers.binary_search_by(|power| power.0.cmp(symbol)).map_or(0, |k| powers[k].1)
    }

    pub fn has_variables(&self) -> bool {
        matches!(self.powers().first(), Some((Symbol::Variable(_), _)))
    }

    pub fn has_pi(&self) -> bool {
        matches!(self.powers().last(), Some((Symbol::Pi, _)))
    }

    pub fn mul(&self, other: &Monomial) -> Result<Monomial> {
        if self.is_one() || other.is_one() {
            return Ok(if self.is_one() { other } else { self }.clone());
        }
        let mut powers = [self.powers(), other.powers()].concat();
        powers.sort_by(|a, b| a.0.cmp(&b.0));
        powers.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            kept.1 += if is_same { next.1 } else { 0 };
            is_same
        });
        if powers.iter().any(|power| power.1 > limits::EXPONENT) {
            return Err(limits::exponent_error());
        }
        Ok(Monomial(Some(powers.into())))
    }

    pub fn pow(&self, exponent: &Integer) -> Result<Monomial> {
        let powers = self.powers().iter().map(|(symbol, degree)| {
            let degree = (exponent * Integer::from(*degree)).to_i64();
            Ok((symbol.clone(), degree.ok_or_else(limits::exponent_error)? as u64))
        });
        Ok(Monomial::from_powers(powers.collect::<Result<Vec<_>>>()?))
    }

    pub fn gcd(&self, other: &Monomial) -> Monomial {
        self.with_degrees(|symbol, degree| degree.min(other.degree(symbol)))
    }

    /// The quotient by a divisor.
    pub fn div(&self, divisor: &Monomial) -> Monomial {
        self.with_degrees(|symbol, degree| degree - divisor.degree(symbol))
    }

    /// The monomial with another exponent for each of its symbols.
    pub fn with_degrees(&self, degree: impl Fn(&Symbol, u64) -> u64) -> Monomial {
        let powers = self.powers().iter();
        Monomial::from_powers(powers.map(|(symbol, old)| (symbol.clone(), degree(symbol, *old))))
    }
}

impl From<Symbol> for Monomial {
    fn from(symbol: Symbol) -> Monomial {
        Monomial(Some(Arc::new([(symbol, 1)])))
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        let (a, b) = (self.powers(), other.powers());
        if std::ptr::eq(a, b) {
            return Ordering::Equal;
        }
        let mut orders =
            a.iter().zip(b).map(|(p, q)| if p.0 == q.0 { p.1.cmp(&q.1) } else { q.0.cmp(&p.0) });
        orders.find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
