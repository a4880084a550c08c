//! Which engine a statement belongs to, from the functions and notations that it uses.
//!
//! Evidence comes in ranks. Each rank narrows the choice that the ranks before it left, unless it
//! would leave nothing. So a statement that no engine takes goes to one that refuses it, never to
//! one that would read `sin` as an unknown function or `pi` as a real variable.

mod needs;
mod scope;
mod survey;

pub use needs::Needs;
pub use scope::{Scope, Step, takes_declarations};
