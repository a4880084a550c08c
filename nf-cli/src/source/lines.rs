//! Lines from a stream in any encoding. A line is given as soon as its end has arrived: nothing
//! here waits for a byte that a caller may send only after the reply.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, UTF_8};

use super::decode;

const BLOCK: usize = 1 << 16;

/// A line without its ending.
#[derive(Debug, PartialEq)]
pub enum Line {
    Whole(String),
    /// The start of a line that passed the limit. The rest was skipped.
    Cut(String),
}

/// Reads lines that end in LF, CRLF or CR, and leaves out empty ones.
pub struct Lines<R> {
    input: R,
    limit: usize,
    /// `None` until the encoding is known; then a decoder if it is UTF-16.
    decoder: Option<Option<Decoder>>,
    block: Vec<u8>,
    at: usize,
    ended: bool,
}

impl<R: Read> Lines<R> {
    /// Lines of at most `limit` bytes.
    pub fn new(input: R, limit: usize) -> Lines<R> {
        Lines { input, limit, decoder: None, block: Vec::new(), at: 0, ended: false }
    }

    /// Replaces the block with the next one, in UTF-8 if the stream is in UTF-16.
    fn refill(&mut self) -> io::Result<()> {
        self.block.resize(BLOCK, 0);
        self.at = 0;
        let mut filled = 0;
        // Four bytes tell the encodings apart, and only a line's end makes fewer urgent.
        while !self.ended
            && (filled == 0
                || self.decoder.is_none() && filled < 4 && !self.block[..filled].contains(&b'\n'))
        {
            match self.input.read(&mut self.block[filled..]) {
                Ok(count) => (filled, self.ended) = (filled + count, count == 0),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    self.block.clear();
                    self.ended = true;
                    return Err(error);
                }
            }
        }
        self.block.truncate(filled);
        let decoder = self.decoder.get_or_insert_with(|| {
            let encoding = decode::sniff(&self.block).0;
            (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling())
        });
        if let Some(decoder) = decoder {
            let mut text = String::with_capacity(2 * BLOCK);
            let _ = decoder.decode_to_string(&self.block, &mut text, self.ended);
            self.block = text.into_bytes();
        }
        Ok(())
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = io::Result<Line>;

    fn next(&mut self) -> Option<io::Result<Line>> {
        let mut line = Vec::new();
        let mut is_cut = false;
        loop {
            let rest = &self.block[self.at..];
            let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let part = &rest[..end.unwrap_or(rest.len())];
            is_cut |= line.len() + part.len() > self.limit;
            line.extend(&part[..part.len().min(self.limit - line.len())]);
            self.at += end.map_or(rest.len(), |end| end + 1);
            match end {
                Some(_) if line.is_empty() => {}
                Some(_) => break,
                None if self.ended && line.is_empty() => return None,
                None if self.ended => break,
                None => {
                    if let Err(error) = self.refill() {
                        return Some(Err(error));
                    }
                }
            }
        }
        if line.starts_with("\u{feff}".as_bytes()) {
            line.drain(..3);
        }
        if is_cut {
            line.truncate(BLOCK);
        }
        Some(Ok(if is_cut { Line::Cut } else { Line::Whole }(decode::line(line))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands out one byte at a time, as a slow pipe may.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    #[test]
    fn lines_do_not_depend_on_how_bytes_arrive() {
        let text = "\u{feff}{𝑥²}\r\n\nb\rlonger than ten\nc";
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let whole = |text: &str| Line::Whole(text.into());
        let expected = [whole("{𝑥²}"), whole("b"), Line::Cut("longer than".into()), whole("c")];
        for bytes in [text.as_bytes(), &utf16] {
            assert_eq!(Lines::new(bytes, 11).flatten().collect::<Vec<_>>(), expected);
            assert_eq!(Lines::new(Trickle(bytes), 11).flatten().collect::<Vec<_>>(), expected);
        }
    }
}
