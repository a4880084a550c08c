//! A request in a process of its own. The child reads the source from standard input, and writes
//! one line for each statement: its record, or nothing if it has none.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use clap::ValueEnum;
use nf_core::Error;

use super::request::Request;
use crate::memory;
use crate::options::Options;
use crate::report::json;
use crate::source::{Locator, statements};

/// How long a statement may overrun its deadline before the process is ended, and how much longer
/// if that would cost the statements after it.
const GRACE: Duration = Duration::from_millis(350);
const LONG_GRACE: Duration = Duration::from_secs(5);

/// The child's side.
pub fn serve(options: &Options) -> io::Result<()> {
    let mut request = Request { engine: options.engine, source: String::new() };
    io::stdin().read_to_string(&mut request.source)?;
    let session = super::answer(&request, options, options.budget(), |body, line| {
        memory::recover_from(body);
        io::stdout().write_all(line)
    })?;
    std::mem::forget(session);
    Ok(())
}

/// The records of `request`, one a line. Fails only if no process can be started.
pub fn run(
    request: &Request,
    options: &Options,
    timeout: Duration,
    threads: usize,
) -> io::Result<Vec<u8>> {
    let format = options.format.to_possible_value().unwrap_or_default();
    let mut child = Command::new(std::env::current_exe()?)
        .args(["--batch-request", "--format", format.get_name()])
        .args(["--timeout", &timeout.as_secs_f64().to_string()])
        .args(["--max-memory", &options.max_memory.to_string()])
        .args(["--threads", &threads.to_string()])
        .args(request.engine.iter().flat_map(|engine| ["--engine", engine.name()]))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let records = lines_of(&mut child).map(|lines| {
        // If the child has died, its silence shows it.
        let _ = child.stdin.take().map(|mut stdin| stdin.write_all(request.source.as_bytes()));
        collect(&mut child, &lines, request, timeout)
    });
    let _ = (child.kill(), child.wait());
    records
}

/// The whole lines that `child` writes, as they come.
fn lines_of(child: &mut Child) -> io::Result<Receiver<Vec<u8>>> {
    let mut output = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
    let (sender, lines) = mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        let mut line = Vec::new();
        while output.read_until(b'\n', &mut line).is_ok()
            && line.ends_with(b"\n")
            && sender.send(std::mem::take(&mut line)).is_ok()
        {}
    })?;
    Ok(lines)
}

fn collect(
    child: &mut Child,
    lines: &Receiver<Vec<u8>>,
    request: &Request,
    timeout: Duration,
) -> Vec<u8> {
    let (mut records, mut done) = (Vec::new(), 0);
    let mut spans = None;
    loop {
        let mut line = lines.recv_timeout(timeout + GRACE);
        if line == Err(RecvTimeoutError::Timeout)
            && spans.get_or_insert_with(|| statements(&request.source)).len() > done + 1
        {
            line = lines.recv_timeout(LONG_GRACE);
        }
        let cause = match line {
            Ok(line) => {
                records.extend(line);
                done += 1;
                continue;
            }
            Err(RecvTimeoutError::Timeout) => {
                let seconds = timeout.as_secs_f64();
                format!("the time limit of {seconds} s has passed; --timeout raises it")
            }
            Err(RecvTimeoutError::Disconnected) => match child.wait() {
                Ok(status) if status.success() => return records,
                _ => "the request's process ended early, most likely for lack of memory".to_owned(),
            },
        };
        let spans = spans.unwrap_or_else(|| statements(&request.source));
        let mut locator = Locator::new(&request.source, 1);
        let mut error = Error::limit(cause);
        for span in spans.iter().skip(done) {
            json::refusal(
                &mut records,
                &error,
                locator.locate(span.start as usize),
                request.engine,
            );
            records.push(b'\n');
            error = Error::limit("not run, as an earlier statement had to be ended by force");
        }
        return records;
    }
}
