//! The whole parsers of published crates, on dfagen-logos and on logos.
//!
//! This makes a project with two copies of each crate, of which one has its dependency swapped. It
//! then builds and runs `parsers.rs` there, which does the timing.

use anyhow::{Context, Result, ensure};
use dfagen_bench::inputs::unpacked;
use dfagen_bench::{cargo, root, scratch};
use std::fmt::Write;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

/// The name and the version of each, and what else its line in a manifest says.
const CRATES: [(&str, &str, &str); 4] = [
    (
        "wasm-wave",
        "0.264.0",
        ", default-features = false, features = ['std']",
    ),
    ("protox-parse", "0.10.0", ""),
    ("bluejay-parser", "0.5.0", ""),
    ("lelwel", "0.10.4", ""),
];

const PACKAGE: &str = "[workspace]
[package]
name = 'parsers'
edition = '2024'
[profile.dev]
debug = false
[[bin]]
name = 'parsers'
path = '../../../benches/generator/parsers.rs'
[dependencies]
anyhow = '1'
dfagen-bench.path = '../../../benches/harness'
";

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}

/// A published `manifest`, with dfagen-logos in the place of logos.
fn swapped(manifest: &str) -> Result<String> {
    let heading = "[dependencies.logos]\n";
    let (before, table) = manifest.split_once(heading).context("it lacks logos")?;
    let (version, after) = table.split_once('\n').unwrap_or_default();
    ensure!(version.starts_with("version"), "logos has no version");
    let source = "package = 'dfagen-logos'\npath = '../../../../logos-compat'";
    Ok(format!("{before}{heading}{source}\n{after}"))
}

fn make_project(project: &Path) -> Result<()> {
    let mut manifest = PACKAGE.to_owned();
    for (name, version, options) in CRATES {
        let (published, folder) = (unpacked(name, version)?, format!("{name}-{version}"));
        let copy = project.join(&folder);
        // A new copy would be built anew.
        if !copy.join("is-swapped").exists() {
            copy_folder(&published, &copy)?;
            let own = fs::read_to_string(published.join("Cargo.toml"))?;
            fs::write(copy.join("Cargo.toml"), swapped(&own).context(name)?)?;
            fs::write(copy.join("is-swapped"), "")?;
        }
        writeln!(manifest, "{name} = {{ version = '={version}'{options} }}")?;
        let source = format!("package = '{name}', path = '{folder}'");
        writeln!(manifest, "swapped-{name} = {{ {source}{options} }}")?;
    }
    // As members, the copies would bring all that their own tests need.
    let folders = CRATES.map(|(name, version, _)| format!("{name}-{version}"));
    let manifest = manifest.replace("[workspace]", &format!("workspace.exclude = {folders:?}"));
    fs::write(project.join("Cargo.toml"), manifest)?;
    if !project.join("Cargo.lock").exists() {
        fs::copy(root().join("Cargo.lock"), project.join("Cargo.lock"))?;
    }
    Ok(())
}

fn main() -> Result<ExitCode> {
    let project = scratch("users")?;
    make_project(&project)?;
    let mut command = cargo();
    command.args(["run", "--quiet", "--manifest-path"]);
    command.arg(project.join("Cargo.toml"));
    // The warnings in the copies are not ours to mend.
    command.env("RUSTFLAGS", "--cap-lints=allow");
    if !cfg!(debug_assertions) {
        command.arg("--release");
    }
    let status = command.arg("--").args(env::args_os().skip(1)).status()?;
    Ok(ExitCode::from(u8::from(!status.success())))
}
