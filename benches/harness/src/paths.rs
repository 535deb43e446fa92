//! Places in the repository, and the programs that the benchmark calls.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The root of the repository.
#[must_use]
pub fn root() -> &'static Path {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    manifest.ancestors().nth(2).unwrap_or(manifest)
}

/// A folder under `target` that is kept between runs.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = root().join("target/bench").join(name);
    fs::create_dir_all(&folder).with_context(|| format!("cannot create `{}`", folder.display()))?;
    Ok(folder)
}

/// Cargo, in the root of the repository.
#[must_use]
pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root()).env("RE2C", re2c());
    command
}

/// re2c: the one that `RE2C` names, or that `benches/install-peers.sh` installed, or that is on the
/// path.
#[must_use]
pub fn re2c() -> PathBuf {
    peer("RE2C", "re2c")
}

/// The Python that has automata-lib, found as [`re2c`] is. Its variable is `PYTHON`.
#[must_use]
pub fn python() -> PathBuf {
    peer("PYTHON", "python3")
}

fn peer(variable: &str, program: &str) -> PathBuf {
    let installed =
        Some(root().join("target/bench/python/bin").join(program)).filter(|path| path.exists());
    env::var_os(variable)
        .map(PathBuf::from)
        .or(installed)
        .unwrap_or_else(|| program.into())
}

/// Runs a command that must succeed, and returns what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command
        .output()
        .with_context(|| format!("cannot run `{program}`"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
