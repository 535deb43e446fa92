//! What a lexer costs the crate that holds it, in build time and in bytes, against logos.

mod output;
mod project;
mod regexes;

use anyhow::{Result, ensure};
use dfagen_bench::{Bench, Figure, Race, Rival, Topic, Unit};
use dfagen_bench_generator::write;
use project::{Project, Tool, Usage};
use std::process::ExitCode;

struct Case {
    name: &'static str,
    language: &'static str,
    /// Text without errors, on which the two programs must agree.
    sample: &'static str,
    topics: &'static [Topic],
}

const CASES: [Case; 3] = [
    Case {
        name: "a lexer with one rule",
        language: "one_rule",
        sample: "word",
        topics: &[Topic::CleanBuild, Topic::SwapBuild],
    },
    Case {
        name: "the C lexer",
        language: "c",
        sample: "static int f(char *s) { /* é */ return s[0x1f] >>= 1.5e3 + 'a' \
                 ? \"b\\n\" : iffy; } // end\n",
        topics: &[
            Topic::CleanBuild,
            Topic::SwapBuild,
            Topic::Rebuild,
            Topic::CodeSize,
            Topic::Footprint,
        ],
    },
    Case {
        name: "a lexer with Unicode identifiers",
        language: "unicode",
        sample: "if (größe <= 10) 語 = iffy * 2; else\u{2003}ж = ж + 1;",
        topics: &[Topic::Rebuild, Topic::CodeSize, Topic::Footprint],
    },
];

/// Races the two projects, each build after `prepare`.
fn builds(
    bench: &mut Bench,
    (topic, case): (Topic, &Case),
    projects: &mut [Project; 2],
    rounds: usize,
    prepare: fn(&mut Project) -> Result<()>,
) -> Result<()> {
    if !case.topics.contains(&topic) {
        return Ok(());
    }
    let mut race = Race::new(case.name, Unit::Seconds);
    race.slow(rounds);
    for (team, project) in ["dfagen", "logos"].into_iter().zip(projects) {
        race.enter_self_timed(team, move || {
            prepare(project).and_then(|()| project.build())
        });
    }
    race.compare(topic, "dfagen", "logos");
    bench.race(race)
}

/// What using the lexer adds to a program that only declares it.
fn sizes(bench: &mut Bench, case: &Case, [ours, theirs]: &mut [Project; 2]) -> Result<()> {
    let (unused, no_lexer) = (ours.size(Usage::Nothing)?, theirs.size(Usage::Nothing)?);
    let rival = Rival {
        variant: String::new(),
        cost: theirs.size(Usage::Lex)? - no_lexer,
    };
    let figures = [
        (
            Topic::CodeSize,
            "`lex`",
            ours.size(Usage::Lex)? - unused,
            Some(rival),
        ),
        (
            Topic::Footprint,
            "`lex_into` alone",
            ours.size(Usage::LexInto)? - unused,
            None,
        ),
        (Topic::Footprint, "never called", unused - no_lexer, None),
    ];
    for (topic, usage, cost, rival) in figures {
        bench.record(Figure {
            topic,
            case: format!("{}: {usage}", case.name),
            unit: Unit::Bytes,
            cost,
            rival,
        });
    }
    Ok(())
}

/// A project with `tool` and one with logos, which give the same tokens.
fn against_logos(tool: Tool, case: &Case) -> Result<[Project; 2]> {
    let projects = [
        Project::new(tool, case.language)?,
        Project::new(Tool::Logos, case.language)?,
    ];
    let sample = write("sample.txt", case.sample)?;
    let [ours, theirs] = projects
        .each_ref()
        .map(|project| project.build().and_then(|_| project.digest(&sample)));
    ensure!(
        ours? == theirs?,
        "{}: the two programs give different tokens",
        case.name
    );
    Ok(projects)
}

fn measure(bench: &mut Bench, case: &Case) -> Result<()> {
    if !bench.wants(case.topics, case.name) {
        return Ok(());
    }
    if case.topics.contains(&Topic::SwapBuild) {
        let mut projects = against_logos(Tool::Swapped, case)?;
        let race = (Topic::SwapBuild, case);
        builds(bench, race, &mut projects, 3, |project| project.clean())?;
    }
    let mut projects = against_logos(Tool::Dfagen, case)?;
    builds(
        bench,
        (Topic::CleanBuild, case),
        &mut projects,
        3,
        |project| project.clean(),
    )?;
    builds(bench, (Topic::Rebuild, case), &mut projects, 5, |project| {
        project.edit(Usage::Lex)
    })?;
    let wants_sizes = bench.wants(&[Topic::CodeSize, Topic::Footprint], case.name);
    if wants_sizes && case.topics.contains(&Topic::CodeSize) && !bench.is_check() {
        sizes(bench, case, &mut projects)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        CASES.iter().try_for_each(|case| measure(bench, case))?;
        output::measure(bench)?;
        regexes::measure(bench)
    })
}
