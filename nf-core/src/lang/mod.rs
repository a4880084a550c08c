//! The statement runner, written once for all engines.
//!
//! A [`Runner`] reads statements and keeps definitions. Its [`Evaluator`] walks each tree, deals
//! with names, lists, `sum`, `product`, `iterate` and `terms`, and leaves the arithmetic to a
//! [`Domain`]. An [`Engine`] is a domain whose values are canonical forms, so that it can also
//! print and compare them.

mod arguments;
mod builtins;
mod definitions;
mod domain;
mod engine;
mod evaluate;
mod forecast;
mod growth;
mod invariants;
mod item;
mod join;
mod locals;
mod range;
mod restraint;
mod runner;
mod size;
#[cfg(test)]
mod tests;
mod verdict;
mod vocabulary;

pub use arguments::{arguments, optional_arguments};
pub use definitions::Definitions;
pub use domain::Domain;
pub use engine::Engine;
pub use evaluate::Evaluator;
pub use item::Item;
pub use runner::{Answer, Record, Runner};
pub use size::Size;
pub use verdict::{Claim, Verdict};
pub use vocabulary::{ENGINES, functions_of, is_known_function, may_be_unknown, unknown_function};
