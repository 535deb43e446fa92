//! From a large file to its minimal DFA, against Python's automata-lib.
//!
//! The peer's time leaves out the start of Python. dfagen's whole time, to formatted Rust, is a
//! figure of its own.

use anyhow::{Context, Result, ensure};
use dfagen_bench::{Bench, Figure, Race, Topic, Unit, output, python, root};
use dfagen_bench_generator::{generate, median_seconds, table, word_list};
use dfagen_core::{Options, Spec};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Duration;

const ROUNDS: usize = 3;

/// The peer's time, and its number of states.
fn automata_lib(data: &Path) -> Result<(Duration, usize)> {
    let answer = output(
        Command::new(python())
            .arg(root().join("benches/generator/minimize.py"))
            .arg(data),
    )?;
    let (seconds, states) = answer
        .trim()
        .split_once(' ')
        .context("minimize.py printed no figures")?;
    Ok((
        Duration::try_from_secs_f64(seconds.parse()?)?,
        states.parse()?,
    ))
}

fn minimal_states(spec: &Path) -> Result<usize> {
    Ok(Spec::read(spec)?
        .language(&Options::new())?
        .minimal()
        .live_state_count())
}

fn whole_time(bench: &mut Bench, name: &str, spec: &Path) -> Result<()> {
    let case = format!("from {name} to formatted Rust");
    if bench.is_check() || !bench.wants(&[Topic::Footprint], &case) {
        return Ok(());
    }
    let cost = median_seconds(ROUNDS, || generate(spec))?;
    bench.record(Figure {
        topic: Topic::Footprint,
        case,
        unit: Unit::Seconds,
        cost,
        rival: None,
    });
    Ok(())
}

fn measure(
    bench: &mut Bench,
    name: &str,
    (spec, data): &(PathBuf, PathBuf),
    has_peer: bool,
) -> Result<()> {
    whole_time(bench, name, spec)?;
    if !has_peer || !bench.wants(&[Topic::Scale], name) {
        return Ok(());
    }
    let ours = minimal_states(spec)?;
    let (_, theirs) = automata_lib(data)?;
    ensure!(
        ours == theirs,
        "{name}: dfagen has {ours} states, and automata-lib {theirs}"
    );

    let mut race = Race::new(name, Unit::Seconds);
    race.slow(ROUNDS);
    race.enter("dfagen", "", || minimal_states(spec));
    race.enter_self_timed("automata-lib", || Ok(automata_lib(data)?.0));
    race.compare(Topic::Scale, "dfagen", "automata-lib");
    bench.race(race)
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let has_peer =
            output(Command::new(python()).args(["-c", "import automata.fa.dfa"])).is_ok();
        if !has_peer {
            eprintln!(
                "automata-lib is not installed, so its figures are left out: \
                 run benches/install-peers.sh"
            );
        }
        measure(bench, "100,000 words", &word_list(100_000)?, has_peer)?;
        measure(bench, "a table of 10,000 states", &table(10_000)?, has_peer)
    })
}
