//! Folding keywords, to make room among the states of lanes.
//!
//! Most states of a lexer spell its keywords. The scan by jumps does without all of those, and
//! looks each word up in a hash. Lanes keep as many as fit, since a state costs no time and the
//! hash does. To *fold* a state is to lead its transitions to its twin in the automaton without
//! keywords. A word that passes through there ends as one that may be a keyword.
//!
//! The longest keywords go first. Each frees the most states, and they tend to be the rarest.

use super::Ending;
use crate::plan::byte_dfa::ByteDfa;
use crate::plan::scan::ScanPlan;
use crate::plan::scan::outcome::Outcome;
use crate::plan::scan::split::KeywordSplit;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{Rows, StateId, Transition, graph};

/// Many identifiers begin with the first two letters of a keyword, so those are folded last.
const COMMON_PREFIX: usize = 2;

/// The automaton of a scan, followed by the states of that without keywords.
pub(super) struct FoldedDfa {
    pub dfa: ByteDfa,
    pub endings: IdVec<StateId, Ending>,
    /// For each mode, the state to start in after each kind of neighbor.
    pub entries: Vec<Vec<Option<StateId>>>,
    /// Where a transition to each state leads now.
    pub targets: IdVec<StateId, StateId>,
    /// The states that can still be folded, each with its twin. The last goes first.
    candidates: Vec<(StateId, StateId)>,
    /// How many states a scan can reach before any is folded.
    pub reachable: usize,
}

impl FoldedDfa {
    pub fn new(scan: &ScanPlan) -> Self {
        let mut entries = Vec::new();
        let neighbors = scan.look_around.neighbors().len();
        for mode in 0..scan.modes {
            entries.push(scan.entries[mode * neighbors..][..neighbors].to_vec());
        }
        let mut endings = IdVec::new();
        for state in scan.dfa.tags.ids() {
            endings.push(ending(scan.outcome(state)));
        }
        let mut folded = Self {
            dfa: scan.dfa.split_at_ascii(),
            endings,
            entries,
            targets: IdVec::new(),
            candidates: Vec::new(),
            reachable: scan.dfa.state_count(),
        };
        if let Some(split) = &scan.keywords {
            folded.add_twins(scan, split);
        }
        folded.targets = folded.endings.ids().collect();
        folded
    }

    /// Folds `count` more states, and tells whether there was any left.
    pub fn fold(&mut self, count: usize) -> bool {
        let kept = self.candidates.len().saturating_sub(count);
        let folded = self.candidates.split_off(kept);
        for &(state, twin) in &folded {
            self.targets[state] = twin;
        }
        !folded.is_empty()
    }

    /// For each state, whether a character beyond ASCII can lead to it.
    pub fn wide_targets(&self) -> IdVec<StateId, bool> {
        let mut is_target = IdVec::filled(false, self.targets.len());
        for next in self.dfa.transitions.items() {
            is_target[self.targets[next.to]] |= next.class.index() < self.dfa.wide_classes;
        }
        is_target
    }

    fn add_twins(&mut self, scan: &ScanPlan, split: &KeywordSplit) {
        let offset = self.dfa.state_count();
        let moved = |twin: StateId| StateId::new(offset + twin.index());
        let walk = TwinWalk::new(&self.dfa, &scan.starts(), split);

        let mut transitions = Rows::new();
        for state in self.dfa.tags.ids() {
            for &next in &self.dfa.transitions[state] {
                // The hash does not know a word that has such a symbol, even before the fold.
                let twin = walk.twins[state].and_then(|twin| split.dfa.step(twin, next.class));
                let to = match twin {
                    Some(twin) if split.retries(twin) => moved(twin),
                    _ => next.to,
                };
                transitions.push(Transition { to, ..next });
            }
            transitions.end_row();
        }
        for twin in split.dfa.tags.ids() {
            for &next in &split.dfa.transitions[twin] {
                let to = moved(next.to);
                transitions.push(Transition { to, ..next });
            }
            transitions.end_row();
            self.endings.push(match split.family_of(twin) {
                Some(family) => Ending::Word(family),
                None if split.retries(twin) => Ending::Stop(Outcome::NoMatch),
                None => ending(scan.outcome_of_tag(split.dfa.tags[twin])),
            });
        }

        for state in walk.in_order_of_keeping(&self.dfa, split) {
            if let Some(twin) = walk.twins[state] {
                self.candidates.push((state, moved(twin)));
            }
        }
        self.reachable = walk.visited.len();
        self.dfa.transitions = transitions;
        for &tag in split.dfa.tags.iter() {
            self.dfa.tags.push(tag);
        }
    }
}

fn ending(outcome: Outcome) -> Ending {
    match outcome {
        Outcome::Token(_) => Ending::Plain(outcome),
        Outcome::Skip => Ending::Skipped,
        _ => Ending::Stop(outcome),
    }
}

/// A walk through both automata side by side, breadth first.
struct TwinWalk {
    twins: IdVec<StateId, Option<StateId>>,
    /// The length of the shortest word that leads to each state.
    depths: IdVec<StateId, usize>,
    visited: Vec<StateId>,
}

impl TwinWalk {
    fn new(whole: &ByteDfa, starts: &[StateId], split: &KeywordSplit) -> Self {
        let mut walk = Self {
            twins: IdVec::filled(None, whole.state_count()),
            depths: IdVec::filled(0, whole.state_count()),
            visited: Vec::new(),
        };
        for (index, &start) in starts.iter().enumerate() {
            walk.visit(start, split.starts[index], 0);
        }
        let mut done = 0;
        while let Some(&state) = walk.visited.get(done) {
            done += 1;
            for next in &whole.transitions[state] {
                if walk.twins[next.to].is_none()
                    && let Some(from) = walk.twins[state]
                    && let Some(twin) = split.dfa.step(from, next.class)
                    && !split.retries(twin)
                {
                    walk.visit(next.to, twin, walk.depths[state] + 1);
                }
            }
        }
        walk
    }

    fn visit(&mut self, state: StateId, twin: StateId, depth: usize) {
        if self.twins[state].is_none() {
            self.twins[state] = Some(twin);
            self.depths[state] = depth;
            self.visited.push(state);
        }
    }

    /// The states past the first letter of a keyword. Those that are most worth keeping come first.
    fn in_order_of_keeping(&self, whole: &ByteDfa, split: &KeywordSplit) -> Vec<StateId> {
        // The length of the longest keyword through each state.
        let mut longest: IdVec<StateId, usize> = IdVec::filled(0, whole.state_count());
        let successors = whole.successors();
        for state in graph::postorder(&successors, self.visited.clone()) {
            if whole.tags[state].is_some_and(|tag| split.is_keyword(tag)) {
                longest[state] = self.depths[state];
            }
            for &next in &successors[state] {
                longest[state] = longest[state].max(longest[next]);
            }
        }
        let mut states = self.visited.clone();
        states.retain(|&state| longest[state] > 0 && self.depths[state] > 1);
        states.order_by(|&state| {
            let depth = self.depths[state];
            (depth > COMMON_PREFIX, longest[state], depth)
        });
        states
    }
}
