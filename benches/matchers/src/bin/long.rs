//! Small automata on 4 MiB, against a precompiled `regex::Regex`.

use anyhow::{Result, ensure};
use dfagen::dfa;
use dfagen_bench::{Bench, Race, Topic, Unit};
use fastrand::Rng;
use regex::Regex;
use std::hint::black_box;
use std::process::ExitCode;

const LENGTH: usize = 4 << 20;

/// Random `pieces`, the last of which are drawn again until the whole is accepted. Neither
/// contender can then stop early.
fn accepted(regex: &Regex, pieces: &[&str]) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < LENGTH || !regex.is_match(&text) {
        (0..16).for_each(|_| text.push_str(pieces[rng.usize(..pieces.len())]));
    }
    text
}

fn measure(
    bench: &mut Bench,
    name: &str,
    regex: &str,
    pieces: &[&str],
    generated: impl Fn(&str) -> bool,
) -> Result<()> {
    if !bench.wants(&[Topic::LongInput], name) {
        return Ok(());
    }
    let regex = Regex::new(&format!("^(?:{regex})$"))?;
    let text = accepted(&regex, pieces);
    // Cutting the end off gives rejected inputs too.
    for part in (0..8).filter_map(|cut| text.get(..text.len() - cut)) {
        ensure!(
            generated(part) == regex.is_match(part),
            "{name}: dfagen and regex differ at length {}",
            part.len()
        );
    }

    let mut race = Race::new(name, Unit::PerBytes(text.len()));
    race.enter("dfagen", "", || generated(black_box(&text)));
    race.enter("regex", "", || regex.is_match(black_box(&text)));
    race.compare(Topic::LongInput, "dfagen", "regex");
    bench.race(race)
}

/// Gives both contenders the one regex.
macro_rules! automata {
    ($bench:ident; $($name:literal, $regex:tt, $pieces:expr;)*) => {$({
        dfa! { fn generated(&str) -> bool = $regex; }
        measure($bench, $name, $regex, &$pieces, generated)?;
    })*};
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        automata! { bench;
            "`[01]*1[01][01]`", "[01]*1[01][01]", ["0", "1"];
            "`[01]*1[01]{4}`", "[01]*1[01]{4}", ["0", "1"];
            "multiples of 3 in binary", "(?:0|1(?:01*0)*1)*", ["0", "1"];
            "DNA that ends in a stop codon", "(?:[ACGT]{3})*(?:TAA|TAG|TGA)",
                ["ACG", "TAA", "GGC", "TGA", "CAT", "TTG"];
            "a list of numbers", r"(?:-?[0-9]+(?:\.[0-9]+)?,)*",
                ["7,", "-12,", "3.25,", "1024,", "-0.5,", "86400.125,"];
            "balanced quotes", r#"(?:[^"]|"(?:[^"\\]|\\.)*")*"#,
                ["key = ", r#""a \"b\"""#, r#""café""#, "\n", "some text "];
        }
        Ok(())
    })
}
