//! Each error of the macro, and of the derive of dfagen-logos, as rustc shows it.
//!
//! A program in the `tests/ui` of either must fail with the text of the `.stderr` file beside it.
//! `INSTA_UPDATE=always` records new texts. The programs also use what they declare, to show that
//! an error in a spec brings no others in its wake.

use dfagen_tests::{built, root};
use std::path::Path;
use std::process::Command;
use std::{env, fs};
use tempfile::TempDir;

/// How the lines start with which rustc sums up after the last error.
const SUMMARIES: [&str; 3] = [
    "error: aborting due to",
    "Some errors have detailed explanations",
    "For more information about",
];

/// What `rustc` says of `program`.
fn diagnostics(mut rustc: Command, program: &Path) -> String {
    let scratch = TempDir::new().unwrap();
    let output = rustc
        .arg(program)
        .args(["--emit=metadata", "--color=never", "--diagnostic-width=140"])
        .arg("--out-dir")
        .arg(scratch.path())
        .output()
        .unwrap();
    assert!(!output.status.success(), "{} compiles", program.display());

    let stderr = String::from_utf8(output.stderr).unwrap();
    let lines: Vec<_> = stderr
        .lines()
        .filter(|line| !SUMMARIES.iter().any(|start| line.starts_with(start)))
        // A place in the library moves with each edit of that.
        .filter(|line| !line.contains("--> logos-compat"))
        .map(str::trim_end)
        .collect();
    format!("{}\n", lines.join("\n").trim_end())
}

#[test]
fn rustc_shows_the_recorded_messages() {
    check_programs("automata-macros", built::rustc_with_macro);
}

#[test]
fn so_it_does_for_the_derive() {
    check_programs("logos-compat", built::rustc_with_logos);
}

fn check_programs(folder: &str, rustc_in: fn(&Path) -> Command) {
    let package = root().join(folder);
    let is_recording = env::var("INSTA_UPDATE").is_ok_and(|value| value == "always");
    let mut programs: Vec<_> = fs::read_dir(package.join("tests/ui"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("rs".as_ref()))
        .collect();
    programs.sort();
    assert!(!programs.is_empty());

    let mut failures = Vec::new();
    for program in programs {
        let shown = diagnostics(rustc_in(&package), program.strip_prefix(&package).unwrap());
        let record = program.with_extension("stderr");
        let recorded = fs::read_to_string(&record).unwrap_or_default();
        if is_recording {
            fs::write(&record, shown).unwrap();
        } else if shown != recorded {
            let name = record.display();
            failures.push(format!("{name}:\n{recorded}--- but rustc shows\n{shown}"));
        }
    }
    assert!(
        failures.is_empty(),
        "{}\nIf that is right, run the test again with INSTA_UPDATE=always.",
        failures.join("\n")
    );
}
