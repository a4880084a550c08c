//! The characters that word processors and web pages put in formulas.

use std::borrow::Cow;

use super::{Command, Kind};
use crate::syntax::{Constant, Relation};

/// The plain character that `c` is a typographic variant of.
#[inline]
pub(super) fn fold(c: char) -> char {
    if c.is_ascii() { c } else { fold_variant(c) }
}

pub(super) fn fold_all(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(fold).collect() }
}

fn fold_variant(c: char) -> char {
    let shift = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    match c {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' => Some('-'),
        '∕' | '⁄' | '÷' => Some('/'),
        '′' | '’' | 'ʹ' => Some('\''),
        '∣' | '│' => Some('|'),
        'ˆ' => Some('^'),
        'ℎ' => Some('h'),
        '\u{b5}' => Some('μ'),
        '\u{2126}' => Some('Ω'),
        '∆' => Some('Δ'),
        'ℏ' => Some('ħ'),
        '𝜖' => Some('ϵ'),
        '𝜙' => Some('ϕ'),
        '！'..='～' => shift('！', '!'),
        '𝐴'..='𝑍' => shift('𝐴', 'A'),
        '𝑎'..='𝑧' => shift('𝑎', 'a'),
        '𝛼'..='𝜔' => shift('𝛼', 'α'),
        _ => None,
    }
    .unwrap_or(c)
}

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Characters that have no width and no meaning.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}' | '\u{feff}')
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() && !is_line_break(c) || is_invisible(c)
}

/// Whether `c`, once folded, can start a name.
#[inline]
pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || !c.is_ascii()
            && c.is_alphabetic()
            && c != 'π'
            && operator(c).is_none()
            && from_subscript(c).is_none()
}

/// The token for a character that has no plain variant.
pub(super) fn operator(c: char) -> Option<Kind> {
    Some(match c {
        '·' | '⋅' | '×' | '∙' | '•' | '∗' | '✕' | '⨯' | '\u{2062}' => Kind::Times,
        '∘' | '○' | '◦' => Kind::Compose,
        '≤' | '⩽' | '≦' => Kind::Relation(Relation::LessOrEqual),
        '≥' | '⩾' | '≧' => Kind::Relation(Relation::GreaterOrEqual),
        '≠' => Kind::Relation(Relation::NotEqual),
        '≡' | '⩵' | '\u{f431}' => Kind::Identical,
        '≔' => Kind::Define,
        '∧' => Kind::And,
        '∨' => Kind::Or,
        '¬' => Kind::Not,
        '∈' => Kind::In,
        '∪' => Kind::Union,
        'ℝ' => Kind::Command(Command::Reals),
        '∅' => Kind::Command(Command::EmptySet),
        '√' => Kind::Radical(2),
        '∛' => Kind::Radical(3),
        '∜' => Kind::Radical(4),
        '∞' => Kind::Constant(Constant::Infinity),
        'ⅇ' | 'ℯ' | '\u{f74d}' => Kind::Constant(Constant::E),
        'ⅈ' | '\u{f74e}' => Kind::Constant(Constant::I),
        _ if from_superscript(c).is_some() => Kind::Superscript,
        _ if vulgar_fraction(c).is_some() => Kind::Fraction,
        _ => return None,
    })
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    if c.is_ascii() { None } else { from.chars().zip(to.chars()).find(|p| p.0 == c).map(|p| p.1) }
}

pub(crate) fn from_superscript(c: char) -> Option<char> {
    translate(
        c,
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᶿ",
        "0123456789+-()/abcdefghijklmnoprstuvwxyzθ",
    )
}

pub(super) fn from_subscript(c: char) -> Option<char> {
    translate(c, "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789aehijklmnoprstuvx")
}

/// The numerator and the denominator of a character such as `¾`.
pub(crate) fn vulgar_fraction(c: char) -> Option<(u32, u32)> {
    let digit = |digits| translate(c, "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒", digits)?.to_digit(11);
    Some((digit("112131234151135711")?, digit("23344555566788889a")?))
}

#[cfg(test)]
pub(crate) fn is_variant_or_operator(c: char) -> bool {
    fold(c) != c || operator(c).is_some() || from_subscript(c).is_some()
}
