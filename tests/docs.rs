//! The examples in the READMEs and in `docs/`. In a block tagged `console`, a line that starts
//! with `$ ` is run by the shell, and must print the lines up to the next, diagnostics included.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::harness::{BINARY, entries, root, scratch};

/// Commands that need more than cargo are run only where it is installed.
const OPTIONAL: [&str; 2] = ["python3", "parallel"];

fn pages() -> Vec<PathBuf> {
    let folders = entries("").into_iter().chain([root().to_owned()]);
    let mut pages: Vec<_> =
        folders.map(|folder| folder.join("README.md")).chain(entries("docs")).collect();
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|e| e == "md"));
    pages
}

/// The commands of a page, each with its output.
fn examples(page: &str) -> Vec<(String, String)> {
    let (mut examples, mut is_inside) = (Vec::<(String, String)>::new(), false);
    let mut lines = page.lines();
    while let Some(line) = lines.next() {
        if line.starts_with("```") {
            is_inside = line == "```console";
        } else if is_inside && let Some(command) = line.strip_prefix("$ ") {
            let mut command = command.to_owned();
            while !shell(&["-n"], &command, root()).is_empty() || command.ends_with('\\') {
                command = command + "\n" + lines.next().expect("the command ends");
            }
            examples.push((command, String::new()));
        } else if is_inside {
            examples.last_mut().expect("a block starts with a command").1 += &format!("{line}\n");
        }
    }
    examples
}

fn shell(options: &[&str], command: &str, folder: &Path) -> String {
    let binaries = Path::new(BINARY).parent().unwrap().display();
    let output = Command::new("sh")
        .args(options)
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()))
        .env("PYTHONDONTWRITEBYTECODE", "1")
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn every_example_prints_what_it_shows() {
    // A mirror of the root, so that files that the examples write stay out of the repository.
    let folder = scratch("docs");
    for entry in
        entries("").into_iter().filter(|entry| entry.is_dir() && !entry.ends_with("target"))
    {
        std::os::unix::fs::symlink(&entry, folder.join(entry.file_name().unwrap())).unwrap();
    }
    let is_missing = |tool: &&str| shell(&[], &format!("command -v {tool}"), root()).is_empty();
    let skipped: Vec<_> = OPTIONAL.into_iter().filter(is_missing).chain(["cargo"]).collect();
    let (mut count, mut faults) = (0, String::new());
    for page in pages() {
        for (command, shown) in examples(&std::fs::read_to_string(&page).unwrap()) {
            if command.split_whitespace().any(|word| skipped.contains(&word)) {
                continue;
            }
            count += 1;
            let printed = shell(&[], &command, &folder);
            if printed.trim_end() != shown.trim_end() {
                faults +=
                    &format!("\n{}:\n$ {command}\n{shown}but it prints\n{printed}", page.display());
            }
        }
    }
    assert!(count > 0 && faults.is_empty(), "{faults}");
}
