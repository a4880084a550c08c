//! Running texts one after another.

use nf_core::Budget;
use nf_core::syntax::Format;

use crate::engines::{EngineId, Run};
use crate::outcome::{Body, Outcome};

/// The definitions that a series of texts share.
#[derive(Default)]
pub struct Session {
    runner: Option<Box<dyn Run>>,
}

impl Session {
    /// Runs `text`, and hands each outcome to `report` until that fails.
    pub fn run<E>(
        &mut self,
        text: &str,
        engine: Option<EngineId>,
        (budget, format): (&Budget, Format),
        mut report: impl FnMut(Outcome) -> Result<(), E>,
    ) -> Result<(), E> {
        let engine = engine.unwrap_or_default();
        for record in self.runner.get_or_insert_with(|| engine.start()).records(text, budget) {
            report(Outcome {
                engine,
                span: record.span,
                body: Body::of(&record, format),
                note: None,
            })?;
        }
        Ok(())
    }
}
