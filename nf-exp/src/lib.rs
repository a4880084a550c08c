//! Canonical forms of exponential and trigonometric expressions, after Caviness (1970) and Brown
//! (1969).
//!
//! An [`Exponential`] is anything built from rationals, variables, `i` and `pi` by arithmetic,
//! `exp`, the trigonometric and hyperbolic functions, and square roots of rationals. It is always
//! in canonical form, so `==` proves identities:
//!
//! ```
//! use nf_exp::Exponential;
//!
//! let x = Exponential::variable("x")?;
//! assert_eq!(x.sin() / (Exponential::from(1) + x.cos()), "tan(x/2)".parse()?);
//! assert_eq!((x.sin() * x.cos()).to_string(), "sin(2*x)/2");
//!
//! let gauss: Exponential = "tan(3*pi/11) + 4*sin(2*pi/11)".parse()?;
//! assert_eq!(gauss.to_string(), "sqrt(11)");
//! # Ok::<(), nf_exp::Error>(())
//! ```
//!
//! [`ExpEngine`] runs whole statements, and backs a false identity with a point at which ball
//! arithmetic has certified that the sides differ.

mod ball;
mod cyclotomic;
mod engine;
mod exponential;
mod gcd;
mod lattice;
mod limits;
mod numeric;
mod print;
mod quotient;
mod sum;
mod terms;

pub use engine::ExpEngine;
pub use exponential::Exponential;
pub use nf_core::{Budget, Error, ErrorKind, Result};
pub use quotient::Quotient;
