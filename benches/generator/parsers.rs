//! The program that the group `users` builds and runs. Each parser is linked twice: as published,
//! and as `swapped_NAME`, with dfagen-logos in the place of logos.

use anyhow::{Result, ensure};
use dfagen_bench::inputs::{GITHUB, GRAMMARS, GRPC_SOURCES, SMALL_GRAPHQL, WAVE_CALLS};
use dfagen_bench::{Bench, Race, Topic, Unit};
use std::hint::black_box;
use std::process::ExitCode;

/// Parses a text. If it is asked to `show` the tree, it gives that, or `None` for an error.
type Parser = fn(text: &str, show: bool) -> Option<String>;

macro_rules! parsers {
    ($module:ident: $wave:ident, $protox:ident, $bluejay:ident, $lelwel:ident) => {
        mod $module {
            use super::shown;
            use $bluejay::ast::Parse;
            use $bluejay::ast::{definition::DefinitionDocument, executable::ExecutableDocument};

            pub fn call(text: &str, show: bool) -> Option<String> {
                let call = $wave::untyped::UntypedFuncCall::parse(text).ok()?;
                shown(call.params_node(), show)
            }

            pub fn protocol(text: &str, show: bool) -> Option<String> {
                shown($protox::parse("input.proto", text).ok()?, show)
            }

            pub fn schema(text: &str, show: bool) -> Option<String> {
                let tree = shown(<DefinitionDocument>::parse(text).result.ok()?, show)?;
                // It adds the built-in definitions in the order of a hash set.
                let mut parts: Vec<&str> = tree.split([',', '[', ']']).map(str::trim).collect();
                parts.sort_unstable();
                Some(parts.join(","))
            }

            pub fn query(text: &str, show: bool) -> Option<String> {
                shown(ExecutableDocument::parse(text).result.ok()?, show)
            }

            pub fn grammar(text: &str, show: bool) -> Option<String> {
                let mut errors = Vec::new();
                let parser = $lelwel::frontend::parser::Parser::new(text, &mut errors);
                let tree = parser.parse(&mut errors);
                errors.is_empty().then_some(())?;
                shown(format_args!("{tree}"), show)
            }
        }
    };
}

parsers!(published: wasm_wave, protox_parse, bluejay_parser, lelwel);
parsers!(swapped: swapped_wasm_wave, swapped_protox_parse, swapped_bluejay_parser, swapped_lelwel);

fn shown(tree: impl std::fmt::Debug, show: bool) -> Option<String> {
    let tree = black_box(tree);
    show.then(|| format!("{tree:?}"))
}

fn race(bench: &mut Bench, case: &str, texts: &[String], parsers: [Parser; 2]) -> Result<()> {
    if !bench.wants(&[Topic::SwapUsers], case) {
        return Ok(());
    }
    let [ours, theirs] = parsers;
    let mut accepted = 0;
    for text in texts {
        let tree = theirs(text, true);
        ensure!(ours(text, true) == tree, "the trees differ on {case}");
        accepted += usize::from(tree.is_some());
    }
    ensure!(2 * accepted > texts.len(), "most of {case} is refused");

    let mut race = Race::new(case, Unit::PerBytes(texts.iter().map(String::len).sum()));
    race.unrehearsed();
    for (team, parse) in [("ours", ours), ("theirs", theirs)] {
        race.enter(team, "", move || {
            for text in texts {
                parse(black_box(text), false);
            }
        });
    }
    race.compare(Topic::SwapUsers, "ours", "theirs");
    bench.race(race)
}

macro_rules! both {
    ($parser:ident) => {
        [swapped::$parser, published::$parser]
    };
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        ensure!(bench.files().is_empty(), "this group takes no files");
        let calls = WAVE_CALLS.read()?.text;
        let mut calls: Vec<String> = calls.split(";\n").map(String::from).collect();
        calls.retain(|call| published::call(call, true).is_some());
        race(
            bench,
            "wasm-wave: the calls of its tests",
            &calls,
            both!(call),
        )?;
        let protocols = GRPC_SOURCES.read_files()?;
        race(
            bench,
            "protox-parse: gRPC's `src`",
            &protocols,
            both!(protocol),
        )?;
        // The schema comes after the heading of a snapshot.
        let snapshot = GITHUB.read()?.text;
        let schema = snapshot.splitn(3, "---\n").last().unwrap_or_default();
        race(
            bench,
            "bluejay-parser: GitHub's schema",
            &[schema.into()],
            both!(schema),
        )?;
        race(
            bench,
            "bluejay-parser: small queries",
            &SMALL_GRAPHQL.read()?,
            both!(query),
        )?;
        race(
            bench,
            "lelwel: the grammars of its tests",
            &GRAMMARS.read_files()?,
            both!(grammar),
        )
    })
}
