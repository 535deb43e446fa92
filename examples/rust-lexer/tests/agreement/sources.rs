//! The Rust files of the crates that dfagen's command depends on.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
}

/// Each as `name-version`, which is also the folder that Cargo unpacks it in.
fn dependencies() -> BTreeSet<String> {
    let arguments = [
        "tree",
        "--locked",
        "--prefix=none",
        "--edges=normal",
        "--package=dfagen-cli",
    ];
    let tree = Command::new(env!("CARGO"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        tree.status.success(),
        "{}",
        String::from_utf8_lossy(&tree.stderr)
    );
    let lines = str::from_utf8(&tree.stdout).unwrap().lines();
    lines
        .filter_map(|line| {
            Some(
                line.replacen(" v", "-", 1)
                    .split_whitespace()
                    .next()?
                    .into(),
            )
        })
        .collect()
}

pub fn files() -> Vec<PathBuf> {
    let home = env::var_os("CARGO_HOME")
        .map_or_else(|| env::home_dir().unwrap().join(".cargo"), PathBuf::from);
    let dependencies = dependencies();
    let mut pending: Vec<PathBuf> = entries(&home.join("registry/src"))
        .flat_map(|registry| dependencies.iter().map(move |name| registry.join(name)))
        .collect();
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(entries(&path));
        } else if path.extension() == Some("rs".as_ref()) {
            files.push(path);
        }
    }
    files.sort();
    files
}
