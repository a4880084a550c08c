//! The command line.

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, Parser, ValueEnum, ValueHint};
use nf_core::Budget;
use nf_core::syntax::Format;

use crate::engines::{ENGINES, EngineId};
use crate::memory;
use crate::plot::Axis;

const EXAMPLES: &str = "\
Examples:
  nf -e '(x + y)^3'                          expand a polynomial
  nf -e 'sin(2x) == 2 sin(x) cos(x)'         prove an identity
  nf -e 'abs(x)^3 == x^3'                    or get a counterexample
  nf -e 'factor(x^4 + 4)' --format latex     print for a paper
  nf -e 'max(x^2, 1)' --plot max.svg         draw the result
  nf kdv.integral                            run a file
  nf --engine poly matrix.m                  run a file of any extension
  nf --batch < requests.jsonl                answer many requests
  nf                                         open the prompt, where :help lists the functions

Exit status, the highest that applies:
  0 every identity holds, 1 one is false, 2 an input or usage error, 3 a limit was met";

/// Decides whether two expressions are equal by computing canonical forms.
#[derive(Debug, Parser)]
#[command(name = "nf", version, after_help = EXAMPLES)]
pub struct Options {
    /// Files to run; the extension selects the engine, and `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Statements to run, after any files; may be repeated
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    pub expressions: Vec<String>,

    /// The engine [default: by the extension, else inferred from the input]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = engine())]
    pub engine: Option<EngineId>,

    /// How results are printed
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    pub format: Output,

    /// Read requests and write replies as JSON Lines
    #[arg(long, conflicts_with_all = ["expressions", "plot"])]
    pub batch: bool,

    /// Answer one request for a batch; not for users
    #[arg(long, hide = true)]
    pub batch_request: bool,

    /// Time for each statement [default: none; 10 with --batch]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,

    /// Memory for the run, or for each request of a batch, as 500M or 2G
    #[arg(long, value_name = "SIZE", value_parser = bytes, default_value = "4G")]
    pub max_memory: u64,

    /// Threads to compute on [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub threads: Option<NonZeroUsize>,

    /// Draw the results that are real functions of one variable
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    pub plot: Option<PathBuf>,

    /// The interval to draw, as -1..2 [default: around the breakpoints]
    #[arg(long, value_name = "FROM..TO", requires = "plot", allow_hyphen_values = true)]
    pub plot_range: Option<Axis>,

    /// When to use colour; `auto` respects NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto", num_args = 0..=1)]
    #[arg(default_missing_value = "always", require_equals = true)]
    pub color: ColorChoice,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

/// The values of `--format`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Output {
    #[default]
    Text,
    Json,
    Latex,
    Sympy,
    Mathematica,
}

impl Output {
    /// The notation that expressions are printed in.
    pub fn notation(self) -> Format {
        match self {
            Output::Text | Output::Json => Format::Text,
            Output::Latex => Format::Latex,
            Output::Sympy => Format::Sympy,
            Output::Mathematica => Format::Mathematica,
        }
    }
}

impl Options {
    /// Reads the arguments of the process, or exits with a usage error.
    pub fn from_arguments() -> Options {
        // `--color` may stand alone before a file, so only its own values are joined to it.
        let mut rest = std::env::args_os().peekable();
        Options::parse_from(std::iter::from_fn(|| {
            let mut argument = rest.next()?;
            if argument == "--color"
                && let Some(when) = rest.next_if(|v| v == "auto" || v == "always" || v == "never")
            {
                argument.push("=");
                argument.push(when);
            }
            Some(argument)
        }))
    }

    /// What one statement may spend.
    pub fn budget(&self) -> Budget {
        let budget =
            Budget::default().with_memory(self.max_memory).with_memory_gauge(memory::gauge);
        self.timeout.into_iter().fold(budget, Budget::with_timeout)
    }

    /// Whether what is written to `stream` is coloured.
    pub fn colors(&self, stream: &impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                is_capable(stream) && std::env::var_os("NO_COLOR").is_none_or(|v| v.is_empty())
            }
        }
    }
}

/// Whether `stream` is a terminal that takes escape sequences.
pub fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn engine() -> impl TypedValueParser<Value = EngineId> {
    PossibleValuesParser::new(ENGINES.iter().map(|engine| engine.name))
        .try_map(|name| EngineId::named(&name).ok_or("there is no such engine"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.strip_suffix('s').unwrap_or(text).parse::<f64>() {
        // A century is as good as no limit, and keeps sums of times in range.
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.clamp(1e-9, 3e9))),
        _ => Err("expected a positive number of seconds, as 10 or 0.5"),
    }
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let number = text.trim_end_matches(char::is_alphabetic);
    let shift = match &text[number.len()..] {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return Err("expected a size with the unit K, M, G or T, as 500M or 2G"),
    };
    match number.trim().parse::<f64>().map(|count| count * (1u64 << shift) as f64) {
        Ok(bytes) if bytes >= 1.0 => Ok((bytes as u64).min(isize::MAX as u64)),
        _ => Err("expected a positive size, as 500M or 2G"),
    }
}

fn threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    let count = text.parse::<NonZeroUsize>().ok();
    count.filter(|count| count.get() <= 1024).ok_or("expected a number from 1 to 1024")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_powers_of_1024() {
        assert_eq!(bytes("4G"), Ok(4 << 30));
        assert_eq!(bytes("1.5 GiB"), Ok(3 << 29));
        assert_eq!(bytes("500mb"), Ok(500 << 20));
        assert_eq!(bytes("4096"), Ok(4096));
        for bad in ["", "G", "0", "-1G", "1X", "nan"] {
            assert!(bytes(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn times_are_positive() {
        assert_eq!(seconds("0.25"), Ok(Duration::from_millis(250)));
        assert!(seconds("1e300").is_ok());
        for bad in ["", "0", "-1", "nan", "soon"] {
            assert!(seconds(bad).is_err(), "{bad}");
        }
    }
}
