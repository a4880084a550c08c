//! Each file in `examples/` gives the output that is stored in `tests/examples/`. To store it
//! anew, run the test with `NF_BLESS=1`.

use nf_core::lang::ENGINES;

use crate::harness::{entries, nf, piped, root};

#[test]
fn every_example_gives_its_stored_output() {
    for path in entries("examples") {
        let (name, extension) = (path.file_name().unwrap().to_str().unwrap(), path.extension());
        let relative = format!("examples/{name}");
        let run = match extension.and_then(|extension| extension.to_str()) {
            Some("jsonl") => nf(&["--batch", &relative]),
            Some(engine) if ENGINES.contains(&engine) => {
                let run = nf(&[&relative]);
                assert_eq!(
                    piped(&[], std::fs::read(&path).unwrap()).out,
                    run.out,
                    "{name}, inferred"
                );
                run
            }
            _ => continue,
        };
        assert!(run.status <= 1 && run.err.is_empty(), "{name}: {}", run.err);
        let stored = root().join(format!("tests/examples/{name}.out"));
        if std::env::var_os("NF_BLESS").is_some() {
            std::fs::write(&stored, &run.out).unwrap();
        }
        let expected = std::fs::read_to_string(&stored).unwrap_or_default().replace("\r\n", "\n");
        assert_eq!(run.out, expected, "{name}; NF_BLESS=1 stores the new output");
    }
}
