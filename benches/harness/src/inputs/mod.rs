//! Real text to work on: files of published crates, the JSON corpus, or files that the user names.

mod catalog;
mod origin;
mod small;

pub use catalog::*;
pub use origin::unpacked;
pub use small::SmallFiles;

use crate::Bench;
use anyhow::{Context, Result, ensure};
use origin::{Origin, shared_folder};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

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
    origin: Origin,
    /// A file, or a folder whose files are joined.
    path: &'static str,
    /// Which files of a folder count.
    extensions: &'static [&'static str],
}

impl Source {
    /// Reads the text, which Cargo first downloads if need be.
    pub fn read(self) -> Result<Input> {
        Ok(Input {
            name: self.name.into(),
            text: self.read_files()?.concat(),
        })
    }

    /// Reads the text of each file.
    pub fn read_files(self) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        for folder in self.origin.folders()? {
            texts.extend(read(&folder.join(self.path), self.extensions)?);
        }
        Ok(texts)
    }

    /// The name of the case.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }
}

impl Bench {
    /// The files named on the command line, or else `defaults`. Of a folder, the files count that
    /// have an extension of the first default.
    pub fn inputs(&self, defaults: &[Source]) -> Result<Vec<Input>> {
        let extensions = defaults.first().map_or(&[][..], |source| source.extensions);
        if !self.files().is_empty() {
            return self
                .files()
                .iter()
                .map(|path| Input::read(path, extensions))
                .collect();
        }
        // Where the shared folder is there, a file that it lacks is an error.
        let has_shared_data = shared_folder().is_dir();
        let (present, absent): (Vec<Source>, _) = defaults
            .iter()
            .partition(|source| has_shared_data || source.origin != Origin::Corpus);
        for source in absent {
            eprintln!(
                "skipped: {}, as there is no ../shared/corpus. Name files of your own instead.",
                source.name
            );
        }
        present.into_iter().map(Source::read).collect()
    }

    /// As [`inputs`](Self::inputs), for a group with several languages: a named file counts only
    /// if it has an extension of the defaults.
    pub fn inputs_like(&self, defaults: &[Source]) -> Result<Vec<Input>> {
        if self.files().is_empty() {
            return self.inputs(defaults);
        }
        let is_like =
            |path: &&PathBuf| defaults.iter().any(|it| has_extension(path, it.extensions));
        self.files()
            .iter()
            .filter(is_like)
            .map(|path| Input::read(path, &[]))
            .collect()
    }
}

impl Input {
    /// Reads a file, or those files of a folder that have one of the `extensions`.
    pub fn read(path: &Path, extensions: &[&str]) -> Result<Self> {
        let name = path
            .file_name()
            .unwrap_or(path.as_os_str())
            .display()
            .to_string();
        Ok(Self {
            name,
            text: read(path, extensions)?.concat(),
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

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|found| extensions.iter().any(|wanted| found == *wanted))
}

fn read(path: &Path, extensions: &[&str]) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    append(path, extensions, &mut texts)?;
    ensure!(
        texts.iter().any(|text| !text.is_empty()),
        "`{}` is empty, or a folder with no `.{}` file",
        path.display(),
        extensions.join("` or `.")
    );
    Ok(texts)
}

fn append(path: &Path, extensions: &[&str], texts: &mut Vec<String>) -> Result<()> {
    let unreadable = || format!("cannot read `{}`", path.display());
    if !path.is_dir() {
        texts.push(fs::read_to_string(path).with_context(unreadable)?);
        return Ok(());
    }
    let entries = fs::read_dir(path).with_context(unreadable)?;
    let mut entries = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    entries.retain(|entry| {
        (entry.is_dir() && !entry.is_symlink()) || has_extension(entry, extensions)
    });
    entries.sort();
    entries
        .iter()
        .try_for_each(|entry| append(entry, extensions, texts))
}
