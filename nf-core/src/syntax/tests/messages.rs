//! Each file of `errors/` holds inputs that must fail, each followed by a snapshot of its error:
//! carets under the place, the kind, and the message. `NF_BLESS=1` writes the snapshots anew.

use super::*;

fn snapshot(table: &str) -> String {
    let mut text = String::new();
    for line in table.lines().filter(|line| !line.trim_start().starts_with('^')) {
        text += &format!("{line}\n");
        let Some((dialect, source)) = rows(&text).last().filter(|row| row.1 == line) else {
            continue;
        };
        let error = statements(source, dialect).remove(0).expect_err(source);
        let range = error.span().expect(source).range();
        let [before, within] =
            [&source[..range.start], &source[range]].map(|part| part.chars().count());
        text +=
            &format!("{}{} {}: {error}\n", " ".repeat(before), "^".repeat(within), error.kind());
    }
    text
}

#[test]
fn errors_name_their_place_and_cause() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/syntax/tests/errors");
    for file in std::fs::read_dir(folder).unwrap() {
        let path = file.unwrap().path();
        let expected = std::fs::read_to_string(&path).unwrap();
        let found = snapshot(&expected);
        if std::env::var_os("NF_BLESS").is_some() {
            std::fs::write(&path, &found).unwrap();
        } else {
            assert!(found.lines().eq(expected.lines()), "{} should be\n{found}", path.display());
        }
    }
}
