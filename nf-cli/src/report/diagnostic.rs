//! An error under the line that caused it. Only a window of the line is read, however long it is.

use nf_core::{Error, Span};
use unicode_width::UnicodeWidthStr;

use super::style::{BLUE, Palette, RED};
use crate::source::{Place, Source};

/// The characters that are shown before the fault, and from it on.
const BEFORE: usize = 48;
const AFTER: usize = 48;

pub fn render(error: &Error, span: Span, source: &Source, place: Place, colors: Palette) -> String {
    let (line, indent, width) = window(&source.text, span);
    let number = place.line.to_string();
    let (margin, bar) = (" ".repeat(number.len()), colors.paint(BLUE, "|"));
    format!(
        "{}: {}\n{margin}{} {}:{number}:{}\n{} {bar} {line}\n{margin} {bar} {}{}\n",
        colors.paint(RED, &format!("error[{}]", error.kind())),
        error.message().chars().map(visible).collect::<String>(),
        colors.paint(BLUE, "-->"),
        source.name,
        place.column,
        colors.paint(BLUE, &number),
        " ".repeat(indent),
        colors.paint(RED, &"^".repeat(width.max(1))),
    )
}

/// The text around `span`, and the widths of what comes before the span and of the span.
fn window(text: &str, span: Span) -> (String, usize, usize) {
    let (head, tail) = text.split_at(text.floor_char_boundary(span.start as usize));
    let mut earlier = head.chars().rev().take_while(|&c| c != '\n').map(visible);
    let before: Vec<char> = earlier.by_ref().take(BEFORE).collect();
    let mut line = String::from(if earlier.next().is_some() { "..." } else { "" });
    line.extend(before.iter().rev());
    let indent = line.width();

    let mut later = tail.char_indices().take_while(|&(_, c)| c != '\n');
    let mut marked = String::new();
    for (offset, c) in later.by_ref().take(AFTER + BEFORE - before.len()) {
        line.push(visible(c));
        marked.extend((offset < span.range().len()).then(|| visible(c)));
    }
    line.push_str(if later.next().is_some() { "..." } else { "" });
    (line, indent, marked.width())
}

/// Input must not send commands to the terminal.
fn visible(c: char) -> char {
    match c {
        '\t' | '\n' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mark_stands_under_the_fault() {
        assert_eq!(
            window("a\n\tα + 中/0\nb", Span { start: 8, end: 13 }),
            (" α + 中/0".into(), 5, 4)
        );
    }

    #[test]
    fn a_long_line_is_cut_on_both_sides() {
        let text = format!("{0}?{0}", "x".repeat(1000));
        let (line, indent, width) = window(&text, Span { start: 1000, end: 1001 });
        assert_eq!((line.len(), &line[indent..indent + width]), (BEFORE + AFTER + 6, "?"));
    }
}
