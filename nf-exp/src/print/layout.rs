//! From a value to its forms: which unit it is written with, and in what order.

use std::cmp::Ordering;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result, grow_stack, limits};
use rustc_hash::FxHashMap;

use super::{Form, FormIndex, Product, Wave};
use crate::cyclotomic::{Basis, Cyclotomic, fraction};
use crate::quotient::{Conjugation, Quotient};
use crate::sum::{Dominance, Exponent, Key, Monomial, Sum};
use crate::terms::{self, TermKey};

/// Where a term stands. Terms descend by the exponents that hold variables, then by monomial, and
/// then by the constant exponents.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    /// The sign that a growth with variables prints with.
    trend: i8,
    varying: [Exponent; 2],
    monomial: Monomial,
    constant: [Exponent; 2],
    wave: Option<Wave>,
    forms: [Option<FormIndex>; 2],
}

impl TermKey for Place {
    fn place(&self, other: &Place) -> Ordering {
        other.cmp(self)
    }

    fn weight(&self) -> usize {
        self.varying.iter().chain(&self.constant).map(Exponent::weight).sum()
    }
}

pub(super) struct Layout<'a> {
    budget: &'a Budget,
    /// Whether an exponent splits into a real growth and a real angle, or is all growth.
    splits: bool,
    forms: Vec<Form>,
    indices: FxHashMap<Exponent, FormIndex>,
    parts: FxHashMap<Exponent, [Exponent; 2]>,
    conjugation: Conjugation<'a>,
    dominance: Dominance<'a>,
}

impl Layout<'_> {
    /// The forms, and which of them is that of `value`.
    pub fn of(value: &Quotient, splits: bool, budget: &Budget) -> Result<(Vec<Form>, FormIndex)> {
        let (conjugation, dominance) = (Conjugation::new(budget), Dominance::new(budget));
        let (forms, indices, parts) = Default::default();
        let mut layout = Layout { budget, splits, forms, indices, parts, conjugation, dominance };
        let top = layout.form(value)?;
        Ok((layout.forms, top))
    }

    fn form(&mut self, value: &Quotient) -> Result<FormIndex> {
        let budget = self.budget;
        let shift = self.shift(value.denominator())?;
        let above = self.arranged(value.numerator(), &shift)?;
        let (numerator, denominator) = if value.has_denominator() {
            let below = self.arranged(value.denominator(), &shift)?;
            let unit = below[0].1.inverse(budget)?;
            let mut sides = [self.spelt(above, &unit)?, self.spelt(below, &unit)?];
            make_integral(&mut sides, budget)?;
            sides.into()
        } else {
            (self.spelt(above, &Cyclotomic::one())?, Vec::new())
        };
        let mut form =
            Form { numerator, denominator, has_variables: value.has_variables(), size: 0 };
        form.size = form.products().fold(1, |size: u64, product| {
            let inner = product.growth.iter().chain(product.wave.as_ref().map(|wave| &wave.1));
            let own =
                3 + 2 * product.monomial.powers().len() as u64 + product.coefficient.bits() / 512;
            inner.fold(size.saturating_add(own), |size, &index| {
                size.saturating_add(self.forms[index].size)
            })
        });
        self.forms.push(form);
        Ok(self.forms.len() - 1)
    }

    /// The form of an exponent that is not zero.
    fn index(&mut self, exponent: &Exponent) -> Result<FormIndex> {
        if let Some(&index) = self.indices.get(exponent) {
            return Ok(index);
        }
        let index = grow_stack(|| self.form(exponent.value()))?;
        self.indices.insert(exponent.clone(), index);
        Ok(index)
    }

    fn starts_with_minus(&mut self, exponent: &Exponent) -> Result<bool> {
        Ok(!exponent.is_zero()
            && self.index(exponent).map(|index| self.forms[index].starts_with_minus())?)
    }

    /// The growth and the angle of an exponent.
    fn parts(&mut self, exponent: &Exponent) -> Result<[Exponent; 2]> {
        if !self.splits || exponent.is_zero() {
            return Ok([exponent.clone(), Exponent::default()]);
        }
        if !self.parts.contains_key(exponent) {
            let [growth, angle] = self.conjugation.parts(exponent.value())?;
            let parts = [Exponent::new(growth, self.budget)?, Exponent::new(angle, self.budget)?];
            self.parts.insert(exponent.clone(), parts);
        }
        Ok(self.parts[exponent].clone())
    }

    /// What to add to every growth and angle. In the denominator, growths then start at zero and
    /// angles lie symmetrically about it, which makes it real if the value is.
    fn shift(&mut self, denominator: &Sum) -> Result<[Exponent; 2]> {
        if denominator.len() == 1 {
            return Ok(Default::default());
        }
        let budget = self.budget;
        let parts = denominator.terms().iter().map(|term| self.parts(&term.0.exponent));
        let parts: Vec<_> = parts.collect::<Result<_>>()?;
        let [least, greatest] =
            self.dominance.extremes(&parts[0][1], parts.iter().map(|part| &part[1]))?;
        let angle = least.add(greatest, budget)?.scale(&fraction(-1, 2), budget)?;

        let [least, greatest] =
            self.dominance.extremes(&parts[0][0], parts.iter().map(|part| &part[0]))?;
        let range = greatest.add(&least.negated(budget)?, budget)?;
        let growth =
            if self.starts_with_minus(&range)? { greatest } else { least }.negated(budget)?;
        let growths = parts.iter().map(|part| part[0].add(&growth, budget));
        let lift = lift(&growths.collect::<Result<Vec<_>>>()?, budget)?;
        Ok([growth.add(&lift, budget)?, angle])
    }

    /// The terms in the order of print, with `exp(i*angle)` as a cosine and a sine.
    fn arranged(&mut self, sum: &Sum, shift: &[Exponent; 2]) -> Result<Vec<(Place, Cyclotomic)>> {
        let (budget, mut terms) = (self.budget, Vec::with_capacity(sum.len()));
        for (key, coefficient) in sum.terms() {
            budget.charge(256)?;
            let [growth, angle] = self.parts(&key.exponent)?;
            let (growth, angle) = (growth.add(&shift[0], budget)?, angle.add(&shift[1], budget)?);
            let trend = match growth.has_variables() {
                true => 1 - 2 * i8::from(self.starts_with_minus(&growth)?),
                false => 0,
            };
            let growth_form = (!growth.is_zero()).then(|| self.index(&growth)).transpose()?;
            let place = |rank: &Exponent, wave: Option<Wave>, angle_form: Option<FormIndex>| {
                let [varying, constant] = [true, false].map(|varies| {
                    [&growth, rank].map(|part| {
                        if part.has_variables() == varies {
                            part.clone()
                        } else {
                            Exponent::default()
                        }
                    })
                });
                Place {
                    trend,
                    varying,
                    monomial: key.monomial.clone(),
                    constant,
                    wave,
                    forms: [growth_form, angle_form],
                }
            };
            let Some((_, leading)) = angle.value().numerator().terms().first() else {
                terms.push((place(&angle, None, None), coefficient.clone()));
                continue;
            };
            // Of the angle and its negative, one gives the place, and one prints without a sign.
            let rank = if leading.sign().is_lt() { angle.negated(budget)? } else { angle.clone() };
            let shown =
                if self.starts_with_minus(&rank)? { rank.negated(budget)? } else { rank.clone() };
            let (index, sine) =
                (Some(self.index(&shown)?), coefficient.mul(&Cyclotomic::i(), budget)?);
            terms.push((
                place(&rank, Some(Wave::Sin), index),
                if shown == angle { sine } else { sine.negated() },
            ));
            terms.push((place(&rank, Some(Wave::Cos), index), coefficient.clone()));
        }
        terms::collect(terms, budget)
    }

    fn spelt(&self, terms: Vec<(Place, Cyclotomic)>, unit: &Cyclotomic) -> Result<Vec<Product>> {
        let mut products = Vec::with_capacity(terms.len());
        for (Place { monomial, wave, forms: [growth, angle], .. }, number) in terms {
            let (number, wave) = (number.mul(unit, self.budget)?, wave.zip(angle));
            self.budget.charge(8 * number.words())?;
            let spelt = if self.splits {
                number.spell_with_cos(self.budget)?
            } else {
                number.spell_with_exp(self.budget)?
            };
            products.extend(spelt.into_iter().map(|(spelling, coefficient)| Product {
                coefficient,
                spelling,
                monomial: monomial.clone(),
                growth,
                wave,
            }));
        }
        Ok(products)
    }
}

