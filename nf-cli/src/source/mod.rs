//! Input as text. Past this module it is UTF-8, and its lines end in `\n`.

mod decode;
mod lines;
mod place;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;
use nf_core::limits::INPUT_BYTES;

pub use lines::{Line, Lines};
pub use place::{Locator, Place, statements};

/// A text to run.
pub struct Source {
    /// What diagnostics call it.
    pub name: String,
    pub text: String,
    /// The number of its first line: texts typed one after another are counted through.
    pub first_line: usize,
}

impl Source {
    pub fn new(name: impl Into<String>, text: String) -> Source {
        Source { name: name.into(), text: with_line_feeds(text), first_line: 1 }
    }

    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path) -> anyhow::Result<Source> {
        let (name, input) = open(path)?;
        let mut bytes = Vec::new();
        (input.take(INPUT_BYTES as u64 + 1).read_to_end(&mut bytes))
            .with_context(|| format!("cannot read {name}"))?;
        let text = match bytes.len() > INPUT_BYTES {
            true => Err(nf_core::Error::limit(format!(
                "{name} passes the limit of {} GiB",
                INPUT_BYTES >> 30
            )))?,
            false => decode::whole(bytes).with_context(|| format!("cannot read {name}"))?,
        };
        Ok(Source::new(name, text))
    }
}

/// `text` with `\n` for each CRLF or CR.
pub fn with_line_feeds(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The name and the bytes of a file, or of standard input for `-`.
pub fn open(path: &Path) -> anyhow::Result<(String, Box<dyn Read + Send>)> {
    if path == Path::new("-") {
        return Ok(("<stdin>".to_owned(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).with_context(|| {
        let is_formula = !path.exists() && name.contains(['+', '*', '^', '(', '=']);
        let hint = if is_formula { " (for an expression, use -e)" } else { "" };
        format!("cannot read {name}{hint}")
    })?;
    Ok((name, Box::new(file)))
}
