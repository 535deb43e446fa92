//! The benchmark's one command: it builds and runs the groups, and sums their figures up.

#![allow(clippy::cast_precision_loss, reason = "counts are far below 2^52")]

mod chart;
mod groups;
mod machine;
mod page;
mod summary;

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;
use clap::builder::PossibleValuesParser;
use dfagen_bench::{Options, re2c};
use groups::{GROUPS, Group};
use std::path::PathBuf;
use std::process::{Command, ExitCode};
use summary::Summary;

/// Measures dfagen against its peers. A ratio above 1 favours dfagen.
#[derive(Parser)]
#[command(after_help = after_help())]
struct Cli {
    /// Groups to run [default: all], and files to use instead of their default inputs
    #[arg(value_name = "GROUP|FILE")]
    targets: Vec<PathBuf>,
    /// Leave these groups out
    #[arg(long, value_name = "GROUP", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(GROUPS.iter().map(|it| it.name)))]
    except: Vec<String>,
    #[command(flatten)]
    options: Options,
    /// Build the groups, and run nothing
    #[arg(long)]
    build: bool,
    /// Rewrite the figures of docs/performance.md and the README. Groups that are not run now keep
    /// the figures of their last whole run.
    #[arg(long, conflicts_with_all = ["topic", "case", "rounds", "check", "build"])]
    publish: bool,
}

fn after_help() -> String {
    let groups = GROUPS
        .iter()
        .map(|group| format!("  {:<12} {}", group.name, group.about));
    let examples = "  dfagen-bench validators --case uuid
  dfagen-bench c json --topic lex,data
  dfagen-bench parser.c";
    format!(
        "Groups:\n{}\n\nExamples:\n{examples}",
        groups.collect::<Vec<_>>().join("\n")
    )
}

/// Each group to run, with its files.
fn jobs(targets: &[PathBuf]) -> Result<Vec<(&'static Group, Vec<PathBuf>)>> {
    let (mut named, mut files) = (Vec::new(), Vec::new());
    for target in targets {
        match target.to_str().and_then(Group::named) {
            Some(group) => named.push(group),
            None => files.push(target.canonicalize().with_context(|| {
                format!(
                    "`{}` is neither a group nor a file; --help lists the groups",
                    target.display()
                )
            })?),
        }
    }
    if named.is_empty() && files.is_empty() {
        named.extend(GROUPS);
    }
    if !named.is_empty() {
        return Ok(named
            .into_iter()
            .map(|group| (group, files.clone()))
            .collect());
    }
    if let Some(file) = files
        .iter()
        .find(|file| !GROUPS.iter().any(|group| group.takes(file)))
    {
        bail!(
            "no group is meant for `{}`: name one before it",
            file.display()
        );
    }
    let jobs = GROUPS.iter().map(|group| {
        (
            group,
            files
                .iter()
                .filter(|file| group.takes(file))
                .cloned()
                .collect(),
        )
    });
    Ok(jobs
        .filter(|(_, files): &(_, Vec<_>)| !files.is_empty())
        .collect())
}

fn run(
    Cli {
        targets,
        except,
        options,
        build,
        publish,
    }: &Cli,
) -> Result<()> {
    let mut jobs = jobs(targets)?;
    jobs.retain(|(group, _)| !except.iter().any(|name| name == group.name));
    let default_inputs = jobs.iter().all(|(_, files)| files.is_empty());
    ensure!(
        default_inputs || !publish,
        "the performance page shows the default inputs: name no file"
    );
    if Command::new(re2c()).arg("--version").output().is_err() {
        eprintln!(
            "re2c is not installed, so its figures are left out: run benches/install-peers.sh"
        );
    }
    let programs = groups::build(jobs.iter().map(|job| job.0))?;
    if *build {
        return Ok(());
    }
    let is_whole = default_inputs && options.is_as_published();
    let mut figures = Vec::new();
    for (group, files) in &jobs {
        let new = group.run(&programs[group.name], options, files)?;
        if is_whole {
            group.keep(&new)?;
        }
        figures.extend(new);
    }
    if options.check {
        return Ok(());
    }
    ensure!(
        *publish || !figures.is_empty(),
        "nothing was measured: these groups have no such topic, case or input"
    );
    println!("\nGeometric means (lowest to highest case)");
    Summary::of(&figures)
        .iter()
        .for_each(|summary| println!("{summary}"));
    if *publish {
        page::publish(
            GROUPS
                .iter()
                .map(Group::kept)
                .collect::<Result<Vec<_>>>()?
                .concat(),
        )?;
    }
    Ok(())
}

fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
