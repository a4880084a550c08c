//! Colour.

/// Paints text, or leaves it plain.
#[derive(Clone, Copy)]
pub struct Palette {
    pub colored: bool,
}

/// The parameters of an ANSI escape sequence.
#[derive(Clone, Copy)]
pub struct Color(&'static str);

pub const RED: Color = Color("1;31");
pub const GREEN: Color = Color("1;32");
pub const BLUE: Color = Color("1;34");
pub const DIM: Color = Color("2");

impl Palette {
    pub fn paint(self, color: Color, text: &str) -> String {
        if self.colored { format!("\x1b[{}m{text}\x1b[0m", color.0) } else { text.to_owned() }
    }
}
