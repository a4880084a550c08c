//! `--batch`.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::harness::{ask, command, gist, json_lines, piped};

#[test]
fn every_line_gets_its_reply_in_order() {
    let line = |k: usize| match k % 10 {
        3 => format!("{{\"id\":{k},\"source\":\n"),
        _ => json!({"id": k, "source": format!("a := x + {k}; a - x")}).to_string() + "\n",
    };
    let run = piped(&["--batch", "--threads", "4"], (0..3000).map(line).collect::<String>());
    let replies = json_lines(&run.out);
    assert_eq!((replies.len(), run.status), (3000, 0));
    for (k, reply) in replies.iter().enumerate() {
        let expected = if k % 10 == 3 { "syntax".to_owned() } else { k.to_string() };
        assert_eq!((&reply["id"], gist(&reply["results"][0])), (&json!(k), expected));
    }
}

#[test]
fn a_caller_may_wait_for_each_reply() {
    let mut child = command(&["--batch"]).spawn().unwrap();
    let mut replies = BufReader::new(child.stdout.take().unwrap()).lines();
    for (request, expected) in
        [("1", "syntax"), (r#"{"source":"a := 2; a"}"#, "2"), (r#"{"source":"a"}"#, "a")]
    {
        writeln!(child.stdin.as_ref().unwrap(), "{request}").unwrap();
        assert_eq!(gist(&json_lines(&replies.next().unwrap().unwrap())[0]["results"][0]), expected);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn hostile_lines_get_error_replies() {
    let deep = "[".repeat(200_000);
    let lines: [&[u8]; 6] = [
        b"{\"source\":\"x + \xff\xfe\"}",
        b"\x00\x01\x80",
        deep.as_bytes(),
        &[b"{\"source\":", deep.as_bytes()].concat(),
        br#"{"source":"\ud800"}"#,
        br#"{"source":"x"} {"source":"x"}"#,
    ];
    let run = piped(&["--batch"], lines.join(&b'\n'));
    let gists: Vec<_> =
        json_lines(&run.out).iter().map(|reply| gist(&reply["results"][0])).collect();
    assert_eq!((gists, run.status), (vec!["syntax".to_owned(); 6], 0));
}

#[test]
fn a_large_request_is_answered_like_a_small_one() {
    let source = "a := (x + 1)^2\r\na; a == x\n1/0; F(t) := t";
    let padded = format!("{source} # {}", "-".repeat(100_000));
    for engine in [None, Some("poly")] {
        let replies = ask(&["--format", "latex"], &[(engine, source), (engine, &padded)]);
        assert!(replies[0].len() == 3 && replies[0] == replies[1], "{replies:?}");
    }
}

#[test]
fn a_slow_statement_costs_only_itself() {
    let slow = "x + x; sum(k, k, 1, 10^10); y + y";
    let replies = ask(&["--timeout", "0.5"], &[(None, slow), (None, "z + z")]);
    let gists: Vec<_> = replies.iter().flatten().map(gist).collect();
    assert_eq!(gists, ["2*x", "limit", "2*y", "2*z"]);
    assert!(replies[0][1]["message"].as_str().unwrap().contains("0.5 s"));
}
