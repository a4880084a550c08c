//! The listed inputs and their answers. The first ones are the paper's.

use super::*;

#[test]
fn the_listed_cases_hold() {
    for line in include_str!("cases.tsv").lines().filter(|line| !line.starts_with('#')) {
        let [_, source, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        match expected.split_once(':').unwrap_or((expected, "")) {
            ("equal", _) => assert!(verdict(source).equal, "{source}"),
            // Once a witness has given `x` a value, it is no longer a variable to work on.
            ("different", _) if source.contains("diff") || source.contains("subs") => {
                assert_functions_refute(source);
            }
            ("different", _) => _ = assert_refuted(source),
            ("prints", text) => assert_eq!(printed(source), text, "{source}"),
            ("error", kind) => {
                assert_eq!(run(source).unwrap_err().kind().to_string(), kind, "{source}")
            }
            _ => panic!("{line}"),
        }
    }
}

fn assert_functions_refute(source: &str) {
    let witness = witness(source);
    let (functions, point) = witness.split_once("x := ").unwrap();
    let (definitions, claim) = source.rsplit_once(';').unwrap_or(("", source));
    let (left, right) = claim.split_once("==").unwrap();
    let point = point.trim_end_matches("; ");
    let difference =
        value(&format!("{functions}{definitions}\nsubs({left} - ({right}), x, {point})"));
    assert!(difference.as_rational().is_some() && !difference.is_zero(), "{witness}{source}");
}

#[test]
fn example_3_gets_the_polynomial_of_the_paper() {
    assert_eq!(witness("(f(1) - 1)*(f(f(x)) - f(1)) == 0"), "f(t) := t + 1; x := 1; ");
}

#[test]
fn a_text_that_has_no_value_anywhere_has_no_witness() {
    let verdict = verdict("(x/x) @ 0 == 2");
    assert_eq!((verdict.equal, verdict.witness), (false, None));
}

#[test]
fn a_divisor_in_a_named_value_moves_with_each_composition() {
    let witness = witness("p := x/x; p @ (g - 1) + p(g) == 0");
    assert!(!value(&format!("{witness}(g(x) - 1)*g(x)")).is_zero(), "{witness}");
}
