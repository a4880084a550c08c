use std::time::Duration;

use nf_core::Budget;

use crate::{check, run_within};

#[test]
fn syntax_errors_have_their_place() {
    check(
        "1/2x; x + x => syntax at `1/2x`; 2*x
        1 + gdc(x, y) => syntax at `gdc(x, y)`
        1 + factor(x, y) => syntax at `factor(x, y)`
        diff(x, x + 1); collect(x, x, 2) => syntax at `x + 1`; syntax at `2`
        sum(k, 2, 1, 3) => syntax at `2`
        subs(x, [x, x], [1, 2]) => syntax at `[x, x], [1, 2]`
        normal(x, expanded, factord) => syntax at `factord`
        groebner([x], revlex) => syntax at `revlex`
        groebner([x], lex, grlex) => syntax at `grlex`
        groebner([x], [x, x]); groebner([x], [2*x]) => syntax at `[x, x]`; syntax at `[2*x]`",
    );
}

#[test]
fn what_has_no_value_is_undefined() {
    check(
        "x + 1/(y - y) => undefined at `y - y`
        factor(0*x/(y - y)) => undefined at `y - y`
        normal(x*(y - y)^-1, products) => undefined at `(y - y)^-1`
        1 + subs(1/x, x, 0) => undefined at `subs(1/x, x, 0)`
        F(t) := 1/t; 1 + F(0); factor(x*F(0)) => undefined at `F(0)`; undefined at `F(0)`
        [1] + [1, 2] => undefined at `[1] + [1, 2]`
        diff(x, x, -1) => undefined at `-1`
        factors(x - x) => undefined at `x - x`",
    );
}

#[test]
fn what_is_outside_the_class_is_unsupported() {
    check(
        "1 + sin(x); 1 + x^y => unsupported at `sin(x)`; unsupported at `x^y`
        factor(2*x^(1/2)) => unsupported at `x^(1/2)`
        factor([x]*[y]) => unsupported at `[x]*[y]`
        factor([x]^2) => unsupported at `[x]`
        functions u => unsupported at `functions u`
        groebner([x, y < 1]) => unsupported at `y < 1`
        groebner([x, y = 1/x]) => unsupported at `y = 1/x`",
    );
}

#[test]
fn limits_are_met_before_the_work() {
    check(
        "1 + 9^9^9^9 => limit at `9^9^9`
        x^(2^62)*x^(2^62) => limit at `x^(2^62)*x^(2^62)`
        factor(((x + 1)^(2^40))^(2^40)) => limit at `((x + 1)^(2^40))^(2^40)`
        factor((2*x + 2)^(10^9)) => limit at `(2*x + 2)^(10^9)`
        factor(product(x, k, 1, 10^30)) => limit at `product(x, k, 1, 10^30)`
        reduce(x^(10^9), [x^2 - 2]) => limit at `reduce(x^(10^9), [x^2 - 2])`
        diff(1/x, x, 10^9); diff(x^(10^18), x, 10^5) => limit at `diff(1/x, x, 10^9)`; limit at `diff(x^(10^18), x, 10^5)`
        diff(x^(10^9)/y, x, 10^9 + 1) => 0
        a := 10^999999*x + y/3^9 + z => limit at `10^999999*x + y/3^9 + z`
        terms((sum(x^i, i, 0, 5)*(1 + x^10000000))^50) => 12801
        normal((x^(10^9 + 1) + x^(10^9))/x^(10^9), products) => x + 1
        factor(1/(x^(10^9)*(x + 1)) + 1/(x^(10^9)*(x + 2))) => (2*x + 3)/(x^1000000000*(x + 1)*(x + 2))
        groebner([x^1000000000 - 1, x^2 + 1]); groebner([x^(10^9) - y, x^3 - 1], lex) => [x^2 + 1]; [x - y, y^3 - 1]
        groebner([(x*y)^(2^62)]) => limit at `groebner([(x*y)^(2^62)])`",
    );
}

#[test]
fn a_spent_budget_costs_one_statement() {
    let brief = Budget::default().with_timeout(Duration::from_millis(200));
    let small = Budget::default().with_memory(1 << 20);
    for (source, budget) in [
        ("sum(k, k, 1, 10^9)", &brief),
        ("factor(product(x + k, k, 1, 10^9))", &brief),
        ("(x + y + z + 1)^300", &small),
        ("reduce(a^150, [a = b + c + d + e + 1])", &small),
    ] {
        let output = run_within(&format!("{source}; x + x"), budget);
        assert!(output.starts_with("limit at") && output.ends_with("; 2*x"), "{output}");
    }
}

#[test]
fn a_statement_too_long_to_read_costs_only_itself() {
    let small = Budget::default().with_memory(1 << 18);
    let repeat = |part: &str| part.repeat(20_000);
    for long in [
        repeat("x + ") + "x",
        repeat("f(x, y)/2 +\n") + "x",
        format!("[{}x]", repeat("x,\n")),
        repeat("(") + &repeat(")"),
        repeat("((x) /* ( */ + 1)*") + "(x\n)",
        repeat("\\frac{a}{b} + ") + "x",
    ] {
        for separator in ["\n", "; "] {
            let output = run_within(&format!("a := {long}{separator}x + x; a"), &small);
            assert!(
                output == format!("limit at `a := {long}`; 2*x; undefined at `a`"),
                "{long:.20}"
            );
        }
    }
}

#[test]
fn an_unclosed_bracket_holds_on_to_no_line_of_a_text_too_long_to_read() {
    let source = format!("(x\n{}", "x + x\n".repeat(5000));
    let output = run_within(&source, &Budget::default().with_memory(1 << 17));
    assert!(output == format!("syntax at `(`{}", "; 2*x".repeat(5000)));
}
