//! The engine and the library, seen from outside.

mod cases;
mod laws;
mod library;
mod limits;
mod model;
