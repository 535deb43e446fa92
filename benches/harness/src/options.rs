//! The options that the driver and every group take.

use crate::Topic;
use clap::ValueEnum;
use std::num::NonZeroUsize;

/// What to measure, and how.
#[derive(Clone, Debug, clap::Args)]
pub struct Options {
    /// Measure only these topics
    #[arg(long, short, value_delimiter = ',')]
    pub topic: Vec<Topic>,
    /// Measure only the cases whose name holds one of these words
    #[arg(long, short, value_delimiter = ',', value_name = "WORD")]
    pub case: Vec<String>,
    /// Interleaved rounds, of which the median counts [default: 21, fewer for slow work]
    #[arg(long, short)]
    pub rounds: Option<NonZeroUsize>,
    /// Verify that the contenders agree, and time nothing
    #[arg(long)]
    pub check: bool,
    /// Also print each contender's time, slower variants of a peer included
    #[arg(long, short)]
    pub verbose: bool,
}

impl Options {
    /// Whether the options select this topic and case.
    #[must_use]
    pub fn selects(&self, topic: Topic, case: &str) -> bool {
        let case = case.to_lowercase();
        (self.topic.is_empty() || self.topic.contains(&topic))
            && (self.case.is_empty()
                || self
                    .case
                    .iter()
                    .any(|word| case.contains(&word.to_lowercase())))
    }

    /// Whether a run measures everything, by the method that the performance page states.
    #[must_use]
    pub fn is_as_published(&self) -> bool {
        self.topic.is_empty() && self.case.is_empty() && self.rounds.is_none() && !self.check
    }

    /// The arguments that parse as these options.
    #[must_use]
    pub fn to_args(&self) -> Vec<String> {
        let topics = self.topic.iter().filter_map(ValueEnum::to_possible_value);
        (topics.map(|topic| format!("--topic={}", topic.get_name())))
            .chain(self.case.iter().map(|word| format!("--case={word}")))
            .chain(self.rounds.map(|rounds| format!("--rounds={rounds}")))
            .chain(self.check.then(|| "--check".into()))
            .chain(self.verbose.then(|| "--verbose".into()))
            .collect()
    }
}
