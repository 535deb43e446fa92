//! Calling rustc. `DFAGEN_RUSTC`, `DFAGEN_RUSTFLAGS` and `DFAGEN_RUNNER` choose another compiler,
//! other flags and an emulator.

use crate::built;
use std::path::Path;
use std::process::{Command, Output};
use std::{env, fmt, fs};
use tempfile::TempDir;

/// A folder of sources, which is kept if the test fails.
pub(super) struct Program(TempDir);

fn words(variable: &str) -> Vec<String> {
    env::var(variable)
        .unwrap_or_default()
        .split_whitespace()
        .map(String::from)
        .collect()
}

impl Program {
    pub fn new() -> Self {
        Self(TempDir::with_prefix("dfagen-").unwrap())
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    /// Compiles `main.rs`, and gives the warnings.
    pub fn compile(&self, flags: &[&str]) -> String {
        let rustc = env::var_os("DFAGEN_RUSTC")
            .or(env::var_os("RUSTC"))
            .unwrap_or("rustc".into());
        let mut command = Command::new(rustc);
        command.args([
            "main.rs",
            "--edition=2024",
            "-Cpanic=abort",
            "-Cstrip=debuginfo",
        ]);
        self.run_compiler(command.args(flags).args(words("DFAGEN_RUSTFLAGS")))
    }

    fn run_compiler(&self, command: &mut Command) -> String {
        let output = command
            .current_dir(self.0.path())
            .output()
            .unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let messages: Vec<_> = str::from_utf8(&output.stderr)
            .unwrap()
            .lines()
            .take(80)
            .collect();
        assert!(
            output.status.success(),
            "{command:?} failed:\n{}",
            messages.join("\n")
        );
        messages.join("\n")
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        let mut line = words("DFAGEN_RUNNER");
        line.push(self.0.path().join("main").to_str().unwrap().into());
        Command::new(&line[0])
            .args(&line[1..])
            .args(arguments)
            .current_dir(self.0.path())
            .output()
            .unwrap()
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.path().display().fmt(f)
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.0.disable_cleanup(std::thread::panicking());
    }
}

/// Compiles a program that has no dependencies, runs it, and gives what it prints.
pub fn run_program(source: &str) -> String {
    let program = Program::new();
    program.write("main.rs", source);
    program.compile(&[]);
    let output = program.run(&[]);
    assert!(
        output.status.success(),
        "{program}: {}\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The bytes of code and data in a library when it is optimised, as GNU `size` counts them.
pub fn optimised_size(library: &str) -> usize {
    size_of_crate(library, "--crate-type=lib")
}

/// The same for a program, less the standard library.
pub fn optimised_size_of_program(source: &str) -> usize {
    size_of_crate(source, "--crate-type=bin")
}

fn size_of_crate(source: &str, crate_type: &str) -> usize {
    let program = Program::new();
    program.write("main.rs", source);
    program.compile(&[
        crate_type,
        "--emit=obj",
        "-Copt-level=3",
        "-Ccodegen-units=1",
    ]);
    let object = program.0.path().join("main.o");
    let output = Command::new("size").arg(object).output().unwrap();
    // Under a line of headings come the sizes of the text, the data, the zeros, and all of them.
    let report = String::from_utf8(output.stdout).unwrap();
    let sizes = report.lines().nth(1).unwrap();
    sizes.split_whitespace().nth(3).unwrap().parse().unwrap()
}

/// Panics unless `compiler` checks the library without a word. One of the files must be `lib.rs`.
/// If `DFAGEN_EDITIONS` lists editions, it is checked in each of those instead of in `edition`.
pub fn check_library(compiler: &str, edition: &str, files: &[(String, String)]) {
    let program = Program::new();
    for (name, content) in files {
        program.write(name, content);
    }
    let task = if compiler == "rustdoc" {
        "--document-private-items"
    } else {
        "--emit=metadata"
    };
    let mut editions = words("DFAGEN_EDITIONS");
    if editions.is_empty() {
        editions.push(edition.into());
    }
    for edition in &editions {
        let mut command = Command::new(compiler);
        command.args(["lib.rs", "--crate-type=lib", task, "--edition", edition]);
        if files.iter().any(|file| file.1.contains("dfagen::dfa!")) {
            command.arg("--extern").arg(built::macro_dependency());
        }
        let warnings = program.run_compiler(&mut command);
        assert!(
            warnings.is_empty(),
            "{compiler} warns of {program} in edition {edition}:\n{warnings}"
        );
    }
}
