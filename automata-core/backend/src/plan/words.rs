//! Listing the ASCII words that lead to a tag, where they are few.

use super::bytes::ByteSet;
use super::machine::Machine;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{StateId, Tag};

const MAX_LENGTH: usize = 255;

#[derive(Clone, Default, PartialEq)]
pub struct Spelling {
    pub text: Vec<u8>,
    /// How many of its letters may be in either case.
    pub either_case: usize,
}

/// The words from `entry` to each `wanted` tag that has at most `most`, none of them too long for a
/// key. Other tags get none.
pub fn of_tags(
    machine: &Machine,
    entry: StateId,
    most: usize,
    wanted: &dyn Fn(Tag) -> bool,
) -> IdVec<Tag, Vec<Spelling>> {
    let ascii = |state| {
        let edges = machine
            .edges(state)
            .bytes
            .into_iter()
            .map(|(set, to)| (set & ByteSet::ASCII, to));
        edges.filter(|edge| !edge.0.is_empty()).collect()
    };
    let edges: IdVec<StateId, Vec<(ByteSet, StateId)>> = machine.tags.ids().map(ascii).collect();
    let successors: Successors<StateId> = edges
        .iter()
        .map(|row| row.iter().map(|edge| edge.1).collect())
        .collect();
    let order = graph::postorder(&successors, [entry]);

    // The number of paths to each state, and the longest. After a cycle there is no end to them.
    let mut paths = IdVec::filled((0usize, 0usize), machine.state_count());
    paths[entry].0 = 1;
    graph::cycles(&successors)
        .into_iter()
        .flatten()
        .for_each(|state| paths[state].0 = usize::MAX);
    let tags = machine
        .tags
        .iter()
        .flatten()
        .max()
        .map_or(0, |last| last.index() + 1);
    let mut counts = IdVec::filled(0usize, tags);
    for &state in order.iter().rev() {
        let (count, length) = paths[state];
        let count = if length > MAX_LENGTH {
            usize::MAX
        } else {
            count
        };
        for &(set, to) in &edges[state] {
            let more = count.saturating_mul(without_twins(set).len());
            paths[to] = (
                paths[to].0.saturating_add(more),
                paths[to].1.max(length + 1),
            );
        }
        if let Some(tag) = machine.tags[state].filter(|&tag| wanted(tag)) {
            counts[tag] = counts[tag].saturating_add(count);
        }
    }

    let listed =
        |state: StateId| machine.tags[state].filter(|&tag| (1..=most).contains(&counts[tag]));
    let mut is_useful = IdVec::filled(false, machine.state_count());
    for &state in &order {
        is_useful[state] =
            listed(state).is_some() || successors[state].iter().any(|&to| is_useful[to]);
    }
    let mut words = IdVec::filled(Vec::new(), tags);
    let mut pending = vec![(entry, Spelling::default())];
    while let Some((state, spelling)) = pending.pop() {
        for &(set, to) in edges[state].iter().filter(|edge| is_useful[edge.1]) {
            for byte in without_twins(set).iter() {
                let has_twin = byte.is_ascii_lowercase() && set.contains(byte.to_ascii_uppercase());
                let text = [&spelling.text[..], &[byte]].concat();
                pending.push((
                    to,
                    Spelling {
                        text,
                        either_case: spelling.either_case + usize::from(has_twin),
                    },
                ));
            }
        }
        if let Some(tag) = listed(state) {
            words[tag].push(spelling);
        }
    }
    words
}

/// `set` without the capitals whose small letters it has.
fn without_twins(set: ByteSet) -> ByteSet {
    set & !set.capitals_of_small_letters()
}
