//! Laws of growth. Each gives a low estimate of the peak that a size reaches by round `end`, from
//! its last samples, or 0 if they do not follow the law.

/// A round, and the size after it.
pub(super) type Point = [f64; 2];

/// The samples that a smooth law rests on.
pub(super) const SAMPLES: usize = 5;

pub(super) fn as_power(points: [Point; SAMPLES], end: f64) -> f64 {
    extrapolate(points.map(|point| point.map(f64::ln)), end.ln())
}

/// Each of the two falls short of growth by the other.
pub(super) fn as_power_or_exponential(points: [Point; SAMPLES], end: f64) -> f64 {
    as_power(points, end).max(extrapolate(points.map(|[round, size]| [round, size.ln()]), end))
}

/// A power whose exponent wavers, as that of `lcm(1, ..., n)` does. [`as_power`] would take each
/// dip for the start of a fall.
pub(super) fn as_uneven_power(points: [Point; 2 * SAMPLES - 1], end: f64) -> f64 {
    let points = points.map(|point| point.map(f64::ln));
    let slopes: Vec<f64> = points.windows(2).map(|pair| slope(pair[0], pair[1])).collect();
    let turns = slopes.windows(3).filter(|s| (s[1] - s[0]) * (s[2] - s[1]) < 0.0).count();
    let least = slopes.iter().copied().fold(f64::MAX, f64::min);
    if turns < 2 || slopes.iter().any(|&slope| slope >= 1.5 * least) {
        return 0.0;
    }
    let [first, middle, last] = [0, 1, 2].map(|half| points[half * (SAMPLES - 1)]);
    (last[1] + slope(first, middle).min(slope(middle, last)) * (end.ln() - last[0])).exp()
}

fn slope([x, y]: Point, [next_x, next_y]: Point) -> f64 {
    (next_y - y) / (next_x - x)
}

/// The peak of a curve whose heights are given in logarithms. Its slope falls twice as fast as it
/// has lately fallen, if it has.
fn extrapolate(points: [Point; SAMPLES], end: f64) -> f64 {
    let chords: [Point; SAMPLES - 1] = std::array::from_fn(|k| {
        [points[k][0].midpoint(points[k + 1][0]), slope(points[k], points[k + 1])]
    });
    if chords.iter().any(|&[_, slope]| slope <= 0.0) {
        return 0.0;
    }
    let fall = chords.windows(2).map(|pair| -slope(pair[0], pair[1])).fold(0.0, f64::max);
    let ([x, y], [_, slope]) = (points[SAMPLES - 1], chords[SAMPLES - 2]);
    // A fall of zero may have either sign.
    let span = (end - x).min(slope / (2.0 * fall.abs()));
    (y + span * (slope - fall * span)).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The forecast for round `end` from rounds 8, 10, ..., 16, over the truth.
    fn ratio(size: fn(f64) -> f64, end: f64) -> f64 {
        as_power_or_exponential([8.0, 10.0, 12.0, 14.0, 16.0].map(|n| [n, size(n)]), end)
            / size(end)
    }

    #[test]
    fn a_forecast_is_low_and_is_exact_for_a_power_or_an_exponential() {
        assert!((ratio(f64::exp2, 40.0) - 1.0).abs() < 1e-3);
        assert!((ratio(|n| n.powi(3), 1e6) - 1.0).abs() < 1e-3);
        assert!((ratio(|n| n, 1e6) - 1.0).abs() < 1e-3);
        let sizes: [fn(f64) -> f64; 6] = [
            f64::exp2,
            |n| n * n.ln(),
            |n| (n - 7.0).powi(2),
            |n| n.sqrt().exp(),
            |n| (n + 100.0).powi(5),
            |n| 1000.0 * n / (n + 100.0),
        ];
        for size in sizes {
            assert!([20.0, 100.0, 1000.0].iter().all(|&end| ratio(size, end) < 1.25));
        }
        assert_eq!(ratio(|n| n.min(14.0), 1e6), 0.0);
    }

    #[test]
    fn wavering_is_told_from_levelling_off() {
        let forecast = |size: fn(f64) -> f64| {
            let rounds = std::array::from_fn(|k| 100.0 * 1.25f64.powi(k as i32));
            as_uneven_power(rounds.map(|n| [n, size(n)]), 1e5)
        };
        assert!((0.8e5..1.1e5).contains(&forecast(|n| n * (1.0 + n.sin() / 100.0))));
        assert_eq!([forecast(|n| n / (n + 5000.0)), forecast(|n| n.min(500.0))], [0.0; 2]);
    }
}
