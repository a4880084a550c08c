//! Each value carries its own sorted table of symbols, so there is no global one. Operands get a
//! common table first; as that keeps the order of the symbols, it keeps the normal form.

use std::sync::Arc;

use nf_core::sort::sort_by;
use nf_core::{Budget, Name, Result};
use rustc_hash::FxHashMap;

use super::Integral;
use crate::form::Form;
use crate::monomial;

/// What a name stands for. The derived order is the order of the symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Constant,
    /// A function, with its place among the declarations.
    Declared(u64),
    /// A function that is ordered by its name.
    Function,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Symbol {
    pub role: Role,
    pub name: Name,
}

/// The work of comparing two symbols.
const COMPARISON: usize = 16;

impl Integral {
    /// Gives all values the same table of symbols.
    pub(crate) fn align(values: &mut [Integral], budget: &Budget) -> Result<()> {
        let widest = values.iter().map(|value| &value.symbols).max_by_key(|table| table.len());
        let Some(widest) = widest.cloned() else { return Ok(()) };
        let fits = |table: &Arc<[Symbol]>| {
            table.is_empty() || Arc::ptr_eq(table, &widest) || *table == widest
        };
        if values.iter().all(|value| fits(&value.symbols)) {
            values.iter_mut().for_each(|value| value.symbols = widest.clone());
            return Ok(());
        }
        let (symbols, places) = merge(values, budget)?;
        if let Some(roles) = disputed(&symbols) {
            for value in values.iter_mut() {
                *value = value.reordered(|name| roles[name], budget)?;
            }
            return Integral::align(values, budget);
        }
        for (value, start) in values.iter_mut().zip(places.starts) {
            let places = &places.all[start..][..value.symbols.len()];
            if places.last().is_some_and(|&last| last as usize >= places.len()) {
                Arc::make_mut(&mut value.numerator).renumber(places, budget)?;
                if let Some(denominator) = &mut value.denominator {
                    Arc::make_mut(denominator).renumber(places, budget)?;
                }
            }
            value.symbols = symbols.clone();
        }
        Ok(())
    }

    /// The same value, in the normal form for the order that `role` gives the functions.
    pub(crate) fn reordered(
        &self,
        role: impl Fn(&str) -> Role,
        budget: &Budget,
    ) -> Result<Integral> {
        let role_of = |symbol: &Symbol| match symbol.role {
            Role::Constant => Role::Constant,
            _ => role(&symbol.name),
        };
        budget.charge(self.symbols.len() * COMPARISON)?;
        if self.symbols.iter().all(|symbol| role_of(symbol) == symbol.role) {
            return Ok(self.clone());
        }
        let recast = |symbol: &Symbol| Symbol { role: role_of(symbol), name: symbol.name.clone() };
        let symbols: Vec<Symbol> = self.symbols.iter().map(recast).collect();
        let mut order: Vec<usize> = (0..symbols.len()).collect();
        sort_by(&mut order, COMPARISON, &|&a, &b| symbols[a].cmp(&symbols[b]), budget)?;
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&old, new)| places[old] = new);

        // The constants come first and have not moved, so the denominator stands.
        let symbols = order.iter().map(|&old| symbols[old].clone()).collect();
        let mut value = Integral { symbols, ..self.clone() };
        Arc::make_mut(&mut value.numerator).renumber(&places, budget)?;
        let lexicon = &value.numerator.lexicon;
        if lexicon.letters.iter().all(monomial::is_nonintegrable) {
            return Ok(value);
        }
        let renormalised = value.fold_words(1.into(), budget, |letter, _, inner| {
            let letter = value.sibling(Form::integrand(lexicon, letter, &[]));
            letter.try_mul(inner, budget)?.try_antiderivative(budget)
        })?;
        value.dividing(renormalised, budget)
    }

    /// The symbols that occur.
    pub(crate) fn used_symbols(&self) -> impl Iterator<Item = &Symbol> {
        let mut used = vec![false; self.symbols.len()];
        let forms = std::iter::once(&self.numerator).chain(&self.denominator);
        for symbol in forms.flat_map(|form| form.powers()).filter_map(|p| p.variable.symbol()) {
            used[symbol as usize] = true;
        }
        self.symbols.iter().zip(used).filter_map(|(symbol, used)| used.then_some(symbol))
    }

    /// The place of each function in the table.
    pub(crate) fn functions(&self) -> FxHashMap<&str, u32> {
        let functions = self.symbols.iter().zip(0..).filter(|(s, _)| s.role != Role::Constant);
        functions.map(|(symbol, place)| (&*symbol.name, place)).collect()
    }
}

/// Where the symbols of several tables stand in their union.
struct Places {
    all: Vec<u32>,
    /// Where each value's part of `all` begins.
    starts: Vec<usize>,
}

fn merge(values: &[Integral], budget: &Budget) -> Result<(Arc<[Symbol]>, Places)> {
    let mut entries: Vec<(&Symbol, usize)> = Vec::new();
    let mut starts = Vec::with_capacity(values.len());
    // Many operands may share one wide table, which must count once.
    let mut wide: FxHashMap<*const Symbol, usize> = FxHashMap::default();
    for Integral { symbols, .. } in values {
        let end = entries.len();
        let start =
            if symbols.len() > 8 { *wide.entry(symbols.as_ptr()).or_insert(end) } else { end };
        if start == end {
            budget.charge(symbols.len())?;
            entries.extend(symbols.iter().zip(end..));
        }
        starts.push(start);
    }
    sort_by(&mut entries, COMPARISON, &|a, b| a.0.cmp(b.0), budget)?;
    let (mut union, mut all): (Vec<&Symbol>, _) = (Vec::new(), vec![0; entries.len()]);
    for (symbol, slot) in entries {
        if union.last() != Some(&symbol) {
            union.push(symbol);
        }
        all[slot] = union.len() as u32 - 1;
    }
    Ok((union.into_iter().cloned().collect(), Places { all, starts }))
}

/// If some function is in the table under two roles, one role for each function: that of its
/// latest declaration.
fn disputed(symbols: &[Symbol]) -> Option<FxHashMap<&str, Role>> {
    symbols.iter().find(|symbol| matches!(symbol.role, Role::Declared(_)))?;
    let functions = || symbols.iter().filter(|symbol| symbol.role != Role::Constant);
    let mut roles = FxHashMap::default();
    for Symbol { role, name } in functions() {
        let kept = roles.entry(&**name).or_insert(*role);
        *kept = if *role == Role::Function { *kept } else { *role };
    }
    (roles.len() < functions().count()).then_some(roles)
}
