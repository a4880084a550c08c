//! Polynomials, rational functions and the language that the nf engines share.

mod budget;
pub mod dense;
mod error;
mod factor;
pub mod lang;
pub mod limits;
mod name;
pub mod number;
mod operators;
mod random;
pub mod ring;
pub mod sparse;
pub mod syntax;
#[cfg(test)]
mod testing;

pub use budget::{Budget, grow_stack};
pub use error::{Error, ErrorKind, Result, Span};
pub use factor::Factors;
pub use name::Name;
pub use random::Random;
