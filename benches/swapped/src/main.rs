//! The same enums in the same loops, on dfagen-logos and on logos.
//!
//! This package's library is the source of `dfagen-bench-rivals`, with one dependency swapped. It
//! has only the plain form of each lexer, which races the fastest form on logos.

use anyhow::{Result, ensure};
use dfagen_bench::inputs::{self, SmallFiles, Source};
use dfagen_bench::{Bench, Topic};
use dfagen_bench_lexers::{self as lexers, race_variants};
use dfagen_bench_rivals::{self as rivals, Variant};
use dfagen_bench_swapped as swapped;
use std::fmt::Debug;
use std::process::ExitCode;

/// One job, as each of the two libraries has it. Their results are of twin types.
struct Job<A, B> {
    ours: Option<fn(&str) -> A>,
    theirs: Vec<Variant<B>>,
}

impl<A: Debug, B: Debug> Job<A, B> {
    fn new(ours: &[swapped::Variant<A>], theirs: &[Variant<B>]) -> Self {
        let copy = |&Variant { label, run }: &Variant<B>| Variant { label, run };
        Self {
            ours: ours.first().map(|plain| plain.run),
            theirs: theirs.iter().map(copy).collect(),
        }
    }

    fn race(&self, bench: &mut Bench, topic: Topic, case: &str, texts: &[String]) -> Result<()> {
        let Some(ours) = self.ours.filter(|_| bench.wants(&[topic], case)) else {
            return Ok(());
        };
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        for text in &texts {
            let result = format!("{:?}", ours(text));
            for Variant { label, run } in &self.theirs {
                let agree = format!("{:?}", run(text)) == result;
                ensure!(agree, "the results differ on {case} {label}");
            }
        }
        race_variants(bench, topic, case, &texts, ours, &self.theirs)
    }

    /// Races on each of the `sources`. `suffix` ends the name of each case.
    fn on(&self, bench: &mut Bench, topic: Topic, sources: &[Source], suffix: &str) -> Result<()> {
        for input in bench.inputs(sources)? {
            let case = format!("{}{suffix}", input.name);
            self.race(bench, topic, &case, &[input.text])?;
        }
        Ok(())
    }

    fn on_small(&self, bench: &mut Bench, files: &SmallFiles) -> Result<()> {
        let texts = files.read()?;
        let case = format!("{}: {} files", files.language(), texts.len());
        self.race(bench, Topic::SwapSmall, &case, &texts)
    }
}

/// The `for` loop over the tokens of one language.
fn in_a_loop(ours: &swapped::Rivals, theirs: &rivals::Rivals) -> Job<usize, usize> {
    let variant = |logos: &rivals::Logos| Variant {
        label: logos.label,
        run: logos.digest,
    };
    Job {
        ours: ours.logos.first().map(|plain| plain.digest),
        theirs: theirs.logos.iter().map(variant).collect(),
    }
}

macro_rules! job {
    ($language:ident) => {
        in_a_loop(&swapped::$language::RIVALS, &rivals::$language::RIVALS)
    };
    ($language:ident :: $job:ident) => {
        Job::new(swapped::$language::$job, rivals::$language::$job)
    };
}

fn plain_loops(bench: &mut Bench) -> Result<()> {
    use Topic::{SwapCode, SwapData, SwapUses};
    use inputs::{
        SMALL_C, SMALL_GRAPHQL, SMALL_JAVASCRIPT, SMALL_JSON, SMALL_PROTOBUF, SMALL_RUST,
        SMALL_SQL, SMALL_TEMPLATES, SMALL_TOML,
    };
    use lexers::{
        C_INPUTS, GRAPHQL_INPUTS, JAVASCRIPT_INPUTS, JSON_INPUTS, PROTOBUF_INPUTS, RUST_INPUTS,
        SQL_INPUTS, TEMPLATE_INPUTS, TOML_INPUTS,
    };
    for (job, topic, sources, small_files) in [
        (job!(c), SwapCode, C_INPUTS, SMALL_C),
        (job!(rust), SwapCode, RUST_INPUTS, SMALL_RUST),
        (job!(sql), SwapCode, SQL_INPUTS, SMALL_SQL),
        (
            job!(javascript),
            SwapCode,
            JAVASCRIPT_INPUTS,
            SMALL_JAVASCRIPT,
        ),
        (job!(graphql), SwapCode, GRAPHQL_INPUTS, SMALL_GRAPHQL),
        (job!(protobuf), SwapCode, PROTOBUF_INPUTS, SMALL_PROTOBUF),
        (job!(json), SwapData, JSON_INPUTS, SMALL_JSON),
        (job!(toml), SwapData, TOML_INPUTS, SMALL_TOML),
        (job!(template), SwapUses, TEMPLATE_INPUTS, SMALL_TEMPLATES),
    ] {
        let suffix = if topic == SwapUses { ": `morph`" } else { "" };
        job.on(bench, topic, sources, suffix)?;
        job.on_small(bench, &small_files)?;
    }
    Ok(())
}

fn other_uses(bench: &mut Bench) -> Result<()> {
    use inputs::{DENO, GRPC_SOURCES, LEMMY, LUA, MANIFESTS, SYN, TWITTER};
    for (job, source, suffix) in [
        (job!(c_values::FOLDS), LUA, ": values"),
        (job!(rust_values::FOLDS), SYN, ": values"),
        (job!(sql_values::FOLDS), LEMMY, ": values"),
        (job!(javascript_values::FOLDS), DENO, ": values"),
        (job!(c::LOOKAHEAD), LUA, ": a clone before each token"),
        (
            job!(json::LOOKAHEAD),
            TWITTER,
            ": a clone before each token",
        ),
        (
            job!(toml::LOOKAHEAD),
            MANIFESTS,
            ": a clone before each token",
        ),
        (job!(c::PEEKING), LUA, ": `Peekable`"),
    ] {
        job.on(bench, Topic::SwapUses, &[source], suffix)?;
    }
    let suffix = ": a callback on each newline";
    job!(lines::COUNTERS).on(bench, Topic::SwapUses, &[LUA], suffix)?;
    let suffix = ": a callback on each identifier";
    job!(names::COUNTERS).on(bench, Topic::SwapUses, &[LUA], suffix)?;
    let suffix = ": a parser";
    job!(protobuf::PARSERS).on(bench, Topic::SwapUses, &[GRPC_SOURCES], suffix)
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        ensure!(bench.files().is_empty(), "this group takes no files");
        plain_loops(bench)?;
        other_uses(bench)
    })
}
