//! To and from nf-core's packed polynomials, whose tuned kernels serve large local forms.

use nf_core::number::{Integer, Rational};
use nf_core::sparse::Sparse;
use nf_core::{Budget, Result, limits};
use rustc_hash::FxHashSet;

use super::{EMPTY, Term, Terms, coefficient};
use crate::monomial::{Power, Variable};
use crate::store::Meter;

/// A packed exponent takes room in every term, so with more variables the kernels lose.
const MOST_VARIABLES: usize = 96;

/// The variables of packed polynomials, highest first.
pub(super) struct Packing(Vec<Variable>);

impl Packing {
    pub fn new<'a>(powers: impl Iterator<Item = &'a Power>) -> Packing {
        let distinct: FxHashSet<Variable> = powers.map(|power| power.variable).collect();
        let mut variables: Vec<Variable> = distinct.into_iter().collect();
        variables.sort_unstable_by(|a, b| b.cmp(a));
        Packing(variables)
    }

    pub fn is_narrow(&self) -> bool {
        self.0.len() <= MOST_VARIABLES
    }

    pub fn place(&self, variable: Variable) -> Option<usize> {
        self.0.binary_search_by(|other| variable.cmp(other)).ok()
    }

    /// The sum of `terms` as a number times a polynomial over the integers. Words and other
    /// variables are left out.
    pub fn pack<'a>(
        &self,
        terms: impl ExactSizeIterator<Item = Term<'a>> + Clone,
        budget: &Budget,
    ) -> Result<(Rational, Sparse<Integer>)> {
        let common = common_denominator(terms.clone(), budget)?;
        budget.reserve(terms.len(), 8 * (self.0.len() + common.words()) + 64)?;
        let common = Rational::from(common);
        let row = |term: Term<'_>| {
            budget.charge(16 + self.0.len())?;
            let mut exponents = vec![0; self.0.len()];
            for power in term.monomial {
                if let Some(place) = self.place(power.variable) {
                    exponents[place] = power.exponent;
                }
            }
            let whole = coefficient::multiply(term.coefficient, &common, budget)?;
            Ok((exponents, whole.numerator().clone()))
        };
        let rows = terms.map(row).collect::<Result<Vec<_>>>()?;
        let scale = common.inverse().expect("a denominator is not zero");
        Ok((scale, Sparse::from_terms(self.0.len(), rows)?))
    }

    pub fn unpack(
        &self,
        scale: &Rational,
        packed: &Sparse<Integer>,
        budget: &Budget,
    ) -> Result<Terms> {
        let (mut terms, mut meter, mut powers) = (Terms::default(), Meter::new(budget), Vec::new());
        for (monomial, whole) in packed.terms() {
            powers.clear();
            powers.extend(monomial.powers().map(|(place, exponent)| self.0[place].pow(exponent)));
            let coefficient = coefficient::multiply(&whole.clone().into(), scale, budget)?;
            terms.store(&powers, EMPTY, coefficient, &mut meter)?;
        }
        meter.settle().map(|()| terms)
    }
}

/// The least common multiple of the denominators.
pub(crate) fn common_denominator<'a>(
    terms: impl Iterator<Item = Term<'a>>,
    budget: &Budget,
) -> Result<Integer> {
    let mut common = Integer::ONE;
    for denominator in terms.map(|term| term.coefficient.denominator()).filter(|d| !d.is_one()) {
        budget.charge(16 + common.words() * denominator.words())?;
        common *= denominator.div_exact(&common.try_gcd(denominator, budget)?);
        limits::check_bits(common.bits())?;
    }
    Ok(common)
}
