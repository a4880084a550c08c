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
        let size = std::fs::metadata(path).map_or(0, |file| file.len());
        let bytes =
            read_within_limit(input, size).with_context(|| format!("cannot read {name}"))?;
        let limit =
            || Error::limit(format!("{name} passes the limit of {} GiB", INPUT_BYTES >> 30));
        let bytes = bytes.ok_or_else(limit)?;
        let text = decode::whole(bytes).with_context(|| format!("cannot read {name}"))?;
        Ok(Source::new(name, text))
    }
}

/// All of `input`, which has at least `size` bytes, unless it is too long. A vector left to grow by
/// itself could take twice the limit.
fn read_within_limit(mut input: impl Read, size: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    while size.max(bytes.len() as u64) <= INPUT_BYTES as u64 {
        let room =
            bytes.len().max(size as usize + 1).max(1 << 12).min(INPUT_BYTES + 1 - bytes.len());
        bytes.try_reserve_exact(room)?;
        if input.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            return Ok(Some(bytes));
        }
    }
    Ok(None)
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
