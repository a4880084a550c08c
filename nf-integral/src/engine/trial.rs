//! Refuting a claim whose normal forms are too large, by running it on exponentials. That is exact,
//! and stays small where the forms explode, as in `(I(u) + I(v))^100`.

use nf_core::lang::{Claim, Evaluator, Verdict};
use nf_core::syntax::Definition;
use nf_core::{Budget, Error, Name, Result};
use rustc_hash::FxHashMap;

use super::IntegralEngine;
use crate::Integral;
use crate::integral::{Role, Symbol};
use crate::monomial::Variable;

/// The work for one trial; a true claim pays it in vain.
const TRIAL_WORK: u64 = 1 << 24;

/// The values that a trial has given to the names so far.
#[derive(Debug)]
pub(super) struct Trial {
    /// How many exponentials each function is the sum of.
    width: u64,
    values: FxHashMap<Name, Integral>,
}

impl Trial {
    /// The value of `symbol`; each new one differs from those before.
    pub fn value(&mut self, symbol: Symbol, budget: &Budget) -> Result<Integral> {
        if let Some(value) = self.values.get(&symbol.name) {
            return Ok(value.clone());
        }
        let first = self.values.len() as u64 + 1;
        let rates = first..first + self.width;
        let value = match symbol.role {
            Role::Constant => rates.end.into(),
            _ => {
                let terms = rates.map(|rate| Integral::power(Variable::EXP.pow(rate)));
                Integral::add_all(terms.collect(), budget)?
            }
        };
        self.values.insert(symbol.name, value.clone());
        Ok(value)
    }
}

impl IntegralEngine {
    /// Refuses, during a trial, what depends on the normal form and not only on the value.
    pub(super) fn check_symbolic(&self) -> Result<()> {
        match self.trial {
            Some(_) => Err(Error::unsupported("this needs unknown functions")),
            None => Ok(()),
        }
    }
}

pub(super) fn refute(
    cx: &mut Evaluator<'_, IntegralEngine>,
    claim: &Claim<'_>,
) -> Result<Option<Verdict>> {
    for width in 1..=2 {
        if let Some(Some(verdict)) = cx.attempt(TRIAL_WORK, |cx| run(cx, claim, width))? {
            return Ok(Some(verdict));
        }
    }
    Ok(None)
}

fn run(
    cx: &Evaluator<'_, IntegralEngine>,
    claim: &Claim<'_>,
    width: u64,
) -> Result<Option<Verdict>> {
    cx.budget.charge(16 * cx.domain.roles.len())?;
    let mut model = IntegralEngine {
        roles: cx.domain.roles.clone(),
        trial: Some(Trial { width, values: FxHashMap::default() }),
        ..IntegralEngine::default()
    };
    // What goes wrong here may be a fault of these values alone, so the normal forms report it.
    let pairs = cx.replay(&mut model, |cx| cx.sides(claim)).unwrap_or_default();
    for (left, right) in pairs {
        if !left.try_eq(&right, cx.budget)? {
            let values = model.trial.into_iter().flat_map(|trial| trial.values);
            let mut values: Vec<(Symbol, Integral)> =
                values.map(|(name, value)| (cx.domain.symbol(name), value)).collect();
            values.sort_by(|a, b| a.0.cmp(&b.0));
            let define = |(Symbol { name, .. }, value): (Symbol, Integral)| {
                Ok(Definition { name, parameters: Vec::new(), body: value.to_expr(cx.budget)? })
            };
            return values
                .into_iter()
                .map(define)
                .collect::<Result<_>>()
                .map(Verdict::refuted)
                .map(Some);
        }
    }
    Ok(None)
}
