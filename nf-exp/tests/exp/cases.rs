//! The cases of `cases.tsv`: a source, a tab, and what its last statement gives.

use nf_core::lang::Answer;

use crate::{answer, value};

fn outcome(source: &str) -> String {
    match answer(source) {
        Err(error) => format!("error:{}", error.kind()),
        Ok(Answer::Form(form)) => format!("prints:{form}"),
        Ok(Answer::Verdict(verdict)) if verdict.equal => "equal".to_owned(),
        Ok(Answer::Verdict(verdict)) => match verdict.witness {
            Some(witness) => {
                // The witness must separate the sides in exact arithmetic too.
                let definitions: String = witness.iter().map(|line| format!("{line}; ")).collect();
                let exact = answer(&format!("{definitions}{source}"));
                assert!(
                    matches!(exact, Ok(Answer::Verdict(ref at)) if !at.equal),
                    "{definitions}{source}: {exact:?}"
                );
                "different".to_owned()
            }
            None => format!("assumes:{}", verdict.assumes.unwrap_or("nothing")),
        },
        Ok(other) => panic!("{source}: {other:?}"),
    }
}

fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = include_str!("cases.tsv").lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split_once('\t').unwrap())
}

#[test]
fn each_case_has_its_answer() {
    let outcomes = cases().map(|(source, expected)| (source, expected, outcome(source)));
    let wrong: Vec<_> = outcomes.filter(|(_, expected, got)| expected != got).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn each_form_reads_back() {
    for (source, expected) in cases() {
        if let Some(text) = expected.strip_prefix("prints:") {
            assert_eq!(value(text), value(source), "{source}");
        }
    }
}
