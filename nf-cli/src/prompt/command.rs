//! The entries that are addressed to the prompt itself.

use anyhow::{Result, anyhow};
use clap::ValueEnum;

use super::help;
use crate::engines::{self, EngineId};
use crate::options::Output;

pub const COMMANDS: [&str; 5] = [":engine", ":format", ":help", ":quit", ":reset"];

#[derive(Debug, PartialEq)]
pub enum Command {
    Help(String),
    ShowEngine,
    /// `None` goes back to inference.
    Engine(Option<EngineId>),
    Format(Output),
    Reset,
    Quit,
}

impl Command {
    /// The command that `entry` is, if it is not statements. A command may be cut short.
    pub fn parse(entry: &str) -> Option<Result<Command>> {
        let entry = match entry.trim() {
            "help" | "?" => ":help",
            "quit" | "exit" | "quit()" | "exit()" => ":quit",
            entry => entry.starts_with(':').then_some(entry)?,
        };
        let (word, argument) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
        let command =
            COMMANDS.into_iter().find(|command| word.len() > 1 && command.starts_with(word));
        Some(match (command.unwrap_or_default(), argument.trim()) {
            (":help", "") => Ok(Command::Help(help::overview())),
            (":help", name) => help::about(name).map(Command::Help),
            (":engine", "") => Ok(Command::ShowEngine),
            (":engine", "auto") => Ok(Command::Engine(None)),
            (":engine", name) => EngineId::named(name)
                .map(|engine| Command::Engine(Some(engine)))
                .ok_or_else(|| anyhow!("the engines are {}, or auto", engines::listed())),
            (":format", name) => Output::from_str(name, true).map(Command::Format).map_err(|_| {
                anyhow!("the formats are {}", formats().collect::<Vec<_>>().join(", "))
            }),
            (":reset", "") => Ok(Command::Reset),
            (":quit", "") => Ok(Command::Quit),
            ("", _) => {
                Err(anyhow!("there is no command `{word}`; they are {}", COMMANDS.join(" ")))
            }
            (command, _) => Err(anyhow!("`{command}` takes no argument")),
        })
    }
}

/// The names of the formats.
pub fn formats() -> impl Iterator<Item = String> {
    let values = Output::value_variants().iter().filter_map(Output::to_possible_value);
    values.map(|value| value.get_name().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_are_told_from_statements() {
        let parse = |entry| Command::parse(entry).map(Result::ok);
        assert_eq!(parse(" :e  POLY "), Some(Some(Command::Engine(EngineId::named("poly")))));
        assert_eq!(parse(":format latex"), Some(Some(Command::Format(Output::Latex))));
        assert_eq!(parse("exit"), Some(Some(Command::Quit)));
        assert_eq!(parse("exit + 1"), None);
        for bad in [":", ":engine none", ":format", ":quit now", ":what", ":help nothing"] {
            assert_eq!(parse(bad), Some(None), "{bad}");
        }
    }
}
