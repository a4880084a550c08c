//! Deep, huge and endless inputs.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use nf_core::lang::Answer;
use nf_exp::{Budget, ErrorKind};

use crate::{answer, answer_within, value};

#[test]
fn deep_nests_need_little_stack() {
    let job = || {
        let text = format!("{}x{}", "sin(".repeat(1200), ")".repeat(1200));
        let nest = value(&text);
        assert_eq!(nest, value("iterate(sin, sin(x), 1199)"));
        assert_eq!(nest.to_string(), text);
        assert_eq!(nest.substitute(&[("x", 0.into())], &Budget::default()).unwrap(), 0.into());
        assert!(nest.approximate(&[("x", 1.0)], &Budget::default()).unwrap().is_some());
    };
    std::thread::Builder::new().stack_size(300 << 10).spawn(job).unwrap().join().unwrap();
}

#[test]
fn what_passes_a_limit_is_refused_early() {
    let budget = Budget::default().with_memory(1 << 30);
    for (source, limit) in [
        ("9^9^9^9", "digits"),
        ("(sin(x) + i*y)^(10^9)", "digits"),
        ("(sin(x) + cos(y) + sqrt(2)*z)^3000", "--max-memory"),
        ("x^(2^63)*exp(x)", "2^63"),
        ("iterate(exp, x, 6000)", "5000 levels"),
        ("expform(iterate(sin, x, 100))", "bytes"),
        ("decimal(pi, 100001)", "100000 digits"),
        ("decimal(exp(exp(100)))", "10^(10^16)"),
        ("decimal(exp(1/10^200000) - 1)", "524288 bits"),
        ("diff(exp(x), x, 1000001)", "order of a derivative"),
        ("diff(1/(x + 1), x, 10^6)", "digits"),
        ("diff(exp(10^9*x), x, 10^6)", "digits"),
        ("diff(tan(x), x, 10^5)", "--max-memory"),
        ("diff(exp(x^2), x, 10^6)", "--max-memory"),
        ("F(t) := t^2 + 1; iterate(F, sin(x), 100)", "--max-memory"),
        ("sin(pi*x^(10^15)/(x + 2))", "digits"),
        ("exp(pi*x^5/(x + 10^400000))", "digits"),
        ("sqrt(1000003)*exp(2*i*pi/1000003)", "order 1000003"),
        ("1/(3 + cos(pi/1000003))", "20000"),
        ("sqrt(2^2203 - 1)", "2048 bits"),
        ("sqrt(3^9000 + 2)", "2048 bits"),
        ("exp(2*i*pi/3^150000)*exp(2*i*pi/5^100000)", "limit"),
        ("sqrt(999983)*exp(2*i*pi/999983^10000)", "limit"),
        ("sin(10^20*x)/(2 + sin(x))", "limit"),
        ("tan(1000*x)/tan(x/1000)", "--max-memory"),
    ] {
        let Err(error) = answer_within(source, &budget) else { panic!("{source} has an answer") };
        assert!(
            error.kind() == ErrorKind::Limit && error.message().contains(limit),
            "{source}: {error}"
        );
    }
}

#[test]
fn a_homogeneous_power_is_not_taken_for_a_dense_one() {
    let small = Budget::default().with_memory(1 << 24);
    let count = answer_within("terms((x*z*exp(y) + sqrt(2)*y^2)^300)", &small);
    assert_eq!(count, answer("301"));
}

#[test]
fn the_phase_of_a_high_power_is_found_by_squaring() {
    // Each fraction has the constant term 1 at infinity.
    for fraction in [
        "-x^(10^15)/(x + 1)",
        "x^(10^15 + 1)/(x + 1)",
        "x^3000/(3*x - 2)*3^3000/2^2999",
        "x^3002/(2*x^2 + x)*2^3001",
        "(x^(3*10^11 + 2) + 5*x^(3*10^9 + 1))/(x^2 + x + 1)",
    ] {
        let form = value(&format!("exp(i*pi*({fraction})/2)")).to_string();
        assert_eq!(form, format!("i*{}", value(&format!("exp(i*pi*({fraction} - 1)/2)"))));
    }
}

#[test]
fn equality_needs_no_costly_form() {
    for source in [
        "sin(1000000001*x)/sin(x) == 2*cos(x)*sin(1000000001*x)/sin(2*x)",
        "tan(pi/1000003)*cos(pi/1000003) == sin(pi/1000003)",
        "exp(2*i*pi/2^400000)^2 == exp(2*i*pi/2^399999)",
    ] {
        assert!(
            matches!(answer(source), Ok(Answer::Verdict(verdict)) if verdict.equal),
            "{source}"
        );
    }
}

#[test]
fn long_work_can_be_interrupted() {
    let budget = Budget::default().with_cancel_flag(Arc::new(AtomicBool::new(true)));
    for source in [
        "(sin(x) + cos(y) + z)^100",
        "1/(2 + cos(pi/4001))",
        "decimal(e, 100000)",
        "sqrt(10^60 + 7)",
    ] {
        let error = answer_within(source, &budget).unwrap_err();
        assert_eq!(error.message(), "the computation was interrupted", "{source}");
    }
}

#[test]
fn an_interrupted_search_gives_no_verdict_without_a_witness() {
    let flag = Arc::new(AtomicBool::new(true));
    let budget = Budget::default().with_cancel_flag(flag);
    let error = answer_within("sin(x) == x", &budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn many_square_roots_do_not_hold_up_a_quotient() {
    let many = "s := sum(sqrt(k)*x^k, k, 1, 150)";
    for (below, terms) in [("x + 1", 150), ("x^2 + sqrt(2)*x + sqrt(149)", 150)] {
        let printed = value(&format!("{many}; s/({below})")).to_string();
        assert_eq!(printed.split_once(")/(").unwrap().0.matches('x').count(), terms);
    }
}

#[test]
fn a_common_factor_is_not_missed_among_many_square_roots() {
    let roots = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31].map(|p| format!("sqrt({p})")).join(" + ");
    for shared in ["x + sqrt(2)", "x + sqrt(19*23*29)", "x + sqrt(31) - sqrt(17*19)"] {
        let quotient = value(&format!("(({shared})*(x + {roots}))/(({shared})*(x + 1))"));
        assert_eq!(quotient.to_string(), value(&format!("(x + {roots})/(x + 1)")).to_string());
    }
}
