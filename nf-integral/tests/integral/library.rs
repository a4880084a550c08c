//! What a program that embeds the crate relies on.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use nf_integral::{Budget, ErrorKind, Integral, Operator};

fn parse(text: &str) -> Integral {
    text.parse().unwrap()
}

#[test]
fn values_cross_threads_and_deep_ones_need_little_stack() {
    let shared = parse("v");
    let job = || {
        let text = format!("{}u{}", "I(u*".repeat(1200), ")".repeat(1200));
        let deep = parse(&text) * shared.antiderivative().unwrap();
        assert_eq!(deep.terms(), 1201);
        assert_eq!(parse(&text).to_string(), text.replace("u*u", "u^2"));
        assert_eq!(parse(&text).derivative(1).antiderivative().unwrap(), parse(&text));
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(128 << 10);
        thread.spawn_scoped(scope, job).unwrap().join().unwrap();
    });
}

#[test]
fn every_kernel_stops_when_it_is_cancelled() {
    let local = parse("(u + u_x + u_xx + v + v_x + 1)^9");
    let nested = parse("(I(u) + I(v) + I(w))^6");
    let budget = || Budget::default().with_cancel_flag(Arc::new(AtomicBool::new(true)));
    let outcomes = [
        local.try_add(&nested, &budget()).err(),
        local.try_mul(&local, &budget()).err(),
        nested.try_mul(&nested, &budget()).err(),
        local.try_pow(5, &budget()).err(),
        local.try_derivative(1, &budget()).err(),
        parse("u").try_derivative(100_000, &budget()).err(),
        local.try_antiderivative(&budget()).err(),
        nested.try_frechet(&["u"], &[parse("v")], &budget()).err(),
        nested.try_euler("u", &budget()).err(),
        local.try_eq(&local, &budget()).err(),
        local.to_expr(&budget()).err(),
    ];
    assert_eq!(outcomes.map(|error| error.map(|error| error.kind())), [Some(ErrorKind::Limit); 11]);
}

#[test]
fn growth_meets_the_memory_limit() {
    let budget = Budget::default().with_memory(1 << 20);
    for text in ["(I(u) + I(v))^8*(I(u) - I(v))^8", "D(u^60, 60)", "I(u^30*v_60x)"] {
        let error = Integral::try_parse(text, &budget).map(drop).unwrap_err();
        assert!(error.message().contains("memory limit"), "{text}: {error}");
    }
}

#[test]
fn an_operator_is_checked_when_it_is_made() {
    let kind = |fields, arguments, image| {
        Operator::new(fields, arguments, vec![parse(image)]).unwrap_err().kind()
    };
    assert_eq!(kind(&["u"], &["v"], "v*I(v)"), ErrorKind::Unsupported);
    assert_eq!(kind(&["u"], &["u"], "u"), ErrorKind::Undefined);
    assert_eq!(kind(&["q", "r"], &["a", "b"], "a"), ErrorKind::Undefined);
}

#[test]
fn directions_may_share_names_with_the_operator() {
    let operator = Operator::new(&["u"], &["a"], vec![parse("a_xx + u*a")]).unwrap();
    assert_eq!(
        operator.nijenhuis(&[parse("a^2")], &[parse("a")]).unwrap(),
        [parse("a^2*a_xx + 2*a*a_x^2")]
    );
    assert!(!operator.is_hereditary().unwrap());
}
