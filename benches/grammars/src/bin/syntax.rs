//! The JSON checker of the examples, a lexer and a grammar, against a pest grammar.

use anyhow::ensure;
use dfagen_bench::inputs::{CANADA, CITM, TWITTER};
use dfagen_bench::{Race, Topic, Unit};
use pest::Parser;
use std::hint::black_box;
use std::process::ExitCode;

#[derive(pest_derive::Parser)]
#[grammar = "json.pest"]
struct Json;

fn ours(text: &str) -> bool {
    check_json::check(text).is_ok()
}

fn theirs(text: &str) -> bool {
    Json::parse(Rule::text, text).is_ok()
}

/// The text with one character taken out, at each of some places.
fn damaged(text: &str) -> impl Iterator<Item = String> {
    text.char_indices().step_by(text.len() / 40 + 1).map(|(at, c)| [&text[..at], &text[at + c.len_utf8()..]].concat())
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        for input in bench.inputs(&[TWITTER, CITM, CANADA])? {
            let text = input.text.as_str();
            ensure!(ours(text) && theirs(text), "{} is not JSON to both", input.name);
            ensure!(
                damaged(text).all(|text| ours(&text) == theirs(&text)),
                "the two differ on a damaged {}",
                input.name
            );
            let mut race = Race::new(&input.name, Unit::PerBytes(text.len()));
            race.enter("dfagen", "", || ours(black_box(text)));
            race.enter("pest", "", || theirs(black_box(text)));
            race.compare(Topic::Syntax, "dfagen", "pest");
            bench.race(race)?;
        }
        Ok(())
    })
}
