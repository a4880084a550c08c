//! Each character that the lexer treats apart, in each place where a rule looks at one.

use super::*;

#[rustfmt::skip]
const PLACES: &[&str] = &[
    "@", "@@", "@a", "a@", "a@b", "a @b", "2@3", "(a)@", "@(a)", "@1", "@'", "@₁", "a₁@", "_@",
    "@_", "a_@", "a_{@}", "a_{b}@", "@_{1}", "@1@", "1\\\n@2", "\\@", "\\left@a\\right@",
    "\\frac a@", "$@$", "$a@b$", "$a_@$", "$@_a$", "$a^@_1$", "\\mathit{@}", "\\mathit{@a}",
    "\\mathit{a@}", "\\mathit{\\_@}", "\\text{a @}", "Symbol('@')", "Symbol('_@')", "Symbol('@a')",
    "Symbol('a@')", "Global`@",
];

#[rustfmt::skip]
const OTHERS: &[&str] = &[
    "\u{85}", "\u{ad}", "\u{301}", "\u{345}", "\u{200b}", "\u{2028}", "π", "∂", "é", "中", "٣", "″",
    "\\_", "\\pi ", "\\alpha ", "\\[Alpha]", "\\[Pi]", "\\[Prime]", "\\[UnderBracket]", "\\\n",
];

fn characters() -> impl Iterator<Item = String> {
    let is_apart = |&c: &char| c.is_ascii() || lex::is_variant_or_operator(c);
    let apart = ('\0'..='\u{1d7ff}').filter(is_apart);
    apart.map(String::from).chain(OTHERS.iter().map(|&other| other.into()))
}

#[test]
fn whatever_is_read_prints_as_text_that_reads_back() {
    let (mut count, mut failures) = (0, Vec::new());
    for character in characters() {
        for source in PLACES.iter().map(|place| place.replace('@', &character)) {
            for statement in statements(&source, Dialect::PLAIN).into_iter().flatten() {
                let StatementKind::Expression(expr) = statement.kind else { continue };
                let text = format!("[{expr}]");
                count += 1;
                if read(&text) != [text.as_str()] {
                    failures.push((source.clone(), text));
                }
            }
        }
    }
    assert!(count > 1000 && failures.is_empty(), "{count} read, and these not back: {failures:?}");
}

#[test]
fn every_spelling_gets_an_answer_with_a_character_at_full_width() {
    for (dialect, source) in spelt_sources() {
        for (at, plain) in source.char_indices().filter(|(_, c)| c.is_ascii_graphic()) {
            let wide = char::from_u32(plain as u32 - '!' as u32 + '！' as u32).unwrap().to_string();
            let once = [&source[..at], &wide, &source[at + 1..]].concat();
            for variant in [once, source.replace(plain, &wide)] {
                assert!(!statements(&variant, dialect).is_empty(), "{variant}");
            }
        }
    }
}

#[test]
fn a_full_width_backslash_starts_no_command_and_a_full_width_hash_is_no_relation() {
    assert_eq!(read("＼alpha; a ＃ b; y"), ["syntax error", "syntax error", "y"]);
}

#[test]
fn an_underscore_starts_a_name_unless_it_could_start_a_subscript() {
    assert_eq!(read("Symbol('_1') + _1*__a; (x)_1"), ["_1 + _1*__a", "syntax error"]);
}
