//! Places in a text.

use std::time::Duration;

use nf_core::syntax::{Dialect, Parser};
use nf_core::{Budget, Span};

use crate::panics;

/// Where the statements of `text` stand, for reporting on one that gave no record.
pub fn statements(text: &str) -> impl Iterator<Item = Span> {
    let mut parser = Parser::new(text, Dialect::PLAIN);
    // With no time, a long statement is only passed over.
    let spent = Budget::default().with_timeout(Duration::ZERO);
    let mut next = move || parser.next_within(&|_, bare| bare, &|_| false, &spent.renewed());
    std::iter::from_fn(move || panics::caught(&mut next).ok()?)
        .map(|parsed| parsed.map_or_else(|e| e.span().unwrap_or_default(), |s| s.span))
}

/// A position in a text. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

/// Finds places by walking on from the last one, so that a pass over a text is linear.
pub struct Locator<'a> {
    text: &'a str,
    offset: usize,
    place: Place,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str, first_line: usize) -> Locator<'a> {
        Locator { text, offset: 0, place: Place { line: first_line, column: 1 } }
    }

    pub fn locate(&mut self, offset: usize) -> Place {
        let offset = self.text.floor_char_boundary(offset);
        let between = &self.text[offset.min(self.offset)..offset.max(self.offset)];
        let breaks = between.bytes().filter(|&byte| byte == b'\n').count();
        let Place { line, column } = self.place;
        let step = if offset < self.offset { usize::saturating_sub } else { usize::saturating_add };
        let column = match breaks {
            0 => step(column, between.chars().count()),
            _ => 1 + self.text[..offset].chars().rev().take_while(|&c| c != '\n').count(),
        };
        (self.offset, self.place) = (offset, Place { line: step(line, breaks), column });
        self.place
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_are_found_in_any_order() {
        let mut locator = Locator::new("α+β\n\nab", 1);
        for (offset, line, column) in [(3, 1, 3), (8, 3, 2), (7, 3, 1), (2, 1, 2), (99, 3, 3)] {
            assert_eq!(locator.locate(offset), Place { line, column });
        }
    }
}
