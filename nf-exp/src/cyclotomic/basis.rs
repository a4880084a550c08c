//! A basis of the field of all roots of unity in which square roots and roots of unity are both
//! sparse.
//!
//! The field is the tensor product, over the primes `p`, of the fields of `p^k`-th roots. Write
//! `e(t)` for `exp(2*pi*i*t)`. The basis of each factor is:
//!
//! - for 2: `1`, `i`, `sqrt(2)`, `i*sqrt(2)`, and the `e(t)` of order 16 or more with `t < 1/2`;
//! - for an odd `p`: `1`, `sqrt(p)`, the `e(j/p)` but for one residue `j` and one non-residue,
//!   and the `e(t)` of higher order but for one in each set `t + k/p`.
//!
//! Gauss's sums and the sums over those sets give the roots that are left out. They lie near the
//! golden section of the circle, where few formulas go.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use nf_core::number::{Integer, PrimeField, Rational};
use nf_core::{Budget, Error, Result};

use super::{Cyclotomic, fraction, fractional};
use crate::limits::{EXPANDED_PRIME, check_order};
use crate::terms::{self, TermKey};

/// `e(turn)`, where `0 < turn < 1` and its denominator is a power of `prime`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Root {
    pub prime: u64,
    pub turn: Rational,
}

/// The square root of a square-free integer, with `sqrt(-1) = i`, times roots of unity for
/// distinct primes in ascending order. Outside this module it is always an element of the basis.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Basis {
    pub radicand: Integer,
    pub roots: Box<[Root]>,
}

/// A product as what stays of it and the terms that replace the rest. Each is a radicand, a turn
/// for the prime in question, and a coefficient.
type Relation = (Integer, Vec<(Integer, Rational, Rational)>);

impl Basis {
    pub fn radical(radicand: impl Into<Integer>) -> Basis {
        Basis { radicand: radicand.into(), roots: Box::default() }
    }

    pub fn is_one(&self) -> bool {
        self.radicand.is_one() && self.roots.is_empty()
    }

    /// The turn of the product of the roots of unity.
    pub fn turn(&self) -> Rational {
        self.roots.iter().fold(Rational::ZERO, |turn, root| turn + &root.turn)
    }

    /// The product, as an integer and what it multiplies, which may be outside the basis.
    pub(super) fn times(&self, other: &Basis) -> (Basis, Integer) {
        let (m, n) = (&self.radicand, &other.radicand);
        let shared = m.gcd(n);
        let radicand = m.div_exact(&shared) * n.div_exact(&shared);
        let factor = if m.is_negative() && n.is_negative() { -shared } else { shared };
        let mut roots = self.roots.to_vec();
        for root in &other.roots {
            match roots.binary_search_by_key(&root.prime, |root| root.prime) {
                Ok(k) => roots[k].turn = fractional(&(&roots[k].turn + &root.turn)),
                Err(k) => roots.insert(k, root.clone()),
            }
        }
        roots.retain(|root| !root.turn.is_zero());
        (Basis { radicand, roots: roots.into() }, factor)
    }

    /// Refuses a long order, unless the gcds on the turn are short, as they are for `1/2^n`.
    fn check_order(&self, budget: &Budget) -> Result<()> {
        const SHORT_GCD: u64 = 1 << 22;
        let outcome =
            check_order(self.roots.iter().map(|root| root.turn.denominator().bits()).sum());
        let (Err(_), [Root { turn, .. }]) = (&outcome, &self.roots[..]) else { return outcome };
        let gcd = budget
            .attempt(SHORT_GCD, |trial| turn.numerator().try_gcd(turn.denominator(), trial))?;
        gcd.map_or(outcome, |_| Ok(()))
    }

    /// About the bytes that a term with this element takes while it is rewritten.
    fn size(&self) -> usize {
        let words = self.roots.iter().map(|root| 2 * root.turn.denominator().words());
        4 * size_of::<(Basis, Rational)>() + 16 * words.sum::<usize>()
    }

    /// Appends one step of rewriting `coefficient * self`; `false` if it is in the basis.
    fn rewrite(
        &self,
        coefficient: &Rational,
        out: &mut Vec<(Basis, Rational)>,
        budget: &Budget,
    ) -> Result<bool> {
        budget.charge(8 * self.weight())?;
        self.check_order(budget)?;
        for (k, root) in self.roots.iter().enumerate() {
            let relation = match root.prime {
                2 => even_relation(&self.radicand, &root.turn),
                _ => odd_relation(&self.radicand, root, budget)?,
            };
            let Some((radicand, terms)) = relation else { continue };
            budget.reserve(out.len() + terms.len(), self.size())?;
            let roots = [&self.roots[..k], &self.roots[k + 1..]].concat().into();
            let rest = Basis { radicand, roots };
            for (radicand, turn, scale) in terms {
                budget.charge(8 * self.weight())?;
                let roots = [Root { prime: root.prime, turn: fractional(&turn) }].into();
                let (basis, factor) = rest.times(&Basis { radicand, roots });
                out.push((basis, coefficient.try_mul(&(scale * Rational::from(factor)), budget)?));
            }
            return Ok(true);
        }
        Ok(false)
    }
}

