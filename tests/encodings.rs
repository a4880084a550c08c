//! A text gives the same result however it was saved.

use crate::harness::piped;

/// `text`, whose characters are all in Latin-1, as editors save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let mut variants = Vec::new();
    for ending in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', ending);
        variants.push(text.chars().map(|c| u8::try_from(c).unwrap()).collect());
        for text in [format!("\u{feff}{text}"), text] {
            variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            variants.push(text.into_bytes());
        }
    }
    variants
}

#[test]
fn a_file_reads_the_same_in_every_encoding() {
    for bytes in variants("# café\nx²\u{a0}× 3\n1/0\n") {
        let run = piped(&[], &bytes);
        assert!(run.out == "3*x^2\n" && run.err.contains("<stdin>:3:3"), "{bytes:?}: {}", run.err);
    }
}

#[test]
fn a_batch_reads_the_same_in_every_encoding() {
    let reply = r#"{"id":"é","results":[{"line":1,"engine":"poly","kind":"form","text":"x^2"}]}"#;
    for bytes in variants(&"{\"id\":\"é\",\"source\":\"x²\"}\n".repeat(2)) {
        assert_eq!(piped(&["--batch"], &bytes).out, format!("{reply}\n{reply}\n"), "{bytes:?}");
    }
}

#[test]
fn a_damaged_byte_costs_only_its_statement() {
    let run = piped(&[], b"a + \xff\nb + b # \xff\n");
    assert!(run.out == "2*b\n" && run.err.contains("<stdin>:1:5"), "{}", run.err);
}
