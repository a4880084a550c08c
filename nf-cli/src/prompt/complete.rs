//! What Tab offers.

use nf_core::Name;
use nf_core::lang::functions_of;
use rustyline::completion::Completer;
use rustyline::{Context, Helper, highlight::Highlighter, hint::Hinter, validate::Validator};

use super::command::{COMMANDS, formats};
use super::help;
use crate::engines::EngineId;

/// The user's own names, beside the built-in ones.
pub struct Words(Vec<Name>);

impl Words {
    pub fn new<'a>(defined: impl Iterator<Item = &'a Name>) -> Words {
        Words(defined.cloned().collect())
    }

    /// Where the word that ends `line` starts, and the words that it may become.
    fn after(&self, line: &str) -> (usize, Vec<String>) {
        let before = line.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        // A coefficient is no part of the name, as in `2si`.
        let word = line[before.len()..].trim_start_matches(|c: char| c.is_ascii_digit());
        let engines = EngineId::all().map(EngineId::name);
        let is = |command: &str| before.trim().len() > 1 && command.starts_with(before.trim());
        let mut words: Vec<String> = if before.trim() == ":" {
            COMMANDS.iter().map(|command| format!("{} ", &command[1..])).collect()
        } else if is(":engine") {
            engines.chain(["auto"]).map(String::from).collect()
        } else if is(":format") {
            formats().collect()
        } else if is(":help") {
            engines.chain(help::topics()).map(String::from).collect()
        } else {
            let functions = engines.flat_map(functions_of).map(|name| format!("{name}("));
            let keywords = ["functions ", "constants "].map(String::from);
            functions.chain(keywords).chain(self.0.iter().map(Name::to_string)).collect()
        };
        words.retain(|candidate| candidate.starts_with(word));
        words.sort();
        words.dedup();
        (line.len() - word.len(), words)
    }
}

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.after(&line[..at]))
    }
}

impl Hinter for Words {
    type Hint = String;
}

impl Highlighter for Words {}
impl Validator for Words {}
impl Helper for Words {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_offered_depends_on_the_place() {
        let words = Words(vec!["groß".into()]);
        assert_eq!(words.after("1 + 2gro"), (5, vec!["groebner(".into(), "groß".into()]));
        assert_eq!(words.after(":en"), (1, vec!["engine ".into()]));
        assert_eq!(words.after(":engine po"), (8, vec!["poly".into()]));
        assert_eq!(words.after(":help groe"), (6, vec!["groebner".into()]));
    }
}
