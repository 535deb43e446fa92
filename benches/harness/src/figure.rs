//! One measured comparison.

use crate::Topic;
use serde::{Deserialize, Serialize};
use std::fmt;

/// What a cost counts, and how it is shown. A lower cost is always better.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Unit {
    /// Seconds for this many bytes, shown as throughput.
    PerBytes(usize),
    /// Seconds for this many calls, shown as the time of one.
    PerCalls(usize),
    /// Seconds.
    Seconds,
    /// Bytes of code or memory.
    Bytes,
    /// Lines of generated Rust.
    Lines,
}

impl Unit {
    /// A cost, for people.
    #[must_use]
    pub fn show(self, cost: f64) -> String {
        match self {
            Self::PerBytes(bytes) => format!("{:.0} MB/s", bytes as f64 / cost / 1e6),
            Self::PerCalls(calls) => format!("{:.1} ns", cost / calls as f64 * 1e9),
            Self::Seconds if cost >= 1.0 => format!("{cost:.2} s"),
            Self::Seconds if cost >= 1e-3 => format!("{:.1} ms", cost * 1e3),
            Self::Seconds => format!("{:.1} µs", cost * 1e6),
            Self::Bytes if cost >= 1e6 => format!("{:.1} MB", cost / 1e6),
            Self::Bytes if cost >= 1e3 => format!("{:.1} kB", cost / 1e3),
            Self::Bytes => format!("{cost:.0} B"),
            Self::Lines => format!("{cost:.0} lines"),
        }
    }
}

/// The other side of a comparison.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rival {
    /// Which form of the peer did best. It is empty if the peer has only one.
    pub variant: String,
    /// The peer's cost.
    pub cost: f64,
}

/// What one case cost dfagen and its peer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Figure {
    /// The question that the figure answers.
    pub topic: Topic,
    /// The input or pattern.
    pub case: String,
    /// What the costs count.
    pub unit: Unit,
    /// The cost with dfagen.
    pub cost: f64,
    /// The peer, unless the figure stands alone.
    pub rival: Option<Rival>,
}

impl Figure {
    /// How many times better dfagen does than the peer.
    #[must_use]
    pub fn ratio(&self) -> Option<f64> {
        Some(self.rival.as_ref()?.cost / self.cost)
    }

    /// The peer's cost and its best variant, for people.
    #[must_use]
    pub fn show_rival(&self) -> String {
        match &self.rival {
            None => String::new(),
            Some(Rival { variant, cost }) if variant.is_empty() => self.unit.show(*cost),
            Some(Rival { variant, cost }) => format!("{} ({variant})", self.unit.show(*cost)),
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (work, cost) = (
            self.topic.work().replace('`', ""),
            self.unit.show(self.cost),
        );
        write!(
            f,
            "{work:<40} {:<40} {cost:>11}",
            self.case.replace('`', "")
        )?;
        let Some(ratio) = self.ratio() else {
            return Ok(());
        };
        write!(
            f,
            " {ratio:>6.2}x  {}: {}",
            self.topic.peer().replace('`', ""),
            self.show_rival()
        )
    }
}
