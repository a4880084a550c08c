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
use crate::session::timeout_error;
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
        memory::end_statement(body, options.max_memory);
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
    let (mut spans, find) = (None, || statements(&request.source).collect::<Vec<_>>());
    loop {
        let mut line = lines.recv_timeout(timeout.saturating_add(GRACE));
        if line == Err(RecvTimeoutError::Timeout) && spans.get_or_insert_with(find).len() > done + 1
        {
            line = lines.recv_timeout(LONG_GRACE);
        }
        let mut error = match line {
            Ok(line) => {
                records.extend(line);
                done += 1;
                continue;
            }
            Err(RecvTimeoutError::Timeout) => timeout_error(timeout),
            Err(RecvTimeoutError::Disconnected) => match child.wait() {
                Ok(status) if status.success() => return records,
                _ => Error::limit(
                    "the request's process ended early, most likely for lack of memory",
                ),
            },
        };
        let spans = spans.unwrap_or_else(find);
        let mut locator = Locator::new(&request.source, 1);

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

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// The records of `source`, from a child that runs `script` instead.
    fn records(script: &str, source: &str, timeout: u64) -> Vec<String> {
        let mut child =
            Command::new("sh").args(["-c", script]).stdout(Stdio::piped()).spawn().unwrap();
        let request = Request { engine: None, source: source.into() };
        let lines = lines_of(&mut child).unwrap();
        let records = collect(&mut child, &lines, &request, Duration::from_secs(timeout));
        let _ = (child.kill(), child.wait());
        String::from_utf8(records).unwrap().lines().map(String::from).collect()
    }

    #[test]
    fn a_child_that_does_not_answer_is_given_up() {
        let [record] = &records("exec sleep 1000", " x", 0)[..] else { panic!() };
        assert!(record.contains(r#""column":2"#) && record.contains("--timeout"), "{record}");
    }

    #[test]
    fn a_child_that_dies_keeps_the_answers_that_it_gave() {
        let records = records("echo first; exit 1", "x; y; z", 1000);
        assert!(records[0] == "first" && records[1].contains("ended early"), "{records:?}");
        assert!(records.len() == 3 && records[2].contains("not run"), "{records:?}");
    }
}
