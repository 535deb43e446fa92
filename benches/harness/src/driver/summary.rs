//! The ratios of a topic, taken together.

use dfagen_bench::{Figure, Topic};
use std::collections::BTreeMap;
use std::fmt;

pub struct Summary {
    pub topic: Topic,
    /// A ratio a case, lowest first. There is at least one.
    pub ratios: Vec<f64>,
}

impl Summary {
    /// A summary for each topic that has a ratio.
    pub fn of(figures: &[Figure]) -> Vec<Self> {
        let mut topics = BTreeMap::<_, Vec<_>>::new();
        for figure in figures {
            if let Some(ratio) = figure.ratio() {
                topics.entry(figure.topic).or_default().push(ratio);
            }
        }
        topics
            .values_mut()
            .for_each(|ratios| ratios.sort_by(f64::total_cmp));
        topics
            .into_iter()
            .map(|(topic, ratios)| Self { topic, ratios })
            .collect()
    }

    pub fn geometric_mean(&self) -> f64 {
        (self.ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / self.ratios.len() as f64).exp()
    }

    pub fn lowest(&self) -> f64 {
        self.ratios[0]
    }

    pub fn highest(&self) -> f64 {
        self.ratios[self.ratios.len() - 1]
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [work, peer] = [self.topic.work(), self.topic.peer()].map(|text| text.replace('`', ""));
        let (mean, lowest, highest) = (self.geometric_mean(), self.lowest(), self.highest());
        write!(
            f,
            "{work:<40} against {peer:<26} {mean:>6.2}x  ({lowest:.2} to {highest:.2})"
        )
    }
}
