//! `exp`, and the twelve functions that abbreviate quotients of it.

use nf_core::number::Rational;
use nf_core::{Budget, Error, Result};

use super::Quotient;
use crate::cyclotomic::{Cyclotomic, fraction};
use crate::sum::{Exponent, Sum, Symbol};

/// What stands above or below in a trigonometric or hyperbolic function.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    One,
    Sine,
    Cosine,
}

#[derive(Clone, Copy)]
pub(crate) struct Trigonometric {
    /// Whether the argument is an angle, as for `sin` but not for `sinh`.
    pub is_circular: bool,
    pub parts: [Part; 2],
}

impl Trigonometric {
    pub const SIN: Trigonometric =
        Trigonometric { is_circular: true, parts: [Part::Sine, Part::One] };
    pub const COS: Trigonometric =
        Trigonometric { is_circular: true, parts: [Part::Cosine, Part::One] };

    pub fn named(name: &str) -> Option<Trigonometric> {
        let stem = name.strip_suffix('h');
        let parts = match stem.unwrap_or(name) {
            "sin" => [Part::Sine, Part::One],
            "cos" => [Part::Cosine, Part::One],
            "tan" => [Part::Sine, Part::Cosine],
            "cot" => [Part::Cosine, Part::Sine],
            "sec" => [Part::One, Part::Cosine],
            "csc" => [Part::One, Part::Sine],
            _ => return None,
        };
        Some(Trigonometric { is_circular: stem.is_none(), parts })
    }

    /// The numerator and the denominator at `argument`, which are coprime.
    pub fn sums(self, argument: Quotient, budget: &Budget) -> Result<[Sum; 2]> {
        let argument =
            if self.is_circular { argument.scaled(&Cyclotomic::i(), budget)? } else { argument };
        let (exponent, root) = argument.without_phase(budget)?;
        let exponents = [exponent.negated(budget)?, exponent];
        let rising = root.scale(&fraction(1, 2), budget)?;
        let part = |part: Part| {
            let rising = match part {
                Part::One => return Ok(Sum::one().clone()),
                Part::Sine if self.is_circular => rising.mul(&Cyclotomic::i(), budget)?.negated(),
                _ => rising.clone(),
            };
            let falling = rising.conjugate(budget)?;
            let falling =
                if part == Part::Sine && !self.is_circular { falling.negated() } else { falling };
            let [down, up] = exponents.clone();
            Sum::from_terms(vec![(up.into(), rising), (down.into(), falling)], budget)
        };
        Ok([part(self.parts[0])?, part(self.parts[1])?])
    }
}

impl Quotient {
    pub(crate) fn exp(self, budget: &Budget) -> Result<Quotient> {
        let (exponent, root) = self.without_phase(budget)?;
        Ok(Sum::term(exponent, root).into())
    }

    /// The value of a function from its [`Trigonometric::sums`].
    pub(crate) fn trigonometric(
        [numerator, denominator]: [Sum; 2],
        budget: &Budget,
    ) -> Result<Quotient> {
        if denominator.is_zero() {
            return Err(Error::undefined(
                "division by zero: the function has a pole at this argument",
            ));
        }
        Quotient::settled(numerator, denominator, true, budget)
    }

    /// `(S, c)` with `exp(self) = c*exp(S)`, where `c` is a root of unity and `S` has no phase.
    fn without_phase(self, budget: &Budget) -> Result<(Exponent, Cyclotomic)> {
        let value = self.canonical(budget)?;
        let phase = value.phase(budget)?;
        if phase.is_zero() {
            return Ok((Exponent::new(value, budget)?, Cyclotomic::one()));
        }
        let angle =
            Quotient::symbol(Symbol::Pi).scaled(&Cyclotomic::i().scale(&phase, budget)?, budget)?;
        let root = Cyclotomic::root_of_unity(&(phase / Rational::from(2)), budget)?;
        Ok((Exponent::new(value.sub(&angle, budget)?, budget)?, root))
    }
}
