//! A machine spelt out in bytes, loosely: it allows all that the machine does, and perhaps more.

use crate::plan::bytes::ByteSet;
use crate::plan::machine::{Machine, WideEdges};
use dfagen_theory::id::{Id, IdVec, id};
use dfagen_theory::{ClassId, StateId};

id!(pub(super) NodeId);

/// The code points that take two, three and four bytes, and the marks of their lead bytes.
const WIDTHS: [(u32, u32, u32); 3] = [
    (0x80, 0x7FF, 0xC0),
    (0x800, 0xFFFF, 0xE0),
    (0x1_0000, 0x10_FFFF, 0xF0),
];
/// Past this many nodes, only those nearest to the start are looked at.
const MAX_NODES: usize = 3000;

/// Every path from `ROOT` to `GOAL` spells a match up to the first place where it may end.
pub(super) struct ByteGraph {
    pub edges: IdVec<NodeId, Vec<(ByteSet, NodeId)>>,
}

pub(super) const ROOT: NodeId = NodeId(0);
pub(super) const GOAL: NodeId = NodeId(1);

/// For each width, the bytes that each place of such a character can have.
type Encodings = [Vec<ByteSet>; 3];

impl ByteGraph {
    pub fn new(machine: &Machine, entries: &[StateId]) -> Self {
        let encodings = encodings(machine);
        let mut edges: IdVec<NodeId, Vec<_>> = vec![Vec::new(); 2].into();
        let mut nodes: IdVec<StateId, Option<NodeId>> = IdVec::filled(None, machine.state_count());
        let mut entries = entries.to_vec();
        entries.sort_unstable();
        entries.dedup();
        let mut pending: std::collections::VecDeque<_> =
            entries.into_iter().map(|entry| (entry, ROOT)).collect();
        while let Some((state, from)) = pending.pop_front() {
            let own = machine.edges(state);
            let wide = match own.wide {
                WideEdges::None => Vec::new(),
                WideEdges::All(to) => vec![(encodings.ids().collect(), to)],
                WideEdges::Split(split) => split,
            };
            let mut paths: Vec<_> = own.bytes.iter().map(|&(set, to)| (vec![set], to)).collect();
            for (classes, to) in wide {
                for width in 0..WIDTHS.len() {
                    let place = |at| {
                        classes.iter().fold(ByteSet::EMPTY, |set, &class| {
                            set | encodings[class][width][at]
                        })
                    };
                    paths.extend(
                        (!place(0).is_empty()).then(|| ((0..width + 2).map(place).collect(), to)),
                    );
                }
            }
            for (sets, to) in paths {
                let mut next = *nodes[to].get_or_insert_with(|| {
                    if machine.tags[to].is_some() || edges.len() > MAX_NODES {
                        return GOAL;
                    }
                    pending.push_back((to, NodeId::new(edges.len())));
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
        self.edges[ROOT]
            .iter()
            .fold(ByteSet::EMPTY, |set, edge| set | edge.0)
    }
}

fn encodings(machine: &Machine) -> IdVec<ClassId, Encodings> {
    let blank: Encodings = [2, 3, 4].map(|length| vec![ByteSet::EMPTY; length]);
    let mut encodings = IdVec::filled(blank, machine.wide_classes);
    for (range, class) in &machine.wide {
        for (places, (lowest, highest, mark)) in encodings[*class].iter_mut().zip(WIDTHS) {
            let (first, last) = (range.start.max(lowest), (range.end - 1).min(highest));
            let length = places.len();
            for (place, set) in places.iter_mut().enumerate().filter(|_| first <= last) {
                let (shift, mark) = (
                    6 * (length - 1 - place),
                    if place == 0 { mark } else { 0x80 },
                );
                (first >> shift..=last >> shift)
                    .take(64)
                    .for_each(|bits| set.insert((mark | bits & 0x3F) as u8));
            }
        }
    }
    encodings
}
