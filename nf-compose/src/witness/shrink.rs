//! Making a witness easier to read, one coefficient at a time.

use nf_core::number::Rational;
use nf_core::{Budget, Result};

use super::{Arithmetic, Model, Problem};

/// Shrinking only serves the reader, so it gets a few milliseconds.
const WORK: u64 = 1 << 22;

impl Problem {
    /// Replaces each coefficient of a witness by 0, 1 or 2 if it then still is one.
    pub(super) fn shrink(
        &self,
        mut model: Model,
        numbers: &impl Arithmetic,
        budget: &Budget,
    ) -> Result<Model> {
        budget.attempt(WORK, |budget| {
            while self.shrink_once(&mut model, numbers, budget)? {}
            Ok(())
        })?;
        Ok(model)
    }

    /// Whether anything changed. The model stays a witness even if the work runs out.
    fn shrink_once(
        &self,
        model: &mut Model,
        numbers: &impl Arithmetic,
        budget: &Budget,
    ) -> Result<bool> {
        let mut has_changed = false;
        for name in 0..model.len() {
            let original = model[name].clone();
            for (exponents, old) in original.terms().rev() {
                for new in (0..3).map(Rational::from).take_while(|new| new != old) {
                    model[name].set(exponents.clone(), new);
                    let outcome = self.is_witness(model, numbers, budget);
                    if outcome == Ok(true) {
                        has_changed = true;
                        break;
                    }
                    model[name].set(exponents.clone(), old.clone());
                    outcome?;
                }
            }
        }
        Ok(has_changed)
    }
}
