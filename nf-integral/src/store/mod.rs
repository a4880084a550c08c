//! Flat containers: millions of terms are a few allocations, and are as quick to drop.

mod index;
mod meter;
mod rows;

pub(crate) use index::{Index, mix};
pub(crate) use meter::Meter;
pub(crate) use rows::Rows;
