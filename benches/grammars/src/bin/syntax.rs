//! The JSON checker of the examples, a lexer and a grammar, against a pest grammar.

use anyhow::ensure;
use dfagen_bench::inputs::{CANADA, CITM, TWITTER};
use dfagen_bench::{Race, Topic, Unit};
use std::hint::black_box;
use std::process::ExitCode;

/// A module whose `check` runs the pest grammar in a file.
macro_rules! pest_checker {
    ($name:ident, $file:literal) => {
        #[allow(missing_docs, reason = "pest makes its rules public")]
        mod $name {
            #[derive(pest_derive::Parser)]
            #[grammar = $file]
            struct Json;

            pub fn check(text: &str) -> bool {
                <Json as pest::Parser<_>>::parse(Rule::text, text).is_ok()
            }
        }
    };
}
pest_checker!(silent, "silent.pest");
pest_checker!(atomic, "atomic.pest");

type Checker = fn(&str) -> bool;
const PEST: [(&str, Checker); 2] = [
    ("silent rules", silent::check),
    ("atomic rules", atomic::check),
];

fn ours(text: &str) -> bool {
    check_json::check(text).is_ok()
}

fn agree(text: &str) -> bool {
    PEST.iter().all(|(_, theirs)| theirs(text) == ours(text))
}

/// The text with one character taken out, at each of some places.
fn damaged(text: &str) -> impl Iterator<Item = String> {
    text.char_indices()
        .step_by(text.len() / 10 + 1)
        .map(|(at, c)| [&text[..at], &text[at + c.len_utf8()..]].concat())
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        for input in bench.inputs(&[TWITTER, CITM, CANADA])? {
            let text = input.text.as_str();
            ensure!(
                ours(text) && agree(text),
                "{} is not JSON to both",
                input.name
            );
            ensure!(
                damaged(text).all(|text| agree(&text)),
                "the two differ on a damaged {}",
                input.name
            );
            let mut race = Race::new(&input.name, Unit::PerBytes(text.len()));
            race.enter("dfagen", "", || ours(black_box(text)));
            for (variant, theirs) in PEST {
                race.enter("pest", variant, move || theirs(black_box(text)));
            }
            race.compare(Topic::Syntax, "dfagen", "pest");
            bench.race(race)?;
        }
        Ok(())
    })
}
