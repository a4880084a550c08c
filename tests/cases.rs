//! The tables in `cases/`. A line is an engine, statements joined by `;`, and what the last one
//! gives: `equal`, `different`, `error:KIND`, `prints:TEXT`, or `like:EXPRESSION` for a form with
//! that value.

use serde_json::Value;

use crate::harness::{ask, entries, gist};

pub struct Case {
    pub engine: String,
    pub source: String,
    pub expected: String,
}

pub fn all() -> Vec<Case> {
    let tables =
        entries("tests/cases").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let text: String = tables.map(|table| table + "\n").collect();
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let case = |line: &str| {
        let mut fields = line.split('\t').map(String::from);
        let [engine, source, expected] = [(); 3].map(|()| fields.next().unwrap());
        Case { engine, source, expected }
    };
    lines.map(case).collect()
}

fn last_record(case: &Case, source: String) -> Value {
    ask(&[], &[(Some(&*case.engine), source)])[0].last().unwrap().clone()
}

fn holds(case: &Case, record: &Value) -> bool {
    match case.expected.split_once(':').unwrap_or((&case.expected, "")) {
        ("equal", _) => record["equal"] == true,
        ("different", _) => {
            record["equal"] == false
                && (record["witness"].is_array() || record["difference"].is_string())
        }
        ("error", kind) => record["error"] == kind,
        ("prints", text) => record["text"] == text,
        ("like", value) => record["text"].as_str().is_some_and(|text| {
            last_record(case, format!("{}; {text} == {value}", case.source))["equal"] == true
        }),
        _ => panic!("no such expectation: {}", case.expected),
    }
}

#[test]
fn every_case_holds() {
    let cases = all();
    let requests: Vec<_> = cases.iter().map(|case| (Some(&*case.engine), &case.source)).collect();
    let faults: Vec<_> = (cases.iter().zip(ask(&["--timeout", "100"], &requests)))
        .filter(|(case, records)| !holds(case, records.last().unwrap()))
        .map(|(case, records)| format!("{} gives {}", case.source, records.last().unwrap()))
        .collect();
    assert!(!cases.is_empty() && faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_form_reads_back_from_every_format() {
    let mut cases = all();
    cases.retain(|case| case.expected.starts_with("prints:") && !case.source.contains("solve("));
    let requests: Vec<_> = cases.iter().map(|case| (Some(&*case.engine), &case.source)).collect();
    let read_back = |format: &str| {
        let printed = ask(&["--format", format, "--timeout", "100"], &requests);
        let sources = cases.iter().zip(printed).map(|(case, records)| {
            let parts = case.source.split_inclusive(';');
            let declarations =
                parts.filter(|part| part.contains("functions ") || part.contains("constants "));
            (Some(&*case.engine), declarations.collect::<String>() + &gist(records.last().unwrap()))
        });
        let sources: Vec<_> = sources.collect();
        let values =
            ask(&["--timeout", "100"], &sources).into_iter().map(|records| gist(&records[0]));
        sources.into_iter().map(|(_, source)| source).zip(values).collect::<Vec<_>>()
    };
    let expected = read_back("text");
    let mut faults = Vec::new();
    for format in ["latex", "sympy", "mathematica"] {
        for ((source, value), (_, expected)) in read_back(format).iter().zip(&expected) {
            faults.extend(
                (value != expected).then(|| format!("{source} gives {value}, not {expected}")),
            );
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
