//! Each file of `spellings/` has lines `input ⟹ what it is read as`; `⏎` stands for a line break.

use super::*;

fn check(table: &str) {
    let faults: Vec<String> = rows(table)
        .filter_map(|(dialect, row)| {
            let (source, expected) = row.split_once(" ⟹ ").expect(row);
            let found = read_in(&source.replace('⏎', "\n"), dialect).join("; ");
            (found != expected).then(|| format!("{row}\n    but found {found}"))
        })
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn typed() {
    check(include_str!("spellings/typed.txt"));
}

#[test]
fn other_systems() {
    check(include_str!("spellings/systems.txt"));
}

#[test]
fn latex() {
    check(include_str!("spellings/latex.txt"));
}

#[test]
fn invisible_characters_change_nothing() {
    assert_eq!(
        read("\u{feff}a\u{a0}+\u{200b}b\r\n2\u{2062}c\rd\u{2028}12\\\r\n34"),
        ["a + b", "2*c", "d", "1234"]
    );
}

#[test]
fn translations_cannot_grow_without_bound() {
    let nested = |n| format!("{}x{}", "Heaviside(".repeat(n), ", 0)".repeat(n));
    assert_ne!(read(&nested(10)), ["limit error"]);
    assert_eq!(read(&nested(100)), ["limit error"]);
}
