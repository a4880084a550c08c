//! Inputs, outputs and exit statuses.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::harness::{command, json_lines, nf, piped, scratch};

#[test]
fn the_highest_status_applies_and_no_statement_is_lost() {
    let statements = ["x + x == 2x", "1 == 2", "1/0", "9^9^9^9"];
    for count in 1..=statements.len() {
        let run = piped(&[], statements[..count].join("\n") + "\n-y - y");
        assert_eq!((run.status, run.out.lines().last()), (count as i32 - 1, Some("-2*y")));
    }
}

#[test]
fn usage_errors_have_status_two() {
    for arguments in [
        &["--engine", "none", "-e", "1"][..],
        &["--timeout", "-1"],
        &["--max-memory", "much"],
        &["--threads", "0"],
        &["--batch", "-e", "1"],
        &["--batch", "no-such-file"],
        &["docs"],
    ] {
        let run = nf(arguments);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.starts_with("error"),
            "{arguments:?}"
        );
    }
}

#[test]
fn files_are_separate_and_expressions_continue_the_last() {
    let folder = scratch("files");
    let [first, second] = ["first.POLY", "second.poly"].map(|name| folder.join(name));
    std::fs::write(&first, "a := 1; a + i^2").unwrap();
    std::fs::write(&second, "b := a + 1").unwrap();
    let run =
        nf(&[first.to_str().unwrap(), "missing.poly", second.to_str().unwrap(), "-e", "-b*i^2"]);
    assert_eq!((&*run.out, run.status), ("i^2 + 1\n-a*i^2 - i^2\n", 2));
    assert!(run.err.starts_with("error: cannot read missing.poly"));
}

#[test]
fn json_has_a_record_for_each_result() {
    let run =
        piped(&["--format", "json", "--engine", "poly", "-"], "a := x\n\nα + α; a == 0\nα + 1/0");
    let mut records = json_lines(&run.out);
    assert!(records[2]["message"].take().as_str().unwrap().starts_with("division by zero"));
    assert_eq!(
        records,
        [
            json!({"line": 3, "engine": "poly", "kind": "form", "text": "2*α"}),
            json!({"line": 3, "engine": "poly", "kind": "verdict", "equal": false,
                "difference": "x", "witness": ["x := 1"]}),
            json!({"line": 4, "column": 7, "engine": "poly", "kind": "error",
                "error": "undefined", "message": null}),
        ]
    );
    assert_eq!((&*run.err, run.status), ("", 2));
}

#[test]
fn a_diagnostic_shows_a_window_of_a_long_line() {
    let run = piped(&[], format!("1\n{0}1/0 + {0}1", "x + ".repeat(20_000)));
    let lines: Vec<_> = run.err.lines().collect();
    assert!(run.err.len() < 400 && lines[1].ends_with("<stdin>:2:80003"), "{}", run.err);
    assert_eq!(lines[2].find('0'), lines[3].find('^'));
}

#[test]
fn colour_is_for_terminals_unless_asked_for() {
    assert_eq!(nf(&["-e", "1 == 1"]).out, "true\n");
    assert_eq!(nf(&["--color", "never", "-e", "1 == 1"]).out, "true\n");
    assert_eq!(piped(&["--color", "-"], "1 == 1").out, "\x1b[1;32mtrue\x1b[0m\n");
    assert!(nf(&["--color", "always", "-e", "1/0"]).err.starts_with("\x1b["));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for (arguments, line) in
        [(&[][..], "(x + y)^20\n"), (&["--batch"], "{\"source\":\"(x + y)^20\"}\n")]
    {
        let mut child = command(arguments).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        std::thread::spawn(move || stdin.write_all(line.repeat(2000).as_bytes()));
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
    }
}

#[test]
fn results_do_not_depend_on_the_thread_count() {
    let source = "(1 + x + y + z)^12*(1 - x + 2y + t)^12";
    let [one, three] = ["1", "3"].map(|threads| nf(&["--threads", threads, "-e", source]).out);
    assert!(one.len() > 100_000 && one == three);
}

#[test]
fn help_and_completions_name_the_options() {
    assert!(nf(&["--help"]).out.contains("Examples:"));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(nf(&["--completions", shell]).out.contains("max-memory"), "{shell}");
    }
}
