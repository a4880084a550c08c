//! Bytes to text. A byte that cannot be read becomes U+FFFD, which no statement accepts, so
//! damage is reported at its place and costs nothing else.

use anyhow::bail;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes at the start of an input decide its encoding.
const SAMPLE: usize = 1024;

/// The Unicode encoding of an input that begins with `start`, and the length of its byte-order
/// mark. UTF-16 without a mark shows by its zero bytes: every other one, as most text is ASCII.
pub fn sniff(start: &[u8]) -> (&'static Encoding, usize) {
    if let Some(marked) = Encoding::for_bom(start) {
        return marked;
    }
    let units = start[..start.len().min(SAMPLE)].chunks_exact(2);
    let is_ascii = |low: u8, high: u8| high == 0 && (1..128).contains(&low);
    let little = units.clone().filter(|unit| is_ascii(unit[0], unit[1])).count();
    let big = units.clone().filter(|unit| is_ascii(unit[1], unit[0])).count();
    match () {
        _ if little > 4 * big && 4 * little >= units.len() => (UTF_16LE, 0),
        _ if big > 4 * little && 4 * big >= units.len() => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    }
}

/// The text of a whole file.
pub fn whole(mut bytes: Vec<u8>) -> anyhow::Result<String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        bail!("it is in UTF-32; save it as UTF-8");
    }
    let (encoding, mark) = sniff(&bytes);
    bytes.drain(..mark);
    let text = match encoding == UTF_8 {
        false => encoding.decode_without_bom_handling(&bytes).0.into_owned(),
        true => String::from_utf8(bytes).unwrap_or_else(|error| {
            let lines = error.as_bytes().split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
            lines.map(|bytes| line(bytes.to_vec())).collect()
        }),
    };
    // Files joined by `cat` have marks inside, and DOS ends a file with Ctrl-Z.
    let mut text = if text.contains('\u{feff}') { text.replace('\u{feff}', "") } else { text };
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(text)
}

/// One line: UTF-8 if it is valid, else Windows-1252 unless it looks like damaged UTF-8.
pub fn line(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let bytes = error.as_bytes();
        // Unassigned in Windows-1252, or far more often a stump of UTF-8 or UTF-16 than a letter.
        let is_stray = |byte: &u8| {
            matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d | 0xc2 | 0xc3 | 0xfe | 0xff)
        };
        match bytes.iter().any(is_stray) || bytes.utf8_chunks().any(|c| !c.valid().is_ascii()) {
            true => String::from_utf8_lossy(bytes).into_owned(),
            false => WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "x² × 2\n";
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.into(),
            marked.clone().into(),
            b"x\xb2 \xd7 2\n".to_vec(),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
        ] {
            assert_eq!(whole(bytes).unwrap(), text);
        }
    }

    #[test]
    fn damaged_utf8_is_not_taken_for_a_code_page() {
        assert_eq!(whole(b"\xce\xb1 + \xb2\n\xce\xb2".to_vec()).unwrap(), "α + \u{fffd}\nβ");
        assert_eq!(line(b"x + \xff".to_vec()), "x + \u{fffd}");
    }
}
