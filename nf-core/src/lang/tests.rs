//! What the runner does after a statement has failed.

use super::{Answer, Runner};
use crate::Budget;
use crate::poly::PolyEngine;

#[test]
fn a_name_whose_definition_failed_is_not_a_variable() {
    for definition in ["a := 1/0", "a := 1 + * 2", "a := (1", "a(t) := t +* 1"] {
        let source = format!("a := 2\n{definition}\na + 1\na(3)\na := 4\na");
        let (mut runner, budget) = (Runner::<PolyEngine>::new(), Budget::default());
        let answers: Vec<_> = runner.run(&source, &budget).map(|record| record.answer).collect();
        for answer in &answers[2..4] {
            assert!(
                answer.as_ref().unwrap_err().message().contains("its definition failed"),
                "{definition}"
            );
        }
        assert_eq!(answers[5], Ok(Answer::Form("4".parse().unwrap())));
    }
}
