//! Canonical forms for polynomials in unknown functions of `x`, their derivatives and their nested
//! antiderivatives, after ten Eikelder and Wilmont (1987).
//!
//! An [`Integral`] is always in normal form, so `==` decides identities that take integration by
//! parts. An [`Operator`] is a linear operator on such values, and can be proved hereditary.
//!
//! ```
//! use nf_integral::{Integral, Operator};
//!
//! let u = Integral::function("u");
//! let by_parts = (&u * u.derivative(2)).antiderivative()?;
//! assert_eq!(by_parts.to_string(), "u*u_x - I(u_x^2)");
//! assert_eq!("I(u)^2".parse::<Integral>()?, "2*I(u*I(u))".parse()?);
//!
//! // The recursion operator of the Korteweg-de Vries equation.
//! let lenard = Operator::new(&["u"], &["v"], vec!["v_xx + 4*u*v + 2*u_x*I(v)".parse()?])?;
//! assert_eq!(lenard.apply(&[u.derivative(1)])?[0], "u_xxx + 6*u*u_x".parse()?);
//! assert!(lenard.is_hereditary()?);
//! # Ok::<(), nf_integral::Error>(())
//! ```
//!
//! `I` integrates from minus infinity, where every unknown function vanishes with all its
//! derivatives. [`IntegralEngine`] runs whole programs in nf's language.

mod engine;
mod form;
mod integral;
mod limits;
mod monomial;
mod operator;
mod store;
mod witness;

pub use engine::IntegralEngine;
pub use integral::Integral;
pub use nf_core::{Budget, Error, ErrorKind, Result};
pub use operator::Operator;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
