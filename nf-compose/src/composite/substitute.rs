//! Composition, which is substitution for `x` at every depth (Aberer 1990, Lemmas 2 and 3).

use nf_core::number::{Integer, Rational};
use nf_core::sparse::Sparse;
use nf_core::{Budget, Error, ErrorKind, Fraction, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Composite, IDENTITY, text};
use crate::atom::{ATOM_WORK, Atom, reachable};

/// Variables, and the values that replace them.
pub(crate) type Images = FxHashMap<Atom, Composite>;

impl Composite {
    /// `self` at `inner`: the function `x -> self(inner(x))`. It is an error if that makes a
    /// denominator zero. The cost follows the graph of `self`; `inner` is shared, not copied.
    ///
    /// ```
    /// use nf_compose::Composite;
    ///
    /// let outer: Composite = "1/(f(x) - f(1))".parse()?;
    /// assert_eq!(outer.compose(&"x^2".parse()?)?.to_string(), "1/(f(x^2) - f(1))");
    /// assert!(outer.compose(&1.into()).is_err());
    /// # Ok::<(), nf_compose::Error>(())
    /// ```
    pub fn compose(&self, inner: &Composite) -> Result<Composite> {
        self.try_compose(inner, &Budget::default())
    }

    /// [`Composite::compose`] within a budget.
    pub fn try_compose(&self, inner: &Composite, budget: &Budget) -> Result<Composite> {
        self.try_substitute(IDENTITY, inner, budget)
    }

    /// Replaces `variable`, which is `x` or a constant, by `value`.
    pub fn try_substitute(&self, variable: &str, value: &Self, budget: &Budget) -> Result<Self> {
        let variable = Atom::variable(text::variable_name(variable)?);
        self.substitute(&Images::from_iter([(variable, value.clone())]), budget)
    }

    /// Replaces all the variables of `images` at once.
    pub(crate) fn substitute(&self, images: &Images, budget: &Budget) -> Result<Composite> {
        if images.iter().all(|(variable, image)| image.0.as_variable() == Some(variable)) {
            return Ok(self.clone());
        }
        let mut substitution =
            Substitution { images, atoms: FxHashMap::default(), values: FxHashMap::default() };
        for atom in reachable([self], Atom::may_depend_on(images.keys()), budget)? {
            if !atom.is_variable() {
                let arguments = atom.arguments().iter().map(|old| substitution.value(old, budget));
                let image =
                    Atom::apply(atom.symbol().clone(), arguments.collect::<Result<_>>()?, budget)?;
                substitution.atoms.insert(atom, image);
            }
        }
        substitution.value(self, budget)
    }
}

struct Substitution<'a> {
    images: &'a Images,
    /// An application stays an application, so its image is an atom.
    atoms: FxHashMap<&'a Atom, Atom>,
    values: FxHashMap<&'a Composite, Composite>,
}

impl<'a> Substitution<'a> {
    /// The image of a value whose atoms have theirs.
    fn value(&mut self, value: &'a Composite, budget: &Budget) -> Result<Composite> {
        budget.charge(value.work())?;
        let known = value.0.as_variable().and_then(|variable| self.images.get(variable));
        if let Some(image) = known.or_else(|| self.values.get(value)) {
            return Ok(image.clone());
        }
        let image = self.fraction(&value.0, budget).map_err(|error| match error.kind() {
            ErrorKind::Undefined => {
                Error::undefined("division by zero: the composition makes a denominator zero")
            }
            _ => error,
        });
        let image = Composite::new(image?);
        self.values.insert(value, image.clone());
        Ok(image)
    }

    fn fraction(&self, fraction: &Fraction<Atom>, budget: &Budget) -> Result<Fraction<Atom>> {
        let renamed = |atom: &Atom| self.atoms.get(atom).unwrap_or(atom).clone();
        let replaced = |atom: &Atom| self.images.get(atom).map(|image| image.fraction().clone());
        let atoms: Vec<Atom> = fraction.variables().iter().map(renamed).collect();
        let mut distinct = FxHashSet::default();
        if atoms.iter().all(|atom| distinct.insert(atom)) {
            // Renaming needs no arithmetic and no gcd.
            return fraction.try_map_variables(renamed, budget)?.substitute(replaced, budget);
        }
        // Nothing may cancel until the variables are replaced too, or a pole could be lost.
        let image = |part| merged(part, &atoms, budget)?.substitute(replaced, budget);
        image(fraction.numerator())?.try_div(&image(fraction.denominator())?, budget)
    }
}

/// `polynomial` in `atoms`, some of which are equal.
fn merged(polynomial: &Sparse<Integer>, atoms: &[Atom], budget: &Budget) -> Result<Fraction<Atom>> {
    let terms = polynomial.terms().map(|(monomial, coefficient)| {
        let powers = monomial.powers().map(|(index, exponent)| {
            budget.charge(ATOM_WORK)?;
            Fraction::variable(atoms[index].clone()).try_pow(exponent, budget)
        });
        let number = Ok(Rational::from(coefficient.clone()).into());
        Fraction::try_product(powers.chain([number]).collect::<Result<_>>()?, budget)
    });
    budget.reserve(polynomial.len(), 2 * size_of::<Fraction<Atom>>())?;
    Fraction::try_sum(terms.collect::<Result<_>>()?, budget)
}
