//! Outcomes as JSON records.

use std::io::Write;

use nf_core::Error;

use crate::engines::EngineId;
use crate::outcome::{Body, Outcome};
use crate::source::{Locator, Place};

/// An object that is being appended to a buffer.
struct Object<'a> {
    out: &'a mut Vec<u8>,
}

impl<'a> Object<'a> {
    fn at_line(out: &'a mut Vec<u8>, line: usize) -> Object<'a> {
        let _ = write!(out, "{{\"line\":{line}");
        Object { out }
    }

    fn at(out: &'a mut Vec<u8>, place: Place) -> Object<'a> {
        let mut object = Object::at_line(out, place.line);
        let _ = write!(object.key("column"), "{}", place.column);
        object
    }

    fn key(&mut self, key: &str) -> &mut Vec<u8> {
        for part in [",\"", key, "\":"] {
            self.out.extend(part.as_bytes());
        }
        self.out
    }

    /// Adds the field if it has a value. Writing to a vector cannot fail.
    fn text<'t>(&mut self, key: &str, text: impl Into<Option<&'t str>>) -> &mut Self {
        if let Some(text) = text.into() {
            let _ = serde_json::to_writer(self.key(key), text);
        }
        self
    }

    fn error(&mut self, error: &Error) -> &mut Self {
        self.text("kind", "error").text("error", &*error.kind().to_string());
        self.text("message", error.message())
    }

    fn close(&mut self) {
        self.out.push(b'}');
    }
}

/// Appends the record of an outcome that is not silent.
pub fn record(out: &mut Vec<u8>, outcome: &Outcome, locator: &mut Locator, file: Option<&str>) {
    let place = locator.locate(outcome.span.start as usize);
    let mut object = match outcome.body {
        Body::Error(_) => Object::at(out, place),
        _ => Object::at_line(out, place.line),
    };
    object.text("engine", outcome.engine.name());
    match &outcome.body {
        Body::Silent => {}
        Body::Form(text) => _ = object.text("kind", "form").text("text", &**text),
        Body::True => object.text("kind", "verdict").key("equal").extend(b"true"),
        Body::False(evidence) => {
            object.text("kind", "verdict").key("equal").extend(b"false");
            object.text("difference", evidence.difference.as_deref());
            if let Some(witness) = &evidence.witness {
                let _ = serde_json::to_writer(object.key("witness"), witness);
            }
            object.text("assumes", evidence.assumes);
        }
        Body::Error(error) => _ = object.error(error),
    }
    object.text("note", outcome.note).text("file", file).close();
}

/// Appends the record of an error that no engine reported.
pub fn refusal(out: &mut Vec<u8>, error: &Error, place: Place, engine: Option<EngineId>) {
    Object::at(out, place).text("engine", engine.map(EngineId::name)).error(error).close();
}
