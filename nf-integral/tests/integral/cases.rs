//! Programs with the answer to their last statement. Each witness is run.

use nf_core::lang::{Answer, Runner, Verdict};
use nf_integral::{Budget, IntegralEngine, Result};

fn last(source: &str) -> Result<Answer> {
    Runner::<IntegralEngine>::new().run(source, &Budget::default()).last().unwrap().answer
}

/// The answer to the last statement, as `cases.tsv` spells it.
pub fn answer(source: &str) -> String {
    match last(source) {
        Ok(Answer::Form(form)) => format!("prints:{form}"),
        Ok(Answer::Verdict(verdict)) if verdict.equal => "equal".to_owned(),
        Ok(Answer::Verdict(_)) => "different".to_owned(),
        Ok(other) => format!("{other:?}"),
        Err(error) => format!("error:{}", error.kind()),
    }
}

fn verdict(source: &str) -> Verdict {
    match last(source) {
        Ok(Answer::Verdict(verdict)) => verdict,
        other => panic!("{source}: {other:?}"),
    }
}

pub fn witness(source: &str) -> String {
    verdict(source).witness.unwrap().iter().map(|definition| format!("{definition}; ")).collect()
}

/// Under the witness the sides must differ, and no name may be left to define.
fn check_witness(source: &str) {
    let definitions = witness(source);
    let claim = match source.contains("hereditary") {
        true => format!("({}) == 0*({0})", verdict(source).difference.unwrap()),
        false => source.to_owned(),
    };
    let again = verdict(&format!("{definitions}{claim}"));
    assert!(!again.equal && again.witness == Some(Vec::new()), "{source}: {definitions}");
}

#[test]
fn every_case_has_its_answer() {
    let mut faults = Vec::new();
    for line in include_str!("cases.tsv").lines().filter(|line| !line.starts_with('#')) {
        let [_, source, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let answer = answer(source);
        if answer != expected {
            faults.push(format!("{source}: {answer}"));
        } else if answer == "different" {
            check_witness(source);
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn witnesses_are_small() {
    for (source, expected) in [
        ("I(u*I(v)) == I(v*I(u))", "u := exp(x); v := exp(2*x); "),
        ("u*u_xx == u_x^2", "u := exp(x) + exp(2*x); "),
        ("u^(10^15)*u*u_xx == u^(10^15)*u_x^2", "u := exp(x) + exp(2*x); "),
        ("(u*u_xx - u_x^2)^60 == 0", "u := exp(2*x) + exp(x); "),
        ("(2^61 - 1)*(2^61 - 31)*u/(2^61 - 45) == 0", "u := exp(x); "),
        ("constants c; c*u == u", "c := 2; u := exp(x); "),
        ("x == 1", ""),
    ] {
        assert_eq!(witness(source), expected);
    }
}

#[test]
fn a_false_hereditary_shows_its_tensor_in_fresh_names() {
    let tensor = |source| verdict(source).difference.unwrap().to_string();
    assert_eq!(tensor("R(v) := v_xx + u*v; hereditary(R, u)"), "-a*b_xx + a_xx*b");
    assert_eq!(tensor("R(v) := v_xx + b*v; hereditary(R, [b])"), "[-aa*bb_xx + aa_xx*bb]");
}
