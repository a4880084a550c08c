pub(crate) use crate::dense::vector::{Kernel, Lanes, dispatch, quotient};

/// The residues in a [`Block`]. Every unit's width divides it.
pub(crate) const LANES: usize = 8;

/// Residues that fill one cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Block(pub [u64; LANES]);
