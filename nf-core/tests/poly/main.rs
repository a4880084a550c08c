//! The poly engine as a whole, from source text to printed answers.

mod errors;
mod forms;
mod language;
mod relations;
mod witnesses;

use nf_core::lang::{Answer, Runner};
use nf_core::poly::PolyEngine;
use nf_core::{Budget, Random};

/// What the statements print, joined by `; `. An error shows as its kind and the text at fault.
fn run(source: &str) -> String {
    run_within(source, &Budget::default())
}

fn run_within(source: &str, budget: &Budget) -> String {
    let mut runner = Runner::<PolyEngine>::new();
    let lines = runner.run(source, budget).filter_map(|record| match record.answer {
        Ok(Answer::Form(expr)) => Some(expr.to_string()),
        Ok(Answer::Verdict(verdict)) => Some(verdict.equal.to_string()),
        Ok(_) => None,
        Err(error) => Some(format!("{} at `{}`", error.kind(), &source[error.span()?.range()])),
    });
    lines.collect::<Vec<_>>().join("; ")
}

/// Checks a table whose lines are `source => output`, and reports all that fail.
#[track_caller]
fn check(table: &str) {
    let cases = table.trim().lines().map(|line| line.trim().split_once(" => ").unwrap());
    let failures: Vec<String> = cases
        .map(|(source, expected)| (source, expected, run(source)))
        .filter(|(_, expected, found)| expected != found)
        .map(|(source, expected, found)| format!("{source}\n  gives {found}\n  not   {expected}"))
        .collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// An expression in few enough parts that factors often meet, and cancel.
fn random_expression(random: &mut Random, depth: u32) -> String {
    const LEAVES: [&str; 10] = [
        "x",
        "y",
        "2",
        "(-3)",
        "(x + 1)",
        "(1 - x)",
        "(x^2 - 1)",
        "(2*x + 2*y)",
        "(x^2 - y^2)",
        "(x*y + y)",
    ];
    if depth == 0 {
        return LEAVES[random.below(10) as usize].into();
    }
    let [a, b] = [(); 2].map(|()| {
        let depth = depth.saturating_sub(1 + random.below(4) as u32 / 3);
        random_expression(random, depth)
    });
    match random.below(8) {
        0 => format!("({a} + {b})"),
        1 => format!("({a} - {b})"),
        2 | 3 => format!("({a}*{b})"),
        4 | 5 => format!("({a}/{b})"),
        6 => format!("({a}^{})", random.below(5) as i64 - 2),
        _ => format!("(-{a})"),
    }
}
