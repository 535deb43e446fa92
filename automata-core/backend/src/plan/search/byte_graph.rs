//! A DFA spelt out in bytes, loosely: it allows all that the DFA does, and perhaps more.

use crate::plan::byte_dfa::{ByteDfa, WideEdges};
use crate::plan::byte_set::ByteSet;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, StateId};

/// Past this many nodes, only those nearest to the start are looked at.
const MAX_NODES: usize = 3000;

/// The code points whose UTF-8 has one length.
struct Utf8Form {
    length: usize,
    first: u32,
    last: u32,
    /// The high bits of the lead byte.
    lead: u32,
}

#[rustfmt::skip]
const FORMS: [Utf8Form; 3] = [
    Utf8Form { length: 2, first: 0x80, last: 0x7FF, lead: 0xC0 },
    Utf8Form { length: 3, first: 0x800, last: 0xFFFF, lead: 0xE0 },
    Utf8Form { length: 4, first: 0x1_0000, last: 0x10_FFFF, lead: 0xF0 },
];

/// For each of the [`FORMS`], the bytes that each place of a character can have.
type Encodings = [[ByteSet; 4]; 3];

/// For each state, its transitions.
pub(super) type ByteTransitions = IdVec<StateId, Vec<(ByteSet, StateId)>>;

/// An NFA on bytes, in which each path from [`ROOT`] to [`GOAL`] spells a match up to the first
/// place where that may end.
pub(super) struct ByteGraph {
    pub edges: ByteTransitions,
}

pub(super) const ROOT: StateId = StateId(0);
pub(super) const GOAL: StateId = StateId(1);

impl ByteGraph {
    /// Goes through `dfa` breadth first from all its `entries`, which become the one root.
    pub fn new(dfa: &ByteDfa, entries: &[StateId]) -> Self {
        let encodings = encodings(dfa);
        let mut edges: ByteTransitions = IdVec::filled(Vec::new(), 2);
        let mut node_of: IdVec<StateId, Option<StateId>> = IdVec::filled(None, dfa.state_count());
        let mut entries = entries.to_vec();
        entries.order();
        entries.dedup();
        let mut queue: Vec<(StateId, StateId)> = entries.iter().map(|&at| (at, ROOT)).collect();
        let mut done = 0;
        while let Some(&(state, from)) = queue.get(done) {
            done += 1;
            for (sets, to) in spelt_edges(dfa, state, &encodings) {
                let mut next = *node_of[to].get_or_insert_with(|| {
                    if dfa.tags[to].is_some() || edges.len() > MAX_NODES {
                        return GOAL;
                    }
                    queue.push((to, StateId::new(edges.len())));
                    edges.push(Vec::new())
                });
                for &set in sets[1..].iter().rev() {
                    next = edges.push(vec![(set, next)]);
                }
                edges[from].push((sets[0], next));
            }
        }
        Self { edges }
    }

    pub fn first_bytes(&self) -> ByteSet {
        let mut all = ByteSet::EMPTY;
        for &(set, _) in &self.edges[ROOT] {
            all = all | set;
        }
        all
    }
}

/// The transitions of `state`, each with a set for every byte that it reads.
fn spelt_edges(
    dfa: &ByteDfa,
    state: StateId,
    encodings: &IdVec<ClassId, Encodings>,
) -> Vec<(Vec<ByteSet>, StateId)> {
    let edges = dfa.edges(state);
    let mut spelt = Vec::new();
    for (set, to) in edges.bytes {
        spelt.push((vec![set], to));
    }
    let wide = match edges.wide {
        WideEdges::None => Vec::new(),
        WideEdges::All(to) => vec![(encodings.ids().collect(), to)],
        WideEdges::Split(split) => split,
    };
    for (classes, to) in wide {
        for (index, form) in FORMS.iter().enumerate() {
            let mut sets = vec![ByteSet::EMPTY; form.length];
            for &class in &classes {
                for (place, set) in sets.iter_mut().enumerate() {
                    *set = *set | encodings[class][index][place];
                }
            }
            if !sets[0].is_empty() {
                spelt.push((sets, to));
            }
        }
    }
    spelt
}

fn encodings(dfa: &ByteDfa) -> IdVec<ClassId, Encodings> {
    let mut encodings: IdVec<ClassId, Encodings> =
        IdVec::filled(Encodings::default(), dfa.wide_classes);
    for run in &dfa.wide {
        for (index, form) in FORMS.iter().enumerate() {
            let first = run.codes.start.max(form.first);
            let last = (run.codes.end - 1).min(form.last);
            if first > last {
                continue;
            }
            for place in 0..form.length {
                // Each place holds six bits of the code point, so 64 values in a row show them all.
                let shift = 6 * (form.length - 1 - place);
                let high_bits = if place == 0 { form.lead } else { 0x80 };
                let lowest = first >> shift;
                for bits in lowest..=(last >> shift).min(lowest + 63) {
                    encodings[run.class][index][place].insert((high_bits | bits & 0x3F) as u8);
                }
            }
        }
    }
    encodings
}
