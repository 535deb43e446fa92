//! Listing the ASCII words that lead to a tag, where they are few.

use crate::plan::byte_dfa::ByteDfa;
use crate::plan::byte_set::ByteSet;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;
use dfagen_theory::{StateId, Tag};

/// The key of a word holds its length in a byte.
const MAX_LENGTH: usize = 255;
/// A rule with more words than this is a pattern, not a list.
const MAX_WORDS: usize = 1000;

/// A word. Where a transition takes a letter in both cases, the small one stands for the two.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Spelling {
    pub text: Vec<u8>,
    /// How many of its letters may be in either case.
    pub either_case: usize,
}

/// The transitions of a DFA on ASCII.
struct AsciiGraph {
    edges: IdVec<StateId, Vec<(ByteSet, StateId)>>,
    successors: Successors<StateId>,
}

impl AsciiGraph {
    fn new(dfa: &ByteDfa) -> Self {
        let mut edges = IdVec::filled(Vec::new(), dfa.state_count());
        let mut successors = IdVec::filled(Vec::new(), dfa.state_count());
        for state in dfa.tags.ids() {
            for (set, to) in dfa.edges(state).bytes {
                if !(set & ByteSet::ASCII).is_empty() {
                    edges[state].push((set & ByteSet::ASCII, to));
                    successors[state].push(to);
                }
            }
        }
        Self { edges, successors }
    }

    /// How many spellings lead from the last of `postorder` to each state. Past a cycle, or past
    /// the greatest length, that is `usize::MAX`.
    fn count_spellings(&self, postorder: &[StateId]) -> IdVec<StateId, usize> {
        let mut counts: IdVec<StateId, usize> = IdVec::filled(0, self.edges.len());
        let mut longest: IdVec<StateId, usize> = IdVec::filled(0, self.edges.len());
        counts[postorder[postorder.len() - 1]] = 1;
        for state in graph::cycles(&self.successors).concat() {
            counts[state] = usize::MAX;
        }
        for &state in postorder.iter().rev() {
            if longest[state] > MAX_LENGTH {
                counts[state] = usize::MAX;
            }
            for &(set, to) in &self.edges[state] {
                let more = counts[state].saturating_mul(without_twins(set).len());
                counts[to] = counts[to].saturating_add(more);
                longest[to] = longest[to].max(longest[state] + 1);
            }
        }
        counts
    }
}

/// For each tag that `is_wanted`, the words that lead to it from `entry`. A tag whose words are too
/// many or too long gets none.
pub(super) fn of_tags(
    dfa: &ByteDfa,
    entry: StateId,
    is_wanted: &IdVec<Tag, bool>,
) -> IdVec<Tag, Vec<Spelling>> {
    let graph = AsciiGraph::new(dfa);
    let postorder = graph::postorder(&graph.successors, [entry]);
    let spellings = graph.count_spellings(&postorder);
    let mut counts: IdVec<Tag, usize> = IdVec::filled(0, is_wanted.len());
    for &state in &postorder {
        if let Some(tag) = dfa.tags[state] {
            counts[tag] = counts[tag].saturating_add(spellings[state]);
        }
    }

    // Only the paths to a listed tag are followed, so the work is bounded by the words listed.
    let listed_tag =
        |state: StateId| dfa.tags[state].filter(|&tag| is_wanted[tag] && counts[tag] <= MAX_WORDS);
    let mut is_useful: IdVec<StateId, bool> = IdVec::filled(false, dfa.state_count());
    for &state in &postorder {
        let leads_on = graph.successors[state].iter().any(|&to| is_useful[to]);
        is_useful[state] = leads_on || listed_tag(state).is_some();
    }
    let mut words = IdVec::filled(Vec::new(), is_wanted.len());
    let mut pending = vec![(entry, Spelling::default())];
    while let Some((state, spelling)) = pending.pop() {
        for &(set, to) in &graph.edges[state] {
            if !is_useful[to] {
                continue;
            }
            for byte in without_twins(set).iter() {
                let has_twin = byte.is_ascii_lowercase() && set.contains(byte.to_ascii_uppercase());
                let mut longer = spelling.clone();
                longer.text.push(byte);
                longer.either_case += usize::from(has_twin);
                pending.push((to, longer));
            }
        }
        if let Some(tag) = listed_tag(state) {
            words[tag].push(spelling);
        }
    }
    words
}

/// `set` without the capitals whose small letters it has.
fn without_twins(set: ByteSet) -> ByteSet {
    set & !set.capitals_of_small_letters()
}
