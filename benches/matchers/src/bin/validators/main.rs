//! Whole-input tests of short words, against a precompiled `regex::Regex`.

mod words;

use anyhow::{Result, ensure};
use dfagen::dfa;
use dfagen_bench::Topic::{FixedLength, Validators};
use dfagen_bench::{Bench, Race, Topic, Unit};
use fastrand::Rng;
use regex::Regex;
use std::hint::black_box;
use std::process::ExitCode;

/// Far more words than a branch predictor can learn.
const WORDS: usize = 100_000;

struct Case {
    name: &'static str,
    topics: &'static [Topic],
    regex: &'static str,
    valid_word: fn(&mut Rng) -> String,
}

fn measure(bench: &mut Bench, case: &Case, generated: impl Fn(&str) -> bool) -> Result<()> {
    if !bench.wants(case.topics, case.name) {
        return Ok(());
    }
    let regex = Regex::new(&format!("^(?:{})$", case.regex))?;
    let lines = words::lines(WORDS, case.valid_word);
    let words: Vec<&str> = lines.lines().collect();
    for word in &words {
        ensure!(
            generated(word) == regex.is_match(word),
            "{}: dfagen and regex differ on {word:?}",
            case.name
        );
    }
    let valid = words.iter().filter(|word| generated(word)).count();
    ensure!(
        (WORDS / 3..WORDS * 9 / 10).contains(&valid),
        "{}: {valid} valid words are too lopsided",
        case.name
    );

    let mut race = Race::new(case.name, Unit::PerCalls(words.len()));
    race.enter("dfagen", "", || {
        black_box(&words)
            .iter()
            .filter(|word| generated(word))
            .count()
    });
    race.enter("regex", "", || {
        black_box(&words)
            .iter()
            .filter(|word| regex.is_match(word))
            .count()
    });
    case.topics
        .iter()
        .for_each(|&topic| race.compare(topic, "dfagen", "regex"));
    bench.race(race)
}

/// Gives both contenders the one regex.
macro_rules! validators {
    ($bench:ident; $($name:literal in $topics:expr, $valid_word:path, $regex:tt;)*) => {$({
        dfa! { fn generated(&str) -> bool = $regex; }
        let case = Case { name: $name, topics: &$topics, regex: $regex, valid_word: $valid_word };
        measure($bench, &case, generated)?;
    })*};
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        validators! { bench;
            "e-mail address" in [Validators], words::email,
                r"[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}";
            "IPv4 address" in [Validators], words::ipv4,
                "(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\\.){3}\
                 (?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
            "float" in [Validators], words::float,
                r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?";
            "Unicode identifier" in [Validators], words::identifier,
                r"[\p{XID_Start}_]\p{XID_Continue}*";
            "semantic version" in [Validators], words::version,
                "(?:(?:0|[1-9][0-9]*)\\.){2}(?:0|[1-9][0-9]*)\
                 (?:-[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*)?";
            "URL" in [Validators], words::url,
                "https?://[a-z0-9-]+(?:\\.[a-z0-9-]+)+(?::[0-9]{1,5})?\
                 (?:/[A-Za-z0-9._~%-]*)*(?:\\?[A-Za-z0-9=&_%-]*)?";
            "UUID" in [Validators, FixedLength], words::uuid,
                "[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}";
            "date, with ranges checked" in [Validators, FixedLength], words::date,
                "[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])";
            "timestamp" in [FixedLength], words::timestamp,
                "[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z";
            "MAC address" in [FixedLength], words::mac, "[0-9a-fA-F]{2}(?::[0-9a-fA-F]{2}){5}";
            "SHA-256 digest" in [FixedLength], words::digest, "[0-9a-f]{64}";
        }
        Ok(())
    })
}
