//! Sets of characters as automata over their UTF-8 bytes.
//!
//! A range of characters is a few sequences of byte ranges: `À` to `ſ` is `[C3-C5][80-BF]`. The
//! sequences of sorted ranges are themselves sorted, so they form a trie in one pass. Equal
//! subtries are shared as it is built, which keeps the many tails of `[80-BF]` from being repeated.
//! The cost is linear in the number of ranges.

use crate::dfa::Dfa;
use crate::drawn::Graph;
use crate::id::{IdVec, Map, Numbering, StateId};
use crate::limits::{Limits, TooLarge};
use crate::look::Neighbor;
use crate::minimize::MinimalDfa;
use crate::order::Order;
use crate::pattern::Pattern;
use crate::symbol::{Domain, Symbol, SymbolSet};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

/// Where a byte leads in a [`Trie`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum TrieStep {
    /// The character needs more bytes.
    Node(StateId),
    /// The character is complete, and is of this kind.
    Done(Neighbor),
}

/// The bytes from `first` to `last`, and where they lead.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TrieEdge {
    first: u8,
    last: u8,
    branch: TrieStep,
}

/// A map from the UTF-8 of characters to their kinds.
pub(crate) struct Trie {
    nodes: IdVec<StateId, Vec<TrieEdge>>,
    pub root: StateId,
}

impl Trie {
    /// Maps each character of the sorted, disjoint `ranges` to the kind that its range has.
    pub fn new(ranges: &[(char, char, Neighbor)]) -> Self {
        let mut sequences = Vec::new();
        for &(first, last, kind) in ranges {
            for sequence in Utf8Sequences::new(first, last) {
                sequences.push((sequence, kind));
            }
        }
        let mut nodes = Numbering::new();
        let root = Self::build(&sequences, 0, &mut nodes);
        Self {
            nodes: nodes.values,
            root,
        }
    }

    /// The node for `sequences`, which all agree in their first `depth` bytes.
    fn build(
        sequences: &[(Utf8Sequence, Neighbor)],
        depth: usize,
        nodes: &mut Numbering<StateId, Vec<TrieEdge>>,
    ) -> StateId {
        let bytes = |sequence: &Utf8Sequence| sequence.as_slice()[depth];
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| bytes(&a.0) == bytes(&b.0)) {
            let (sequence, kind) = &group[0];
            let Utf8Range {
                start: first,
                end: last,
            } = bytes(sequence);
            let branch = if sequence.len() == depth + 1 {
                TrieStep::Done(*kind)
            } else {
                TrieStep::Node(Self::build(group, depth + 1, nodes))
            };
            edges.push(TrieEdge {
                first,
                last,
                branch,
            });
        }
        nodes.id(edges)
    }

    pub fn step(&self, node: StateId, byte: u8) -> Option<TrieStep> {
        for edge in &self.nodes[node] {
            if edge.first <= byte && byte <= edge.last {
                return Some(edge.branch);
            }
        }
        None
    }
}

/// The pattern over bytes for any one character of the sorted, disjoint `ranges`.
pub(crate) fn encode(ranges: &[(char, char)]) -> Pattern {
    // Only membership matters here, so all the characters are of one kind.
    let mut of_one_kind = Vec::new();
    for &(first, last) in ranges {
        of_one_kind.push((first, last, Neighbor::Other));
    }
    let trie = Trie::new(&of_one_kind);

    let mut graph = Graph::with_unnamed_states(trie.nodes.len());
    let done = graph.names.push(None);
    graph.add_start(trie.root);
    graph.add_accepting(done);
    let target = |edge: &TrieEdge| match edge.branch {
        TrieStep::Node(node) => node,
        TrieStep::Done(_) => done,
    };
    let mut labels = Map::new();
    for from in trie.nodes.ids() {
        let mut edges = trie.nodes[from].clone();
        edges.order_by(target);
        for same_target in edges.chunk_by(|a, b| target(a) == target(b)) {
            let mut bytes = Vec::new();
            for edge in same_target {
                bytes.push((Symbol::from(edge.first), Symbol::from(edge.last)));
            }
            let set = SymbolSet::normalize(bytes);
            let label = labels.get_or_insert_with(set, |set| Pattern::symbols(set.clone()));
            graph.add_edge(from, label.clone(), target(&same_target[0]));
        }
    }
    graph.into()
}

impl Dfa {
    /// The automaton over bytes that accepts the UTF-8 of this one's words. One that is over bytes
    /// already keeps its language.
    ///
    /// # Errors
    /// If it would outgrow `limits`.
    pub fn to_utf8(&self, limits: Limits) -> Result<MinimalDfa, TooLarge> {
        if self.domain() == Domain::Bytes {
            return Ok(self.minimize());
        }
        let encode_set = |set: &SymbolSet| {
            let mut ranges = Vec::new();
            for (first, last) in set.ranges() {
                if let (Some(first), Some(last)) = (char::from_u32(first.0), char::from_u32(last.0))
                {
                    ranges.push((first, last));
                }
            }
            encode(&ranges)
        };
        let graph = self.substituted_graph(&encode_set, None);
        Pattern::from(graph).to_dfa(Domain::Bytes, limits)
    }
}