/// The least polynomial that leaves no negative coefficient in the polynomial part of any growth,
/// so that `1/(exp(x) + exp(y))` prints as it is typed.
fn lift(growths: &[Exponent], budget: &Budget) -> Result<Exponent> {
    let mut least: FxHashMap<(&Monomial, &Basis), &Rational> = FxHashMap::default();
    let polynomials = growths.iter().map(Exponent::value).filter(|value| !value.has_denominator());
    for (key, number) in polynomials.flat_map(|value| value.numerator().terms()) {
        budget.charge(4 * number.words())?;
        for (basis, q) in number.terms().iter().filter(|term| term.1.is_negative()) {
            if key.exponent.is_zero() && basis.roots.is_empty() {
                least
                    .entry((&key.monomial, basis))
                    .and_modify(|known| *known = q.min(known))
                    .or_insert(q);
            }
        }
    }
    let terms = least.into_iter().map(|((monomial, basis), q)| {
        (Key::from(monomial.clone()), Cyclotomic::term(basis.clone(), -q))
    });
    Exponent::new(Sum::from_terms(terms.collect(), budget)?.into(), budget)
}

/// Scales both parts of a fraction, one of whose coefficients is 1, to coprime integers.
fn make_integral(sides: &mut [Vec<Product>; 2], budget: &Budget) -> Result<()> {
    let mut scale = Integer::ONE;
    for product in sides.iter().flatten() {
        let denominator = product.coefficient.denominator();
        scale *= denominator.div_exact(&scale.try_gcd(denominator, budget)?);
        limits::check_bits(scale.bits())?;
    }
    let scale = Rational::from(scale);
    for product in sides.iter_mut().flatten() {
        product.coefficient = product.coefficient.try_mul(&scale, budget)?;
    }
    Ok(())
}
