//! `:help`.

use anyhow::{Result, anyhow};
use nf_core::ErrorKind;
use nf_core::lang::{functions_of, unknown_function};

use crate::engines::EngineId;

/// Paragraphs: the names that one is about, then its text. A `>` starts an example.
const TOPICS: &str = include_str!("help.txt");

fn paragraphs() -> impl Iterator<Item = (&'static str, &'static str)> {
    TOPICS.split("\n\n").filter_map(|paragraph| paragraph.trim().split_once('\n'))
}

/// The names that there is help on.
pub fn topics() -> impl Iterator<Item = &'static str> {
    paragraphs().flat_map(|(names, _)| names.split(' '))
}

pub fn overview() -> String {
    let common = functions_of(EngineId::default().name()).iter().copied();
    let common: Vec<&str> =
        common.filter(|name| takers(name).len() == EngineId::all().count()).collect();
    let mut text = text_on("prompt").to_owned() + "\n\n" + &row("all", common.iter().copied());
    for engine in EngineId::all().map(EngineId::name) {
        text += "\n";
        text += &row(engine, functions_of(engine).iter().copied().filter(|f| !common.contains(f)));
    }
    text
}

/// A label and words, wrapped to 80 columns.
fn row<'a>(label: &str, words: impl Iterator<Item = &'a str>) -> String {
    let (mut text, mut line) = (String::new(), format!("{label:10}"));
    for word in words {
        if line.len() + word.len() >= 80 {
            text += &(std::mem::replace(&mut line, " ".repeat(10)) + "\n");
        }
        line = line + " " + word;
    }
    text + &line
}

fn text_on(name: &str) -> &'static str {
    let about_it = paragraphs().find(|(names, _)| names.split(' ').any(|topic| topic == name));
    about_it.map_or("", |(_, text)| text)
}

fn takers(function: &str) -> Vec<&'static str> {
    let engines = EngineId::all().map(EngineId::name);
    engines.filter(|engine| functions_of(engine).contains(&function)).collect()
}

/// The help on a function, an engine or a keyword.
pub fn about(name: &str) -> Result<String> {
    let name = name.trim_end_matches(['(', ')']);
    match (text_on(name), &takers(name)[..]) {
        ("", _) => Err(match unknown_function(EngineId::default().name(), name) {
            misspelt if misspelt.kind() == ErrorKind::Syntax => misspelt.into(),
            _ => anyhow!("there is no help on `{name}`; :help lists the functions"),
        }),
        (text, []) => Ok(text.to_owned()),
        (text, engines) => Ok(format!("{text}\nEngines: {}", engines.join(", "))),
    }
}

#[cfg(test)]
mod tests {
    use nf_core::Budget;
    use nf_core::syntax::Format;

    use super::*;
    use crate::outcome::Body;
    use crate::session::{Choice, Session};

    #[test]
    fn every_function_and_engine_has_help() {
        for engine in EngineId::all().map(EngineId::name) {
            for name in functions_of(engine).iter().chain([&engine]) {
                assert!(about(name).is_ok_and(|text| text.contains(name)), "{name}");
            }
        }
    }

    #[test]
    fn every_example_gives_what_it_shows() {
        let mut lines = TOPICS.lines().map(str::trim);
        let mut faults = Vec::new();
        while let Some(example) = lines.find_map(|line| line.strip_prefix("> ")) {
            let mut printed = String::new();
            let mut session = Session::new(Budget::default(), Format::Text);
            let Ok(()) = session.run(example, Choice::Inferred(None), &mut |outcome| {
                printed = match outcome.body {
                    Body::Form(text) => text,
                    Body::True => "true".into(),
                    Body::Error(error) => error.to_string(),
                    _ => "false".into(),
                };
                Ok::<(), std::convert::Infallible>(())
            });
            if lines.next() != Some(&printed) {
                faults.push(format!("{example} gives {printed}"));
            }
        }
        assert!(faults.is_empty(), "{faults:#?}");
    }
}
