//! The table of engines. Everything else in the binary reaches an engine through it.

use nf_core::Budget;
use nf_core::lang::{Engine, Record, Runner};

/// The engines, one a line.
pub static ENGINES: &[Entry] = &[
    // The first is the default.
    Entry::of::<nf_core::poly::PolyEngine>(),
    Entry::of::<nf_integral::IntegralEngine>(),
    Entry::of::<nf_compose::ComposeEngine>(),
];

/// A row of the table.
pub struct Entry {
    /// As in `--engine`; also the extension of its files.
    pub name: &'static str,
    start: fn() -> Box<dyn Run>,
}

impl Entry {
    const fn of<E: Engine + 'static>() -> Entry {
        Entry { name: E::NAME, start: || Box::new(Runner::<E>::new()) }
    }
}

/// A [`Runner`] of any engine.
pub trait Run {
    /// See [`Runner::run`].
    fn records<'a>(
        &'a mut self,
        source: &'a str,
        budget: &'a Budget,
    ) -> Box<dyn Iterator<Item = Record> + 'a>;
}

impl<E: Engine> Run for Runner<E> {
    fn records<'a>(
        &'a mut self,
        source: &'a str,
        budget: &'a Budget,
    ) -> Box<dyn Iterator<Item = Record> + 'a> {
        Box::new(self.run(source, budget))
    }
}

/// An index into [`ENGINES`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EngineId(usize);

impl EngineId {
    /// The engine called `name`, in any case.
    pub fn named(name: &str) -> Option<EngineId> {
        ENGINES.iter().position(|engine| engine.name.eq_ignore_ascii_case(name)).map(EngineId)
    }

    pub fn name(self) -> &'static str {
        ENGINES[self.0].name
    }

    /// A runner without definitions.
    pub fn start(self) -> Box<dyn Run> {
        (ENGINES[self.0].start)()
    }
}

/// The names of the engines, for a message.
pub fn listed() -> String {
    ENGINES.iter().map(|engine| engine.name).collect::<Vec<_>>().join(", ")
}
