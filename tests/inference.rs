//! The choice of an engine where the user has named none.

use crate::cases;
use crate::harness::{ask, gist, json_lines, nf};

/// Checks the engine and the gist of the last record of each source.
fn check(table: &[(&str, &str, &str)]) {
    let requests: Vec<_> = table.iter().map(|row| (None, row.0)).collect();
    let faults: Vec<_> = (table.iter().zip(ask(&[], &requests)))
        .map(|(row, records)| (row, records.last().unwrap().clone()))
        .filter(|(row, record)| record["engine"] != row.1 || gist(record) != row.2)
        .map(|(row, record)| format!("{} gives {record}", row.0))
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn functions_and_notations_choose_the_engine() {
    check(&[
        ("x(x + 1)", "poly", "x^2 + x"),
        ("Sin[x]^2 + Cos[x]^2", "exp", "1"),
        ("e^x*e^-x", "exp", "1"),
        ("|x|^2", "piecewise", "x^2"),
        ("solve(x^2 < 1)", "piecewise", "-1 < x < 1"),
        ("f @ g", "compose", "f(g(x))"),
        ("f(x + x)", "compose", "f(2*x)"),
        ("abs(x) @ (x^2)", "piecewise", "x^2"),
        ("p := t^2; p(3)", "piecewise", "9"),
        ("u_x + u_x", "integral", "2*u_x"),
        ("diff(u*u_x, x) == u_x^2 + u*u_xx", "integral", "true"),
        ("D(u(x))", "integral", "u_x"),
        (r"\frac{du}{dx}", "integral", "u_x"),
        (r"\int u u_x dx", "integral", "u^2/2"),
        ("diff(1/v_x, v_x)", "poly", "-1/v_x^2"),
        ("v_x/v_y", "poly", "v_x/v_y"),
        ("u_x/u", "poly", "u_x/u"),
    ]);
}

#[test]
fn a_shared_function_goes_to_the_engine_that_can_do_it() {
    check(&[
        ("sqrt(x^2) == x", "piecewise", "false"),
        ("sqrt(3 + 2*sqrt(2)) == 1 + sqrt(2)", "piecewise", "true"),
        ("(sqrt(2)*x/y)^2", "exp", "2*x^2/y^2"),
        ("sqrt(-1)", "exp", "i"),
        ("n := 4; n^(1/2)", "exp", "2"),
    ]);
}

#[test]
fn letters_are_constants_only_where_they_look_it() {
    check(&[
        ("(d + e)*(d - e)", "poly", "d^2 - e^2"),
        ("(1 + i)^2", "exp", "2*i"),
        ("(i + j)*(i - j)", "poly", "i^2 - j^2"),
        ("sum(i^2, i, 1, 3)", "poly", "14"),
        ("i := 3; i^2", "poly", "9"),
        ("factor(pi*i^2 - pi)", "poly", "pi*(i - 1)*(i + 1)"),
    ]);
    assert!(nf(&["-e", "gamma(x + 1) == x*gamma(x)"]).err.contains("any function"));
    assert!(nf(&["-e", "i^2"]).err.contains("imaginary unit"));
    assert!(nf(&["-e", "E - e*sin(E)"]).err.contains("Euler's number"));
    assert_eq!(nf(&["-e", "e^(i*x) - exp(i*x)", "-e", "e + e"]).err, "");
}

#[test]
fn what_no_engine_takes_is_refused() {
    let sources = [
        "f(x)*(sin(x)^2 + cos(x)^2) == f(x)",
        "log(x*y) == log(x) + log(y)",
        "f(log(x))",
        "sinn(x)",
        "sinx^2 + cosx^2 == 1",
        "max(pi, 3)",
        "D(pi*u)",
        "functions u; diff(sin(u), x)",
        "diff(u_x/u, x)",
        "diff(sin(u_x), x)",
        "F(t) := sin(t); F(f(x))",
        "p := gcd(x, x); sin(p)",
        "F(t) := F(t); F(x)",
        "a := 3; a(x + 1)",
    ];
    for (source, records) in sources.iter().zip(ask(&[], &sources.map(|source| (None, source)))) {
        assert_eq!(records.last().unwrap()["kind"], "error", "{source}: {records:?}");
    }
}

#[test]
fn a_text_has_one_engine_if_one_takes_it_all() {
    check(&[
        ("D(u); diff(u^2, x)", "integral", "2*u*u_x"),
        ("h(t) := l(t); l(t) := t^2; h(x)", "poly", "x^2"),
        ("abs(x); x*y", "poly", "x*y"),
        ("abs(x); F(t) := sin(t)^2; F(x) + cos(x)^2", "exp", "1"),
    ]);
}

#[test]
fn definitions_follow_from_engine_to_engine() {
    let entries = [
        "p := a^2",
        "a := 0",
        "abs(a); cos(a)",
        "abs(p)",
        "a := a + 1; p := p + a",
        "exp(p - 1) + a",
    ];
    let arguments = entries.iter().flat_map(|entry| ["-e", entry]).chain(["--format", "json"]);
    let records = json_lines(&nf(&arguments.collect::<Vec<_>>()).out);
    assert_eq!(records.iter().map(gist).collect::<Vec<_>>(), ["0", "1", "a^2", "exp(a^2) + 1"]);
    assert_eq!(records[3]["line"], 6);
}

#[test]
fn the_verdicts_of_the_cases_need_no_engine() {
    let mut cases = cases::all();
    cases.retain(|case| matches!(&*case.expected, "equal" | "different"));
    let requests: Vec<_> = cases.iter().map(|case| (None, &case.source)).collect();
    let faults: Vec<_> = (cases.iter().zip(ask(&["--timeout", "100"], &requests)))
        .filter(|(case, records)| records.last().unwrap()["equal"] != (case.expected == "equal"))
        .map(|(case, records)| format!("{} gives {}", case.source, records.last().unwrap()))
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}
