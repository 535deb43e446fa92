//! The run of one group.

use crate::{Figure, Options, Race, Topic};
use anyhow::{Context, Result};
use clap::Parser;
use std::path::PathBuf;
use std::process::ExitCode;

/// One group of the benchmark. `dfagen-bench` builds and runs the groups.
#[derive(Parser)]
struct Args {
    /// Inputs to use instead of the default ones
    files: Vec<PathBuf>,
    /// Write the figures here, as JSON
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
}

/// A group while it runs: its options, and the figures so far.
pub struct Bench {
    args: Args,
    figures: Vec<Figure>,
}

/// Runs a group with the options of the command line.
pub fn run(group: impl FnOnce(&mut Bench) -> Result<()>) -> ExitCode {
    let mut bench = Bench {
        args: Args::parse(),
        figures: Vec::new(),
    };
    match group(&mut bench).and_then(|()| bench.save()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

impl Bench {
    /// The inputs named on the command line.
    #[must_use]
    pub fn files(&self) -> &[PathBuf] {
        &self.args.files
    }

    /// Whether the case is selected under any of `topics`, and so worth preparing.
    #[must_use]
    pub fn wants(&self, topics: &[Topic], case: &str) -> bool {
        topics
            .iter()
            .any(|&topic| self.args.options.selects(topic, case))
    }

    /// Whether results are only to be verified.
    #[must_use]
    pub fn is_check(&self) -> bool {
        self.args.options.check
    }

    /// Times a race whose contenders are known to agree, and records its figures.
    pub fn race(&mut self, race: Race) -> Result<()> {
        if self.is_check() {
            println!("verified: {}", race.case());
        } else {
            race.run(&self.args.options)?
                .into_iter()
                .for_each(|figure| self.record(figure));
        }
        Ok(())
    }

    /// Records a figure that is counted rather than timed.
    pub fn record(&mut self, figure: Figure) {
        if self.wants(&[figure.topic], &figure.case) {
            println!("{figure}");
            self.figures.push(figure);
        }
    }

    fn save(&self) -> Result<()> {
        let Some(path) = &self.args.save else {
            return Ok(());
        };
        std::fs::write(path, serde_json::to_string(&self.figures)?)
            .with_context(|| format!("cannot write `{}`", path.display()))
    }
}
