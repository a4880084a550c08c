#![doc = include_str!("../README.md")]

mod budget;
pub mod dense;
mod error;
#[doc(hidden)]
pub mod estimate;
mod factor;
#[doc(hidden)]
pub mod fold;
mod fraction;
mod groebner;
pub mod lang;
pub mod limits;
mod name;
pub mod number;
mod operators;
pub mod poly;
mod random;
pub mod ring;
mod simd;
#[doc(hidden)]
pub mod sort;
pub mod sparse;
pub mod syntax;
#[cfg(test)]
mod testing;

pub use budget::{Budget, grow_stack};
pub use error::{Error, ErrorKind, Result, Span};
pub use factor::Factors;
pub use fraction::Fraction;
pub use groebner::{GroebnerBasis, MonomialOrder};
pub use name::Name;
pub use operators::unbudgeted;
pub use poly::{Product, RationalFunction, Shape};
pub use random::Random;
