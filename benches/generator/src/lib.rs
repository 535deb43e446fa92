//! Large specs, for the groups that measure how the generator scales.

#![allow(
    clippy::missing_errors_doc,
    reason = "every error ends the program with its message"
)]

use anyhow::Result;
use dfagen_bench::{inputs, scratch};
use dfagen_core::{Options, Spec};
use fastrand::Rng;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

/// `count` distinct words, each of two English ones, so that they share prefixes and suffixes.
pub fn compounds(count: usize) -> Result<Vec<String>> {
    let book = inputs::SHERLOCK.read()?;
    let vocabulary = book.vocabulary();
    let (mut rng, mut seen) = (Rng::with_seed(1), HashSet::new());
    let words = std::iter::repeat_with(|| {
        [(); 2]
            .map(|()| vocabulary[rng.usize(..vocabulary.len())])
            .concat()
    });
    Ok(words
        .filter(|word| seen.insert(word.clone()))
        .take(count)
        .collect())
}

/// Writes a file for a spec or a peer to read.
pub fn write(name: &str, text: &str) -> Result<PathBuf> {
    let path = scratch("specs")?.join(name);
    fs::write(&path, text)?;
    Ok(path)
}

/// Writes `count` words, and a spec that accepts them. Returns the spec and the list.
pub fn word_list(count: usize) -> Result<(PathBuf, PathBuf)> {
    let name = format!("words-{count}.txt");
    let list = write(&name, &compounds(count)?.join("\n"))?;
    Ok((
        write(
            &format!("words-{count}.dfa"),
            &format!("pub fn is_word(&str) -> bool = words({name:?});"),
        )?,
        list,
    ))
}

/// Writes a lexer with identifiers and `count` more rules. Each is a `statement` for a word and the
/// `suffix`.
pub fn lexer(count: usize, statement: &str, suffix: &str) -> Result<PathBuf> {
    let words = compounds(count)?;
    let rules = words
        .iter()
        .enumerate()
        .map(|(number, word)| format!(r#"{statement} K{number} = "{word}{suffix}";"#));
    let rules = rules.collect::<Vec<_>>().join("\n");
    let spec =
        format!(r#"pub lexer many(&str) {{ skip " +"; {rules} token Ident = "[a-z][a-z0-9]*"; }}"#);
    write(&format!("{statement}s-{count}.dfa"), &spec)
}

/// What `dfagen gen` does: from a spec's file to formatted Rust.
pub fn generate(spec: &Path) -> Result<String> {
    Ok(Spec::read(spec)?.generate(&Options::new())?)
}

/// Writes a random DFA over four letters as a transition table, and a spec that includes it.
/// Returns the spec and the table.
pub fn table(states: usize) -> Result<(PathBuf, PathBuf)> {
    let mut rng = Rng::with_seed(1);
    let mut rows = vec!["\ta\tb\tc\td".to_owned()];
    for state in 0..states {
        let (start, accepts) = (
            if state == 0 { "->" } else { "" },
            if rng.bool() { "*" } else { "" },
        );
        let targets = [(); 4].map(|()| format!("q{}", rng.usize(..states)));
        rows.push(format!("{start}{accepts}q{state}\t{}", targets.join("\t")));
    }
    let name = format!("table-{states}.tsv");
    let table = write(&name, &rows.join("\n"))?;
    Ok((
        write(
            &format!("table-{states}.dfa"),
            &format!("pub fn is_match(&str) -> bool = include({name:?});"),
        )?,
        table,
    ))
}

/// The median of the seconds that `work` takes in each of `rounds`, where it has no peer to race.
pub fn median_seconds<T>(rounds: usize, mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    let mut times = Vec::new();
    for _ in 0..rounds {
        let start = Instant::now();
        work()?;
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[rounds / 2].as_secs_f64())
}
