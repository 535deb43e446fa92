//! The folders that inputs are read from.
//!
//! `cargo info` downloads and unpacks a crate without its dependencies and without building it,
//! so the crates named as inputs stay out of the lock file.

use crate::{cargo, output, root};
use anyhow::{Context, Result};
use serde::Deserialize;
use std::path::PathBuf;
use std::{env, fs};

/// Who holds an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// A published crate, by its name and version.
    Crate(&'static str, &'static str),
    /// Every published crate in the workspace's lock file.
    Dependencies,
    /// The JSON corpus beside the repository.
    Corpus,
}

impl Origin {
    /// Its folders, which Cargo first downloads if need be.
    pub fn folders(self) -> Result<Vec<PathBuf>> {
        match self {
            Self::Crate(name, version) => Ok(vec![unpacked(name, version)?]),
            Self::Dependencies => dependencies(),
            Self::Corpus => Ok(vec![shared_folder().join("corpus")]),
        }
    }
}

pub fn shared_folder() -> PathBuf {
    root().join("../shared")
}

/// The folder of a published crate, which Cargo first downloads if need be.
pub fn unpacked(name: &str, version: &str) -> Result<PathBuf> {
    let home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries = home
        .context("cannot find Cargo's home: set CARGO_HOME")?
        .join("registry/src");
    let find = || {
        let folders = fs::read_dir(&registries).ok()?.flatten();
        folders
            .map(|registry| registry.path().join(format!("{name}-{version}")))
            .find(|folder| folder.is_dir())
    };
    if find().is_none() {
        output(cargo().args(["info", &format!("{name}@{version}")]))?;
    }
    find().with_context(|| {
        format!(
            "Cargo did not unpack {name} {version} under `{}`",
            registries.display()
        )
    })
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    /// The members of the workspace have none.
    source: Option<String>,
    manifest_path: PathBuf,
}

fn dependencies() -> Result<Vec<PathBuf>> {
    let json = output(cargo().args(["metadata", "--locked", "--format-version=1"]))?;
    let metadata: Metadata = serde_json::from_str(&json)?;
    let mut folders = Vec::new();
    for package in metadata.packages {
        if let (Some(_), Some(folder)) = (package.source, package.manifest_path.parent()) {
            folders.push(folder.to_owned());
        }
    }
    folders.sort();
    Ok(folders)
}
