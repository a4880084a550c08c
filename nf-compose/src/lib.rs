//! Rational expressions in unknown functions, in canonical form (Aberer 1990).
//!
//! Two [`Composite`]s are equal exactly when they agree whatever the unknown functions are. If
//! they are not, [`Composite::witness`] gives polynomials and a point at which they differ.
//!
//! ```
//! use nf_compose::{Budget, Composite};
//!
//! let x = Composite::identity();
//! let (f, g) = (Composite::apply("f", [x.clone()])?, Composite::apply("g", [x])?);
//! assert_eq!((&f * &f + &g).compose(&g)?, "f(g(x))^2 + g(g(x))".parse()?);
//! assert_eq!(f.compose(&g)?.derivative()?.to_string(), "f'(g(x))*g'(x)");
//!
//! // These would print with 2^1000 symbols, but each is a graph of 2000 atoms.
//! let one: Composite = "S := (f + g) @ x; iterate(S, x, 1000)".parse()?;
//! let other: Composite = "T(t) := g(t) + f(t); iterate(T, x, 1000)".parse()?;
//! assert_eq!(one, other);
//!
//! let witness = f.compose(&g)?.witness(&g.compose(&f)?, &Budget::default())?;
//! let lines: Vec<String> = witness.iter().flatten().map(ToString::to_string).collect();
//! assert_eq!(lines, ["f(t) := 0", "g(t) := 1", "x := 0"]);
//! # Ok::<(), nf_compose::Error>(())
//! ```

#![allow(clippy::mutable_key_type, reason = "what an atom remembers never changes its value")]

mod atom;
mod composite;
mod engine;
mod graph;
mod symbol;
mod witness;

pub use composite::Composite;
pub use engine::ComposeEngine;
pub use nf_core::{Budget, Error, ErrorKind, Result};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
