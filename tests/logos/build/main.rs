//! Writes random enums that logos accepts, by `DFAGEN_SEED` and `DFAGEN_SCALE`.

#[allow(dead_code, reason = "`tests/ties.rs` reads the rest")]
mod enums;
mod regexes;

use enums::{RandomEnum, Style};
use fastrand::Rng;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const STYLES: [Style; 6] = [
    Style::Tangled,
    Style::Tangled,
    Style::Bytes,
    Style::Looking,
    Style::Tangled,
    Style::Language,
];

/// Clippy gets no enum: it takes minutes over the code that logos derives.
const UNLINTED: &str = "#[cfg(not(clippy))]";

fn setting(name: &str) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(1, |value| value.parse().expect("it is a number"))
}

fn main() {
    println!("cargo::rerun-if-changed=build");
    let mut rng = Rng::with_seed(setting("DFAGEN_SEED"));
    let count = 60 * setting("DFAGEN_SCALE") as usize;
    let (mut code, mut subjects) = (String::new(), String::new());
    for (number, &style) in STYLES.iter().cycle().take(count).enumerate() {
        let RandomEnum {
            text,
            words,
            has_looks,
            ..
        } = RandomEnum::new(style, &mut rng);
        writeln!(
            code,
            "{UNLINTED} mod case_{number} {{ use super::*; {text} }}"
        )
        .unwrap();
        let run = format!("|input, script| run::<case_{number}::Token>(input, script)");
        let is_text = style != Style::Bytes;
        writeln!(
            subjects,
            "{UNLINTED} Subject {{ text: {text:?}, words: &{words:?}, is_text: {is_text}, \
             has_looks: {has_looks}, run: {run} }},"
        )
        .unwrap();
    }
    writeln!(code, "pub const SUBJECTS: &[Subject] = &[{subjects}];").unwrap();
    fs::write(
        Path::new(&env::var("OUT_DIR").unwrap()).join("enums.rs"),
        code,
    )
    .unwrap();
}
