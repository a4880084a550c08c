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
fn what_is_too_large_is_refused() {
    for source in [
        "9^9^9^9",
        "(sin(x) + i*y)^(10^9)",
        "x^(2^63)*exp(x)",
        "iterate(exp, x, 6000)",
        "expform(iterate(sin, x, 100))",
        "decimal(pi, 10^6)",
        "decimal(exp(exp(100)))",
        "diff(exp(x), x, 10^9)",
        "sqrt(1000003)*exp(2*i*pi/1000003)",
        "1/(3 + cos(pi/1000003))",
        "sqrt(3^9000 + 2)",
    ] {
        assert_eq!(answer(source).unwrap_err().kind(), ErrorKind::Limit, "{source}");
    }
}

#[test]
fn equality_needs_no_costly_form() {
    for source in [
        "sin(1000000001*x)/sin(x) == 2*cos(x)*sin(1000000001*x)/sin(2*x)",
        "tan(pi/1000003)*cos(pi/1000003) == sin(pi/1000003)",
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
        "(sin(x) + cos(y) + z)^300",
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
