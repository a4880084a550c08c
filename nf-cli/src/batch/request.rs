//! One line of a batch, read as a request.

use std::collections::BTreeMap;

use nf_core::{Error, Result};
use serde_json::value::RawValue;

use crate::engines::{self, EngineId};
use crate::source::with_line_feeds;

/// What a request asks for.
#[derive(Debug, PartialEq)]
pub struct Request {
    pub engine: Option<EngineId>,
    pub source: String,
}

/// The text of the request's id, which is never converted, and the request.
pub fn parse(line: &str) -> (&str, Result<Request>) {
    match serde_json::from_str::<BTreeMap<String, &RawValue>>(line) {
        Ok(fields) => (fields.get("id").map_or("null", |id| id.get()), request(&fields)),
        Err(error) => {
            let cause = match line.trim_start().starts_with('{') {
                true => format!("the request is not valid JSON: {error}"),
                false => r#"a request is a JSON object, as {"id":1,"source":"x + x"}"#.to_owned(),
            };
            (leading_id(line), Err(Error::syntax(cause.replace("at line 1 column", "at byte"))))
        }
    }
}

fn request(fields: &BTreeMap<String, &RawValue>) -> Result<Request> {
    let text = |key: &str| match fields.get(key) {
        None => Ok(None),
        Some(value) => serde_json::from_str::<Option<String>>(value.get())
            .map_err(|_| Error::syntax(format!("the request's `{key}` must be a string of text"))),
    };
    let engine = text("engine")?.map(|name| {
        EngineId::named(name.trim()).ok_or_else(|| {
            let engines = engines::listed();
            Error::syntax(format!("there is no engine `{name:.40}`; the engines are {engines}"))
        })
    });
    let source = text("source")?.ok_or_else(|| Error::syntax("the request has no `source`"))?;
    Ok(Request { engine: engine.transpose()?, source: with_line_feeds(source) })
}

/// The id of a broken line, if that is its first field and is whole.
pub fn leading_id(line: &str) -> &str {
    let find = || {
        let mut rest = line;
        for token in ["{", "\"id\"", ":"] {
            rest = rest.trim_start().strip_prefix(token)?;
        }
        let mut values = serde_json::Deserializer::from_str(rest).into_iter::<&RawValue>();
        let id = values.next()?.ok()?.get();
        rest[values.byte_offset()..].trim_start().starts_with([',', '}']).then_some(id)
    };
    find().unwrap_or("null")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_is_kept_as_it_was_written() {
        for id in ["123456789012345678901234567890", "1.50e400", r#"{"b":[null],"a":"\u00e9"}"#] {
            let line = format!(r#"{{"source":"x","id": {id} }}"#);
            assert_eq!(parse(&line), (id, Ok(Request { engine: None, source: "x".into() })));
        }
    }

    #[test]
    fn a_bad_request_keeps_its_id_where_it_can() {
        for (line, id) in [
            (r#"{"source":7,"id":1}"#, "1"),
            (r#"{"id":"a","engine":"none","source":"x"}"#, r#""a""#),
            (r#"{"id":12,"source":"x"#, "12"),
            (r#"{"id":12"#, "null"),
            ("[1]", "null"),
        ] {
            assert!(matches!(parse(line), (found, Err(_)) if found == id), "{line}");
        }
    }
}
