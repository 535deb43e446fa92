//! Sets of characters as automata over their UTF-8 bytes.
//!
//! The byte sequences of sorted ranges form a trie; equal subtries are shared as it is built.

use super::dfa::Dfa;
use super::id::{IdVec, Numbering, StateId};
use super::limits::{Limits, TooLarge};
use super::minimize::MinimalDfa;
use super::order::Order;
use super::pattern::{Graph, Pattern};
use super::symbol::{Domain, Symbol, SymbolSet};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};
use std::collections::HashMap;
use std::hash::Hash;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Branch<T> {
    /// The character needs more bytes.
    Node(StateId),
    Done(T),
}

type Node<T> = Vec<(u8, u8, Branch<T>)>;

pub(super) struct Trie<T> {
    pub nodes: IdVec<StateId, Node<T>>,
    pub root: StateId,
}

impl<T: Copy + Eq + Hash> Trie<T> {
    /// A trie that maps each character of the sorted, disjoint `ranges` to its range's value.
    pub fn new(ranges: impl Iterator<Item = (char, char, T)>) -> Self {
        let sequences: Vec<_> = ranges
            .flat_map(|(first, last, value)| {
                Utf8Sequences::new(first, last).map(move |bytes| (bytes, value))
            })
            .collect();
        let mut nodes = Numbering::new();
        let root = Self::build(&sequences, 0, &mut nodes);
        Self {
            nodes: nodes.values,
            root,
        }
    }

    fn build(
        sequences: &[(Utf8Sequence, T)],
        depth: usize,
        nodes: &mut Numbering<StateId, Node<T>>,
    ) -> StateId {
        let node = sequences
            .chunk_by(|a, b| a.0.as_slice()[depth] == b.0.as_slice()[depth])
            .map(|group| {
                let (bytes, value) = &group[0];
                let Utf8Range { start, end } = bytes.as_slice()[depth];
                let done = bytes.len() == depth + 1;
                (
                    start,
                    end,
                    if done {
                        Branch::Done(*value)
                    } else {
                        Branch::Node(Self::build(group, depth + 1, nodes))
                    },
                )
            })
            .collect();
        nodes.id(node)
    }

    pub fn step(&self, node: StateId, byte: u8) -> Option<Branch<T>> {
        self.nodes[node]
            .iter()
            .find(|edge| (edge.0..=edge.1).contains(&byte))
            .map(|edge| edge.2)
    }
}

/// The pattern over bytes for any one character of the sorted, disjoint `ranges`.
pub(super) fn encode(ranges: impl Iterator<Item = (char, char)>) -> Pattern {
    let trie = Trie::new(ranges.map(|(first, last)| (first, last, ())));
    let mut graph = Graph {
        names: IdVec::filled(None, trie.nodes.len()),
        ..Graph::new()
    };
    let done = graph.names.push(None);
    graph.add_start(trie.root);
    graph.add_accepting(done);
    let mut labels = HashMap::new();
    for (from, node) in trie.nodes.entries() {
        let mut edges: Vec<_> = node
            .iter()
            .map(|&(first, last, branch)| {
                (
                    if let Branch::Node(to) = branch {
                        to
                    } else {
                        done
                    },
                    first,
                    last,
                )
            })
            .collect();
        edges.order();
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            let set = SymbolSet::from_ranges(group.iter().map(|edge| (edge.1, edge.2)));
            let label = labels
                .entry(set)
                .or_insert_with_key(|set| Pattern::symbols(set.clone()));
            graph.add_edge(from, label.clone(), group[0].0);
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
        let mut graph = Graph {
            names: IdVec::filled(None, self.state_count()),
            ..Graph::new()
        };
        graph.add_start(self.start());
        let mut labels = HashMap::new();
        for state in self.states() {
            if self.is_accepting(state) {
                graph.add_accepting(state);
            }
            for (set, to) in self.edges(state) {
                let characters = |&(first, last): &(Symbol, Symbol)| {
                    char::from_u32(first.0).zip(char::from_u32(last.0))
                };
                let label = labels
                    .entry(set)
                    .or_insert_with_key(|set| encode(set.ranges().iter().filter_map(characters)));
                graph.add_edge(state, label.clone(), to);
            }
        }
        Pattern::from(graph).to_dfa(Domain::Bytes, limits)
    }
}
