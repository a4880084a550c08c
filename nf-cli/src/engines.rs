//! The table of engines. Everything else in the binary reaches an engine through it.

use nf_core::Budget;
use nf_core::lang::{Engine, Record, Runner};
use nf_core::syntax::Dialect;

/// The engines, one a line.
pub static ENGINES: &[Entry] = &[
    // The first is the default.
    Entry::of::<nf_core::poly::PolyEngine>(),
    Entry::of::<nf_integral::IntegralEngine>(),
    Entry::of::<nf_compose::ComposeEngine>(),
    Entry::of::<nf_exp::ExpEngine>(),
    Entry::of::<nf_piecewise::PiecewiseEngine>(),
];

/// A row of the table.
pub struct Entry {
    /// As in `--engine`; also the extension of its files.
    pub name: &'static str,
    dialect: Dialect,
    start: fn() -> Box<dyn Run>,
}

impl Entry {
    const fn of<E: Engine + 'static>() -> Entry {
        Entry {
            name: E::NAME,
            dialect: E::DIALECT,
            start: || Box::new(Runner::<E>::new().for_printing()),
        }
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
    pub fn all() -> impl Iterator<Item = EngineId> {
        (0..ENGINES.len()).map(EngineId)
    }

    /// The engine called `name`, in any case.
    pub fn named(name: &str) -> Option<EngineId> {
        ENGINES.iter().position(|engine| engine.name.eq_ignore_ascii_case(name)).map(EngineId)
    }

    pub fn name(self) -> &'static str {
        ENGINES[self.0].name
    }

    pub fn dialect(self) -> Dialect {
        ENGINES[self.0].dialect
    }

    /// A runner without definitions.
    pub fn start(self) -> Box<dyn Run> {
        (ENGINES[self.0].start)()
    }
}

/// A set of engines, one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EngineSet(u16);

impl EngineSet {
    pub fn all() -> EngineSet {
        EngineId::all().collect()
    }

    pub fn of(names: &[&str]) -> EngineSet {
        EngineId::all().filter(|engine| names.contains(&engine.name())).collect()
    }

    pub fn but(names: &[&str]) -> EngineSet {
        EngineId::all().filter(|engine| !names.contains(&engine.name())).collect()
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, engine: EngineId) -> bool {
        self.meet(engine.into()).is_some()
    }

    /// The engines that are in both sets, unless there are none.
    pub fn meet(self, other: EngineSet) -> Option<EngineSet> {
        Some(EngineSet(self.0 & other.0)).filter(|both| !both.is_empty())
    }
}

impl From<EngineId> for EngineSet {
    fn from(engine: EngineId) -> EngineSet {
        EngineSet(1 << engine.0)
    }
}

impl FromIterator<EngineId> for EngineSet {
    fn from_iter<I: IntoIterator<Item = EngineId>>(engines: I) -> EngineSet {
        EngineSet(engines.into_iter().map(|engine| 1 << engine.0).fold(0, |all, bit| all | bit))
    }
}

/// The names of the engines, for a message.
pub fn listed() -> String {
    ENGINES.iter().map(|engine| engine.name).collect::<Vec<_>>().join(", ")
}
