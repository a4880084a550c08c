//! Each limit is named, and is met before the work that it would take.

use nf_integral::{Budget, Integral};

fn parse(source: &str) -> Result<Integral, String> {
    let budget = Budget::default().with_memory(1 << 30);
    // An allowance of work shows that the refusal is early. It hides limits, so they become text.
    let outcome = budget.attempt(1 << 28, |budget| {
        Ok(Integral::try_parse(source, budget).map_err(|error| error.to_string()))
    });
    outcome.unwrap().unwrap()
}

#[test]
fn what_passes_a_limit_is_refused_early() {
    for (source, limit) in [
        ("D(u, 1000001)", "order of a derivative"),
        ("D(u_x, 1000000)", "order of a derivative"),
        ("iterate(D, u, 10^9)", "order of a derivative"),
        ("I(x^5001*u)", "5000 levels"),
        ("I(u)^5001", "5000 levels"),
        ("D(x^(10^7), 10^6)", "digits"),
        ("D(exp(10^9*x), 10^6)", "digits"),
        ("D(u^10, 1000)", "--max-memory"),
        ("D(u^100, 100)", "--max-memory"),
        ("D(u^2, 10^6)", "--max-memory"),
        ("D(u_x^5 - u^4*u_5x, 3000)", "--max-memory"),
        ("D(u*I(u^10), 1000)", "--max-memory"),
        ("I(u^9*u_1000x)", "--max-memory"),
        ("product(u + k*u_x + v + w + u_xx + x, k, 1, 300)", "--max-memory"),
        ("product(D(u, k) + D(u, k + 1) + v, k, 1, 40)", "--max-memory"),
        ("product(I(u^k*I(v)), k, 1, 12)", "--max-memory"),
        ("F(t) := I(t*u) + I(t*v); iterate(F, u, 100)", "--max-memory"),
        ("iterate(D, u^10, 1000)", "--max-memory"),
        ("sum(D(u^10, k), k, 1, 200)", "--max-memory"),
        ("D(u^10, 30)*D(u^10, 35)*D(u^10, 40)", "--max-memory"),
        ("I(u*I(v*I(w)))^12", "--max-memory"),
    ] {
        let error = parse(source).unwrap_err();
        assert!(error.contains(limit), "{source}: {error}");
    }
}

#[test]
fn what_stays_small_is_not() {
    for (source, terms) in [
        ("diff(x^3, x, 10^9)", 0),
        ("D(u^2, 500)", 251),
        ("D(u^1000, 20)", 627),
        ("I(D(u^3, 100))", 867),
        ("product(u^(2^k) + v^(2^k), k, 0, 9)*(u - v)", 2),
        ("product(u + (-1)^k*v, k, 1, 200)", 101),
        ("product(k + I(u), k, 1, 60)", 61),
        ("I(u*I(v))^9", 4862),
    ] {
        assert_eq!(parse(source).unwrap().terms(), terms, "{source}");
    }
}
