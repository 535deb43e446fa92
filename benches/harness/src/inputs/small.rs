//! Sets of small files, which are the size that most source files have.

use super::Source;
use anyhow::Result;
use std::collections::HashSet;
use std::ops::RangeInclusive;

const SIZES: RangeInclusive<usize> = 200..=4096;

/// The small files of one language.
#[derive(Clone, Copy)]
pub struct SmallFiles {
    pub(super) language: &'static str,
    pub(super) sources: &'static [Source],
}

impl SmallFiles {
    /// The name of the language.
    #[must_use]
    pub fn language(self) -> &'static str {
        self.language
    }

    /// Reads the files of 200 bytes to 4 KiB, and leaves out any copy of an earlier one.
    pub fn read(self) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        for source in self.sources {
            texts.extend(source.read_files()?);
        }
        let mut seen = HashSet::new();
        texts.retain(|text| SIZES.contains(&text.len()) && seen.insert(text.clone()));
        Ok(texts)
    }
}
