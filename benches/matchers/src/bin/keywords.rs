//! `match` on keywords, against phf and a plain `match`. Each looks up every identifier of real
//! code.

use anyhow::{Result, ensure};
use dfagen_bench::inputs::{SQLITE, SYN, Source};
use dfagen_bench::{Bench, Race, Topic, Unit};
use std::hint::black_box;
use std::process::ExitCode;

/// The keywords of Rust.
#[allow(clippy::pedantic, reason = "the build script writes it")]
mod rust {
    include!(concat!(env!("OUT_DIR"), "/rust.rs"));
}

/// Common identifiers of `sqlite3.c`.
#[allow(clippy::pedantic, reason = "the build script writes it")]
mod sqlite {
    include!(concat!(env!("OUT_DIR"), "/sqlite.rs"));
}

fn sum(words: &[&str], look_up: impl Fn(&str) -> Option<u16>) -> usize {
    black_box(words)
        .iter()
        .map(|word| look_up(word).map_or(0, |id| usize::from(id) + 1))
        .sum()
}

fn measure(
    bench: &mut Bench,
    source: Source,
    generated: impl Fn(&str) -> Option<u16>,
    plain: impl Fn(&str) -> Option<u16>,
    map: &phf::Map<&str, u16>,
) -> Result<()> {
    let hashed = |word: &str| map.get(word).copied();
    for input in bench.inputs(&[source])? {
        let case = format!("{} keywords in {}", map.len(), input.name);
        if !bench.wants(&[Topic::Phf, Topic::PlainMatch], &case) {
            continue;
        }
        let words: Vec<&str> = input.identifiers().collect();
        ensure!(!words.is_empty(), "{} has no identifier", input.name);
        for word in words.iter().chain(map.keys()) {
            ensure!(
                [plain(word), hashed(word)] == [generated(word); 2],
                "{case}: the answers for {word:?} differ"
            );
        }

        let mut race = Race::new(case, Unit::PerCalls(words.len()));
        race.enter("dfagen", "", || sum(&words, &generated));
        race.enter("phf", "", || sum(&words, hashed));
        race.enter("match", "", || sum(&words, &plain));
        race.compare(Topic::Phf, "dfagen", "phf");
        race.compare(Topic::PlainMatch, "dfagen", "match");
        bench.race(race)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        measure(bench, SYN, rust::generated, rust::plain, &rust::MAP)?;
        measure(
            bench,
            SQLITE,
            sqlite::generated,
            sqlite::plain,
            &sqlite::MAP,
        )
    })
}
