//! Piecewise polynomial functions of one real variable, and the real algebraic numbers that are
//! their breakpoints and coefficients (von Mohrenschildt 1998).
//!
//! A [`Piecewise`] is always in canonical form, so `==` is equality at every real point. All
//! arithmetic is exact: no tolerance decides anything.
//!
//! ```
//! use nf_piecewise::{Piecewise, RealAlgebraic};
//!
//! let f: Piecewise = "abs(x - 1)".parse()?;
//! assert_eq!(&f * &f, "(x - 1)^2".parse()?);
//!
//! let g: Piecewise = "max(x^2, 2)".parse()?;
//! assert_eq!(g.to_string(), "piecewise(x <= -sqrt(2), x^2, x <= sqrt(2), 2, x^2)");
//! assert_eq!(g.breakpoints().last(), Some(&RealAlgebraic::from(2).sqrt()?));
//!
//! // These differ only at the two roots.
//! assert_ne!("step(x^2 - 2)".parse::<Piecewise>()?, "1 - step(2 - x^2)".parse()?);
//! # Ok::<(), nf_piecewise::Error>(())
//! ```
//!
//! Operators and other methods without a [`Budget`] run for as long as they need, and panic past a
//! fixed limit such as a million digits. Methods with one return an [`Error`] instead, and so does
//! parsing. [`PiecewiseEngine`] runs whole programs through [`nf_core::lang::Runner`].

mod algebraic;
mod engine;
mod integers;
mod interval;
mod isolate;
mod limits;
mod partition;
mod piecewise;
mod polynomial;
mod sequence;
mod set;
#[cfg(test)]
mod testing;
mod traits;

pub use algebraic::RealAlgebraic;
pub use engine::{PiecewiseEngine, Value};
pub use nf_core::{Budget, Error, ErrorKind, Result};
pub use piecewise::Piecewise;
pub use polynomial::Polynomial;
pub use set::RealSet;
