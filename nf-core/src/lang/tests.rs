//! The runner and its loops.

use super::{Answer, Runner};
use crate::poly::PolyEngine;
use crate::testing::check;
use crate::{Budget, Result};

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

fn answer(source: &str, budget: &Budget) -> Result<Answer> {
    Runner::<PolyEngine>::new().for_printing().run(source, budget).last().unwrap().answer
}

#[test]
fn a_loop_gives_what_its_operands_give_written_out() {
    fn property(shape: u8, count: u8, is_sum: bool) {
        let bodies = [
            "(x + 1)^2*K - 1/3",
            "(a + K)/(a^2 + 1)",
            "F(2)*K + F(K)",
            "sum(a*j + K^2*(x + 1), j, 1, 3) + sum(k^2, k, 1, 3)",
            "(y + 1)*sum((K + 1)*(j + x), j, 1, 30)",
        ];
        let (body, count) = (bodies[usize::from(shape) % bodies.len()], 1 + count % 40);
        let (name, sign) = if is_sum { ("sum", "+") } else { ("product", "*") };
        let operand = |k: u8| format!("({})", body.replace('K', &k.to_string()));
        let written: Vec<String> = (1..=count).map(operand).collect();
        let run = |text: String| {
            let definitions = "a := x - 2; F(t) := sum(t^2*(a + 1) + k, k, 1, 2)";
            answer(&format!("{definitions}; {text}"), &Budget::default()).unwrap()
        };
        let looped = format!("{name}({}, k, 1, {count})", body.replace('K', "k"));
        assert_eq!(run(looped), run(written.join(sign)));
    }
    check(property as fn(_, _, _));
}

/// The value of `source` in 1 GiB, or its error. Past `work`, the error says so.
fn within(source: &str, work: u64) -> String {
    let outcome = Budget::default().with_memory(1 << 30).attempt(work, |budget| {
        let value = Runner::<PolyEngine>::new().value(source, budget);
        Ok(value.map_or_else(|error| error.to_string(), |value| value.to_string()))
    });
    outcome.unwrap().unwrap()
}

#[test]
fn what_does_not_depend_on_the_index_is_evaluated_once() {
    assert!(within("terms((x + y + z + 1)^30)", 1 << 16).contains("allowance"));
    assert_eq!(within("sum(terms((x + y + z + 1)^30)*k, k, 1, 10000)", 1 << 25), "272827280000");
}

#[test]
fn a_power_is_refused_unprinted_only_where_it_is_to_be_printed() {
    let budget = Budget::default().with_memory(1 << 20);
    for power in ["(x + 1)^75000", "(x + y + z + 1)^400", "(x^2 + x + 1)^-100000"] {
        assert!(answer(power, &budget).unwrap_err().message().contains("output limit"), "{power}");
        let error = Runner::<PolyEngine>::new().value(power, &budget).unwrap_err();
        assert!(error.message().contains("--max-memory"), "{power}");
    }
    let error = answer("(x + 1)^69000", &budget).unwrap_err();
    assert!(error.message().contains("--max-memory"));
}

#[test]
fn products_and_substitutions_that_cannot_fit_are_not_begun() {
    for source in [
        "(a + b + c + 1)^20*(a^30 + b^30 + c^30 + 1)^8*(a^1000 + b^1000 + c^1000 + 1)^20",
        "subs((x + 1)^1000, x, y^2 + z + w + 1)",
    ] {
        assert!(within(source, 1 << 25).contains("--max-memory"), "{source}");
    }
}
