//! Groups, `replace_all` and `split` on real text, against a precompiled `regex::Regex`.
//!
//! The peer fills one set of locations again and again, which is quicker than its `captures`.

use anyhow::{Result, ensure};
use dfagen::regex;
use dfagen_bench::inputs::{ACCESS_LOG, LOCK_FILE, LUA, MANIFESTS, SHERLOCK, SQLITE, STOP_TIMES};
use dfagen_bench::{Bench, Race, Topic, Unit};
use regex::Regex;
use std::borrow::Cow;
use std::hint::black_box;
use std::process::ExitCode;

/// The haystacks of a case.
struct Texts<'t> {
    name: String,
    texts: Vec<&'t str>,
}

impl<'t> Texts<'t> {
    fn new(name: String, texts: impl IntoIterator<Item = &'t str>) -> Self {
        let texts = texts.into_iter().collect();
        Self { name, texts }
    }

    /// Races two ways to sum up a text, once they are seen to agree on each.
    fn race(
        &self,
        bench: &mut Bench,
        (topic, kind): (Topic, &str),
        ours: impl Fn(&str) -> usize,
        mut theirs: impl FnMut(&str) -> usize,
    ) -> Result<()> {
        let case = format!("{kind}, in {}", self.name);
        if !bench.wants(&[topic], &case) {
            return Ok(());
        }
        let mut has_match = false;
        for text in &self.texts {
            let digest = ours(text);
            ensure!(
                digest == theirs(text),
                "{case}: dfagen and regex differ on `{text:.200}`"
            );
            has_match |= digest != 0;
        }
        ensure!(has_match, "{case}: there is no match");

        let bytes = self.texts.iter().map(|text| text.len()).sum();
        let texts = || black_box(&self.texts).iter();
        let mut race = Race::new(case, Unit::PerBytes(bytes));
        race.enter("dfagen", "", || texts().map(|text| ours(text)).fold(0, mix));
        race.enter("regex", "", || {
            texts().map(|text| theirs(text)).fold(0, mix)
        });
        race.compare(topic, "dfagen", "regex");
        bench.race(race)
    }
}

fn mix(digest: usize, number: usize) -> usize {
    digest.wrapping_mul(31).wrapping_add(number)
}

fn mix_group(digest: usize, group: Option<(usize, usize)>) -> usize {
    mix(
        digest,
        group.map_or(0, |(start, end)| 1 + start + (end << 16)),
    )
}

/// Sums up the groups of the `First` match of each text, or of `All`. No regex here matches the
/// empty string in a search for all.
macro_rules! groups {
    ($bench:ident; $($kind:literal, $which:ident in $texts:ident: $regex:literal;)*) => {$({
        let ours = |text: &str| {
            let mut digest = 0;
            for captures in groups!(@$which regex!($regex), text) {
                let groups = captures.iter().map(|group| group.map(|it| (it.start(), it.end())));
                digest = groups.fold(digest, mix_group);
            }
            digest
        };
        let regex = Regex::new($regex)?;
        let mut locations = regex.capture_locations();
        let theirs = |text: &str| {
            let (mut digest, mut start) = (0, 0);
            while let Some(found) = regex.captures_read_at(&mut locations, text, start) {
                let groups = (0..locations.len()).map(|number| locations.get(number));
                (digest, start) = (groups.fold(digest, mix_group), found.end());
                if stringify!($which) == "First" {
                    break;
                }
            }
            digest
        };
        $texts.race($bench, (Topic::Captures, $kind), ours, theirs)?;
    })*};
    (@First $regex:expr, $text:ident) => { $regex.captures($text).into_iter() };
    (@All $regex:expr, $text:ident) => { $regex.captures_iter($text) };
}

macro_rules! replacements {
    ($bench:ident; $($kind:literal in $texts:ident: $regex:literal => $template:literal;)*) => {$({
        let regex = Regex::new($regex)?;
        for text in &$texts.texts {
            let ours = regex!($regex).replace_all(text, $template);
            ensure!(ours == regex.replace_all(text, $template), "{}: the texts differ", $kind);
        }
        let length = |replaced: Cow<str>| black_box(replaced).len();
        let ours = |text: &str| length(regex!($regex).replace_all(text, black_box($template)));
        let theirs = |text: &str| length(regex.replace_all(text, black_box($template)));
        $texts.race($bench, (Topic::Replace, $kind), ours, theirs)?;
    })*};
}

