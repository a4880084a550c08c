//! The evidence about a statement, and the engine that follows from it.

use crate::engines::{EngineId, EngineSet};

/// Where several engines would do, the first of these is taken.
const PREFERENCE: [&str; 5] = ["poly", "exp", "compose", "piecewise", "integral"];

const I_IS_CONSTANT: &str =
    "`i` and `I` are read as the imaginary unit; in the poly engine they are variables";
const I_IS_VARIABLE: &str =
    "`i` and `I` are read as variables; in the exp engine they are the imaginary unit";
const E_IS_CONSTANT: &str =
    "`e` and `E` are read as Euler's number; rename them if they are variables";
const E_IS_VARIABLE: &str =
    "`e` and `E` are not read as Euler's number; only the exp engine has it";

const UNKNOWN_FUNCTION: &str =
    "a function that is neither built in nor defined may be any function at all";

/// The kinds of evidence, strongest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Rank {
    /// The engines that would not mistake the meaning of a name.
    Meaning,
    /// The engines that have a function or a notation.
    Vocabulary,
    /// The engines that take a call of an unknown function.
    Unknown,
    /// The engines whose class allows the variables and the divisions.
    Class,
    /// The engine that the user chose for an earlier text.
    Context,
    /// The engines that a name suggests.
    Hint,
}

/// Names and calls whose weight depends on what else is there.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// A free `i` or `I`.
    I,
    /// A name that `i` would be one of a series with, as `h` or `j`.
    BesideI,
    /// A free `e` or `E` that is not the base of an exponential.
    E,
    /// A name such as `u_x`.
    Jet,
    /// A name such as `v_y`, beside which `v_x` is a component.
    Component,
    /// A derivative or an integral by `x`.
    Calculus,
    /// An undeclared function whose name is a word, and may be that of a special function.
    Word,
}

/// What a statement, or a series of them, asks of its engine.
#[derive(Clone, Copy)]
pub struct Needs {
    ranks: [EngineSet; Rank::Hint as usize + 1],
    marks: u8,
    conflicts: bool,
}

impl Default for Needs {
    fn default() -> Needs {
        Needs { ranks: [EngineSet::all(); _], marks: 0, conflicts: false }
    }
}

impl Needs {
    pub(super) fn require(&mut self, rank: Rank, engines: EngineSet) {
        match self.ranks[rank as usize].meet(engines) {
            Some(both) => self.ranks[rank as usize] = both,
            None => self.conflicts |= rank <= Rank::Class,
        }
    }

    pub(super) fn mark(&mut self, mark: Mark) {
        self.marks |= 1 << mark as u8;
    }

    fn has(&self, mark: Mark) -> bool {
        self.marks >> mark as u8 & 1 == 1
    }

    /// Leans to `engine`, where the text itself leaves the choice open.
    pub fn prefer(&mut self, engine: EngineId) {
        self.require(Rank::Context, engine.into());
    }

    /// Adds the needs of another statement.
    pub fn merge(&mut self, other: &Needs) {
        use Rank::*;
        for rank in [Meaning, Vocabulary, Unknown, Class, Context, Hint] {
            self.require(rank, other.ranks[rank as usize]);
        }
        self.marks |= other.marks;
        self.conflicts |= other.conflicts;
    }

    /// The best engine, and whether it meets every need.
    pub fn choose(mut self) -> (EngineId, bool) {
        if self.has(Mark::Jet) && !self.has(Mark::Component) {
            // Only calculus tells a derivative from a variable.
            let rank = if self.has(Mark::Calculus) { Rank::Meaning } else { Rank::Hint };
            self.require(rank, EngineSet::of(&["integral"]));
        }
        if self.has(Mark::I) && !self.has(Mark::BesideI) {
            self.require(Rank::Hint, EngineSet::of(&["exp"]));
        }
        let mut engines = EngineSet::all();
        for (rank, allowed) in self.ranks.into_iter().enumerate() {
            match engines.meet(allowed) {
                Some(both) => engines = both,
                None => self.conflicts |= rank <= Rank::Class as usize,
            }
        }
        let preferred = PREFERENCE.into_iter().filter_map(EngineId::named);
        let best = preferred.chain(EngineId::all()).find(|&engine| engines.contains(engine));
        (best.unwrap_or_default(), !self.conflicts)
    }

    /// How `engine` reads a name that the user may have meant otherwise.
    pub fn note(&self, engine: EngineId) -> Option<&'static str> {
        if self.ranks[Rank::Context as usize] == engine.into() {
            return None;
        }
        let is_plainly_exp = self.ranks[Rank::Vocabulary as usize] == engine.into();
        match engine.name() {
            "exp" if self.has(Mark::E) => Some(E_IS_CONSTANT),
            "exp" if self.has(Mark::I) && (self.has(Mark::BesideI) || !is_plainly_exp) => {
                Some(I_IS_CONSTANT)
            }
            "exp" => None,
            "compose" if self.has(Mark::Word) => Some(UNKNOWN_FUNCTION),
            _ if self.has(Mark::I) => Some(I_IS_VARIABLE),
            // As `e` is transcendental, a field cannot tell it from a variable.
            "piecewise" | "integral" if self.has(Mark::E) => Some(E_IS_VARIABLE),
            _ => None,
        }
    }
}
