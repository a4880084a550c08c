//! Derivatives, by the chain rule from the innermost atoms outwards.

use nf_core::number::Integer;
use nf_core::sparse::Sparse;
use nf_core::{Budget, Fraction, Result};
use rustc_hash::FxHashMap;

use super::{Composite, IDENTITY, estimate, text};
use crate::atom::{ATOM_WORK, Atom, reachable};

type Function = Fraction<Atom>;

impl Composite {
    /// The derivative with respect to `x`.
    ///
    /// ```
    /// use nf_compose::Composite;
    ///
    /// let value: Composite = "h(x, x^2)".parse()?;
    /// assert_eq!(value.derivative()?.to_string(), "h_1'(x, x^2) + 2*h_2'(x, x^2)*x");
    /// # Ok::<(), nf_compose::Error>(())
    /// ```
    pub fn derivative(&self) -> Result<Composite> {
        self.try_derivative(IDENTITY, &Budget::default())
    }

    /// The derivative with respect to `variable`, which is `x` or a constant, within a budget.
    pub fn try_derivative(&self, variable: &str, budget: &Budget) -> Result<Composite> {
        self.differentiate(&Atom::variable(text::variable_name(variable)?), 1, budget)
    }

    pub(crate) fn differentiate(
        &self,
        variable: &Atom,
        order: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let mut value = self.clone();
        for done in 0..order {
            if value.is_zero() {
                break;
            }
            // Where functions nest or divide, the first steps raise the degree and the estimate.
            let looks_ahead = order - done > 3 && (done < 32 || done.is_power_of_two());
            let ahead = if looks_ahead { order - done } else { 1 };
            value = value.differentiate_once(variable, ahead, budget)?;
        }
        Ok(value)
    }

    /// The first of as many derivatives as lie `ahead`, or zero if the last is. It is an error if
    /// they are bound to pass a limit.
    fn differentiate_once(&self, variable: &Atom, ahead: u64, budget: &Budget) -> Result<Self> {
        let mut chain =
            ChainRule { atoms: FxHashMap::default(), values: FxHashMap::default(), ahead, budget };
        chain.atoms.insert(variable, 1.into());
        let atoms = reachable([self], Atom::may_depend_on([variable].into_iter()), budget)?;
        estimate::reserve_chain(self, variable, &atoms, budget)?;
        for atom in atoms {
            let derivative = chain.application(atom)?;
            if !derivative.is_zero() {
                chain.atoms.insert(atom, derivative);
            }
        }
        if ahead > 1 {
            let depends = |atom: &Atom| chain.atoms.contains_key(atom);
            let vanishes = |(place, atom): (usize, &Atom)| {
                let degrees =
                    || [self.0.numerator(), self.0.denominator()].map(|p| p.degree(place));
                !depends(atom) || atom == variable && matches!(degrees(), [n, 0] if n < ahead)
            };
            if self.atoms().iter().enumerate().all(vanishes) {
                return Ok(Composite::default());
            }
            estimate::check_derivative(&self.0, variable, depends, ahead, budget)?;
        }
        chain.quotient(&self.0).map(Composite::new)
    }
}

struct ChainRule<'a> {
    /// The derivatives that are not zero.
    atoms: FxHashMap<&'a Atom, Function>,
    values: FxHashMap<&'a Composite, Function>,
    /// How many derivatives are known to be wanted, this one included.
    ahead: u64,
    budget: &'a Budget,
}

impl<'a> ChainRule<'a> {
    fn application(&mut self, atom: &'a Atom) -> Result<Function> {
        let mut terms = Vec::new();
        for (position, argument) in atom.arguments().iter().enumerate() {
            if !self.values.contains_key(argument) {
                self.values.insert(argument, self.quotient(&argument.0)?);
            }
            let inner = &self.values[argument];
            if !inner.is_zero() {
                let mut symbol = atom.symbol().clone();
                symbol.check_order(position, self.ahead)?;
                symbol.differentiate(position)?;
                let outer = Atom::apply(symbol, atom.arguments().into(), self.budget)?;
                terms.push(inner.try_mul(&Fraction::variable(outer), self.budget)?);
            }
        }
        Fraction::try_sum(terms, self.budget)
    }

    /// `(a/b)' = (a' - (a/b) b')/b`.
    fn quotient(&self, quotient: &Function) -> Result<Function> {
        let (atoms, budget) = (quotient.variables(), self.budget);
        let above = self.polynomial(quotient.numerator(), atoms)?;
        if quotient.denominator().is_one() {
            return Ok(above);
        }
        let below = self.polynomial(quotient.denominator(), atoms)?;
        let one = Sparse::constant(atoms.len(), 1);
        let inverse = Fraction::new(atoms, &one, quotient.denominator(), budget)?;
        above.try_sub(&quotient.try_mul(&below, budget)?, budget)?.try_mul(&inverse, budget)
    }

    fn polynomial(&self, polynomial: &Sparse<Integer>, atoms: &[Atom]) -> Result<Function> {
        let mut occurrences = vec![Vec::new(); atoms.len()];
        for (term, (monomial, _)) in polynomial.terms().enumerate() {
            self.budget.charge(32)?;
            monomial.powers().for_each(|(index, _)| occurrences[index].push(term));
        }
        let mut summands = Vec::new();
        for (atom, terms) in atoms.iter().zip(&occurrences) {
            if let Some(inner) = self.atoms.get(atom).filter(|_| !terms.is_empty()) {
                let outer = self.select(polynomial, atoms, terms)?.derivative(atom, self.budget)?;
                summands.push(outer.try_mul(inner, self.budget)?);
            }
        }
        Fraction::try_sum(summands, self.budget)
    }

    /// Some `terms` of a polynomial, in just their own atoms. That keeps a partial derivative of a
    /// long sum from costing a pass over all of it.
    fn select(&self, whole: &Sparse<Integer>, atoms: &[Atom], terms: &[usize]) -> Result<Function> {
        self.budget.charge(ATOM_WORK + 128 * terms.len())?;
        let (kept, part) = whole.select(terms);
        let atoms: Vec<Atom> = kept.iter().map(|&index| atoms[index].clone()).collect();
        Fraction::new(&atoms, &part, &Sparse::constant(atoms.len(), 1), self.budget)
    }
}
