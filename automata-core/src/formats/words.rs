//! Word lists: one word a line. Space around a word, and blank lines, do not count.

use super::{Fault, text};

pub(crate) fn read(text: &str, warnings: &mut Vec<Fault>) -> Vec<String> {
    let words = text.lines().map(|line| line.trim_matches(text::is_blank)).filter(|word| !word.is_empty());
    let words: Vec<_> = words.map(String::from).collect();
    if words.is_empty() {
        warnings.push(Fault::new(0..0, "the list of words is empty", "check the file; no word at all is `never`"));
    }
    words
}
