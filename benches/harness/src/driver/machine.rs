//! The hardware and the versions that figures were measured with.

use anyhow::Result;
use dfagen_bench::{output, python, re2c, root};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, thread};

const CRATES: [&str; 4] = ["logos", "regex", "regex-automata", "phf"];

/// The processor, its cores and the system.
pub fn hardware() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        info.lines()
            .filter_map(|line| line.split_once(':'))
            .find(|(key, _)| key.trim() == name)
            .map(|f| f.1.trim())
    };
    let processor = match (field("model name"), field("cpu family"), field("model")) {
        (Some(name), Some(family), Some(model)) => {
            format!("{name} (family {family}, model {model})")
        }
        _ => "an unknown processor".into(),
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let kind = if field("flags").is_some_and(|flags| flags.contains("hypervisor")) {
        "virtual cores"
    } else {
        "cores"
    };
    format!(
        "{processor}, {cores} {kind}, {} {}",
        env::consts::ARCH,
        env::consts::OS
    )
}

/// The compilers and the peers. A program that is not installed is left out.
pub fn versions() -> Result<String> {
    let ask = |name: &str, program: PathBuf, args: &[&str]| {
        let answer = output(Command::new(program).args(args)).ok()?;
        let version = answer
            .split_whitespace()
            .find(|word| word.starts_with(|c: char| c.is_ascii_digit()))?;
        Some(format!("{name} {version}"))
    };
    let automata_lib = "from importlib.metadata import version; print(version('automata-lib'))";
    let programs = [
        ask("rustc", "rustc".into(), &["--version"]),
        ask("re2c", re2c(), &["--version"]),
        ask("cc", "cc".into(), &["-dumpfullversion"]),
        ask("automata-lib", python(), &["-c", automata_lib]),
    ];
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let crates = CRATES.map(|name| {
        let (_, rest) = lock.rsplit_once(&format!("name = \"{name}\"\n"))?;
        Some(format!("{name} {}", rest.split('"').nth(1)?))
    });
    Ok(programs
        .into_iter()
        .chain(crates)
        .flatten()
        .collect::<Vec<_>>()
        .join(", "))
}
