//! Interleaved timing.
//!
//! Each round runs every contender once, starting one further along than the last round did, so
//! that a change in the machine's load falls on all alike. A contender's time is its median.

use crate::predictor;
use crate::{Figure, Options, Rival, Topic, Unit};
use anyhow::{Context, Result};
use std::hint::black_box;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

/// Work quicker than this is repeated within a sample, to stay well above the clock's own cost.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(2);
const DEFAULT_ROUNDS: usize = 21;

/// Does the work a number of times, and says how long that took.
type Sampler<'a> = Box<dyn FnMut(u32) -> Result<Duration> + 'a>;

struct Contender<'a> {
    team: &'static str,
    variant: &'static str,
    sampler: Sampler<'a>,
    repeats: u32,
    /// Seconds for doing the work once, a sample a round.
    samples: Vec<f64>,
}

impl Contender<'_> {
    /// Warms the caches and the buffers.
    fn warm_up(&mut self) -> Result<()> {
        (self.sampler)(1)?;
        Ok(())
    }

    /// Warms up, and finds how many repeats fill a sample.
    fn calibrate(&mut self) -> Result<()> {
        self.warm_up()?;
        while (self.sampler)(self.repeats)? < SHORTEST_SAMPLE {
            self.repeats = self
                .repeats
                .checked_mul(2)
                .context("the work takes no time: it was optimized away")?;
        }
        Ok(())
    }

    fn median(&self) -> f64 {
        let mut samples = self.samples.clone();
        samples.sort_by(f64::total_cmp);
        f64::midpoint(samples[(samples.len() - 1) / 2], samples[samples.len() / 2])
    }
}

/// How the samples of a race are taken.
#[derive(Clone, Copy)]
enum Pace {
    /// Quick work is repeated until it fills a sample.
    Repeated,
    /// A sample is one run, before which the branch predictor is made to forget the last.
    Unrehearsed,
    /// The work is slow enough to need no warming up, and fewer rounds.
    Slow { rounds: usize },
}

/// Contenders that do the same work. A team is one tool, and its fastest variant speaks for it.
pub struct Race<'a> {
    case: String,
    unit: Unit,
    pace: Pace,
    contenders: Vec<Contender<'a>>,
    comparisons: Vec<(Topic, [&'static str; 2])>,
}

impl<'a> Race<'a> {
    /// A race on one case, as yet with no contenders.
    pub fn new(case: impl Into<String>, unit: Unit) -> Self {
        Self {
            case: case.into(),
            unit,
            pace: Pace::Repeated,
            contenders: Vec::new(),
            comparisons: Vec::new(),
        }
    }

    /// Runs only `rounds` rounds by default, and no warm-up.
    pub fn slow(&mut self, rounds: usize) {
        self.pace = Pace::Slow { rounds };
    }

    /// Keeps the branch predictor from learning the input by heart. The work must take some
    /// microseconds at least, since it is not repeated within a sample.
    pub fn unrehearsed(&mut self) {
        self.pace = Pace::Unrehearsed;
    }

    /// Enters `work`, whose result is kept from the optimizer.
    pub fn enter<T>(
        &mut self,
        team: &'static str,
        variant: &'static str,
        mut work: impl FnMut() -> T + 'a,
    ) {
        let sampler = move |repeats| {
            let start = Instant::now();
            (0..repeats).for_each(|_| drop(black_box(work())));
            Ok(start.elapsed())
        };
        self.push(team, variant, Box::new(sampler));
    }

    /// Enters work that times itself, to leave its preparation out.
    pub fn enter_self_timed(
        &mut self,
        team: &'static str,
        mut work: impl FnMut() -> Result<Duration> + 'a,
    ) {
        self.push(
            team,
            "",
            Box::new(move |repeats| (0..repeats).map(|_| work()).sum()),
        );
    }

    fn push(&mut self, team: &'static str, variant: &'static str, sampler: Sampler<'a>) {
        self.contenders.push(Contender {
            team,
            variant,
            sampler,
            repeats: 1,
            samples: Vec::new(),
        });
    }

    /// Asks for a figure: the team `ours` against the team `theirs`.
    pub fn compare(&mut self, topic: Topic, ours: &'static str, theirs: &'static str) {
        self.comparisons.push((topic, [ours, theirs]));
    }

    pub(crate) fn case(&self) -> &str {
        &self.case
    }

    /// Times the contenders that the selected comparisons need.
    pub(crate) fn run(mut self, options: &Options) -> Result<Vec<Figure>> {
        self.comparisons
            .retain(|(topic, _)| options.selects(*topic, &self.case));
        self.contenders.retain(|contender| {
            self.comparisons
                .iter()
                .any(|(_, teams)| teams.contains(&contender.team))
        });
        for contender in &mut self.contenders {
            match self.pace {
                Pace::Repeated => contender.calibrate()?,
                Pace::Unrehearsed => contender.warm_up()?,
                Pace::Slow { .. } => {}
            }
        }
        let default_rounds = match self.pace {
            Pace::Slow { rounds } => rounds,
            Pace::Repeated | Pace::Unrehearsed => DEFAULT_ROUNDS,
        };
        let count = self.contenders.len();
        for round in 0..options.rounds.map_or(default_rounds, NonZeroUsize::get) {
            for turn in 0..count {
                if let Pace::Unrehearsed = self.pace {
                    predictor::scramble();
                }
                let contender = &mut self.contenders[(round + turn) % count];
                let elapsed = (contender.sampler)(contender.repeats)?;
                contender
                    .samples
                    .push(elapsed.as_secs_f64() / f64::from(contender.repeats));
            }
        }
        if options.verbose {
            for contender @ Contender { team, variant, .. } in &self.contenders {
                println!(
                    "    {team} {variant}: {}",
                    self.unit.show(contender.median())
                );
            }
        }
        self.comparisons
            .iter()
            .map(|&(topic, teams)| self.figure(topic, teams))
            .collect()
    }

    fn figure(&self, topic: Topic, [ours, theirs]: [&str; 2]) -> Result<Figure> {
        let (ours, theirs) = (self.fastest(ours)?, self.fastest(theirs)?);
        let rival = Rival {
            variant: theirs.variant.into(),
            cost: theirs.median(),
        };
        Ok(Figure {
            topic,
            case: self.case.clone(),
            unit: self.unit,
            cost: ours.median(),
            rival: Some(rival),
        })
    }

    fn fastest(&self, team: &str) -> Result<&Contender<'a>> {
        let members = self
            .contenders
            .iter()
            .filter(|contender| contender.team == team);
        members
            .min_by(|a, b| a.median().total_cmp(&b.median()))
            .with_context(|| format!("nobody runs for `{team}`"))
    }
}
