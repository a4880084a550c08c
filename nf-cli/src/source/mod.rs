//! Input as text. Past this module it is UTF-8, and its lines end in `\n`.

mod decode;
mod lines;
mod place;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;
use nf_core::Error;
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
        let too_long =
            || Error::limit(format!("{name} passes the limit of {} GiB", INPUT_BYTES >> 30));
        let size = std::fs::metadata(path).map_or(0, |file| file.len());
        if size > INPUT_BYTES as u64 {
            return Err(too_long().into());
        }
        let (mut input, mut bytes) = (input.take(INPUT_BYTES as u64), Vec::new());
        let _ = bytes.try_reserve_exact(size as usize);
        // Reading one byte more into the same vector would double it.
        let beyond = input.read_to_end(&mut bytes).and_then(|length| match length {
            INPUT_BYTES => input.into_inner().read(&mut [0]),
            _ => Ok(0),
        });
        if beyond.with_context(|| format!("cannot read {name}"))? > 0 {
            return Err(too_long().into());
        }
        let text = decode::whole(bytes).with_context(|| format!("cannot read {name}"))?;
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
