//! The range of an axis, and its ticks.

/// Beyond this, differences of coordinates could overflow.
const LARGEST: f64 = 1e300;

/// An interval that is wide enough for floats to tell its pixels apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub from: f64,
    pub to: f64,
}

impl Axis {
    pub const DEFAULT: Axis = Axis { from: -3.0, to: 3.0 };

    /// The interval from `from` to `to`, if it can be drawn.
    pub fn new(from: f64, to: f64) -> Option<Axis> {
        let size = from.abs().max(to.abs());
        (size <= LARGEST && to - from > (size * 1e-12).max(1e-300)).then_some(Axis { from, to })
    }

    /// An interval that holds `values`, with a share `margin` of their spread on each side.
    pub fn around(values: impl Iterator<Item = f64>, margin: f64) -> Option<Axis> {
        let values = values.filter(|value| value.abs() <= LARGEST / 4.0);
        let (low, high) = values.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        let widened = |room: f64| Axis::new(low - room, high + room);
        widened(margin * (high - low)).or_else(|| widened((low.abs() / 4.0).max(2.0)))
    }

    pub fn contains(self, value: f64) -> bool {
        (self.from..=self.to).contains(&value)
    }

    /// How far along `value` is, from 0 to 1.
    pub fn fraction(self, value: f64) -> f64 {
        (value - self.from) / (self.to - self.from)
    }

    /// The value that is `fraction` of the way along.
    pub fn at(self, fraction: f64) -> f64 {
        self.from + (self.to - self.from) * fraction
    }

    /// Multiples of 1, 2 or 5 times a power of ten, with their labels.
    pub fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        let rough = (self.to - self.from) / 10.0;
        let mut power = rough.log10().floor() as i32;
        let unit = 10f64.powi(power);
        let multiple = [1.0, 2.0, 5.0].into_iter().find(|multiple| multiple * unit >= rough);
        power += i32::from(multiple.is_none());
        let step = multiple.unwrap_or(10.0) * unit;
        let magnitude = self.from.abs().max(self.to.abs()).log10().floor() as i32;
        ((self.from / step).ceil() as i64..=(self.to / step).floor() as i64).map(move |k| {
            let value = k as f64 * step;
            let label = match magnitude {
                _ if k == 0 => "0".to_owned(),
                -3..=5 => format!("{value:.0$}", (-power).max(0) as usize),
                _ => format!("{value:.0$e}", (magnitude - power).max(0) as usize),
            };
            (value, label.replacen('-', "−", 2))
        })
    }
}

impl std::str::FromStr for Axis {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Axis, Self::Err> {
        let ends = text.split_once("..").or(text.split_once([',', ':']));
        ends.and_then(|(from, to)| Axis::new(from.trim().parse().ok()?, to.trim().parse().ok()?))
            .ok_or("expected two numbers in rising order, as -1..2.5")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_numbers() {
        let labels =
            |from, to| Axis { from, to }.ticks().map(|tick| tick.1).collect::<Vec<_>>().join(" ");
        assert_eq!(labels(-0.25, 1.25), "−0.2 0 0.2 0.4 0.6 0.8 1.0 1.2");
        assert_eq!(labels(-3.0, 3.0), "−3 −2 −1 0 1 2 3");
        assert_eq!(labels(0.0, 2.2e20), "0 5.0e19 1.0e20 1.5e20 2.0e20");
    }

    #[test]
    fn a_single_value_gets_room() {
        assert_eq!(Axis::around([1.0, f64::NAN].into_iter(), 0.1), Axis::new(-1.0, 3.0));
        assert_eq!(Axis::around([f64::INFINITY].into_iter(), 0.1), None);
    }
}
