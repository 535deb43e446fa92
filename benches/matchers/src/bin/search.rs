//! `find_iter` and `contains` on real text, against a precompiled `regex::Regex`. The same
//! searches by a `regex` item are raced against those.
//!
//! On these patterns the leftmost-first match of `regex` is also the longest.

use anyhow::{Result, ensure};
use dfagen::dfa;
use dfagen_bench::inputs::{Input, SHERLOCK, SQLITE, TWITTER};
use dfagen_bench::{Bench, Race, Topic, Unit};
use regex::Regex;
use std::hint::black_box;
use std::ops::Range;
use std::process::ExitCode;

fn digest(matches: impl Iterator<Item = Range<usize>>) -> usize {
    matches.fold(0, |digest: usize, found| {
        digest.rotate_left(1) ^ (found.start + 2 * found.end)
    })
}

fn find_iter<'t, I: Iterator<Item = Range<usize>>, J: Iterator<Item = Range<usize>>>(
    bench: &mut Bench,
    (kind, regex): (&str, &str),
    Input { name, text }: &'t Input,
    generated: impl Fn(&'t str) -> I,
    item: impl Fn(&'t str) -> J,
) -> Result<()> {
    let case = format!("{kind}: `{regex}` in {name}");
    if !bench.wants(&[Topic::FindIter, Topic::ItemFindIter], &case) {
        return Ok(());
    }
    let regex = Regex::new(regex)?;
    let theirs = |text| regex.find_iter(text).map(|found| found.range());
    let ends = |matches: Vec<_>| matches.into_iter().map(Some).chain([None]);
    for (ours, theirs) in ends(generated(text).collect()).zip(ends(theirs(text).collect())) {
        ensure!(
            ours == theirs,
            "{case}: dfagen finds {ours:?} where regex finds {theirs:?}"
        );
    }
    ensure!(
        item(text).eq(theirs(text)),
        "{case}: the `regex` item differs"
    );
    ensure!(
        regex.is_match(text) || !bench.files().is_empty(),
        "{case}: there is no match"
    );

    let mut race = Race::new(case, Unit::PerBytes(text.len()));
    race.enter("dfagen", "", || digest(generated(black_box(text))));
    race.enter("regex", "", || digest(theirs(black_box(text))));
    race.enter("item", "", || digest(item(black_box(text))));
    race.compare(Topic::FindIter, "dfagen", "regex");
    race.compare(Topic::ItemFindIter, "item", "dfagen");
    bench.race(race)
}

/// What `contains` is asked about.
#[derive(Clone, Copy)]
enum Pieces {
    Lines,
    /// The whole text, which should hold no match, so that all of it is read.
    Whole,
}

fn contains(
    bench: &mut Bench,
    (pieces, regex): (Pieces, &str),
    Input { name, text }: &Input,
    generated: impl Fn(&str) -> bool,
    item: impl Fn(&str) -> bool,
) -> Result<()> {
    let (case, texts) = match pieces {
        Pieces::Lines => (
            format!("`{regex}` in each line of {name}"),
            text.lines().collect(),
        ),
        Pieces::Whole => (
            format!("`{regex}`, absent from {name}"),
            vec![text.as_str()],
        ),
    };
    let regex = Regex::new(regex)?;
    if !bench.wants(&[Topic::Contains, Topic::ItemIsMatch], &case)
        || (matches!(pieces, Pieces::Whole) && regex.is_match(text))
    {
        return Ok(());
    }
    for text in &texts {
        ensure!(
            [generated(text), item(text)] == [regex.is_match(text); 2],
            "{case}: dfagen and regex differ on `{text:.200}`"
        );
    }

    let mut race = Race::new(case, Unit::PerBytes(text.len()));
    race.enter("dfagen", "", || {
        black_box(&texts)
            .iter()
            .filter(|text| generated(text))
            .count()
    });
    race.enter("regex", "", || {
        black_box(&texts)
            .iter()
            .filter(|text| regex.is_match(text))
            .count()
    });
    race.enter("item", "", || {
        black_box(&texts).iter().filter(|text| item(text)).count()
    });
    race.compare(Topic::Contains, "dfagen", "regex");
    race.compare(Topic::ItemIsMatch, "item", "dfagen");
    bench.race(race)
}

/// Gives all contenders the one regex.
macro_rules! searches {
    ($bench:ident; $($kind:literal, $regex:tt in $inputs:ident;)*) => {$({
        dfa! { fn generated(&str) -> impl Iterator<Item = Range<usize>> = find_iter($regex); }
        let item = |text| dfagen::regex!($regex).find_iter(text).map(|found| found.range());
        for input in $inputs.iter() {
            find_iter($bench, ($kind, $regex), input, generated, item)?;
        }
    })*};
}

macro_rules! tests {
    ($bench:ident; $($pieces:ident, $regex:tt in $inputs:ident;)*) => {$({
        dfa! { fn generated(&str) -> bool = contains($regex); }
        let item = |text: &str| dfagen::regex!($regex).is_match(text);
        for input in $inputs.iter() {
            contains($bench, (Pieces::$pieces, $regex), input, generated, item)?;
        }
    })*};
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let (prose, code, tweets) = (
            bench.inputs(&[SHERLOCK])?,
            bench.inputs(&[SQLITE])?,
            bench.inputs(&[TWITTER])?,
        );
        searches! { bench;
            "one literal", "Sherlock Holmes" in prose;
            "one common literal", "the" in prose;
            "a few literals", "Sherlock|Holmes|Watson|Irene|Adler|John|Baker" in prose;
            "a few literals", "malloc|realloc|memcpy|memset|strlen" in code;
            "case-insensitive", "(?i)sherlock holmes" in prose;
            "case-insensitive", "(?i)select|insert|update|delete" in code;
            "class-led", "[A-Z][a-z]+ [A-Z][a-z]+" in prose;
            "class-led", r"[0-9]+\.[0-9]+" in code;
            "suffix-led", "[a-zA-Z]+ing" in prose;
            "suffix-led", r"\w+\s+Holmes" in prose;
            "Unicode words", r"\w+" in prose;
            "Unicode words", r"\p{Katakana}+" in tweets;
            "word boundaries", r"\b\w{12,}\b" in prose;
            "dates", "[0-9]{4}-[0-9]{2}-[0-9]{2}" in code;
            "URLs", r#"https?://[^\s"<>)]+"# in code;
            "URLs", r#"[a-z]+://[^\s"]+"# in tweets;
        }
        tests! { bench;
            Whole, "Professor Moriarty" in prose;
            Whole, "(?i)moriarty|mycroft|baskerville" in prose;
            Whole, "[0-9]{3}-[0-9]{2}-[0-9]{4}" in prose;
            Lines, "Holmes" in prose;
            Lines, "TODO|FIXME|XXX" in code;
            Lines, r"[a-z0-9.]+@[a-z0-9]+\.[a-z]+" in code;
        }
        Ok(())
    })
}
