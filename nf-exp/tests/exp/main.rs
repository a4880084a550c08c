//! The crate as its users see it.

mod cases;
mod laws;
mod limits;

use nf_core::lang::{Answer, Runner};
use nf_exp::{Budget, ExpEngine, Exponential, Result};

/// The answer to the last statement.
fn answer_within(source: &str, budget: &Budget) -> Result<Answer> {
    Runner::<ExpEngine>::new().run(source, budget).last().unwrap().answer
}

fn answer(source: &str) -> Result<Answer> {
    answer_within(source, &Budget::default())
}

fn value(text: &str) -> Exponential {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}