fn even_relation(radicand: &Integer, turn: &Rational) -> Option<Relation> {
    let term = |m: i64, turn: Rational, scale: Rational| (Integer::from(m), turn, scale);
    let signed =
        |positive: bool, denominator: i64| fraction(if positive { 1 } else { -1 }, denominator);
    let (zero, one) = (Rational::ZERO, Rational::ONE);
    let terms = match (turn.numerator().to_u64(), turn.denominator().to_u64()) {
        (_, Some(2)) => vec![term(1, zero, -one)],
        (Some(k), Some(4)) => vec![term(-1, zero, signed(k == 1, 1))],
        (Some(k), Some(8)) => {
            vec![
                term(2, zero.clone(), signed(k == 1 || k == 7, 2)),
                term(-2, zero, signed(k < 4, 2)),
            ]
        }
        _ if radicand.is_negative() => {
            return Some((-radicand, vec![term(1, turn + fraction(1, 4), one)]));
        }
        _ if !radicand.is_odd() => {
            let eighths = [1, -1].map(|k| term(1, turn + fraction(k, 8), Rational::ONE));
            return Some((radicand >> 1, eighths.into()));
        }
        _ if *turn > fraction(1, 2) => vec![term(1, turn - fraction(1, 2), -one)],
        _ => return None,
    };
    Some((radicand.clone(), terms))
}

fn odd_relation(
    radicand: &Integer,
    Root { prime, turn }: &Root,
    budget: &Budget,
) -> Result<Option<Relation>> {
    let (p, field) = (*prime, PrimeField::new(*prime));
    let root = |turn: Rational, scale: i64| (Integer::ONE, turn, Rational::from(scale));
    let write_out = |range: RangeInclusive<u64>, term: &dyn Fn(u64) -> _| -> Result<Vec<_>> {
        check_expansion(p)?;
        let size = 256 + 32 * turn.denominator().words();
        budget.reserve(*range.end() as usize, size)?;
        range.map(|s| budget.charge(size).map(|()| term(s))).collect()
    };
    // Gauss's sum, of e(s^2/p) over all s, is sqrt(sign * p).
    let sign: i64 = if p % 4 == 1 { 1 } else { -1 };
    if let Some(rest) = radicand.checked_div(&p.into()) {
        let terms = write_out(0..=p / 2, &|s| {
            let scale = Rational::from(if s == 0 { sign } else { 2 * sign });
            (Integer::from(sign), turn + fraction(field.mul(s, s), p), scale)
        })?;
        return Ok(Some((rest, terms)));
    }
    let j = (turn * Rational::from(p)).floor().to_u64().expect("a turn is in [0, 1)");
    let first = (u128::from(p) * 381_966 / 1_000_000) as u64;
    if *turn.denominator() != Integer::from(p) {
        if j != first {
            return Ok(None);
        }
        let terms = write_out(1..=p - 1, &|s| root(turn + fraction(s, p), -1))?;
        return Ok(Some((radicand.clone(), terms)));
    }
    let character = |j: u64| if field.pow(j, p / 2) == 1 { 1 } else { -1 };
    let is_second = || match sign {
        1 => j > first && (first..).find(|&k| character(k) != character(first)) == Some(j),
        _ => j == p - first,
    };
    if j != first && !is_second() {
        return Ok(None);
    }
    let mut terms =
        write_out(2..=p / 2, &|s| root(fraction(field.mul(j, field.mul(s, s)), p), -1))?;
    terms.push((Integer::ONE, Rational::ZERO, fraction(-1, 2)));
    terms.push((Integer::from(sign) * Integer::from(p), Rational::ZERO, fraction(character(j), 2)));
    Ok(Some((radicand.clone(), terms)))
}

pub(super) fn check_expansion(prime: u64) -> Result<()> {
    if prime <= EXPANDED_PRIME {
        return Ok(());
    }
    Err(Error::limit(format!(
        "this number is a sum over the roots of unity of order {prime}, which passes the limit of {EXPANDED_PRIME}"
    )))
}

impl Cyclotomic {
    /// The sum of non-zero multiples of products that may be outside the basis.
    pub(super) fn reduce(
        mut pending: Vec<(Basis, Rational)>,
        budget: &Budget,
    ) -> Result<Cyclotomic> {
        if pending.iter().all(|term| term.0.roots.is_empty()) {
            return Cyclotomic::from_terms(pending, budget);
        }
        let mut done = Vec::new();
        while !pending.is_empty() {
            // Like terms merge before each round, so that no long relation is applied twice.
            for (basis, coefficient) in terms::collect(std::mem::take(&mut pending), budget)? {
                if !basis.rewrite(&coefficient, &mut pending, budget)? {
                    done.push((basis, coefficient));
                }
            }
        }
        Cyclotomic::from_terms(done, budget)
    }
}

/// Square roots come before roots of unity, and the real ones first, from 1 up.
impl Ord for Basis {
    fn cmp(&self, other: &Basis) -> Ordering {
        let (m, n) = (&self.radicand, &other.radicand);
        self.roots
            .cmp(&other.roots)
            .then_with(|| if m.is_negative() || n.is_negative() { n.cmp(m) } else { m.cmp(n) })
    }
}

impl PartialOrd for Basis {
    fn partial_cmp(&self, other: &Basis) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl TermKey for Basis {
    fn place(&self, other: &Basis) -> Ordering {
        self.cmp(other)
    }

    fn weight(&self) -> usize {
        let roots = self.roots.iter().map(|root| 16 + root.turn.denominator().words().pow(2));
        8 + self.radicand.words().pow(2) + roots.sum::<usize>()
    }
}
