//! `--plot`.

use crate::harness::{Run, nf, scratch};

fn plot(name: &str, arguments: &[&str]) -> (String, Run) {
    let path = scratch(name).join("plot.svg");
    let run = nf(&[&["--plot", path.to_str().unwrap()], arguments].concat());
    (std::fs::read_to_string(path).unwrap_or_default(), run)
}

/// The numbers after `attribute` in the elements of a class.
fn values(svg: &str, class: &str, attribute: &str) -> Vec<f64> {
    let elements = svg.lines().filter(|line| line.contains(&format!("class=\"{class}\"")));
    let rests = elements.map(|line| line.split_once(attribute).unwrap().1);
    rests.map(|rest| rest.split(['"', ' ']).next().unwrap().parse().unwrap()).collect()
}

#[test]
fn a_jump_has_dots_and_a_kink_has_none() {
    let (svg, run) =
        plot("jumps", &["-e", "sign(x^2 - 2)*step(x) + abs(x - 1)", "--format", "latex"]);
    let [open, closed] = ["open", "closed"].map(|class| values(&svg, class, "cy=\""));
    assert_eq!((open.len(), closed.len(), run.status), (3, 2, 0));
    // Heights grow downwards. At 0 the value is above the limit; at sqrt(2) it is between both.
    assert!(closed[0] < open[0] && open[2] < closed[1] && closed[1] < open[1]);
}

#[test]
fn poles_are_marked_where_they_are() {
    let poles = |source| {
        values(&plot("poles", &["--plot-range", "-2..2", "-e", source]).0, "pole", "d=\"M")
    };
    let marks = poles("1/(x^2*(x - 1))");
    let [zero, one] = marks[..] else { panic!("{marks:?}") };
    let tangent: Vec<_> =
        poles("tan(x)").iter().map(|x| ((x - zero) / (one - zero) * 100.0).round()).collect();
    assert_eq!(tangent, [-157.0, 157.0]);
    assert_eq!(
        poles("[sin(x)/x, (1 - cos(x))/x^2, 1/(x^2 + 0.000001), exp(exp(exp(x)))]"),
        [0.0; 0]
    );
}

#[test]
fn the_legend_is_escaped() {
    let (svg, _) = plot("legend", &["-e", "Piecewise((θ, (θ > 0) & (θ < 1)), (0, True))"]);
    assert!(svg.contains("(θ &gt; 0) &amp; (θ &lt; 1)") && svg.contains(">θ</text>"));
}

#[test]
fn what_is_not_drawn_is_named() {
    let (svg, run) = plot("refused", &["-e", "x*y", "-e", "exp(i*x)", "-e", "e^2", "-e", "7"]);
    assert!(run.err.contains("`x*y` is not drawn") && run.err.contains("not real"), "{}", run.err);
    assert_eq!((svg.matches("class=\"curve\"").count(), run.status), (1, 0));
    let (svg, run) = plot("refused", &["-e", "1 == 1"]);
    assert!(svg.is_empty() && run.status == 2 && run.err.contains("nothing to plot"));
}
