//! The picture: a frame with axes, the traces clipped to it, and a legend below.

use std::fmt::{self, Write};

use super::axis::Axis;
use super::trace::{Point, Trace};

const WIDTH: f64 = 800.0;
const LEFT: f64 = 72.0;
const RIGHT: f64 = 776.0;
const TOP: f64 = 16.0;
const BOTTOM: f64 = 436.0;
const LEGEND: f64 = 496.0;
const LEGEND_STEP: f64 = 22.0;

/// Okabe and Ito's colours, which colour-blind readers tell apart. Later rounds are dashed.
const COLORS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES: [&str; 3] = ["none", "8 4", "2 4"];

pub struct Picture<'a> {
    pub x: Axis,
    pub y: Axis,
    pub variable: &'a str,
    /// Each trace, and its entry in the legend.
    pub traces: &'a [(&'a str, Trace)],
}

impl fmt::Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let height = LEGEND + LEGEND_STEP * self.traces.len() as f64;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13">"#
        )?;
        let (across, down) = (RIGHT - LEFT, BOTTOM - TOP);
        let frame = format!(r#"x="{LEFT}" y="{TOP}" width="{across}" height="{down}""#);
        writeln!(f, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        writeln!(f, r#"<clipPath id="frame"><rect {frame}/></clipPath>"#)?;
        self.axes(f)?;
        writeln!(f, r##"<rect {frame} fill="none" stroke="#888"/>"##)?;
        for (index, (label, trace)) in self.traces.iter().enumerate() {
            self.curve(f, index, label, trace)?;
        }
        // Dots go on top of every curve, and closed ones on top of open ones.
        for is_closed in [false, true] {
            for (index, (_, trace)) in self.traces.iter().enumerate() {
                self.dots(f, index, trace, is_closed)?;
            }
        }
        writeln!(f, "</svg>")
    }
}

impl Picture<'_> {
    fn across(&self, x: f64) -> f64 {
        LEFT + (RIGHT - LEFT) * self.x.fraction(x)
    }

    /// Far outside the frame, a coordinate is cut to what renderers can hold.
    fn down(&self, y: f64) -> f64 {
        BOTTOM - (BOTTOM - TOP) * self.y.fraction(y).clamp(-100.0, 100.0)
    }

    fn axes(&self, f: &mut impl Write) -> fmt::Result {
        let shade = |value: f64| if value == 0.0 { "#555" } else { "#e4e4e4" };
        for (value, text) in self.x.ticks() {
            let (x, stroke, y) = (self.across(value), shade(value), BOTTOM + 18.0);
            writeln!(f, r#"<path d="M{x:.1} {TOP}V{BOTTOM}" stroke="{stroke}"/>"#)?;
            writeln!(f, r#"<text x="{x:.1}" y="{y}" text-anchor="middle">{text}</text>"#)?;
        }
        for (value, text) in self.y.ticks() {
            let (y, stroke, x) = (self.down(value), shade(value), LEFT - 7.0);
            writeln!(f, r#"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="{stroke}"/>"#)?;
            writeln!(f, r#"<text x="{x}" y="{:.1}" text-anchor="end">{text}</text>"#, y + 4.5)?;
        }
        let (x, y, name) = ((LEFT + RIGHT) / 2.0, BOTTOM + 38.0, escaped(self.variable));
        writeln!(
            f,
            r#"<text x="{x}" y="{y}" text-anchor="middle" font-style="italic">{name}</text>"#
        )
    }

    fn curve(&self, f: &mut impl Write, index: usize, label: &str, trace: &Trace) -> fmt::Result {
        let color = COLORS[index % COLORS.len()];
        let dashes = DASHES[index / COLORS.len() % DASHES.len()];
        let pen = format!(r#"stroke="{color}" stroke-width="2" stroke-dasharray="{dashes}""#);
        for &pole in &trace.poles {
            let x = self.across(pole);
            writeln!(
                f,
                r#"<path class="pole" d="M{x:.1} {TOP}V{BOTTOM}" stroke="{color}" stroke-dasharray="3 5"/>"#
            )?;
        }
        write!(
            f,
            r#"<path class="curve" clip-path="url(#frame)" fill="none" stroke-linejoin="round" {pen} d=""#
        )?;
        for stroke in &trace.strokes {
            for (k, &(x, y)) in stroke.iter().enumerate() {
                write!(
                    f,
                    "{}{:.2} {:.2}",
                    if k == 0 { 'M' } else { 'L' },
                    self.across(x),
                    self.down(y)
                )?;
            }
        }
        let y = LEGEND + LEGEND_STEP * index as f64;
        writeln!(f, "\"/>\n<path d=\"M{LEFT} {y}h28\" {pen}/>")?;
        writeln!(f, r#"<text x="{}" y="{}">{}</text>"#, LEFT + 36.0, y + 4.5, escaped(label))
    }

    fn dots(
        &self,
        f: &mut impl Write,
        index: usize,
        trace: &Trace,
        is_closed: bool,
    ) -> fmt::Result {
        let color = COLORS[index % COLORS.len()];
        let (class, fill, points) = match is_closed {
            true => ("closed", color, &trace.closed),
            false => ("open", "white", &trace.open),
        };
        let is_inside = |&&(x, y): &&Point| self.x.contains(x) && self.y.contains(y);
        for &(x, y) in points.iter().filter(is_inside) {
            let (x, y) = (self.across(x), self.down(y));
            writeln!(
                f,
                r#"<circle class="{class}" cx="{x:.2}" cy="{y:.2}" r="4" fill="{fill}" stroke="{color}" stroke-width="1.5"/>"#
            )?;
        }
        Ok(())
    }
}

/// `text` as XML's character data, which has no way to hold a control character.
fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
