//! Runs of the `nf` binary. They are one test program, so that it is linked once.

mod agreement;
mod batch;
mod cases;
mod command_line;
#[cfg(unix)]
mod docs;
mod encodings;
mod examples;
mod harness;
mod inference;
mod limits;
mod plot;
