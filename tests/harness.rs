//! Running the binary.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

pub const BINARY: &str = env!("CARGO_BIN_EXE_nf");

pub struct Run {
    pub out: String,
    pub err: String,
    pub status: i32,
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// An empty folder of this name.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The entries of a folder, in order.
pub fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(root().join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).current_dir(root());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { out, err, status: output.status.code().expect("no signal ends nf") }
}

pub fn nf(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(&mut command(arguments), input.as_ref())
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The records that a batch gives for each engine and source.
pub fn ask(options: &[&str], requests: &[(Option<&str>, impl AsRef<str>)]) -> Vec<Vec<Value>> {
    let lines = requests.iter().map(|(engine, source)| {
        json!({"engine": engine, "source": source.as_ref()}).to_string() + "\n"
    });
    let run = piped(&[&["--batch"], options].concat(), lines.collect::<String>());
    assert_eq!((run.status, &*run.err, run.out.lines().count()), (0, "", requests.len()));
    json_lines(&run.out).iter().map(|reply| reply["results"].as_array().unwrap().clone()).collect()
}

/// A record in a word: its text, its verdict or its kind of error.
pub fn gist(record: &Value) -> String {
    let text = record["text"].as_str().or(record["error"].as_str());
    text.map_or_else(|| record["equal"].to_string(), String::from)
}
