use std::time::Duration;

use nf_core::lang::Answer;

use super::*;

/// The last statement's answer, in the notation of the files of cases.
fn outcome(source: &str, budget: &Budget) -> Vec<String> {
    let mut runner = Runner::<PiecewiseEngine>::new();
    match runner.run(source, budget).last().unwrap().answer {
        Ok(Answer::Form(expr)) => vec![format!("prints:{expr}")],
        Ok(Answer::Verdict(verdict)) if verdict.equal => vec!["equal".to_owned()],
        Ok(Answer::Verdict(verdict)) => {
            let witness: Vec<String> =
                verdict.witness.unwrap().iter().map(ToString::to_string).collect();
            vec!["different".to_owned(), format!("witness:{}", witness.join("; "))]
        }
        Ok(answer) => panic!("{answer:?}"),
        Err(error) => vec![format!("error:{}", error.kind()), format!("says:{error}")],
    }
}

#[test]
fn the_cases_have_their_answers() {
    let cases = [include_str!("../../tests/paper.tsv"), include_str!("../../tests/edges.tsv")];
    let mut failures = Vec::new();
    for line in cases.iter().flat_map(|file| file.lines()).filter(|line| !line.starts_with('#')) {
        let [_, source, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let found = outcome(source, &Budget::default());
        let part = expected.strip_prefix("says:");
        if !found
            .iter()
            .any(|found| found == expected || part.is_some_and(|part| found.contains(part)))
        {
            failures.push(format!("{source}: expected {expected}, found {found:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn what_passes_a_limit_is_refused_early() {
    let budget = Budget::default().with_memory(1 << 30);
    for (source, limit) in [
        ("T(t) := 1 - abs(2*t - 1); iterate(T, x, 100)", "breakpoints"),
        ("T := 1 - abs(2*x - 1); iterate(T, x, 100)", "breakpoints"),
        ("sum(step(x - k), k, 1, 10^9)", "breakpoints"),
        ("sum(abs(x - k), k, 1, 5000001)", "breakpoints"),
        ("T(t) := 1 - abs(2*t - 1); iterate(T, x, 23)", "breakpoints"),
        ("x^1000001", "degree of a piece"),
        ("abs(x^10001 - 3*x + 1)", "whose roots are sought"),
        ("2^(1/4097)", "algebraic degree"),
        ("2^(1/64) + 3^(1/65)", "algebraic degree"),
        ("sign((sqrt(2) - 1)^600000)", "precision"),
        ("decimal(sqrt(2), 100001)", "digits of `decimal`"),
        ("diff(x^1000000, x, 999999)", "1000000 digits"),
        ("(x + sqrt(2))^100000", "--max-memory"),
        ("F(t) := t^2 + 1; iterate(F, x, 100)", "--max-memory"),
    ] {
        let found = outcome(source, &budget);
        assert!(found[0] == "error:limit" && found[1].contains(limit), "{source}: {found:?}");
    }
}

#[test]
fn long_work_stops_at_the_deadline() {
    let budget = Budget::default().with_timeout(Duration::from_millis(20));
    for source in [
        "T(x) := 1 - abs(2*x - 1); iterate(T, x, 22)",
        "solve((x - 1)^4000 + x = 3)",
        "sum(k^(1/3), k, 2, 9)",
        "decimal(sum(sqrt(k), k, 1, 5000), 100000)",
    ] {
        assert!(outcome(source, &budget)[1].contains("time limit"), "{source}");
    }
}
