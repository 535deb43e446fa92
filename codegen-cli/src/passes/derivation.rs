//! Picking one derivation out of a forest, which holds them all.

use dfagen_theory::context_free::forest::{Forest, PopStep, SpanId};

/// Which derivation a walk down the forest is after.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// The one that takes the first way at every choice. It is always finite.
    First,
    /// The one that takes the second way at the first choice that it meets. The walk then goes on
    /// as `First`. If it ends as `Second`, it met no choice, and there is only one derivation.
    Second,
}

impl Wanted {
    /// The index of the way to take, out of `count`.
    fn choose(&mut self, count: usize) -> usize {
        if *self == Self::Second && count > 1 {
            *self = Self::First;
            1
        } else {
            0
        }
    }

    /// The step with which `span` begins, and a span for each symbol that the step pushes.
    pub fn expand<'a>(&mut self, forest: &'a Forest, span: SpanId) -> (&'a PopStep, Vec<SpanId>) {
        let ways = forest.ways_to_span(span);
        let mut item = ways[self.choose(ways.len())];
        let mut children = Vec::new();
        while let ways @ [_, ..] = forest.ways_to_item(item) {
            let (shorter, last_child) = ways[self.choose(ways.len())];
            children.push(last_child);
            item = shorter;
        }
        children.reverse();
        (forest.step(item), children)
    }
}
