//! Each limit is named, and is met before the work that it would take.

use super::*;

/// The answer as text. An allowance of work shows that it comes early.
fn outcome(source: &str) -> String {
    let budget = Budget::default().with_memory(1 << 30);
    let outcome = budget.attempt(1 << 28, |budget| {
        let value = Runner::<ComposeEngine>::new().value(source, budget);
        Ok(value.map_or_else(|error| error.to_string(), |value| value.to_string()))
    });
    outcome.unwrap().unwrap()
}

#[test]
fn what_passes_a_limit_is_refused_early() {
    for (source, limit) in [
        ("diff(f(x), x, 100001)", "order of a derivative"),
        ("diff(f(x)*g(x), x, 10^9)", "order of a derivative"),
        ("iterate(f, x, 10^9)", "1000000 levels"),
        ("diff(1/(x + 1), x, 10^9)", "digits"),
        ("diff(x^(10^12), x, 10^6)", "digits"),
        ("diff(1/(x^2 + 1), x, 10^5)", "--max-memory"),
        ("diff(f(g(x)), x, 200)", "--max-memory"),
        ("diff(1/f(x), x, 200)", "--max-memory"),
        ("diff(f(x)^10, x, 1000)", "--max-memory"),
        ("S(t) := f(t) + g(t); diff(iterate(S, x, 100), x)", "--max-memory"),
        ("sum(1/(f(k) + g(k)), k, 1, 100)", "--max-memory"),
        ("sum(1/(f(k) + f(k + 1)), k, 1, 100)", "--max-memory"),
        ("product(f(k)*f(k + 1) + x, k, 1, 100)", "--max-memory"),
    ] {
        assert!(outcome(source).contains(limit), "{source}: {}", outcome(source));
    }
}

#[test]
fn what_stays_small_is_not() {
    let a = "a(k) := f(k) + g(k)";
    for (source, expected) in [
        ("diff(x^(10^8)*f(1), x, 10^9)", "0"),
        ("terms(diff(f(x)*g(x), x, 100))", "101"),
        ("S(t) := f(t) + g(t); terms(diff(iterate(S, x, 10), x))", "1024"),
        ("S(t) := f(t) + g(t); diff(x*iterate(S, c, 100), x) - iterate(S, c, 100)", "0"),
        ("P := (x + c + 1)^300; f(P + 1) - f(P + x^0) + terms(f(P + x) - f(P + c))", "2"),
        ("terms(diff(f(g(x)), x, 15))", "176"),
        (&format!("{a}; terms(sum(1/a(k) - 1/a(k + 1), k, 1, 100))"), "4"),
        (&format!("{a}; terms(product(a(k + 1)/a(k), k, 1, 100))"), "2"),
        (&format!("{a}; product(a(k)*(k - 70), k, 1, 100)"), "0"),
    ] {
        assert_eq!(outcome(source), expected, "{source}");
    }
}
