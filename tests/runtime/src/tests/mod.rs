//! The tests, and what they share. Random inputs come from fixed seeds, so a failure repeats.

mod helpers;
mod lanes;
mod lexers;
mod scans;
mod searches;
mod vectors;
mod walks;

use crate::generated::scan::{Outcome, SEPARATOR, TAG, WORD};
use fastrand::Rng;
use std::path::Path;

/// A source of random numbers for each of `count` cases.
fn cases(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

/// Up to `most` characters, each one of `choices`.
fn random_text(rng: &mut Rng, choices: &str, most: usize) -> String {
    let choices: Vec<char> = choices.chars().collect();
    let length = rng.usize(..=most);
    (0..length)
        .map(|_| choices[rng.usize(..choices.len())])
        .collect()
}

/// The rule of `generated::scan` that `input` starts with, and the length of its match. This uses
/// neither the automaton nor the runtime, so it can judge them.
fn plain_match(input: &[u8]) -> Option<(Outcome, usize)> {
    match input {
        [b'a'..=b'z', b'a'..=b'z', ..] => {
            let letters = input.iter().take_while(|byte| byte.is_ascii_lowercase());
            Some((WORD, letters.count()))
        }
        [b'<', ..] => Some((TAG, input.iter().position(|&byte| byte == b'>')? + 1)),
        [b',', b' ', ..] => Some((SEPARATOR, 2)),
        _ => None,
    }
}

/// A file that `lib.rs` forgets would be neither formatted nor linted, and nothing would say so.
#[test]
fn every_file_of_the_runtime_is_a_module() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut paths = vec![package.join("../../automata-core/backend/src/runtime")];
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.file_stem().unwrap().display();
            let forms = [format!("mod {name};"), format!("\"{name}.rs\"")];
            let is_declared = forms
                .iter()
                .any(|form| include_str!("../lib.rs").contains(form));
            assert!(is_declared, "lib.rs lacks {}", path.display());
        }
    }
}
