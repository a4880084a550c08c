//! Enclosures of real numbers. Every operation rounds outwards, so what an enclosure says about a
//! sign or an order is a proof.

mod fixed;
mod float;

pub(crate) use fixed::{Bounds, refine};
pub(crate) use float::Interval;
