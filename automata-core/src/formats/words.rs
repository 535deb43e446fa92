//! Word lists: one word a line. Space around a word, and blank lines, do not count.

pub(crate) fn parse(text: &str) -> Vec<String> {
    text.lines()
        .map(|line| line.trim_matches(super::text::is_blank))
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}
