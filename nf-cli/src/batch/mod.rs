//! `--batch`: one reply to each line, in order.

mod replies;
mod request;

use std::convert::Infallible;
use std::io::{self, Read};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use nf_core::{Budget, Error};

use self::replies::Replies;
use crate::options::Options;
use crate::outcome::Body;
use crate::report::json;
use crate::session::Session;
use crate::source::{self, Line, Lines, Locator, Source};

const TIMEOUT: Duration = Duration::from_secs(10);
const REQUEST_BYTES: usize = 256 << 20;

/// Answers the requests in the files, or on standard input.
pub fn run(options: &Options) -> anyhow::Result<()> {
    let input: Box<dyn Read + Send> = source::open("-".as_ref())?.1;
    let lines = Lines::new(input, REQUEST_BYTES).map_while(Result::ok);
    let (lines, replies) = (Mutex::new((0..).zip(lines)), Replies::new(io::stdout()));
    let threads = options.threads.or_else(|| std::thread::available_parallelism().ok());
    let next = || lines.lock().unwrap_or_else(PoisonError::into_inner).next();
    std::thread::scope(|scope| {
        for _ in 0..threads.map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some((number, line)) = next() {
                    if replies.deliver(number, reply(&line, options)).is_err() {
                        std::process::exit(0);
                    }
                }
            });
        }
    });
    Ok(())
}

fn reply(line: &Line, options: &Options) -> Vec<u8> {
    let (id, request) = match line {
        Line::Whole(line) => request::parse(line),
        Line::Cut(start) => {
            (request::leading_id(start), Err(Error::limit("the request is too long")))
        }
    };
    let mut out = format!("{{\"id\":{id},\"results\":[").into_bytes();
    match request {
        Err(error) => json::refusal(&mut out, &error),
        Ok(request) => {
            let budget = Budget::default()
                .with_memory(options.max_memory)
                .with_timeout(options.timeout.unwrap_or(TIMEOUT));
            let source = Source::new("", request.source);
            let mut locator = Locator::new(&source.text, 1);
            let engine = request.engine.or(options.engine);
            let Ok(()) = Session::default().run(
                &source.text,
                engine,
                (&budget, options.format.notation()),
                |outcome| {
                    if !matches!(outcome.body, Body::Silent) {
                        out.extend(out.ends_with(b"}").then_some(b','));
                        json::record(&mut out, &outcome, &mut locator, None);
                    }
                    Ok::<(), Infallible>(())
                },
            );
        }
    }
    out.extend(b"]}\n");
    out
}
