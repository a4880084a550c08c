use nf_core::lang::{Answer, Runner};
use nf_core::poly::PolyEngine;
use nf_core::{Budget, Random};

use crate::{random_expression, run};

/// The witness of the false identity that ends `source`, as statements.
fn witness(source: &str) -> String {
    let answer = Runner::<PolyEngine>::new().run(source, &Budget::default()).last().unwrap().answer;
    let Ok(Answer::Verdict(verdict)) = answer else { panic!("{source} gives {answer:?}") };
    let definitions = verdict.witness.unwrap_or_else(|| panic!("{source} has no witness"));
    definitions.iter().map(|d| format!("{} := {}; ", d.name, d.body)).collect()
}

/// Under the witness of `claim`, the sides `left` and `right` must be different numbers.
#[track_caller]
fn assert_separates(claim: &str, left: &str, right: &str) {
    let witness = witness(claim);
    let [a, b] = [left, right].map(|side| run(&format!("{witness}{side}")));
    let is_number = |text: &str| !text.contains(char::is_alphabetic);
    assert!(is_number(&a) && is_number(&b) && a != b, "{claim} at {witness}: {a} and {b}");
}

#[test]
fn a_witness_gives_the_sides_values_as_they_are_written() {
    let poles = "(x*(x - 1)*(x - 2)*(x - 3))";
    for (left, right) in [
        (format!("{poles}/{poles}"), "2"),
        (format!("factor({poles}/{poles} + y - y)"), "2"),
        (format!("normal({poles}*{poles}^-1, products)"), "x^0 + 1"),
        (format!("p := 1/{poles}; factor(p*{poles})"), "2"),
        (format!("F(t) := t/t; factor(F({poles}))"), "2"),
        (format!("[1, {poles}]"), "[1, 0]"),
        ("(x - a)^6000".into(), "(a - x)^5999"),
    ] {
        assert_separates(&format!("{left} == {right}"), &left, right);
    }
}

#[test]
fn the_words_of_options_are_not_variables() {
    assert_eq!(witness("normal(x, products) == reduce(x + 1, [], lex)"), "x := 0; ");
}

#[test]
fn random_false_identities_have_witnesses() {
    let mut random = Random::new(2);
    let mut refuted = 0;
    for k in 0..400 {
        let [a, b] = [(); 2].map(|()| random_expression(&mut random, 3));
        let left = if k % 2 == 0 { a } else { format!("normal({a}, products)") };
        if run(&format!("{left} == {b}")) == "false" {
            assert_separates(&format!("{left} == {b}"), &left, &b);
            refuted += 1;
        }
    }
    assert!(refuted > 300);
}
