//! The heads of atoms, and how they are spelt.
//!
//! A derivative has a prime for each differentiation. If the function has several arguments, it
//! also has a subscript for each, in ascending order: `h_1_2''` is `h` differentiated in its first
//! and its second argument. The primes say how many subscripts to take, so any name reads back.

use std::cmp::Ordering;
use std::fmt::Write;

use nf_core::{Error, Name, Result};
use smallvec::{SmallVec, smallvec};

/// The highest derivative in one argument, which prints with as many primes.
const ORDER_LIMIT: u32 = 100_000;

/// A number for each argument of a function.
pub(crate) type Orders = SmallVec<[u32; 4]>;

/// A variable, or a derivative of an unknown function.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol {
    pub name: Name,
    /// How often the function is differentiated in each argument. A variable has none.
    pub orders: Orders,
}

impl Symbol {
    /// `x`, or a constant.
    pub fn variable(name: Name) -> Symbol {
        Symbol { name, orders: Orders::new() }
    }

    /// The function whose value is its first argument. No text can name it. It keeps the search
    /// for a witness from expanding that argument, or from forgetting the others.
    pub fn projection(arity: usize) -> Symbol {
        Symbol { name: "#".into(), orders: smallvec![0; arity] }
    }

    pub fn is_projection(&self) -> bool {
        &*self.name == "#"
    }

    /// The function that `spelling` stands for when it has `arity` arguments.
    pub fn function(spelling: &Name, arity: usize) -> Result<Symbol> {
        if arity == 0 {
            return Err(Error::syntax(format!("`{spelling}` needs at least one argument")));
        }
        let mut name = spelling.trim_end_matches('\'');
        let primes = spelling.len() - name.len();
        let mut symbol = Symbol { name: spelling.clone(), orders: smallvec![0; arity] };
        for _ in 0..primes {
            let argument;
            (name, argument) = match arity {
                1 => (name, 0),
                _ => split_subscript(name, arity).ok_or_else(|| {
                    Error::syntax(format!(
                        "`{spelling}` has {arity} arguments, so each prime needs a subscript from \
                         1 to {arity} that says which one it differentiates, as in `h_2'` or `h_1_2''`"
                    ))
                })?,
            };
            symbol.differentiate(argument)?;
        }
        Ok(if primes == 0 { symbol } else { Symbol { name: name.into(), ..symbol } })
    }

    pub fn arity(&self) -> usize {
        self.orders.len()
    }

    pub fn differentiate(&mut self, argument: usize) -> Result<()> {
        self.check_order(argument, 1).map(|()| self.orders[argument] += 1)
    }

    /// Refuses `more` derivatives in `argument` if they would pass the limit.
    pub fn check_order(&self, argument: usize, more: u64) -> Result<()> {
        if more <= u64::from(ORDER_LIMIT - self.orders[argument]) {
            return Ok(());
        }
        Err(Error::limit(format!(
            "the order of a derivative would pass the limit of {ORDER_LIMIT}"
        )))
    }

    pub fn total_order(&self) -> usize {
        self.orders.iter().map(|&order| order as usize).sum()
    }

    pub fn spelling(&self) -> Name {
        if self.total_order() == 0 {
            return self.name.clone();
        }
        let mut text = self.name.to_string();
        if self.arity() > 1 {
            for (argument, &order) in self.orders.iter().enumerate() {
                (0..order).for_each(|_| _ = write!(text, "_{}", argument + 1));
            }
        }
        (text + &"'".repeat(self.total_order())).into()
    }
}

/// `h_2` as `h` and the index 1.
fn split_subscript(name: &str, arity: usize) -> Option<(&str, usize)> {
    let (rest, subscript) = name.rsplit_once('_')?;
    let position = subscript.parse().ok().filter(|position| (1..=arity).contains(position))?;
    Some((rest, position - 1))
}

/// The order of printing: by name, and then the highest derivative first.
impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        let by_order =
            || (other.total_order(), &other.orders).cmp(&(self.total_order(), &self.orders));
        self.name.cmp(&other.name).then_with(by_order)
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The error for a name that is given two numbers of arguments. A constant has none.
pub(crate) fn arity_error(name: &str, one: usize, other: usize) -> Error {
    Error::syntax(match (one.min(other), one.max(other)) {
        (0, _) => format!(
            "`{name}` is used both as a constant and as a function; if it is a function, declare \
             it first with `functions {name}`"
        ),
        (few, many) => format!(
            "`{name}` is used both with {few} and with {many} arguments; an unknown function takes \
             a fixed number"
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn derivatives_read_back() {
        for (spelling, name, orders) in [
            ("f", "f", &[0][..]),
            ("f_1''", "f_1", &[2]),
            ("h_1", "h_1", &[0, 0]),
            ("h_1_2'", "h_1", &[0, 1]),
            ("h_1_1_3'''", "h", &[2, 0, 1]),
        ] {
            let symbol = Symbol::function(&spelling.into(), orders.len()).unwrap();
            assert_eq!((&*symbol.name, &*symbol.orders), (name, orders));
            assert_eq!(&*symbol.spelling(), spelling);
        }
        for spelling in ["h'", "h_0'", "h_3'", "h_1''", "h_x'"] {
            assert!(Symbol::function(&spelling.into(), 2).is_err(), "{spelling}");
        }
    }
}
