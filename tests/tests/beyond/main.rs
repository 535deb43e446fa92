//! Tests of context-free grammars, pushdown automata and Turing machines.

mod commands;
mod convert;
mod errors;
mod generated;
mod jflap;
mod macros;

use dfagen_tests::folder::Folder;
use dfagen_tests::inputs::all_texts as words;

/// A folder that holds the files of `cases/beyond`.
fn cases() -> Folder {
    let cases = std::fs::read_dir(dfagen_tests::root().join("tests/cases/beyond"))
        .unwrap()
        .map(Result::unwrap);
    cases.fold(Folder::new(), |folder, case| {
        folder.with(case.file_name(), std::fs::read(case.path()).unwrap())
    })
}

/// Whether `word` is each of `letters` in turn, equally often and at least once.
fn is_in_blocks(word: &str, letters: &str) -> bool {
    let count = word.len() / letters.len();
    count > 0
        && *word
            == letters
                .chars()
                .flat_map(|c| std::iter::repeat_n(c, count))
                .collect::<String>()
}

fn is_palindrome(word: &str) -> bool {
    word.chars().eq(word.chars().rev())
}
