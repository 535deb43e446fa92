//! Word lists: one word a line. Space around a word, and blank lines, do not count.

use super::{Fault, Warnings, text};
use dfagen_theory::collect::CollectVec;

pub fn read(text: &str, warnings: &mut Warnings) -> Result<Vec<String>, Fault> {
    let words = text::filled_lines(text)?
        .into_iter()
        .map(|line| line.trim().text.into())
        .collect_vec();
    if words.is_empty() {
        warnings.add(
            0..0,
            "the list of words is empty",
            "check the file; no word at all is `never`",
        );
    }
    Ok(words)
}
