//! Word lists: one word a line. Space around a word, and blank lines, do not count.

use super::{Fault, Warnings, text};

pub fn read(text: &str, warnings: &mut Warnings) -> Result<Vec<String>, Fault> {
    let mut words = Vec::new();
    for line in &text::filled_lines(text)? {
        words.push(line.trim().text.into());
    }
    if words.is_empty() {
        let help = "check the file; no word at all is `never`";
        warnings.add(0..0, "the list of words is empty", help);
    }
    Ok(words)
}
