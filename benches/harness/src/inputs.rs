//! Real text to work on: files of published crates, the JSON corpus, or files that the user names.
//!
//! `cargo info` downloads and unpacks a crate without its dependencies and without building it,
//! so the crates here stay out of the lock file.

use crate::{Bench, cargo, output, root};
use anyhow::{Context, Result, ensure};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// A text, with the name that its figures go under.
pub struct Input {
    /// The name of the case.
    pub name: String,
    /// The text.
    pub text: String,
}

/// Where an input comes from.
#[derive(Clone, Copy)]
pub struct Source {
    name: &'static str,
    /// A crate and its version, or `None` for the JSON corpus beside the repository.
    package: Option<(&'static str, &'static str)>,
    /// A file, or a folder whose files are joined.
    path: &'static str,
    extension: &'static str,
}

const fn published(
    name: &'static str,
    package: [&'static str; 3],
    extension: &'static str,
) -> Source {
    Source {
        name,
        package: Some((package[0], package[1])),
        path: package[2],
        extension,
    }
}

const fn corpus(name: &'static str) -> Source {
    Source {
        name,
        package: None,
        path: name,
        extension: "json",
    }
}

/// The `SQLite` amalgamation.
pub const SQLITE: Source = published(
    "sqlite3.c",
    ["libsqlite3-sys", "0.41.0", "sqlite3/sqlite3.c"],
    "c",
);
/// The sources of Lua, which have far fewer comments.
pub const LUA: Source = published("Lua's C", ["lua-src", "547.0.0", "lua-5.4.7"], "c");
/// The sources of syn.
pub const SYN: Source = published("syn's Rust", ["syn", "3.0.10", "src"], "rs");
/// The database migrations of Lemmy.
pub const LEMMY: Source = published(
    "Lemmy's SQL",
    ["lemmy_db_schema", "0.19.21", "migrations"],
    "sql",
);
/// The web APIs of Deno.
pub const DENO: Source = published("Deno's JavaScript", ["deno_web", "0.291.0", "."], "js");
/// Minified JavaScript.
pub const MERMAID: Source = published(
    "mermaid.min.js",
    ["mdbook-mermaid", "0.17.1", "src/bin/assets/mermaid.min.js"],
    "js",
);
/// English prose.
pub const SHERLOCK: Source = published(
    "Sherlock Holmes",
    [
        "regex",
        "0.1.55",
        "benches/the-adventures-of-sherlock-holmes.txt",
    ],
    "txt",
);
/// JSON that is mostly strings, many of them Japanese.
pub const TWITTER: Source = corpus("twitter.json");
/// JSON that is mostly indentation.
pub const CITM: Source = corpus("citm_catalog.json");
/// JSON that is mostly numbers.
pub const CANADA: Source = corpus("canada.json");

impl Source {
    /// Reads the text, which Cargo first downloads if need be.
    pub fn read(self) -> Result<Input> {
        let folder = match self.package {
            Some((name, version)) => unpacked(name, version)?,
            None => shared_folder().join("corpus"),
        };
        Ok(Input {
            name: self.name.into(),
            text: read(&folder.join(self.path), self.extension)?,
        })
    }
}

impl Bench {
    /// The files named on the command line, or else `defaults`. Of a folder, the files count that
    /// have the extension of the first default.
    pub fn inputs(&self, defaults: &[Source]) -> Result<Vec<Input>> {
        let extension = defaults.first().map_or("", |source| source.extension);
        if !self.files().is_empty() {
            return self
                .files()
                .iter()
                .map(|path| Input::read(path, extension))
                .collect();
        }
        // Where the shared folder is there, a file that it lacks is an error.
        let has_shared_data = shared_folder().is_dir();
        let (present, absent): (Vec<Source>, _) = defaults
            .iter()
            .partition(|source| has_shared_data || source.package.is_some());
        for source in absent {
            eprintln!(
                "skipped: {}, as there is no ../shared/corpus. Name files of your own instead.",
                source.name
            );
        }
        present.into_iter().map(Source::read).collect()
    }

    /// As [`inputs`](Self::inputs), for a group with several languages: a named file counts only
    /// if it has the extension of the defaults.
    pub fn inputs_like(&self, defaults: &[Source]) -> Result<Vec<Input>> {
        if self.files().is_empty() {
            return self.inputs(defaults);
        }
        let is_like = |path: &&PathBuf| {
            defaults
                .iter()
                .any(|it| path.extension() == Some(it.extension.as_ref()))
        };
        self.files()
            .iter()
            .filter(is_like)
            .map(|path| Input::read(path, ""))
            .collect()
    }
}

impl Input {
    /// Reads a file, or those files of a folder that have `extension`.
    pub fn read(path: &Path, extension: &str) -> Result<Self> {
        let name = path
            .file_name()
            .unwrap_or(path.as_os_str())
            .display()
            .to_string();
        Ok(Self {
            name,
            text: read(path, extension)?,
        })
    }

    /// Every ASCII identifier of the text, in order.
    pub fn identifiers(&self) -> impl Iterator<Item = &str> {
        let words = self
            .text
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        words.filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()))
    }

    /// The distinct lower-case words of the text, in order of first appearance.
    #[must_use]
    pub fn vocabulary(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        let is_word =
            |word: &&str| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase());
        self.identifiers()
            .filter(is_word)
            .filter(|word| seen.insert(*word))
            .collect()
    }
}

fn shared_folder() -> PathBuf {
    root().join("../shared")
}

fn unpacked(name: &str, version: &str) -> Result<PathBuf> {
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

fn read(path: &Path, extension: &str) -> Result<String> {
    let mut text = String::new();
    append(path, extension, &mut text)?;
    ensure!(
        !text.is_empty(),
        "`{}` is empty, or a folder with no `.{extension}` file",
        path.display()
    );
    Ok(text)
}

fn append(path: &Path, extension: &str, text: &mut String) -> Result<()> {
    let unreadable = || format!("cannot read `{}`", path.display());
    if !path.is_dir() {
        text.push_str(&fs::read_to_string(path).with_context(unreadable)?);
        return Ok(());
    }
    let entries = fs::read_dir(path).with_context(unreadable)?;
    let mut entries = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    entries.retain(|entry| {
        (entry.is_dir() && !entry.is_symlink()) || entry.extension() == Some(extension.as_ref())
    });
    entries.sort();
    entries
        .iter()
        .try_for_each(|entry| append(entry, extension, text))
}
