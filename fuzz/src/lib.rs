//! What is asked of every engine on any text: no panic, errors that have a place, and forms that
//! read back unchanged.

use std::time::Duration;

use nf_core::lang::{Answer, Engine, Runner};
use nf_core::syntax::{Expr, Format, Node};
use nf_core::{Budget, ErrorKind};

/// These print a value in another way than its canonical form.
const PRESENTATIONS: [&str; 7] =
    ["actor", "ollect", "normal", "dismantle", "steps", "form", "decimal"];

fn budget() -> Budget {
    Budget::default().with_timeout(Duration::from_millis(50)).with_memory(64 << 20)
}

/// Runs `source`, and reads each result back.
pub fn check<E: Engine>(source: &str) {
    let (mut runner, mut declarations) = (Runner::<E>::new(), String::new());
    // A name can be split by a continued line or an invisible character.
    let letters: String = source.chars().filter(char::is_ascii_alphabetic).collect();
    let is_canonical = !PRESENTATIONS.iter().any(|name| letters.contains(name));
    for record in runner.run(source, &budget()) {
        let statement = &source[record.span.range()];
        match record.answer {
            Ok(Answer::Form(form)) if is_canonical => {
                let Ok(text) = form.print(Format::Text, &record.budget) else { continue };
                if let Some(again) = read_back::<E>(&declarations, &form, &text) {
                    assert_eq!(again, text, "from {statement}");
                }
            }
            Ok(Answer::Verdict(verdict)) => {
                let evidence = verdict.witness.is_some()
                    || verdict.difference.is_some()
                    || verdict.assumes.is_some();
                assert_eq!(verdict.equal, !evidence, "from {statement}");
            }
            Ok(Answer::Silent)
                if ["functions", "constants"].iter().any(|word| statement.starts_with(word))
                    && !statement.contains('=') =>
            {
                declarations += &format!("{statement}\n");
            }
            Ok(_) => {}
            Err(error) => assert!(
                error.span().is_some_and(|span| source.get(span.range()).is_some()),
                "{error:?}"
            ),
        }
    }
}

/// The text that `text` prints as, unless that takes too long.
fn read_back<E: Engine>(declarations: &str, form: &Expr, text: &str) -> Option<String> {
    let is_set = |expr: &Expr| {
        matches!(expr.node, Node::Comparison(..) | Node::And(_) | Node::Or(_) | Node::Truth(_))
    };
    let source = match &form.node {
        _ if is_set(form) && E::NAME == "piecewise" => format!("{declarations}solve({text})"),
        _ if E::NAME != "piecewise" && form.descendants().any(is_set) => return None,
        Node::List(_) if form.descendants().any(is_set) => return None,
        _ => format!("{declarations}{text}"),
    };
    let answers: Result<Vec<Answer>, _> =
        Runner::<E>::new().run(&source, &budget()).map(|record| record.answer).collect();
    match answers.as_ref().map(|answers| answers.last()) {
        Ok(Some(Answer::Form(again))) => Some(again.to_string()),
        Err(error) if error.kind() == ErrorKind::Limit => None,
        other => panic!("{source} reads back as {other:?}"),
    }
}