macro_rules! splits {
    ($bench:ident; $($kind:literal in $texts:ident: $regex:literal;)*) => {$({
        let regex = Regex::new($regex)?;
        let ours = |text: &str| regex!($regex).split(text).map(str::len).fold(0, mix);
        let theirs = |text: &str| regex.split(text).map(str::len).fold(0, mix);
        $texts.race($bench, (Topic::Split, $kind), ours, theirs)?;
    })*};
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let sources = [
            ACCESS_LOG, STOP_TIMES, MANIFESTS, SQLITE, LUA, SHERLOCK, LOCK_FILE,
        ];
        let inputs = sources.map(dfagen_bench::inputs::Source::read);
        let inputs = inputs.into_iter().collect::<Result<Vec<_>>>()?;
        let lines_of = |index: usize| {
            let name = format!("each line of {}", inputs[index].name);
            Texts::new(name, inputs[index].text.lines())
        };
        let whole = |index: usize| Texts::new(inputs[index].name.clone(), [&*inputs[index].text]);
        let (log, records, manifests, c) = (lines_of(0), lines_of(1), lines_of(2), lines_of(3));
        let (lua, prose) = (whole(4), whole(5));
        let referrers = log.texts.iter().filter_map(|line| line.split('"').nth(3));
        let referrers = Texts::new(format!("the referrers of {}", inputs[0].name), referrers);
        let versions = inputs[6]
            .text
            .lines()
            .filter_map(|line| line.strip_prefix("version = "));
        let versions = versions.map(|version| version.trim_matches('"'));
        let versions = Texts::new(format!("the versions of {}", inputs[6].name), versions);

        groups! { bench;
            "nine fields of a request", First in log:
                r#"^(\S+) \S+ (\S+) \[(.+?)\] "(\S+) (\S+) \S+" (\d+) (\d+|-) "(.*?)" "(.*)"$"#;
            "a date and a time", First in log: r"(\d{2})/(\w{3})/(\d{4}):(\d{2}):(\d{2}):(\d{2})";
            "a browser's version", First in log: r"(Firefox|Chrome|Safari)/(\d+)\.(\d+)";
            "the parameters of a query", All in log: r"[?&]([^=&\s]+)=([^&\s]*)";
            "the parts of a URL", First in referrers:
                r"^(?:([^:/?#]+):)?(?://([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?";
            "a semantic version", First in versions:
                r"^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([\w.-]+))?(?:\+([\w.-]+))?$";
            "a key and a value", First in manifests: r"^\s*([\w.-]+)\s*=\s*(.*?)\s*$";
            "three groups that overlap", First in manifests: r"(.+) *= *(.*)\.(.*)";
            "fields between commas", First in records:
                r#"^"([^"]*)","(\d\d):(\d\d):(\d\d)","[^"]*","([^"]*)",(\d+),"#;
            "the definition of a macro", First in c: r"^#\s*define\s+(\w+)(?:\(([^)]*)\))?\s*(.*)";
            "a rare remark", First in c: r"\b(TODO|FIXME|XXX)\b:?\s*(.*)";
            "a title and a name", All in prose: r"\b(Mrs?|Miss|Dr)\.? ([A-Z]\w+)";
            "a tokenizer", All in lua:
                r#"([A-Za-z_]\w*)|(\d+(?:\.\d+)?)|("(?:[^"\\]|\\.)*")|(\s+)|(.)"#;
        }
        replacements! { bench;
            "squeezing white space" in prose: r"\s+" => " ";
            "turning a date round" in log: r"(?<d>\d\d)/(?<m>\w{3})/(?<y>\d{4})" => "$y-$m-$d";
            "hiding addresses" in log: r"\b(\d{1,3}\.\d{1,3})\.\d{1,3}\.\d{1,3}\b" => "$1.0.0";
            "from camel case" in c: "([a-z0-9])([A-Z])" => "${1}_$2";
        }
        splits! { bench;
            "at white space" in prose: r"\s+";
            "at what is no word" in c: r"\W+";
            "at commas" in records: r"\s*,\s*";
            "into sentences" in prose: r"[.!?]+\s+";
        }
        Ok(())
    })
}
