//! `--timeout` and `--max-memory`.

use crate::harness::{ask, gist, nf};

/// Small steps, none of which an estimate would refuse, that add up to gigabytes.
const HUNGRY: &str = "b := 10^20000; sum([k*b], k, 1, 10^6)";

/// Long enough for the memory to be gauged several times.
const FRUGAL: &str = "sum(k, k, 1, 300000)";

#[test]
fn the_time_limit_names_its_flag() {
    let run = nf(&["--timeout", "0.1", "-e", "sum(k, k, 1, 10^10)", "-e", "x + x"]);
    assert!(run.status == 3 && run.out == "2*x\n" && run.err.contains("--timeout"), "{}", run.err);
}

#[test]
fn memory_is_gauged_and_given_back() {
    let run = nf(&["--max-memory", "40M", "-e", HUNGRY, "-e", FRUGAL]);
    assert!(run.err.contains("40 MiB; --max-memory"), "{}", run.err);
    assert_eq!((run.status, &*run.out), (3, "45000150000\n"));
}

#[test]
fn long_terms_that_add_up_to_little_are_not_all_held() {
    let run = nf(&["--max-memory", "100M", "-e", "b := 10^200000; sum(k*b, k, 1, 4000)/b"]);
    assert_eq!((run.status, &*run.out), (0, "8002000\n"), "{}", run.err);
}

#[test]
fn a_hungry_request_costs_no_other_its_answer() {
    let requests = [HUNGRY, FRUGAL, HUNGRY, FRUGAL].map(|source| (None, source));
    let replies = ask(&["--max-memory", "40M", "--threads", "4", "--timeout", "100"], &requests);
    let gists: Vec<_> = replies.iter().flatten().map(gist).collect();
    assert_eq!(gists, ["limit", "45000150000", "limit", "45000150000"]);
}

#[cfg(target_env = "gnu")]
#[test]
fn a_large_statement_fits_after_a_hungry_one() {
    let large = "terms(sum(x^k, k, 1, 1000)*sum(y^k, k, 1, 1000))";
    let run = nf(&["--max-memory", "100M", "-e", HUNGRY, "-e", large, "-e", HUNGRY, "-e", large]);
    assert_eq!((run.status, &*run.out), (3, "1000000\n1000000\n"), "{}", run.err);
}

#[test]
fn a_statement_too_long_to_read_leaves_its_name_undefined() {
    let source = format!("a := {}x\na + 1\nx + x", "x + ".repeat(1 << 20));
    for engine in [None, Some("poly")] {
        let replies = ask(&["--max-memory", "60M"], &[(engine, &source)]);
        let gists: Vec<_> = replies.iter().flatten().map(gist).collect();
        assert_eq!(gists, ["limit", "undefined", "2*x"]);
    }
}
