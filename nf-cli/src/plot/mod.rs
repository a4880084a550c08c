//! `--plot`. Values come from the engines; floating point serves only to place them.

mod axis;
mod piecewise;
mod smooth;
mod svg;
mod trace;

use std::path::PathBuf;

use anyhow::{Context, ensure};
use nf_core::syntax::{Expr, Format, Node};
use nf_core::{Budget, Error, Name, Result};

pub use self::axis::Axis;
use self::smooth::Smooth;
use self::svg::Picture;
use self::trace::Graph;
use crate::options::Options;
use crate::outcome::Outcome;
use crate::report::Reporter;
use crate::source::Source;

/// The curves that a legend can tell apart.
const CURVES: usize = 21;

/// The characters of an entry in the legend.
const LABEL: usize = 90;

/// The results that are to be drawn.
pub struct Plot {
    path: PathBuf,
    range: Option<Axis>,
    budget: Budget,
    curves: Vec<Curve>,
    /// The results that are left out, each with the reason.
    refused: Vec<String>,
    is_stale: bool,
}

struct Curve {
    label: String,
    /// `None` for a constant, which is drawn only if nothing else is.
    variable: Option<Name>,
    graph: Box<dyn Graph>,
}

impl Plot {
    /// An empty plot, if the options ask for one.
    pub fn new(options: &Options) -> Option<Plot> {
        let (path, range, budget) = (options.plot.clone()?, options.plot_range, options.budget());
        Some(Plot { path, range, budget, curves: Vec::new(), refused: Vec::new(), is_stale: false })
    }

    /// Whether a curve has been added since the file was written.
    pub fn is_stale(&self) -> bool {
        self.is_stale
    }

    /// Takes the form of a statement, or each item of a list.
    pub fn add(&mut self, outcome: &Outcome, source: &Source) {
        let Some(form) = outcome.form else { return };
        let statement = label(source.text.get(outcome.span.range()).unwrap_or_default());
        let items = match &form.node {
            Node::List(items) => &items[..],
            _ => std::slice::from_ref(form),
        };
        for (index, item) in items.iter().enumerate() {
            let label = match items.len() {
                1 => statement.clone(),
                _ => format!("{statement}, item {}", index + 1),
            };
            match self.graph(item, outcome.engine.name()) {
                Ok((variable, graph)) => {
                    self.curves.retain(|curve| variable.is_none() || curve.variable.is_some());
                    if variable.is_some() || self.curves.iter().all(|c| c.variable.is_none()) {
                        self.curves.push(Curve { label, variable, graph });
                        self.is_stale = true;
                    }
                }
                Err(error) => self.refused.push(format!("`{label}` is not drawn: {error}")),
            }
        }
    }

    fn graph(&self, form: &Expr, engine: &str) -> Result<(Option<Name>, Box<dyn Graph>)> {
        if self.curves.iter().filter(|curve| curve.variable.is_some()).count() == CURVES {
            return Err(Error::limit(format!("a plot has at most {CURVES} curves")));
        }
        let budget = self.budget.renewed();
        match engine {
            "piecewise" => {
                let function: nf_piecewise::Piecewise =
                    form.print(Format::Text, &budget)?.parse()?;
                let variable =
                    piecewise::variable(form).filter(|_| function.as_constant().is_none());
                Ok((variable, Box::new(function)))
            }
            "exp" | "poly" => {
                let (variable, function) = Smooth::new(form, engine == "poly", &budget)?;
                Ok((variable, Box::new(function)))
            }
            _ => Err(Error::unsupported("only the piecewise, exp and poly engines have plots")),
        }
    }

    /// Writes the file. A curve that cannot be traced is reported and left out.
    pub fn save(&mut self, reporter: &mut Reporter) -> anyhow::Result<()> {
        self.is_stale = false;
        self.refused.drain(..).for_each(|refusal| reporter.note(&refusal));
        let landmarks = self.curves.iter().flat_map(|curve| curve.graph.landmarks());
        let x = self.range.or_else(|| Axis::around(landmarks, 0.25)).unwrap_or(Axis::DEFAULT);
        let mut traces = Vec::new();
        for Curve { label, graph, .. } in &self.curves {
            match graph.trace(x, &self.budget.renewed()) {
                Ok(trace) => traces.push((&**label, trace)),
                Err(error) => reporter
                    .failure(&anyhow::Error::new(error).context(format!("cannot draw `{label}`"))),
            }
        }
        ensure!(
            !traces.is_empty(),
            "there is nothing to plot: no result is a real function of one variable"
        );
        let heights = traces.iter().flat_map(|(_, trace)| trace.heights());
        let y = Axis::around(heights, 0.08).unwrap_or(Axis::DEFAULT);
        let mut variables: Vec<&str> =
            self.curves.iter().filter_map(|c| c.variable.as_deref()).collect();
        variables.sort_unstable();
        variables.dedup();
        let picture = Picture { x, y, variable: &label(&variables.join(", ")), traces: &traces };
        std::fs::write(&self.path, picture.to_string())
            .with_context(|| format!("cannot write {}", self.path.display()))
    }
}

/// `text` on one line, and short enough for the legend.
fn label(text: &str) -> String {
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters = words.flat_map(str::chars);
    let start: String = characters.by_ref().take(LABEL).collect();
    if characters.next().is_some() { start + "…" } else { start }
}
