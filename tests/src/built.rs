//! The command and the macro, as Cargo builds them.
//!
//! Cargo tells a test the path of a binary only if both are in one package, and never that of a
//! macro. So the test runs `cargo build` once, and reads the paths from its messages.

use serde::Deserialize;
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// The parts of a message of Cargo's that matter here. Not every message has them.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Message {
    target: Target,
    filenames: Vec<PathBuf>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Target {
    name: String,
    kind: Vec<String>,
}

/// The argument of `--extern` for the macro. `DFAGEN_MACRO` names another build of that.
pub(crate) fn macro_dependency() -> OsString {
    let mut dependency = OsString::from("dfagen=");
    dependency.push(env::var_os("DFAGEN_MACRO").unwrap_or_else(|| artifact("proc-macro").into()));
    dependency
}

/// A call of rustc in the folder of a `package` that depends on the macro.
pub fn rustc_with_macro(package: &Path) -> Command {
    rustc_with(macro_dependency(), package)
}

/// The same for a package that depends on dfagen-logos.
pub fn rustc_with_logos(package: &Path) -> Command {
    let library = artifact_of("logos", "lib");
    let mut dependency = OsString::from("logos=");
    dependency.push(library);
    let mut rustc = rustc_with(dependency, package);
    let derive = artifact_of("dfagen_logos_derive", "proc-macro");
    rustc.arg("-L").arg(derive.parent().unwrap());
    rustc
}

fn rustc_with(dependency: OsString, package: &Path) -> Command {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc
        .args(["--edition=2024", "--allow=dead_code", "--extern"])
        .arg(dependency)
        .env("CARGO_MANIFEST_DIR", package)
        .current_dir(package);
    rustc
}

/// The file of the target named `dfagen` that is of this kind: `bin` or `proc-macro`.
pub(crate) fn artifact(kind: &str) -> &'static Path {
    artifact_of("dfagen", kind)
}

fn artifact_of(name: &str, kind: &str) -> &'static Path {
    static MESSAGES: LazyLock<Vec<Message>> = LazyLock::new(build);
    let message = MESSAGES
        .iter()
        .find(|message| message.target.name == name && message.target.kind == [kind]);
    &message.expect("Cargo builds it").filenames[0]
}

fn build() -> Vec<Message> {
    // Naming the running test as well gives every crate the features that it had for that test, so
    // that the libraries are reused.
    let program = env::current_exe().unwrap();
    let file_name = program.file_name().unwrap().to_str().unwrap();
    let (test, _hash) = file_name.rsplit_once('-').unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["build", "--bin=dfagen", "--test", test])
        .arg("--message-format=json-render-diagnostics")
        .current_dir(crate::root())
        .output()
        .unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{stderr}");
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter()
        .map(Result::unwrap)
        .collect()
}
