//! Reading a file as text, and cutting the text into lines that know their place.

use super::Fault;
use super::encoding::decode;
use super::limits::{self, MAX_FILE_BYTES};
use dfagen_theory::collect::CollectVec;
use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

/// The text of the file, with `\n` for every line end; or the reason why there is none.
pub fn read(path: &Path) -> Result<String, String> {
    let bytes = read_bytes(path).map_err(|error| error.to_string())?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20));
    }
    decode(&bytes).map(|text| normalize(&text))
}

/// The bytes of the file, but at most one more than the limit.
fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// `text` without a byte order mark, and with `\n` for every line end.
pub(crate) fn normalize(text: &str) -> String {
    text.trim_start_matches('\u{FEFF}')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// A stretch of a file, which knows its place.
#[derive(Clone, Copy, Debug)]
pub struct Excerpt<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Excerpt<'a> {
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The piece for `part`, which is a slice of this one's text.
    pub fn part(self, part: &'a str) -> Self {
        Self {
            text: part,
            start: self.start + (part.as_ptr().addr() - self.text.as_ptr().addr()),
        }
    }

    pub fn trim(self) -> Self {
        self.part(self.text.trim_matches(is_blank))
    }

    /// A fault at this piece.
    pub(super) fn fault(self, message: &str, help: &str) -> Fault {
        Fault::new(self.range(), message, help)
    }

    pub(crate) fn is_comment(self) -> bool {
        let text = self.trim().text;
        text.starts_with("//") || starts_in(text, "#%")
    }
}

/// White space, and what is as invisible in text that was pasted or joined.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}' || c == '\u{200B}'
}

/// Whether `text` starts with one of `prefixes`.
pub(super) fn starts_with_any(text: &str, prefixes: &[&str]) -> bool {
    strip_any_prefix(text, prefixes).is_some()
}

/// What follows the first of `prefixes` that `text` starts with.
pub(super) fn strip_any_prefix<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes
        .iter()
        .find_map(|&prefix| text.strip_prefix(prefix))
}

/// What stands between `open` at the start of `text` and `close` at its end.
pub(super) fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// Whether `text` has one of the characters of `set`.
pub(super) fn has_any(text: &str, set: &str) -> bool {
    text.contains(|c| set.contains(c))
}

/// Whether the first character of `text` is one of those of `set`.
pub(super) fn starts_in(text: &str, set: &str) -> bool {
    text.chars().next().is_some_and(|c| set.contains(c))
}

/// The items of a list with commas, trimmed.
pub(super) fn comma_separated(text: &str) -> Vec<&str> {
    text.split(',').map(str::trim).collect_vec()
}

/// The lines of `text` that are not blank, untrimmed.
pub(super) fn filled_lines(text: &str) -> Result<Vec<Excerpt<'_>>, Fault> {
    let mut lines = Vec::new();
    for line in text.lines() {
        if line.trim_matches(is_blank).is_empty() {
            continue;
        }
        let line = Excerpt { text, start: 0 }.part(line);
        lines.push(line);
        limits::LINES.check(lines.len(), line.start)?;
    }
    Ok(lines)
}

/// The lines of `text` that are neither blank nor Markdown's code fences, untrimmed.
pub(super) fn lines(text: &str) -> Result<Vec<Excerpt<'_>>, Fault> {
    let mut lines = filled_lines(text)?;
    lines.retain(|line| !line.trim().text.starts_with("```"));
    Ok(lines)
}
