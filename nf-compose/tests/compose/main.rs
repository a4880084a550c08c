//! The engine and the library, from outside.

mod cases;
mod depth;
mod laws;
mod library;
mod limits;
mod naive;

use nf_compose::{Budget, ComposeEngine, Composite, Result};
use nf_core::lang::{Answer, Runner, Verdict};

fn value(text: &str) -> Composite {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The answer to the last statement.
fn run(source: &str) -> Result<Answer> {
    Runner::<ComposeEngine>::new().run(source, &Budget::default()).last().unwrap().answer
}

fn verdict(source: &str) -> Verdict {
    match run(source) {
        Ok(Answer::Verdict(verdict)) => verdict,
        other => panic!("{source}: {other:?}"),
    }
}

fn printed(source: &str) -> String {
    match run(source) {
        Ok(Answer::Form(form)) => form.to_string(),
        other => panic!("{source}: {other:?}"),
    }
}

/// The witness of a false identity, as statements.
fn witness(source: &str) -> String {
    let witness = verdict(source).witness.unwrap_or_else(|| panic!("{source}: no witness"));
    witness.iter().map(|definition| format!("{definition}; ")).collect()
}

/// Checks a witness as a user would, by putting it in front of the identity: it must leave no
/// name free, divide by no zero, and make the sides differ.
fn assert_refuted(source: &str) -> String {
    let witness = witness(source);
    let check = verdict(&format!("{witness}{source}"));
    assert_eq!((check.equal, check.witness), (false, Some(Vec::new())), "{witness}{source}");
    witness
}
