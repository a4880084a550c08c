//! What a statement comes to, printed and ready to report.

use nf_core::lang::{Answer, Record, Verdict};
use nf_core::syntax::{Expr, Format};
use nf_core::{Budget, Error, ErrorKind, Result, Span};

use crate::engines::EngineId;

/// The result of one statement.
pub struct Outcome<'a> {
    pub engine: EngineId,
    /// Where the statement stands or, if it failed, where the fault is.
    pub span: Span,
    pub body: Body,
    /// The tree of a form.
    pub form: Option<&'a Expr>,
    /// How a name that has two readings was read.
    pub note: Option<&'static str>,
}

pub enum Body {
    /// A definition or a declaration.
    Silent,
    Form(String),
    True,
    False(Evidence),
    Error(Error),
}

/// What backs a false verdict.
pub struct Evidence {
    pub witness: Option<Vec<String>>,
    pub difference: Option<String>,
    pub assumes: Option<&'static str>,
}

/// The exit statuses; the highest that applies is the run's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success,
    False,
    Error,
    Limit,
}

impl Status {
    pub fn of(error: &Error) -> Status {
        if error.kind() == ErrorKind::Limit { Status::Limit } else { Status::Error }
    }
}

impl Body {
    /// Prints the answer of `record`, on what is left of its budget.
    pub fn of(record: &Record, format: Format) -> Body {
        let body = match &record.answer {
            Ok(Answer::Form(expr)) => expr.print(format, &record.budget).map(Body::Form),
            Ok(Answer::Verdict(verdict)) if verdict.equal => Ok(Body::True),
            Ok(Answer::Verdict(verdict)) => {
                Evidence::of(verdict, format, &record.budget.renewed()).map(Body::False)
            }
            Ok(_) => Ok(Body::Silent),
            Err(error) => Err(error.clone()),
        };
        body.unwrap_or_else(Body::Error)
    }

    pub fn status(&self) -> Status {
        match self {
            Body::Silent | Body::Form(_) | Body::True => Status::Success,
            Body::False(_) => Status::False,
            Body::Error(error) => Status::of(error),
        }
    }
}

impl Evidence {
    fn of(verdict: &Verdict, format: Format, budget: &Budget) -> Result<Evidence> {
        let witness = verdict.witness.as_ref().map(|definitions| {
            definitions.iter().map(|definition| definition.print(format, budget)).collect()
        });
        Ok(Evidence {
            witness: witness.transpose()?,
            difference: verdict.difference.as_ref().and_then(|d| d.print(format, budget).ok()),
            assumes: verdict.assumes,
        })
    }
}
